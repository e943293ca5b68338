import { sum } from "../../engines/figures.ts";
import { groupBy } from "../groups.ts";
import type { PlantTables } from "../plant-data.ts";
import type { Row } from "../tables/tables.ts";
import { parseWeekdays } from "../tables/weekdays.ts";
import { dayOfDate, daysIn, minutesOf, weekdayOf, type DayRange } from "./days.ts";
import { isDateOnly, type PlantClock } from "./plant-clock.ts";
import { subtract, union, type Span } from "./spans.ts";

const MINUTES_A_DAY = 1440;
const MONDAY_TO_FRIDAY = [0, 1, 2, 3, 4];

interface Shift extends DayRange {
  weekdays: number[];
  /** Minutes after the midnight that begins its day. */
  starts: number;
  ends: number;
  isBreak: boolean;
}

function readShift(row: Row<"shifts">): Shift {
  const starts = minutesOf(row.start);
  const length = (minutesOf(row.end) - starts + 2 * MINUTES_A_DAY) % MINUTES_A_DAY || MINUTES_A_DAY;
  return {
    weekdays: parseWeekdays(row.days) ?? [],
    starts,
    ends: starts + length,
    isBreak: row.isBreak === true,
    first: row.from === null ? -Infinity : dayOfDate(row.from),
    end: row.to === null ? Infinity : dayOfDate(row.to) + 1,
  };
}

function runsOn(shift: Shift, day: number): boolean {
  return day >= shift.first && day < shift.end && shift.weekdays.includes(weekdayOf(day));
}

/** What has working hours. With no calendar, an unlimited machine is outside the plant's shifts and holidays. */
type Worked = Pick<Row<"machines">, "calendar"> & Partial<Pick<Row<"machines">, "unlimited">>;
type Machine = Worked & Pick<Row<"machines">, "code"> & Partial<Pick<Row<"machines">, "count">>;

/** When the plant and its machines work. The calendar `null` is the plant's own. */
export class WorkingTime {
  private readonly shifts: Map<string | null, Shift[]>;
  /** Machines that share a calendar ask for the same window one after another. */
  private readonly lastOpen = new Map<string | null, { window: string; spans: Span[] }>();

  constructor(
    private readonly tables: Pick<PlantTables, "shifts" | "closures" | "breakdowns">,
    private readonly clock: PlantClock,
  ) {
    const groups = groupBy(tables.shifts, (row) => row.calendar);
    this.shifts = new Map([...groups].map(([calendar, rows]) => [calendar, rows.map(readShift)]));
  }

  /** Whether the machine keeps working hours at all, rather than being open whenever nothing closes it. */
  hasShifts({ calendar, unlimited }: Worked): boolean {
    return calendar !== null || (!unlimited && this.shifts.has(null));
  }

  /** The shifts within the window, less breaks and holidays. */
  shiftsOf({ calendar, unlimited }: Worked, window: Span): Span[] {
    return unlimited && calendar === null ? [window] : this.calendarOpen(calendar, window);
  }

  /** The machine's shifts less maintenance and breakdowns. Of identical machines, `which` says whose. */
  open(machine: Machine, window: Span, which: number = 1): Span[] {
    const stops = [...this.tables.closures, ...this.tables.breakdowns].filter(
      (row) => row.machine === machine.code && (row.which ?? which) === which,
    );
    return subtract(this.shiftsOf(machine, window), union(stops.map((row) => this.spanOf(row))));
  }

  /** As `open`, for each of the identical machines of a row. */
  openOfEach(machine: Machine, window: Span): Span[][] {
    return Array.from({ length: machine.count ?? 1 }, (_, index) => this.open(machine, window, index + 1));
  }

  /** The weekdays of the plant's own shifts, or Monday to Friday where it has none. */
  workingWeekdays(): number[] {
    const shifts = this.workShifts(null).filter((shift) => shift.end === Infinity);
    return shifts.length > 0 ? [...new Set(shifts.flatMap((shift) => shift.weekdays))] : MONDAY_TO_FRIDAY;
  }

  /** The days on which one of the plant's own shifts starts, or weekdays where it has none, less its holidays. */
  workDays(range: DayRange): number {
    const shifts = this.workShifts(null);
    const isHoliday = this.holidays(null);
    const works = (day: number): boolean =>
      shifts.length > 0
        ? shifts.some((shift) => runsOn(shift, day))
        : MONDAY_TO_FRIDAY.includes(weekdayOf(day));
    return sum(daysIn(range).map((day) => Number(works(day) && !isHoliday(day))));
  }

  private calendarOpen(calendar: string | null, window: Span): Span[] {
    const cached = this.lastOpen.get(calendar);
    if (cached?.window === String(window)) return cached.spans;
    const { work, breaks } = this.shiftSpans(calendar, window);
    const allDay = calendar === null && this.workShifts(null).length === 0;
    const closed = union([
      [-Infinity, window[0]],
      [window[1], Infinity],
      ...breaks,
      ...this.closuresOf(calendar).map((row) => this.spanOf(row)),
    ]);
    const spans = subtract(allDay ? [window] : union(work), closed);
    this.lastOpen.set(calendar, { window: String(window), spans });
    return spans;
  }

  private shiftSpans(calendar: string | null, [from, to]: Span): { work: Span[]; breaks: Span[] } {
    const spans = { work: [] as Span[], breaks: [] as Span[] };
    const shifts = this.shifts.get(calendar) ?? [];
    const isHoliday = this.holidays(calendar);
    for (const day of daysIn({ first: this.clock.dayOf(from) - 2, end: this.clock.dayOf(to) + 1 })) {
      const today = shifts.filter((shift) => runsOn(shift, day));
      // Nobody comes in at midnight for the rest of a night shift that would have begun on a holiday.
      for (const shift of isHoliday(day) ? [] : today.filter(({ isBreak }) => !isBreak)) {
        spans.work.push([this.clock.instant(day, shift.starts), this.clock.instant(day, shift.ends)]);
      }
      for (const pause of today.filter(({ isBreak }) => isBreak)) {
        // A 02:00 break on Mon-Fri belongs to the night shifts that start on Mon-Fri.
        const within = (minute: number): boolean =>
          today.some(({ isBreak, starts, ends }) => !isBreak && starts <= minute && minute < ends);
        const breakDay = !within(pause.starts) && within(pause.starts + MINUTES_A_DAY) ? day + 1 : day;
        spans.breaks.push([
          this.clock.instant(breakDay, pause.starts),
          this.clock.instant(breakDay, pause.ends),
        ]);
      }
    }
    return spans;
  }

  private workShifts(calendar: string | null): Shift[] {
    return (this.shifts.get(calendar) ?? []).filter((shift) => !shift.isBreak);
  }

  private closuresOf(calendar: string | null): Row<"closures">[] {
    return this.tables.closures.filter(
      (row) => row.machine === null && (row.calendar ?? calendar) === calendar,
    );
  }

  /** Tells the days that are closed from midnight to midnight by a closure given in dates. */
  private holidays(calendar: string | null): (day: number) => boolean {
    const ranges = this.closuresOf(calendar)
      .filter(({ from, to }) => isDateOnly(from) && isDateOnly(to ?? from))
      .map(({ from, to }) => [dayOfDate(from), dayOfDate(to ?? from)]);
    return (day) => ranges.some(([first, last]) => first <= day && day <= last);
  }

  /** The time that a closure, a breakdown or an absence takes. */
  spanOf({ from, to }: { from: string; to: string | null }): Span {
    return [
      this.clock.startOf(from),
      to === null ? this.clock.instant(this.clock.dayOfCell(from) + 1) : this.clock.endOf(to),
    ];
  }
}
