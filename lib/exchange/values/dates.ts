export type DateOrder = "day-first" | "month-first";

/** The day, as `2027-03-04`, that a text means under each order; null where there is no such day. */
export interface DateReadings extends Record<DateOrder, string | null> {
  /** Seconds after midnight, if the text has a time. */
  seconds: number | null;
  /** `Z`, `-03:00`, or empty. */
  offset: string;
  /** No country writes 03.04.2027 with the month first. */
  dotted: boolean;
}

const DAY_MILLISECONDS = 86_400_000;
const SERIAL_OF_1970 = 25_569;
/** From 1954 to 2199: a smaller number is a year or a quantity in the wrong column. */
const SERIALS = { least: 20_000, most: 109_574 };

const MONTH_NAMES = [
  "january janeiro enero januar",
  "february fevereiro febrero februar",
  "march marco marzo marz maerz mrz",
  "april abril",
  "may maio mayo",
  "june junho junio juni",
  "july julho julio juli",
  "august agosto",
  "september setembro septiembre",
  "october outubro octubre oktober",
  "november novembro noviembre",
  "december dezembro diciembre dezember",
].map((names) => names.split(" "));

const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun|seg|ter|qua|qui|sex|sab|dom)[a-z-]*\.?,? +/;
const TRAILING_TIME =
  /(?:(?<=\d)t|,? +(?:at |as )?)(\d{1,2}(?:[:h][\d:.,]*)? ?[ap]\.?m\.?|\d{1,2}[:h][\d:.,]*) ?(z|utc|[-+]\d\d(?::?\d\d)?)?$/;

/** Null when the text is no date under either order. */
export function dateReadings(text: string): DateReadings | null {
  if (text.length > 60) return null;
  let rest = simplify(text).replace(WEEKDAY, "");
  let seconds: number | null = null;
  let offset = "";
  const time = TRAILING_TIME.exec(rest);
  if (time) {
    seconds = readTime(time[1]);
    if (seconds === null) return null;
    offset = time[2] ? readOffset(time[2]) : "";
    rest = rest.slice(0, time.index);
  }

  const numeric = /^(\d{1,2})([-/.]) ?(\d{1,2})\2 ?(\d{4}|\d{2})$/.exec(rest);
  const dayFirst = numeric ? dayOf(numeric[4], numeric[3], numeric[1]) : unmistakableDay(rest);
  const monthFirst = numeric ? dayOf(numeric[4], numeric[1], numeric[3]) : dayFirst;
  if (dayFirst === null && monthFirst === null) return null;
  return { "day-first": dayFirst, "month-first": monthFirst, seconds, offset, dotted: numeric?.[2] === "." };
}

function unmistakableDay(text: string): string | null {
  const yearFirst = /^(\d{4})[-/.](\d{1,2})[-/.](\d{1,2})$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  if (yearFirst) return dayOf(yearFirst[1], yearFirst[2], yearFirst[3]);

  const words = wordsOf(text);
  if (words.length !== 3) return null;
  const [first, second, third] = words;
  if (monthNumber(first)) return dayOf(third, monthNumber(first), second);
  if (!monthNumber(second)) return null;
  return first.length === 4
    ? dayOf(first, monthNumber(second), third)
    : dayOf(third, monthNumber(second), first);
}

/** A month or an ISO week: "Mar 2027", "mar/27", "2027-03", "03/2027", "2027-W09". */
export function readPeriod(text: string): { start: string; covers: "week" | "month" } | null {
  if (text.length > 40) return null;
  const words = wordsOf(simplify(text));
  const week =
    /^(?:(\d{4}) (?:w|wk|cw|kw|week|woche|s|sem|semana) (\d\d?)|(?:w|wk|cw|kw|week|woche|s|sem|semana) (\d\d?) (\d{4}))$/.exec(
      words.join(" "),
    );
  const monday = week && mondayOfWeek(Number(week[1] ?? week[4]), Number(week[2] ?? week[3]));
  if (monday) return { start: monday, covers: "week" };
  if (words.length !== 2) return null;

  const [year, month] = /^\d{4}$/.test(words[0]) ? words : [words[1], words[0]];
  // "03/27" could as well be a day without its year.
  if (!monthNumber(month) && year.length !== 4) return null;
  const start = dayOf(year, monthNumber(month) || month, 1);
  return start ? { start, covers: "month" } : null;
}

/** Whether the text is a month or a week without its year: "Mar", "Week 9". */
export function lacksYear(text: string): boolean {
  // 2020 has a 53rd week, and a bare number is as likely a quantity as a month.
  return /^\p{L}/u.test(text) && readPeriod(`${text} 2020`) !== null;
}

/** Seconds after midnight of "6:00", "06:00:00", "6h30", "6h" or "6:30 pm". "24:00" is the end of the day. */
export function readTime(text: string): number | null {
  const match = /^(\d{1,2})(?:[:h](\d\d)(?::(\d\d)(?:[.,]\d+)?)?|(h))? ?(?:([ap])\.?m\.?)?$/.exec(
    simplify(text),
  );
  if (!match) return null;
  const [, hourText, minutes, seconds = "0", bareHour, half] = match;
  if (minutes === undefined && !bareHour && !half) return null;
  if (Number(minutes) > 59 || Number(seconds) > 59 || (half && Number(hourText) > 12)) return null;
  const hours = half ? (Number(hourText) % 12) + (half === "p" ? 12 : 0) : Number(hourText);
  const total = hours * 3600 + Number(minutes ?? 0) * 60 + Number(seconds);
  return total <= 86_400 ? total : null;
}

/** A spreadsheet's day count, whose fraction is the time of day. */
export function readSerial(serial: number): { day: string; seconds: number | null } | null {
  if (!(serial >= SERIALS.least && serial <= SERIALS.most)) return null;
  const moment = Math.round((serial - SERIAL_OF_1970) * 86_400);
  const day = new Date(moment * 1000).toISOString().slice(0, 10);
  return { day, seconds: ((moment % 86_400) + 86_400) % 86_400 || null };
}

/** The day count of a wall-clock date, `2027-03-04` or `2027-03-04T14:30`. */
export function serialOf(wallClock: string): number {
  const utc = Date.parse(wallClock.length === 10 ? wallClock : `${wallClock}Z`);
  return utc / DAY_MILLISECONDS + SERIAL_OF_1970;
}

export function clockText(seconds: number): string {
  const minutes = Math.floor(seconds / 60);
  return [Math.floor(minutes / 60), minutes % 60].map((part) => String(part).padStart(2, "0")).join(":");
}

function simplify(text: string): string {
  return text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase().trim();
}

function wordsOf(text: string): string[] {
  const words = text.replace(/(?<=\d)(?:st|nd|rd|th|o)\b/g, "").match(/\p{L}+|\d+/gu) ?? [];
  return words.filter((word) => word !== "de" && word !== "of");
}

/** 1 to 12, or 0 for a word that begins no month's name. */
function monthNumber(word: string): number {
  if (word.length < 3) return 0;
  return MONTH_NAMES.findIndex((names) => names.some((name) => name.startsWith(word))) + 1;
}

function dayOf(yearText: string, month: string | number, day: string | number): string | null {
  if (!/^(?:\d\d|19\d\d|2[01]\d\d)$/.test(yearText)) return null;
  const year = Number(yearText) + (yearText.length === 4 ? 0 : Number(yearText) < 70 ? 2000 : 1900);
  const date = new Date(Date.UTC(year, Number(month) - 1, Number(day)));
  const exists = date.getUTCMonth() === Number(month) - 1 && date.getUTCDate() === Number(day);
  return exists ? date.toISOString().slice(0, 10) : null;
}

function mondayOfWeek(year: number, week: number): string | null {
  // The fourth of January is always in week 1, and a week belongs to the year of its Thursday.
  const fourth = new Date(Date.UTC(year, 0, 4));
  const monday = fourth.getTime() + ((week - 1) * 7 - ((fourth.getUTCDay() + 6) % 7)) * DAY_MILLISECONDS;
  if (new Date(monday + 3 * DAY_MILLISECONDS).getUTCFullYear() !== year) return null;
  return new Date(monday).toISOString().slice(0, 10);
}

function readOffset(text: string): string {
  const [, hours, minutes = "00"] = /^([-+]\d\d):?(\d\d)?$/.exec(text) ?? [];
  return hours ? `${hours}:${minutes}` : "Z";
}
