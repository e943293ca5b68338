// A shop problem lists closed time span by span, so the calendars must be written out further than any plan runs.
import { counted, sum } from "../../engines/figures.ts";
import { predecessorsOf, sortSteps } from "../../engines/shop/precedence.ts";
import { SHOP_LIMITS, type ShopOption, type ShopOrder } from "../../engines/shop/problem.ts";
import { OpenTime } from "../../engines/shop/open-time.ts";
import { MINUTE } from "../calendar/days.ts";
import { union, type Span } from "../calendar/spans.ts";
import type { PlantView } from "../position/plant-view.ts";
import { error, NotReadyError, rowPlace } from "../readiness/finding.ts";
import type { Row } from "../tables/tables.ts";
import { DAY_MINUTES, LOOK_AHEAD_YEARS, LOOK_AHEADS, NEVER, type ShopFloor } from "./shop-floor.ts";

const SPARE = 28 * DAY_MINUTES;

export function isEverOpen({ workingTime, start }: PlantView, machine: Row<"machines">): boolean {
  return LOOK_AHEADS.some((minutes) =>
    workingTime.openOfEach(machine, [start, start + minutes * MINUTE]).some((open) => open.length > 0),
  );
}

export interface ShopCalendar {
  /** Closed time by id, in minutes from the start. */
  machines: Map<string, Span[]>;
  resources: Map<string, Span[]>;
  /** The minute up to which they are the true calendars. */
  until: number;
}

/** `longestSetup` gives the most that the setup of an option can take. */
export function shopCalendar(
  floor: ShopFloor,
  orders: readonly ShopOrder[],
  longestSetup: (option: ShopOption) => number,
): ShopCalendar {
  const until = horizonEnd(floor, orders, longestSetup);
  function written(id: string, closed: Span[], keepsHours: boolean): [string, Span[]] {
    // Past its calendar a machine would be open day and night, and so draw work to it. Keep it shut as long again.
    const spans =
      keepsHours || closed.at(-1)?.[1] === until ? union([...closed, [until, 2 * until]]) : closed;
    if (spans.length <= SHOP_LIMITS.closedSpansPerMachine) return [id, spans];
    const message = `The calendar of "${id}" is too long to plan. Set a shop horizon, or give it fewer breaks.`;
    throw new NotReadyError([error(message, { table: "settings", column: "shopDays" })]);
  }
  const machines = [...floor.machines].map(([id, { row }]) =>
    written(id, floor.machineClosed(id, until), floor.view.workingTime.hasShifts(row)),
  );
  const resources = [...floor.resources].map(([id, row]) =>
    written(id, floor.resourceClosed(id, until), floor.keepsHours(row)),
  );
  return { machines: new Map(machines), resources: new Map(resources), until };
}

/** Time for the busiest machine or person to do its work several times over, and then for the longest route twice. */
function horizonEnd(
  floor: ShopFloor,
  orders: readonly ShopOrder[],
  longestSetup: (option: ShopOption) => number,
): number {
  const operations = orders.flatMap((order) => order.operations);
  const steps = operations.map(({ options }) =>
    options.map((option) => ({ ...option, setup: longestSetup(option) })),
  );
  const released = [
    ...orders.map(({ release }) => release),
    ...operations.map(({ release = 0, pin }) => Math.max(release, pin?.start ?? 0)),
    ...[...floor.resources.keys()].map((code) =>
      Math.min(LOOK_AHEADS[1], floor.attendanceOf(code).levels.at(-1)![0]),
    ),
  ].reduce((latest, minute) => Math.max(latest, minute), 0);
  const predecessors = predecessorsOf([...orders]);
  const { sorted } = sortSteps(predecessors);
  const loads = loadsOf(floor, steps);

  for (const length of LOOK_AHEADS) {
    const until = released + length;
    const isLast = length === LOOK_AHEADS.at(-1);
    if (isLast) requireRoom(floor, steps, until);
    const busy = loads.map(({ minutes, open }) => open(until).after(released, minutes) - released);
    const ends = new Float64Array(steps.length);
    for (const step of sorted) {
      const ready = predecessors[step].reduce((latest, before) => Math.max(latest, ends[before]), released);
      const end = Math.min(...steps[step].map((option) => floor.finish(option, ready, until)));
      ends[step] = end + (operations[step].wait ?? 0);
    }
    const longestRoute = ends.reduce((longest, end) => Math.max(longest, end - released), 0);
    const busiest = busy.reduce((most, minutes) => Math.max(most, minutes), 0);
    const needed = Math.min(sum(busy), 4 * busiest) + 2 * longestRoute + SPARE;
    if (needed <= length || isLast)
      return Math.ceil((released + Math.min(needed, length)) / DAY_MINUTES) * DAY_MINUTES;
  }
  return 0;
}

interface Load {
  minutes: number;
  open(until: number): OpenTime;
}

/** Of each machine, and of one unit of each resource, with a step's work shared evenly among its options. */
function loadsOf(floor: ShopFloor, steps: readonly ShopOption[][]): Load[] {
  const [machines, resources] = [new Map<string, number>(), new Map<string, number>()];
  const add = (loads: Map<string, number>, id: string, minutes: number): unknown =>
    loads.set(id, (loads.get(id) ?? 0) + minutes);
  for (const options of steps) {
    for (const { machine, minutes, setup, needs = [] } of options) {
      const share = (minutes + setup) / options.length;
      if (!floor.machines.get(machine)!.row.unlimited) add(machines, machine, share);
      for (const { resource, units } of needs)
        add(resources, resource, (share * units) / floor.resources.get(resource)!.units);
    }
  }
  return [
    ...[...machines].map(([machine, minutes]) => ({
      minutes,
      open: (until: number) => floor.openTime({ machine }, "work", until),
    })),
    ...[...resources].map(([code, minutes]) => ({
      minutes,
      open: (until: number) => new OpenTime([...floor.resourceClosed(code, until), [until, NEVER]]),
    })),
  ];
}

/** Refuses a machine that has too few hours for the steps that no other can do. */
function requireRoom(floor: ShopFloor, steps: readonly ShopOption[][], until: number): void {
  const own = new Map<Row<"machines">, number>();
  for (const options of steps) {
    const [row, ...others] = new Set(options.map(({ machine }) => floor.machines.get(machine)!.row));
    if (others.length > 0 || row.unlimited) continue;
    own.set(row, (own.get(row) ?? 0) + options[0].minutes + options[0].setup);
  }
  const findings = [...own].flatMap(([row, needed]) => {
    const available = sum(
      floor
        .copiesOf(row.code)
        .map(({ id }) => floor.openTime({ machine: id }, "work", until).openMinutes(0, until)),
    );
    if (needed <= available) return [];
    const message = `Machine "${row.code}" has ${counted(needed / 60, "hour")} of work, but is open for only ${counted(available / 60, "hour")} in the next ${LOOK_AHEAD_YEARS} years.`;
    return [error(message, rowPlace("machines", row, "calendar"))];
  });
  if (findings.length > 0) throw new NotReadyError(findings);
}
