import type { ColumnUnit } from "../../plant/tables/column.ts";
import { foldName } from "./text.ts";

const SECONDS: [RegExp, number][] = [
  [/^(s|secs?|seg|seconds?|segundos?)$/, 1],
  [/^(mins?|minutes?|minutos?)$/, 60],
  [/^(h|hs|hrs?|hours?|horas?)$/, 3600],
];
const PIECES = /^(|un|und|unid|unidades?|units?|pcs?|pecas?|pieces?|parts?|ea|each)$/;
const MEASURES = /^(kg|l|lit(re|er|ro)s?)$/;
const CURRENCIES = /^(|r|us|brl|usd|eur|gbp)$/;

/** Divides "minutes per piece" and "pcs/h". */
export const PER = /\/|\b(?:per|por)\b/i;

/** The length of a unit of time, ours or a file's. */
export function secondsIn(unit: string = ""): number | undefined {
  return SECONDS.find(([names]) => names.test(unit))?.[1];
}

/** What turns a figure in the `written` unit into the column's; undefined if the two do not match. */
export function unitFactor(written: string, unit: ColumnUnit | undefined): number | undefined {
  if (written === "%") return unit === "percent" ? 1 : undefined;
  const [what, ...divisors] = written.split(PER).map(foldName);
  const per = divisors.join("");
  if (unit === "units an hour") {
    const seconds = secondsIn(per || "h");
    return seconds && isQuantity(what) ? 3600 / seconds : undefined;
  }
  // Times and costs are also kept for 100 or 1,000 pieces.
  const [, count, pieces] = /^(\d*)(.*)$/s.exec(per)!;
  const batch = Number(count || 1);
  if (!isQuantity(pieces) || batch === 0) return undefined;
  const target = secondsIn(unit);
  if (target) {
    const seconds = what === "" ? target : secondsIn(what);
    return seconds && seconds / target / batch;
  }
  if (unit === "money") return CURRENCIES.test(what) ? 1 / batch : undefined;
  const fits = unit === "units" ? isQuantity(what) : what === "" || (unit === undefined && PIECES.test(what));
  return fits && per === "" ? 1 : undefined;
}

function isQuantity(word: string): boolean {
  return PIECES.test(word) || MEASURES.test(word);
}
