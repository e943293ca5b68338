import type { z } from "zod";
import { sum } from "../../engines/figures.ts";
import type { LotMachine, LotProduct, lotProblemSchema } from "../../engines/lots/problem.ts";
import { HOUR, minutesOf } from "../calendar/days.ts";
import { dated, slots as slotsOf, weeks as weeksFrom, type Period } from "../calendar/periods.ts";
import { lengthWithin } from "../calendar/spans.ts";
import { groupBy } from "../groups.ts";
import { masterRequirements, type MasterRequirements } from "../links/master-requirements.ts";
import type { PublishedPlan } from "../links/published-plan.ts";
import { Demand } from "../position/demand.ts";
import { currentSetups } from "../position/order-progress.ts";
import type { PlantView } from "../position/plant-view.ts";
import { netPositions, stockAndBacklog } from "../position/stock-position.ts";
import { pacingOptions, type StepOption } from "../routes.ts";
import type { Row } from "../tables/tables.ts";
import { ChangeoverTable } from "./changeover-table.ts";
import { costFactor, daysAhead, holdingCostOf, tidy, type LevelSnapshot } from "./level-snapshot.ts";
import { compact, PeriodLimits } from "./period-limits.ts";

export function lotsSnapshot(
  view: PlantView,
  parent?: PublishedPlan,
): LevelSnapshot<z.input<typeof lotProblemSchema>> {
  const { settings, tables, clock, today } = view;
  const ownWeeks = weeksFrom(clock, today, settings.lotsWeeks);
  const master = masterRequirements(parent, ownWeeks);
  const weeks = master?.weeks ?? ownWeeks;
  const fixed = settings.lotsTiming === "fixed";
  const dayStart = minutesOf(settings.dayStart);
  const slots = fixed ? slotsOf(clock, weeks, settings.slotsPerDay, dayStart) : [];
  const limits = new PeriodLimits(tables.limits);
  const options = new Map(
    tables.products.map((product) => [product, pacingOptions(product, view.routes.get(product.code))]),
  );

  // Under a master schedule, stock here is only what is made ahead of it. Its own stock already takes up room.
  const warehouse = weeks.map((week, index) => {
    const limit = limits.in(week, "warehouse") ?? settings.warehouse;
    const taken = sum([...(master?.products.values() ?? [])].map(({ closingStock }) => closingStock[index]));
    return limit === null ? null : Math.max(0, limit - taken);
  });

  return {
    document: {
      kind: "lots",
      timing: settings.lotsTiming,
      periods: weeks.map(({ id }) => ({ id })),
      slotsPerPeriod: fixed ? 7 * settings.slotsPerDay : settings.lotsPerWeek,
      crews: fixed ? compact(slots.map((slot) => limits.in(slot, "crews") ?? settings.crews)) : null,
      warehouse: compact(warehouse),
      products: lotProducts(view, weeks, options, master),
      machines: lotMachines(view, fixed ? slots : weeks, [...options.values()].flat()),
    },
    context: {
      periods: weeks.map(dated),
      slots: slots.map(dated),
      frozenUntil:
        settings.lotsFrozenDays > 0
          ? new Date(clock.instant(today + settings.lotsFrozenDays, dayStart)).toISOString()
          : undefined,
    },
    usedParent: master !== undefined,
  };
}

function lotProducts(
  view: PlantView,
  weeks: Period[],
  options: Map<Row<"products">, StepOption[]>,
  master?: MasterRequirements,
): LotProduct[] {
  const demand = new Demand(view);
  const positions = netPositions(view, demand);
  const perWeek = costFactor(view.settings, "week");
  const dearestChangeover = view.tables.changeovers.reduce(
    (dearest, { cost }) => Math.max(dearest, cost ?? 0),
    0,
  );

  return [...options].flatMap(([product, ways]) => {
    if (ways.length === 0) return [];
    const { code } = product;
    const wanted = weeks.map((week) => demand.total(code, daysAhead(view, week)));
    const holdingCost = holdingCostOf(product, view.settings, "week");
    // With no price on lateness the cheapest plan would make nothing, so a blank is dearer than any way to avoid it.
    const unitCost = Math.max(
      1,
      product.price ?? 0,
      ...ways.map(({ row }) => row.unitCost ?? product.unitCost ?? 0),
    );
    const neverLate =
      10 *
      (unitCost + holdingCost * weeks.length + dearestChangeover / Math.max(1, sum(wanted) / weeks.length));
    const costs = {
      id: code,
      holdingCost,
      backlogCost: tidy(product.backlogCost === null ? neverLate : product.backlogCost * perWeek),
      crews: product.crews ?? 1,
    };
    const required = master?.products.get(code);
    if (!required) {
      return {
        ...costs,
        demand: wanted,
        ...stockAndBacklog(positions.get(code)!),
        finalStock: product.finalStock ?? 0,
        maxFinalBacklog: product.maxFinalBacklog,
      };
    }
    // The master schedule has already netted stock. Only how far the plant is ahead of it or behind it is left.
    const lead = Number((positions.get(code)! - wanted[0] - required.expectedBeforeOutput).toFixed(6));
    return {
      ...costs,
      demand: required.quantities,
      ...stockAndBacklog(lead),
      finalStock: 0,
      maxFinalBacklog: null,
    };
  });
}

function lotMachines(view: PlantView, buckets: Period[], options: StepOption[]): LotMachine[] {
  const table = new ChangeoverTable(view.tables);
  const setups = currentSetups(view);
  const optionsOn = groupBy(options, ({ machine }) => machine);

  return view.tables.machines.flatMap((machine) => {
    const ways = optionsOn.get(machine);
    if (!ways) return [];
    const made = ways.map(({ row }) => view.products.get(row.product)!);
    const changeovers = made.map((from) =>
      made.map((to, index) => {
        if (from === to) return { minutes: 0, cost: 0 };
        return table.find(machine.code, from, to) ?? { minutes: ways[index].row.setupMinutes ?? 0, cost: 0 };
      }),
    );
    const open = view.workingTime.open(machine, [view.start, buckets.at(-1)!.span[1]]);
    return {
      id: machine.code,
      hours: compact(buckets.map(({ span }) => tidy(lengthWithin(open, span) / HOUR))),
      initialProduct: made.find(({ code }) => code === setups.get(machine.code))?.code,
      runsFromStart: false,
      products: ways.map(({ row, minutesPerUnit }, index) => ({
        id: row.product,
        hoursPerUnit: tidy(minutesPerUnit / 60),
        unitCost: row.unitCost ?? made[index].unitCost ?? 0,
        minLot: row.minLot ?? 0,
      })),
      changeoverHours: changeovers.map((row) => row.map(({ minutes }) => tidy(minutes / 60))),
      changeoverCost: changeovers.map((row) => row.map(({ cost }) => cost ?? 0)),
    };
  });
}
