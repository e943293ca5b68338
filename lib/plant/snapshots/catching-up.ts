// A blank backlog cost forbids lateness in the aggregate plan, which cannot hold for a family that starts behind.
import { sum } from "../../engines/figures.ts";
import { monthStart } from "../calendar/days.ts";
import { nettingOf } from "../netting/netting.ts";
import type { PlantView } from "../position/plant-view.ts";
import type { Family } from "./aggregate-families.ts";
import { holdingCostOf, tidy } from "./level-snapshot.ts";

const USUAL_WORK_DAYS = 20;
/** How many times dearer a month's lateness is than the dearest way to avoid it. */
const DETERRENT = 10;

/** Whether the family owes units already, or its stock does not cover the orders left in a month that has begun. */
export function startsBehind(view: PlantView, { members }: Family): boolean {
  const { today } = view;
  const net = nettingOf(view);
  const rest = { first: today, end: today === monthStart(today) ? today : monthStart(today, 1) };
  return sum(members.map(({ code }) => net.position(code) - net.demand.openOrders(code, rest))) < -1e-6;
}

/** For a unit a month late: so high that the plan catches up as soon as it can. */
export function catchUpCost({ settings, tables }: PlantView, { row, members }: Family): number {
  const dearest = members.reduce(
    (most, product) =>
      Math.max(
        most,
        Math.max(product.price ?? 0, product.unitCost ?? 0) +
          holdingCostOf(product, settings, "month") * settings.aggregateMonths,
      ),
    1,
  );
  const team = tables.teams.find(({ code }) => code === row?.team);
  const labour = team
    ? ((team.wage ?? 0) + (team.hireCost ?? 0) + (team.fireCost ?? 0)) /
      (row!.unitsPerWorkerDay! * USUAL_WORK_DAYS)
    : 0;
  return tidy(DETERRENT * (dearest + labour + (row?.overtimePremium ?? 0) + (row?.subcontractCost ?? 0)));
}
