import type { z } from "zod";
import { sum } from "../../engines/figures.ts";
import { NORMAL_PRIORITY, weightsFromPriorities } from "../../engines/master/priorities.ts";
import type { MasterProduct, masterProblemSchema, MasterWeights } from "../../engines/master/problem.ts";
import { HOUR } from "../calendar/days.ts";
import { dated, weeks as weeksFrom, type Period } from "../calendar/periods.ts";
import { lengthWithin } from "../calendar/spans.ts";
import { groupBy } from "../groups.ts";
import { AggregateTargets } from "../links/aggregate-targets.ts";
import type { PublishedPlan } from "../links/published-plan.ts";
import { Demand } from "../position/demand.ts";
import type { PlantView } from "../position/plant-view.ts";
import { netPositions, stockAndBacklog } from "../position/stock-position.ts";
import { pacingOptions } from "../routes.ts";
import type { PlantSettings } from "../tables/settings.ts";
import { daysAhead, frozenThrough, shareAhead, tidy, type LevelSnapshot } from "./level-snapshot.ts";
import { compact, PeriodLimits } from "./period-limits.ts";

export function masterSnapshot(
  view: PlantView,
  parent?: PublishedPlan,
): LevelSnapshot<z.input<typeof masterProblemSchema>> {
  const { settings, tables, start } = view;
  const weeks = weeksFrom(view.clock, view.today, settings.masterWeeks);
  const limits = new PeriodLimits(tables.limits);
  const targets = AggregateTargets.of(parent, weeks);
  const { products, bought } = masterProducts(view, weeks, limits, targets);
  const used = new Set(products.flatMap(({ rates }) => Object.keys(rates)));

  const resources = tables.machines
    .filter(({ code }) => used.has(code))
    .map((machine) => {
      const open = view.workingTime.open(machine, [start, weeks.at(-1)!.span[1]]);
      const overtime = (week: Period): number =>
        (limits.in(week, "overtimeHours", machine.code) ?? machine.overtimeHours ?? 0) *
        shareAhead(view, week) *
        (targets?.overtimeShare(machine.code, week) ?? 1);
      return {
        id: machine.code,
        hours: compact(weeks.map(({ span }) => tidy(lengthWithin(open, span) / HOUR))),
        overtimeHours: compact(weeks.map((week) => tidy(overtime(week)))),
      };
    });

  return {
    document: {
      kind: "master",
      periods: weeks.map(({ id }) => ({ id })),
      products,
      resources,
      weights: weights(settings, weeks, products),
    },
    context: {
      periods: weeks.map(dated),
      bought,
      frozenUntil: frozenThrough(weeks, settings.masterFrozenWeeks),
    },
    usedParent: targets !== undefined,
  };
}

function masterProducts(
  view: PlantView,
  weeks: Period[],
  limits: PeriodLimits,
  targets?: AggregateTargets,
): { products: MasterProduct[]; bought: Record<string, number[]> } {
  const demand = new Demand(view);
  const positions = netPositions(view, demand);
  const ahead = weeks.map((week) => daysAhead(view, week));
  const safetyStocks = stockTargets(view, weeks, limits, demand, targets);
  const bought: Record<string, number[]> = {};
  const products = view.tables.products.flatMap((product) => {
    const { code } = product;
    const options = pacingOptions(product, view.routes.get(code));
    if (options.length === 0) return [];
    const { initialStock, initialBacklog } = stockAndBacklog(positions.get(code)!);
    // A master schedule has no backlog, so what is owed is wanted in its first week.
    const booked = ahead.map(
      (days, index) => demand.openOrders(code, days) + (index === 0 ? initialBacklog : 0),
    );
    const whole = ahead.map((days, index) => demand.unconsumed(code, days) + booked[index]);
    const boughtIn = weeks.map((week, index) =>
      Math.floor(whole[index] * (targets?.boughtShare(code, week) ?? 0)),
    );
    if (sum(boughtIn) > 0) bought[code] = boughtIn;
    const wanted = whole.map((quantity, index) => tidy(quantity - boughtIn[index]));
    return {
      id: code,
      demand: wanted,
      forecast: ahead.map((days) => demand.forecast(code, days)),
      orders: compact(booked.map((quantity, index) => Math.min(quantity, wanted[index]))),
      initialStock,
      safetyStock: compact(safetyStocks.get(code)!),
      lotSize: compact(weeks.map((week) => limits.in(week, "lotSize", code) ?? product.lotSize ?? 1)),
      rates: Object.fromEntries(
        options.map(({ machine, minutesPerUnit }) => [machine.code, tidy(60 / minutesPerUnit)]),
      ),
    };
  });
  return { products, bought };
}

/** By product code, its safety stock, plus its share by demand of what the aggregate plan holds beyond that. */
function stockTargets(
  view: PlantView,
  weeks: Period[],
  limits: PeriodLimits,
  demand: Demand,
  targets?: AggregateTargets,
): Map<string, number[]> {
  const levels = new Map(
    view.tables.products.map(({ code, safetyStock }) => [
      code,
      weeks.map((week) => limits.in(week, "safetyStock", code) ?? safetyStock ?? 0),
    ]),
  );
  if (!targets) return levels;
  const horizon = { first: view.today, end: weeks.at(-1)!.end };
  for (const family of groupBy(levels.keys(), (code) => targets.familyOf(code)).values()) {
    const demands = family.map((code) => demand.total(code, horizon));
    const familyDemand = sum(demands);
    if (familyDemand === 0) continue;
    weeks.forEach((week, index) => {
      const extra = Math.max(
        0,
        targets.familyStock(family[0], week) - sum(family.map((code) => levels.get(code)![index])),
      );
      family.forEach(
        (code, member) => (levels.get(code)![index] += Math.round((extra * demands[member]) / familyDemand)),
      );
    });
  }
  return levels;
}

function weights(settings: PlantSettings, periods: Period[], products: MasterProduct[]): MasterWeights {
  const scaled = (priorities: MasterWeights): MasterWeights =>
    weightsFromPriorities(priorities, { periods, products });
  const asked = scaled({
    stock: settings.stockPriority,
    unmet: settings.unmetPriority,
    belowSafety: settings.safetyPriority,
    overtime: settings.overtimePriority,
  });
  const normal = scaled({
    stock: NORMAL_PRIORITY,
    unmet: NORMAL_PRIORITY,
    belowSafety: NORMAL_PRIORITY,
    overtime: NORMAL_PRIORITY,
  });
  const weigh = (term: keyof MasterWeights, given: number | null): number =>
    tidy(given === null ? asked[term] : (given * asked[term]) / normal[term]);
  return {
    stock: weigh("stock", settings.stockWeight),
    unmet: weigh("unmet", settings.unmetWeight),
    belowSafety: weigh("belowSafety", settings.safetyWeight),
    overtime: weigh("overtime", settings.overtimeWeight),
  };
}
