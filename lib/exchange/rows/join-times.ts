// Logs and maintenance plans keep a day and its times in separate columns.
import { DAY } from "../../plant/calendar/days.ts";
import type { SheetContext } from "../tables/sheet-context.ts";
import { clockText, readTime } from "../values/dates.ts";

/** Once the days are read, adds the times of day. An end with no day of its own is the next such time after the start. */
export function joinTimes(context: SheetContext): void {
  for (const name of ["from", "to", "due", "at"]) {
    const from = context.column(`${name}Time`);
    for (const { line, values } of from ? context.rows : []) {
      const seconds = readTime(context.textAt(line, from));
      const day = values[name] ?? (name === "to" ? values.from : null);
      if (seconds === null || typeof day !== "string") continue;
      const moment = Date.parse(day.slice(0, 10)) + seconds * 1000;
      const isNextDay = !values[name] && clockText(seconds) <= day.slice(11, 16);
      values[name] = new Date(moment + (isNextDay ? DAY : 0)).toISOString().slice(0, 16);
    }
  }
}
