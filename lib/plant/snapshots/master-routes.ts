// A product's routing in the master schedule's terms: lots on the pacing step's machines, and the hours of all other steps.
import { sum } from "../../engines/figures.ts";
import type { MasterProduct, MasterUse } from "../../engines/master/problem.ts";
import { DAY, MINUTE } from "../calendar/days.ts";
import { efficiencyOf, pacingOptions, routeWork, yieldOf, type Step, type StepOption } from "../routes.ts";
import type { Row } from "../tables/tables.ts";
import { tidy } from "./level-snapshot.ts";
import type { MasterResources } from "./master-resources.ts";

const WEEK_MINUTES = (7 * DAY) / MINUTE;
const MOST_WEEKS = 104;
/** What a unit costs on the second-best line and on the worst possible, as shares of holding it for a week. */
const [LEAST_AVERSION, MOST_AVERSION] = [0.05, 0.2];

export type MasterRoute = Pick<MasterProduct, "rates" | "uses" | "leadPeriods" | "runPeriods">;

interface Hours {
  hoursPerUnit: number;
  fixedHours: number;
}

/** Undefined for a product that takes no time on any machine. `lotSize` is its largest. */
export function masterRoute(
  product: Row<"products">,
  route: readonly Step[],
  lotSize: number,
  resources: MasterResources,
): MasterRoute | undefined {
  const pacing = pacingOptions(product, route);
  if (pacing.length === 0) return undefined;
  const leads = leadWeeks(route, lotSize);
  const paced = route.findIndex(({ options }) => options.includes(pacing[0]));
  const weeksFor = (machines: Row<"machines">[], { hoursPerUnit, fixedHours }: Hours): number => {
    const hours = lotSize * hoursPerUnit + fixedHours;
    if (hours <= resources.bestWeek(machines, true) + 1e-9) return 1;
    return Math.ceil(hours / resources.bestWeek(machines, false) - 1e-9);
  };

  const others = new Map<string, Hours & { use: MasterUse; machines: Row<"machines">[] }>();
  route.forEach(({ options }, index) => {
    const isFree = ({ machine, minutesPerUnit }: StepOption): boolean =>
      !!machine.unlimited || minutesPerUnit === 0;
    if (index === paced || options.some(isFree)) return;
    const machines = options.map(({ machine }) => machine);
    const use = { resource: resources.idOf(machines), leadPeriods: leads[index] };
    const key = `${use.resource}\n${use.leadPeriods}`;
    const total = others.get(key) ?? { use, machines, hoursPerUnit: 0, fixedHours: 0 };
    const { hoursPerUnit, fixedHours } = pooledHours(options, route.slice(index), resources);
    others.set(key, {
      ...total,
      hoursPerUnit: total.hoursPerUnit + hoursPerUnit,
      fixedHours: total.fixedHours + fixedHours,
    });
  });
  const lines = pacing.map((option) => {
    const exact = hoursOf(option, route.slice(paced));
    // A line needs a rate, so a time that is all fixed is shared among the units of a usual order.
    const isRated = exact.hoursPerUnit > 0 && !option.machine.unlimited;
    return {
      machine: option.machine,
      ...(isRated ? exact : { hoursPerUnit: option.minutesPerUnit / 60, fixedHours: 0 }),
    };
  });

  const uses: MasterUse[] = [
    ...lines.flatMap(({ machine: { code }, fixedHours }) =>
      fixedHours > 0 ? { resource: code, on: code, fixedHours: tidy(fixedHours) } : [],
    ),
    ...[...others.values()].map(({ use, hoursPerUnit, fixedHours }) => ({
      resource: use.resource,
      ...(hoursPerUnit > 0 && { hoursPerUnit: tidy(hoursPerUnit) }),
      ...(fixedHours > 0 && { fixedHours: tidy(fixedHours) }),
      ...(use.leadPeriods !== leads[paced] && { leadPeriods: use.leadPeriods }),
    })),
  ];
  // A route that begins outside takes none of the plant's hours at first, but it cannot begin in the past.
  if (leads[0] > Math.max(leads[paced], ...uses.map(({ leadPeriods = 0 }) => leadPeriods))) {
    uses.push({ resource: route[0].options[0].machine.code, leadPeriods: leads[0] });
  }
  const lineWeeks = lines.map((line) => {
    const again = others.get(`${line.machine.code}\n${leads[paced]}`);
    return weeksFor([line.machine], {
      hoursPerUnit: line.hoursPerUnit + (again?.hoursPerUnit ?? 0),
      fixedHours: line.fixedHours + (again?.fixedHours ?? 0),
    });
  });
  const runPeriods = Math.max(
    Math.min(...lineWeeks),
    ...[...others.values()].map((each) => weeksFor(each.machines, each)),
  );
  return {
    rates: Object.fromEntries(
      lines.map(({ machine, hoursPerUnit }) => [machine.code, tidy(1 / hoursPerUnit)]),
    ),
    ...(uses.length > 0 && { uses }),
    ...(leads[paced] > 0 && { leadPeriods: leads[paced] }),
    ...(runPeriods > 1 && runPeriods <= MOST_WEEKS && { runPeriods }),
  };
}

/** For each step, the waits and outside work from it to the end of the route, to the nearest week. */
function leadWeeks(route: readonly Step[], quantity: number): number[] {
  const minutes = routeWork(route, quantity).map(({ clockMinutes }) => clockMinutes);
  return minutes.map((_, index) =>
    Math.min(MOST_WEEKS, Math.round(sum(minutes.slice(index)) / WEEK_MINUTES)),
  );
}

/** For a good unit of the product. A week's lots on a line are one order, so the time for an order is taken once. */
function hoursOf({ row, machine, minutesPerUnit }: StepOption, stepsLeft: readonly Step[]): Hours {
  if (!row.fixedMinutes || row.loadSize !== null) return { hoursPerUnit: minutesPerUnit / 60, fixedHours: 0 };
  const rated = row.minutesPerUnit ?? (row.unitsPerHour === null ? 0 : 60 / row.unitsPerHour);
  return {
    hoursPerUnit: rated / efficiencyOf(machine) / yieldOf(stepsLeft) / 60,
    fixedHours: row.fixedMinutes / 60,
  };
}

/** Machines of unlike speed count at the speed that they reach when all of them work on the step. */
export function pooledHours(
  options: readonly StepOption[],
  stepsLeft: readonly Step[],
  resources: MasterResources,
): Hours {
  const each = options.map((option) => ({
    ...hoursOf(option, stepsLeft),
    weight: sum(resources.hoursOf(option.machine).regular) + 1e-9,
  }));
  return {
    hoursPerUnit:
      sum(each.map(({ weight }) => weight)) /
      sum(each.map(({ weight, hoursPerUnit }) => weight / hoursPerUnit)),
    fixedHours: Math.min(...each.map(({ fixedHours }) => fixedHours)),
  };
}

/**
 * By machine, how much worse it is than the product's best line, in shares of holding a unit for a week: too little to
 * outweigh any aim. The cheapest line is best; of equally cheap ones, the fastest.
 */
export function lineAversions(
  product: Row<"products">,
  route: readonly Step[],
): [machine: string, share: number][] {
  const lines = pacingOptions(product, route).map(({ row, machine, minutesPerUnit }) => ({
    code: machine.code,
    cost: row.unitCost ?? product.unitCost ?? 0,
    minutesPerUnit,
  }));
  const ranked = lines.toSorted((a, b) => a.cost - b.cost || a.minutesPerUnit - b.minutesPerUnit);
  return ranked.flatMap(({ code, cost, minutesPerUnit }): [string, number][] => {
    const [best] = ranked;
    // A dearer line is never preferred to a cheaper one, however slow that is.
    const excess =
      cost > best.cost ? 1 - best.cost / cost / 2 : (1 - best.minutesPerUnit / minutesPerUnit) / 2;
    return excess < 1e-9 ? [] : [[code, LEAST_AVERSION + (MOST_AVERSION - LEAST_AVERSION) * excess]];
  });
}
