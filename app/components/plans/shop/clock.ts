import { DateTime } from "luxon";
import { formatDate } from "@/app/components/ui/format-date.ts";
import type { PlanContext } from "@/lib/plant/plan-context.ts";

export const DAY_MINUTES = 1440;
const MINUTE = 60_000;
/** A date further than this from the start is shown with its year. */
const NEAR_MINUTES = 300 * DAY_MINUTES;

/** Turns a schedule's minutes into the plant's dates and back. An uploaded problem has "Day 1", "Day 2". */
export class ShopClock {
  readonly dated: boolean;
  readonly timeZone: string;
  private readonly origin: number;

  constructor({ start, timeZone, dated }: Pick<PlanContext, "start" | "timeZone" | "dated">) {
    this.origin = Date.parse(start);
    this.timeZone = timeZone;
    this.dated = dated;
  }

  dateAt(minute: number): DateTime {
    return DateTime.fromMillis(this.instant(minute), { zone: this.timeZone });
  }

  minuteOf(at: DateTime | Date): number {
    return (at.valueOf() - this.origin) / MINUTE;
  }

  day(minute: number): string {
    if (this.dated)
      return formatDate(
        this.instant(minute),
        this.timeZone,
        Math.abs(minute) < NEAR_MINUTES ? "day" : "date",
      );
    const days = Math.floor(Math.round(minute) / DAY_MINUTES);
    return `Day ${days < 0 ? days : days + 1}`;
  }

  time(minute: number): string {
    return formatDate(this.instant(minute), this.timeZone, "time");
  }

  dayTime(minute: number): string {
    return `${this.day(minute)} ${this.time(minute)}`;
  }

  /** Midnight as a due date is the end of the day before, which is the date that the planner entered. */
  deadline(minute: number): string {
    return this.time(minute) === "00:00" ? this.day(minute - 1) : this.dayTime(minute);
  }

  span(from: number, to: number): string {
    return `${this.dayTime(from)} – ${this.day(from) === this.day(to) ? this.time(to) : this.dayTime(to)}`;
  }

  /** The value of a form field: a `datetime-local` with real dates, otherwise a number of minutes. */
  toField(minute: number): string {
    return this.dated ? this.dateAt(minute).toFormat("yyyy-MM-dd'T'HH:mm") : String(Math.round(minute));
  }

  /** NaN for text that is no time. */
  fromField(text: string): number {
    if (text.trim() === "") return NaN;
    return this.dated ? this.minuteOf(DateTime.fromISO(text, { zone: this.timeZone })) : Number(text);
  }

  private instant(minute: number): number {
    return this.origin + Math.round(minute) * MINUTE;
  }
}
