import type { z } from "zod";
import { at } from "../../engines/fields.ts";
import { sum } from "../../engines/figures.ts";
import { putOrdersFirst } from "../../engines/master/booked-orders.ts";
import { periodsTooEarly } from "../../engines/master/lot-hours.ts";
import { NORMAL_PRIORITY, weightsFromPriorities } from "../../engines/master/priorities.ts";
import type { MasterProduct, masterProblemSchema, MasterWeights } from "../../engines/master/problem.ts";
import { dated, weeks as weeksFrom, type Period } from "../calendar/periods.ts";
import { groupBy } from "../groups.ts";
import { AggregateTargets } from "../links/aggregate-targets.ts";
import type { PublishedPlan } from "../links/published-plan.ts";
import { nettingOf, stockAndBacklog } from "../netting/netting.ts";
import type { PlanContext } from "../plan-context.ts";
import type { PlantView } from "../position/plant-view.ts";
import type { PlantSettings } from "../tables/settings.ts";
import { columnByCode, daysAhead, frozenThrough, tidy, type LevelSnapshot } from "./level-snapshot.ts";
import { poolName } from "./machine-pools.ts";
import { MasterResources } from "./master-resources.ts";
import { lineAversions, masterRoute } from "./master-routes.ts";
import { workUnderWay } from "./master-under-way.ts";
import { compact, PeriodLimits } from "./period-limits.ts";

/** What the grid's demand and safety stock hold beyond the plant's own figures. */
type Derivations = Pick<PlanContext, "bought" | "overdue" | "builtAhead">;

export function masterSnapshot(
  view: PlantView,
  parent?: PublishedPlan,
): LevelSnapshot<z.input<typeof masterProblemSchema>> {
  const { settings, tables } = view;
  const weeks = weeksFrom(view.clock, view.today, settings.masterWeeks);
  const limits = new PeriodLimits(tables.limits);
  const targets = AggregateTargets.of(parent, weeks);
  const machines = new MasterResources(view, weeks, limits, targets);
  const { products, ...derivations } = masterProducts(view, weeks, limits, machines, targets);
  const { resources, members } = machines.list(products);
  const periods = weeks.map(({ id }) => ({ id }));
  const plant = { periods, products, resources, weights: weights(settings, weeks, products) };
  const ordersFirst = putOrdersFirst(plant);
  const slightest = slightestWeight(plant.weights);
  const priced = products.map((product, index): MasterProduct => {
    const aversions = lineAversions(view.products.get(product.id)!, view.routes.get(product.id)!);
    const booked = ordersFirst[index];
    return {
      ...product,
      ...(aversions.length > 0 && {
        unitCosts: Object.fromEntries(aversions.map(([line, share]) => [line, tidy(share * slightest)])),
      }),
      ...(booked && { lateCost: tidy(booked.lateCost), lateCharge: tidy(booked.lateCharge) }),
      ...(booked && sum(booked.reserved) > 0 && { reserved: booked.reserved.map(tidy) }),
    };
  });
  const names = new Map(tables.machines.map(({ code, name }) => [code, name ?? code]));
  const groupNames = Object.entries(members).map(([id, codes]) => [
    id,
    poolName(codes.map((code) => names.get(code)!)),
  ]);

  return {
    document: { kind: "master", ...plant, products: priced },
    context: {
      periods: weeks.map(dated),
      ...derivations,
      names: {
        products: columnByCode(tables.products, "name"),
        machines: { ...columnByCode(tables.machines, "name"), ...Object.fromEntries(groupNames) },
      },
      members: { machines: members },
      frozenUntil: frozenThrough(weeks, settings.masterFrozenWeeks),
    },
    usedParent: targets !== undefined,
  };
}

function masterProducts(
  view: PlantView,
  weeks: Period[],
  limits: PeriodLimits,
  machines: MasterResources,
  targets?: AggregateTargets,
): { products: MasterProduct[] } & Derivations {
  const net = nettingOf(view);
  const { demand } = net;
  const ahead = weeks.map((week) => daysAhead(view, week));
  const safetyStocks = new Map(
    view.tables.products.map(({ code, safetyStock }) => [
      code,
      weeks.map((week) => limits.in(week, "safetyStock", code) ?? safetyStock ?? 0),
    ]),
  );
  const extraStocks = targets && stockBuiltAhead(view, weeks, safetyStocks, targets);
  const derivations: Derivations = { bought: {}, overdue: {}, builtAhead: {} };
  const products = view.tables.products.flatMap((product): MasterProduct[] => {
    const { code } = product;
    const lotSizes = weeks.map((week) => limits.in(week, "lotSize", code) ?? product.lotSize ?? 1);
    const route = masterRoute(product, view.routes.get(code) ?? [], Math.max(...lotSizes), machines);
    if (!route) return [];
    const { initialStock, initialBacklog } = stockAndBacklog(net.position(code));
    const booked = ahead.map(
      (days, index) => demand.openOrders(code, days) + (index === 0 ? initialBacklog : 0),
    );
    const whole = ahead.map((days, index) => demand.unconsumed(code, days) + booked[index]);
    const boughtIn = weeks.map((week, index) =>
      Math.floor(whole[index] * (targets?.boughtShare(code, week) ?? 0)),
    );
    const extra = extraStocks?.get(code) ?? 0;
    const receipts = periodsTooEarly(route) > 0 ? workUnderWay(view, code, weeks, machines) : [];
    if (sum(boughtIn) > 0) derivations.bought[code] = boughtIn;
    if (initialBacklog > 0) derivations.overdue[code] = initialBacklog;
    if (extra !== 0 && sum(extra) > 0) derivations.builtAhead[code] = extra;
    return [
      {
        id: code,
        demand: whole.map((quantity, index) => tidy(quantity - boughtIn[index])),
        forecast: ahead.map((days) => demand.forecast(code, days)),
        orders: compact(booked.map(tidy)),
        initialStock,
        ...(sum(receipts) > 0 && { receipts: receipts.map(tidy) }),
        safetyStock: compact(safetyStocks.get(code)!.map((units, index) => units + at(extra, index))),
        lotSize: compact(lotSizes),
        ...route,
      },
    ];
  });
  return { products, ...derivations };
}

/**
 * By product code, its share by demand of what the aggregate plan holds beyond the family's safety stock. A product that
 * is made to order has none.
 */
function stockBuiltAhead(
  view: PlantView,
  weeks: Period[],
  safetyStocks: ReadonlyMap<string, number[]>,
  targets: AggregateTargets,
): Map<string, number[]> {
  const { demand } = nettingOf(view);
  const horizon = { first: view.today, end: weeks.at(-1)!.end };
  const families = groupBy(safetyStocks.keys(), (code) => targets.familyOf(code));
  return new Map(
    [...families.values()].flatMap((family) => {
      const demands = family.map((code) =>
        view.products.get(code)!.madeToStock === false ? 0 : demand.total(code, horizon),
      );
      const familyDemand = sum(demands);
      if (familyDemand === 0) return [];
      const extra = weeks.map((week, index) =>
        Math.max(
          0,
          targets.familyStock(family[0], week) - sum(family.map((code) => safetyStocks.get(code)![index])),
        ),
      );
      return family.map(
        (code, member) =>
          [code, extra.map((units) => Math.round((units * demands[member]) / familyDemand))] as const,
      );
    }),
  );
}

/** The least that any aim minds one unit, which a choice of line must not outweigh. */
function slightestWeight({ stock, belowSafety, unmet }: MasterWeights): number {
  const minded = [stock, belowSafety, unmet].filter((weight) => weight > 0);
  return minded.length > 0 ? Math.min(...minded) : 0;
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
