// The machines, people and tools as a shop problem has them. Times are minutes from the start.
import { sum } from "../../engines/figures.ts";
import { OpenTime } from "../../engines/shop/open-time.ts";
import type { ShopNeed, ShopOption } from "../../engines/shop/problem.ts";
import { MINUTE } from "../calendar/days.ts";
import { subtract, union, type Span } from "../calendar/spans.ts";
import { byCode, groupBy } from "../groups.ts";
import type { PlantView } from "../position/plant-view.ts";
import type { Row } from "../tables/tables.ts";

export const DAY_MINUTES = 1440;
export const LOOK_AHEAD_YEARS = 10;
/** How far calendars are written out, in turn: most questions are settled by the first. */
export const LOOK_AHEADS = [120, 500, 365 * LOOK_AHEAD_YEARS].map((days) => days * DAY_MINUTES);
/** Later than any plan runs. Work that ends here found no open time. */
export const NEVER = 1e10;

/** One machine of the problem. A row with a count of three gives three, "SAW #1" to "SAW #3". */
export interface MachineCopy {
  id: string;
  row: Row<"machines">;
  which: number;
}

export type Phase = "setup" | "work";
/** A machine, with the people and tools that a step takes on it. */
export type Place = Pick<ShopOption, "machine" | "needs">;

export interface Attendance {
  /** How many are there from each time on. While all are away it stays at the usual number. */
  levels: [from: number, units: number][];
  allAway: Span[];
}

export function needsDuring(phase: Phase, needs: readonly ShopNeed[] = []): ShopNeed[] {
  return needs.filter((need) => need.for === phase || need.for === "both");
}

export class ShopFloor {
  readonly machines: Map<string, MachineCopy>;
  readonly resources: Map<string, Row<"resources">>;
  private readonly copies: Map<string, MachineCopy[]>;
  private readonly attendances: Map<string, Attendance>;
  private readonly closedSpans = new Map<string, Span[]>();
  private readonly openTimes = new Map<string, OpenTime>();

  constructor(readonly view: PlantView) {
    const { machines, resources, absences } = view.tables;
    const copies = machineCopies(machines);
    this.machines = new Map(copies.map((copy) => [copy.id, copy]));
    this.copies = groupBy(copies, ({ row }) => row.code);
    this.resources = byCode(resources);
    const absent = groupBy(absences, ({ resource }) => resource);
    this.attendances = new Map(
      resources.map(({ code, units }) => {
        const away = (absent.get(code) ?? []).map((row) => ({ span: this.spanOf(row), units: row.units }));
        return [code, attendance(units, away)];
      }),
    );
  }

  minuteOf(instant: number): number {
    return (instant - this.view.start) / MINUTE;
  }

  spanOf(row: { from: string; to: string | null }): Span {
    const [from, to] = this.view.workingTime.spanOf(row);
    return [this.minuteOf(from), this.minuteOf(to)];
  }

  copiesOf(code: string): MachineCopy[] {
    return this.copies.get(code) ?? [];
  }

  attendanceOf(resource: string): Attendance {
    return this.attendances.get(resource)!;
  }

  keepsHours({ type, calendar }: Row<"resources">): boolean {
    return calendar !== null || (type === "person" && this.view.workingTime.hasShifts({ calendar }));
  }

  machineClosed(id: string, until: number): Span[] {
    const { row, which } = this.machines.get(id)!;
    return this.closed(`machine ${id}`, until, (window) => this.view.workingTime.open(row, window, which));
  }

  /** Outside its shifts, and while all of it is absent. */
  resourceClosed(code: string, until: number): Span[] {
    const { type, calendar } = this.resources.get(code)!;
    const offShift = this.closed(`${type} ${calendar ?? ""}`, until, (window) =>
      type === "tool" && calendar === null ? [window] : this.view.workingTime.shiftsOf({ calendar }, window),
    );
    return union([...offShift, ...subtract(this.attendanceOf(code).allAway, [[until, Infinity]])]);
  }

  /** When the machine and all that it needs for this phase are open together. Nothing is open after `until`. */
  openTime({ machine, needs }: Place, phase: Phase, until: number): OpenTime {
    const needed = needsDuring(phase, needs).map(({ resource }) => resource);
    const key = [until, machine, ...needed].join("\n");
    let open = this.openTimes.get(key);
    if (!open) {
      const closed = needed.flatMap((resource) => this.resourceClosed(resource, until));
      open = new OpenTime([...this.machineClosed(machine, until), ...closed, [until, NEVER]]);
      this.openTimes.set(key, open);
    }
    return open;
  }

  isEverOpen(place: Place, phase: Phase): boolean {
    return LOOK_AHEADS.some((until) => this.openTime(place, phase, until).nextOpen(0) < until);
  }

  /** When setup and work would end in an otherwise empty shop; `NEVER` or later if not by `until`. */
  finish(option: ShopOption, ready: number, until: number): number {
    const start = this.openTime(option, "setup", until).after(ready, option.setup);
    return this.openTime(option, "work", until).after(start, option.minutes);
  }

  private closed(name: string, until: number, openIn: (window: Span) => Span[]): Span[] {
    const key = `${until} ${name}`;
    if (!this.closedSpans.has(key)) {
      const window: Span = [this.view.start, this.view.start + until * MINUTE];
      const closed = subtract([window], openIn(window));
      this.closedSpans.set(
        key,
        closed.map(([from, to]) => [this.minuteOf(from), this.minuteOf(to)]),
      );
    }
    return this.closedSpans.get(key)!;
  }
}

/** Leaves room within an id's 200 characters for the number. */
const LONGEST_STEM = 180;

export function machineCopies(machines: readonly Row<"machines">[]): MachineCopy[] {
  const taken = new Set(machines.map(({ code }) => code));
  return machines.flatMap((row) => {
    if ((row.count ?? 1) === 1) return { id: row.code, row, which: 1 };
    return Array.from({ length: row.count! }, (_, index) => {
      let id = `${row.code.slice(0, LONGEST_STEM)} #${index + 1}`;
      while (taken.has(id)) id += "'";
      taken.add(id);
      return { id, row, which: index + 1 };
    });
  });
}

function attendance(usual: number, absences: readonly { span: Span; units: number }[]): Attendance {
  const ahead = absences.filter(({ span }) => span[1] > 0);
  const times = [...new Set([0, ...ahead.flatMap(({ span }) => span)])]
    .filter((time) => time >= 0)
    .sort((a, b) => a - b);
  const { levels, allAway }: Attendance = { levels: [], allAway: [] };
  times.forEach((time, index) => {
    const away = sum(ahead.map(({ span, units }) => (span[0] <= time && time < span[1] ? units : 0)));
    if (away > 0 && away >= usual) allAway.push([time, times[index + 1]]);
    const there = away >= usual ? usual : usual - away;
    if (levels.at(-1)?.[1] !== there) levels.push([time, there]);
  });
  return { levels, allAway: union(allAway) };
}
