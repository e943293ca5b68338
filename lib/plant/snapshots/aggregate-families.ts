// Products rolled up into families: quantities add up, and costs and hours are means weighted by demand.
import type { AggregateProduct } from "../../engines/aggregate/problem.ts";
import { sum } from "../../engines/figures.ts";
import { DAY, MINUTE } from "../calendar/days.ts";
import type { Period } from "../calendar/periods.ts";
import { byCode, groupBy } from "../groups.ts";
import { nettingOf, stockAndBacklog } from "../netting/netting.ts";
import type { PlanContext } from "../plan-context.ts";
import type { PlantView } from "../position/plant-view.ts";
import { routeWork } from "../routes.ts";
import type { Row } from "../tables/tables.ts";
import { hoursUsed, type Pool } from "./aggregate-resources.ts";
import { catchUpCost, startsBehind } from "./catching-up.ts";
import { loneProductId } from "./family-ids.ts";
import { costFactor, daysAhead, holdingCostOf, shareAhead, tidy } from "./level-snapshot.ts";
import { compact, type PeriodLimits } from "./period-limits.ts";

type Product = Row<"products">;

export interface Family {
  id: string;
  /** Absent for a product that is planned alone. */
  row?: Row<"families">;
  members: Product[];
}

export function groupFamilies({ tables }: PlantView): Family[] {
  const rows = byCode(tables.families);
  // What only goes into other products is the materials plan's concern.
  const parts = new Set(tables.components.map(({ component }) => component));
  for (const { product } of tables.demand) parts.delete(product);
  for (const { product, type } of tables.orders) if (type === "customer") parts.delete(product);
  const planned = tables.products.filter(({ code, family }) => family !== null || !parts.has(code));
  const groups = groupBy(planned.length > 0 ? planned : tables.products, (product) =>
    product.family === null ? product : rows.get(product.family)!,
  );
  return [...groups].map(([owner, members]) => {
    if (members[0].family !== null) return { id: owner.code, row: owner as Row<"families">, members };
    return { id: loneProductId(owner.code, rows.has(owner.code)), members };
  });
}

export function aggregateProducts(
  view: PlantView,
  families: Family[],
  months: Period[],
  pools: Map<string, Pool>,
  limits: PeriodLimits,
): { products: AggregateProduct[] } & Pick<PlanContext, "booked" | "inTransit"> {
  const netting = nettingOf(view);
  const { demand } = netting;
  const perMonth = costFactor(view.settings, "month");
  const teamsWithOvertime = new Set(view.tables.overtimeTiers.map(({ team }) => team));
  const shares = months.map((month) => shareAhead(view, month));

  const [booked, inTransit]: Record<string, number[]>[] = [{}, {}];
  const products = families.map((family) => {
    const { id, row, members } = family;
    const demands = members.map(({ code }) =>
      months.map((month) => demand.total(code, daysAhead(view, month))),
    );
    const weights = mixOf(demands.map(sum));
    const mean = (value: (product: Product, index: number) => number | null | undefined): number =>
      tidy(sum(members.map((product, index) => weights[index] * (value(product, index) ?? 0))));
    const total = (value: (product: Product) => number | null): number =>
      tidy(sum(members.map((product) => value(product) ?? 0)));
    const monthlyLimit = (
      limit: "maxOvertime" | "maxSubcontract",
      blank: 0 | null,
    ): AggregateProduct["maxOvertime"] =>
      compact(
        months.map((month, index) => {
          const units = (row && (limits.in(month, limit, row.code) ?? row[limit])) ?? blank;
          return units === null ? null : tidy(units * shares[index]);
        }),
      );

    const hours = members.map(({ code }) => hoursUsed(view, pools, code));
    const poolIds = [...new Set(hours.flatMap((used) => [...used.keys()]))];
    const uses = poolIds
      .map((pool) => [pool, mean((_, index) => hours[index].get(pool))] as const)
      .filter(([, used]) => used > 0);
    const team = row?.team ?? undefined;
    const overtimeIsBounded = team === undefined ? uses.length > 0 : teamsWithOvertime.has(team);

    const familyDemand = months.map((_, month) => tidy(sum(demands.map((series) => series[month]))));
    const orders = months.map((month) =>
      total(({ code }) => demand.openOrders(code, daysAhead(view, month))),
    );
    if (sum(orders) > 0) booked[id] = orders;
    const net = total(({ code }) => netting.position(code));
    // What is sold in the days after a month's end must by then have left the plant's machines.
    const leads = new Map(members.map(({ code }) => [code, daysAway(view, code)]));
    const away = months.map(({ end }) =>
      total(({ code }) =>
        leads.get(code) ? demand.total(code, { first: end, end: end + leads.get(code)! }) : 0,
      ),
    );
    if (sum(away) > 0) inTransit[id] = away;
    const minStock = months.map(
      (month, index) =>
        away[index] + total(({ code, safetyStock }) => limits.in(month, "safetyStock", code) ?? safetyStock),
    );
    const mayBeLate = members.every(({ backlogCost }) => backlogCost !== null);
    // Without backlog the floor is a hard one, and the rest of a month that has begun may be too short to reach it.
    if (!mayBeLate)
      minStock[0] -= (1 - shares[0]) * Math.max(0, minStock[0] - Math.max(0, net - familyDemand[0]));
    const backlogCost = mean((product) => (product.backlogCost ?? 0) * perMonth);
    const catchUp =
      !mayBeLate && startsBehind(view, family) ? Math.max(backlogCost, catchUpCost(view, family)) : undefined;
    const unitCost = mean((product) => product.unitCost);

    return {
      id,
      demand: familyDemand,
      ...stockAndBacklog(net),
      price: mean((product) => product.price),
      unitCost,
      holdingCost: mean((product) => holdingCostOf(product, view.settings, "month")),
      backlogCost: mayBeLate ? backlogCost : catchUp,
      minStock: compact(minStock),
      finalStock: total((product) => product.finalStock),
      maxStock: compact(
        months.map((month) => (row && (limits.in(month, "maxStock", row.code) ?? row.maxStock)) ?? null),
      ),
      maxFinalBacklog: total((product) => product.maxFinalBacklog),
      overtimeUnitCost: row?.overtimePremium ? tidy(unitCost + row.overtimePremium) : undefined,
      maxOvertime: monthlyLimit("maxOvertime", overtimeIsBounded ? null : 0),
      subcontractCost: row?.subcontractCost ?? 0,
      maxSubcontract: row?.subcontractCost == null ? 0 : monthlyLimit("maxSubcontract", null),
      minSales: tidy((row?.minSales ?? 100) / 100),
      maxSales: row?.sellsFreely ? null : tidy((row?.maxSales ?? 100) / 100),
      team,
      unitsPerWorkerDay: team === undefined ? undefined : row!.unitsPerWorkerDay!,
      uses: Object.fromEntries(uses),
    };
  });
  return { products, booked, inTransit };
}

/** The waits and outside work on a product's route, to the nearest day. */
function daysAway({ routes, products }: PlantView, code: string): number {
  const work = routeWork(routes.get(code) ?? [], products.get(code)!.lotSize ?? 1);
  return Math.round((sum(work.map(({ clockMinutes }) => clockMinutes)) * MINUTE) / DAY);
}

function mixOf(quantities: number[]): number[] {
  const total = sum(quantities);
  return quantities.map((quantity) => (total > 0 ? quantity / total : 1 / quantities.length));
}
