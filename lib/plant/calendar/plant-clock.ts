import { DateTime, Info, type Zone } from "luxon";
import { DAY, dateOfDay, dayOfDate, MINUTE, minutesOf } from "./days.ts";

/** Converts between the plant's wall clock and instants (milliseconds since 1970), whatever the machine's own zone. */
export class PlantClock {
  private readonly zone: Zone;
  /** By day, at midnight UTC. Asking the zone is slow, and an order book asks for the same days again and again. */
  private readonly offsets = new Map<number, number>();

  constructor(timeZone: string) {
    this.zone = Info.normalizeZone(timeZone);
  }

  /**
   * When the clock first shows this time, or jumps past it: a repeated hour is its first pass, and a skipped
   * hour takes no time. So a later time on the clock is never an earlier instant.
   */
  instant(day: number, minutes: number = 0): number {
    const shown = day * DAY + minutes * MINUTE;
    const near = Math.floor(shown / DAY);
    const [before, after] = [this.offsetOn(near - 1), this.offsetOn(near + 2)];
    if (before === after || this.offsetAt(shown - before) === before) return shown - before;
    let instant = shown - after;
    while (this.offsetAt(instant) !== after) instant += MINUTE;
    return instant;
  }

  dayOf(instant: number): number {
    const near = Math.floor(instant / DAY);
    const steady = this.offsetOn(near) === this.offsetOn(near + 1);
    return Math.floor((instant + (steady ? this.offsetOn(near) : this.offsetAt(instant))) / DAY);
  }

  /** The instant of a `dateTime` cell, where a date alone means the start of its day. */
  startOf(cell: string): number {
    if (cell.length > 16) return Date.parse(cell);
    return this.instant(dayOfDate(cell), isDateOnly(cell) ? 0 : minutesOf(cell.slice(11)));
  }

  /** The instant of a `dateTime` cell, where a date alone means the end of its day. */
  endOf(cell: string): number {
    return isDateOnly(cell) ? this.instant(dayOfDate(cell) + 1) : this.startOf(cell);
  }

  /** The day on which a `dateTime` cell falls. */
  dayOfCell(cell: string): number {
    return cell.length > 16 ? this.dayOf(Date.parse(cell)) : dayOfDate(cell);
  }

  /** The `dateTime` cell for an instant, to the minute. It has an offset only in the second pass of a repeated hour. */
  cell(instant: number): string {
    const local = DateTime.fromMillis(instant, { zone: this.zone }).toISO()!;
    const plain = local.slice(0, 16);
    return instant - this.startOf(plain) < MINUTE ? plain : plain + local.slice(23);
  }

  /** As `cell`, for a deadline: midnight is written as the date that it ends. */
  deadlineCell(instant: number): string {
    const day = this.dayOf(instant);
    return instant === this.instant(day) ? dateOfDay(day - 1) : this.cell(instant);
  }

  private offsetAt(instant: number): number {
    return Math.round(this.zone.offset(instant)) * MINUTE;
  }

  private offsetOn(day: number): number {
    if (!this.offsets.has(day)) this.offsets.set(day, this.offsetAt(day * DAY));
    return this.offsets.get(day)!;
  }
}

export function isDateOnly(cell: string): boolean {
  return cell.length === 10;
}
