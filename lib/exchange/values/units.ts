import type { ColumnUnit } from "../../plant/tables/column.ts";
import { foldName } from "./text.ts";

const SECONDS: [RegExp, number][] = [
  [/^(s|secs?|seg|seconds?|segundos?)$/, 1],
  [/^(mins?|minutes?|minutos?)$/, 60],
  [/^(h|hs|hrs?|hours?|horas?)$/, 3600],
];
const PIECES = /^(un|und|unid|unidades?|units?|pcs?|pecas?|pieces?|ea|each|kg)$/;

export function secondsIn(unit: ColumnUnit | undefined): number | undefined {
  return unit === "minutes" ? 60 : unit === "hours" ? 3600 : undefined;
}

/** What turns a figure in the `written` unit into the column's; undefined if the two do not match. */
export function unitFactor(written: string, unit: ColumnUnit | undefined): number | undefined {
  if (written === "%") return unit === "percent" ? 1 : undefined;
  const word = foldName(written);
  const target = secondsIn(unit);
  if (target) {
    const seconds = SECONDS.find(([names]) => names.test(word))?.[1];
    return word === "" ? 1 : seconds && seconds / target;
  }
  if (unit === "money") return /^(|r|us|brl|usd|eur|gbp)(un|unit|unidade)?$/.test(word) ? 1 : undefined;
  return word === "" || (unit !== "percent" && PIECES.test(word)) ? 1 : undefined;
}
