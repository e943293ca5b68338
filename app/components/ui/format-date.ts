// Dates in a named time zone. Only numeric tokens and our own names are used, because the names in
// Node's and the browser's locale data differ ("Sep", "Sept") and would break hydration.
import { DateTime } from "luxon";

/** A Date, milliseconds since 1970, or ISO text. Text without an offset, such as a plain date, is read in the zone. */
export type Instant = Date | number | string;

const WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

const time = (at: DateTime): string =>
  `${String(at.hour).padStart(2, "0")}:${String(at.minute).padStart(2, "0")}`;
const dayAndMonth = (at: DateTime): string => `${at.day} ${MONTHS[at.month - 1]}`;
const day = (at: DateTime): string => `${WEEKDAYS[at.weekday - 1]} ${dayAndMonth(at)}`;

const STYLES = {
  /** 14:30 */
  time,
  /** 4 Jan */
  dayAndMonth,
  /** Mon 4 Jan */
  day,
  /** Mon 4 Jan 14:30 */
  dayTime: (at: DateTime): string => `${day(at)} ${time(at)}`,
  /** 4 Jan 2027 */
  date: (at: DateTime): string => `${dayAndMonth(at)} ${at.year}`,
  /** 4 Jan 2027 14:30 */
  dateTime: (at: DateTime): string => `${dayAndMonth(at)} ${at.year} ${time(at)}`,
  /** Jan 2027 */
  month: (at: DateTime): string => `${MONTHS[at.month - 1]} ${at.year}`,
};
export type DateStyle = keyof typeof STYLES;

export function formatDate(instant: Instant, timeZone: string, style: DateStyle = "date"): string {
  const at =
    typeof instant === "string"
      ? DateTime.fromISO(instant, { zone: timeZone })
      : DateTime.fromMillis(Number(instant), { zone: timeZone });
  return at.isValid ? STYLES[style](at) : "–";
}
