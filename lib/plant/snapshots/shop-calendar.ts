// A shop problem lists closed time span by span, so the calendars must be written out further than any plan runs.
import { counted, sum } from "../../engines/figures.ts";
import { SHOP_LIMITS, type ShopOrder } from "../../engines/shop/problem.ts";
import { DAY, HOUR, MINUTE } from "../calendar/days.ts";
import { finishOf, lengthWithin, subtract, union, type Span } from "../calendar/spans.ts";
import type { PlantView } from "../position/plant-view.ts";
import { error, NotReadyError, rowPlace } from "../readiness/finding.ts";
import type { Row } from "../tables/tables.ts";

const LOOK_AHEAD_YEARS = 10;
const WINDOWS = [120, 500, 365 * LOOK_AHEAD_YEARS].map((days) => days * DAY);
const SPARE = 28 * DAY;

export function isEverOpen({ workingTime, start }: PlantView, machine: Row<"machines">): boolean {
  return WINDOWS.some((length) => workingTime.open(machine, [start, start + length]).length > 0);
}

export interface ShopCalendar {
  /** By machine code, in minutes from the start. */
  closed: Map<string, Span[]>;
  /** The instant up to which they are the true calendars. */
  until: number;
}

/** `longestSetup` gives, in minutes, the most that a changeover on a machine can take. */
export function shopCalendar(
  view: PlantView,
  orders: readonly ShopOrder[],
  longestSetup: (machine: string) => number,
): ShopCalendar {
  const { start, workingTime, tables } = view;
  const end = horizonEnd(view, orders, longestSetup);
  const closed = tables.machines.map((machine): [string, Span[]] => {
    const spans = subtract([[start, end]], workingTime.open(machine, [start, end]));
    // Past its calendar a machine would be open day and night, and so draw work to it. Keep it shut as long again.
    if (workingTime.hasShifts(machine) || spans.at(-1)?.[1] === end) spans.push([end, 2 * end - start]);
    const minutes = union(spans).map(([from, to]): Span => [(from - start) / MINUTE, (to - start) / MINUTE]);
    if (minutes.length <= SHOP_LIMITS.closedSpansPerMachine) return [machine.code, minutes];
    const message = `The calendar of machine "${machine.code}" is too long to plan. Set a shop horizon, or give it fewer breaks.`;
    throw new NotReadyError([error(message, { table: "settings", column: "shopDays" })]);
  });
  return { closed: new Map(closed), until: end };
}

interface Load {
  /** Of the steps that no other machine can do. */
  own: number;
  /** With its share of the rest. */
  shared: number;
}

/** Time for the busiest machine to do its work several times over, and then for the longest route twice. */
function horizonEnd(
  view: PlantView,
  orders: readonly ShopOrder[],
  longestSetup: (machine: string) => number,
): number {
  const { start, workingTime, tables } = view;
  const duration = ({
    machine,
    minutes,
    setup,
  }: ShopOrder["operations"][number]["options"][number]): number =>
    (minutes + Math.max(setup, longestSetup(machine))) * MINUTE;
  const loads = new Map<string, Load>(tables.machines.map(({ code }) => [code, { own: 0, shared: 0 }]));
  let latest = 0;
  for (const { release, operations } of orders) {
    for (const { options, pin } of operations) {
      latest = Math.max(latest, release, pin?.start ?? 0);
      for (const option of options) {
        loads.get(option.machine)!.shared += duration(option) / options.length;
        if (options.length === 1) loads.get(option.machine)!.own += duration(option);
      }
    }
  }
  const allReleased = start + latest * MINUTE;

  for (const length of WINDOWS) {
    const window: Span = [start, allReleased + length];
    const open = new Map(tables.machines.map((machine) => [machine.code, workingTime.open(machine, window)]));
    const isLast = length === WINDOWS.at(-1);
    if (isLast) requireRoom(view, loads, open, window);
    const busy = [...loads].map(
      ([machine, { shared }]) => finishOf(open.get(machine)!, allReleased, shared) - allReleased,
    );
    const routes = orders.map(({ operations }) =>
      operations.reduce(
        (ready, { options }) =>
          Math.min(...options.map((option) => finishOf(open.get(option.machine)!, ready, duration(option)))),
        allReleased,
      ),
    );
    const longestRoute = routes.reduce((longest, finish) => Math.max(longest, finish - allReleased), 0);
    const needed = Math.min(sum(busy), 4 * Math.max(...busy)) + 2 * longestRoute + SPARE;
    if (needed <= length || isLast)
      return start + Math.ceil((latest * MINUTE + Math.min(needed, length)) / DAY) * DAY;
  }
  return start;
}

function requireRoom(
  view: PlantView,
  loads: Map<string, Load>,
  open: Map<string, Span[]>,
  window: Span,
): void {
  const findings = view.tables.machines.flatMap((machine) => {
    const [needed, available] = [loads.get(machine.code)!.own, lengthWithin(open.get(machine.code)!, window)];
    if (needed <= available) return [];
    const message = `Machine "${machine.code}" has ${counted(needed / HOUR, "hour")} of work, but is open for only ${counted(available / HOUR, "hour")} in the next ${LOOK_AHEAD_YEARS} years.`;
    return [error(message, rowPlace("machines", machine, "calendar"))];
  });
  if (findings.length > 0) throw new NotReadyError(findings);
}
