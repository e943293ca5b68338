import { own } from "../../engines/fields.ts";
import type { ColumnUnit } from "../../plant/tables/column.ts";
import { foldName } from "./text.ts";

const SECONDS: [RegExp, number][] = [
  [/^(s|secs?|segs?|sek|seconds?|segundos?|sekunden?)$/, 1],
  [/^(mins?|minutes?|minutos?|minuten)$/, 60],
  [/^(h|hs|hrs?|hours?|horas?|stunden?|hur)$/, 3600],
];
const DAYS: [RegExp, number][] = [
  [/^(d|days?|dias?|tage?n?|calendardays?|diascorridos)$/, 1],
  [/^(w|wks?|weeks?|semanas?|wochen?)$/, 7],
];
/** Lengths of working time that differ from plant to plant. */
const PERIODS = /^(shifts?|turnos?|schicht(en)?|months?|mes(es)?|monate?|years?|anos?|jahre?)$/;
const PIECES =
  /^(|u|un|und|uds?|unid|unidad(es?)?|units?|pcs?|pce|pecas?|pzas?|pz|piezas?|pieces?|parts?|items?|ea|each|nos?|st|stk|stuck|stueck|einheit(en)?)$/;
/** By what they measure, with their size in its base unit. */
const MEASURES: [RegExp, dimension: string, size: number][] = [
  [/^(g|gr|grams?|gramas?|gramm)$/, "mass", 0.001],
  [/^(kgs?|kilos?|kilograms?|quilos?)$/, "mass", 1],
  [/^(t|tonnes?|tonnen|toneladas?)$/, "mass", 1000],
  [/^(lbs?|pounds?)$/, "mass", 0.45359237],
  [/^ml$/, "volume", 0.001],
  [/^(l|lt|ltr|lit(re|er|ro)s?)$/, "volume", 1],
  [/^mm$/, "length", 0.001],
  [/^cm$/, "length", 0.01],
  [/^(m|met(re|er|ro)s?)$/, "length", 1],
  [/^(m2|sqm)$/, "area", 1],
];
const PACKAGES =
  /^(box(es)?|bx|cases?|cs|cartons?|ctns?|car|crates?|pallets?|plts?|pal|packs?|pk|pkg|pac|packets?|bags?|sacks?|drums?|barrels?|trays?|rolls?|reels?|bundles?|pairs?|tins?|caixas?|cx|fardos?|fd|pacotes?|sacos?|paletes?|palets?|cajas?|paquetes?|bultos?|kartons?|kisten?|paletten?|packung(en)?|gebinde|vpe)$/;
/** Counts that have a name. */
const COUNTS: [RegExp, number][] = [
  [/^(dozens?|doz|dz|duzias?|docenas?|dutzend)$/, 12],
  [/^(hundreds?|cento)$/, 100],
  [/^(thousands?|k|000s?|x?1000s?|mil|milheiros?|milhar(es)?|miles|tsd|tausend)$/, 1000],
  [/^(millions?|mio|milhoes|millones)$/, 1e6],
];
const CURRENCIES = /^(|r|us|brl|usd|eur|gbp|chf|mxn|inr|cad|aud)$/;

/** Divides "minutes per piece" and "pcs/h". */
export const PER = /\/|\b(?:per|por|pro|je)\b/i;

/** By unit: the units in a box, or the hours in a day, as a person gave them. */
export type UnitSizes = Record<string, number>;

/** A unit that only a person can give the size of. */
export interface UnknownUnit {
  name: string;
  /** What its size is in. */
  measure: "units" | "hours" | "days";
}

/** The length of a unit of time, ours or a file's. */
export function secondsIn(unit: string = ""): number | undefined {
  return SECONDS.find(([names]) => names.test(unit))?.[1];
}

function daysIn(word: string): number | undefined {
  return DAYS.find(([names]) => names.test(word))?.[1];
}

/** The predicates below take a name as `foldName` gives it. */
export function isTime(word: string): boolean {
  return (
    secondsIn(word) !== undefined || (word.length > 1 && daysIn(word) !== undefined) || PERIODS.test(word)
  );
}

export function isPieces(word: string): boolean {
  return PIECES.test(word);
}

export function isMeasure(word: string): boolean {
  return MEASURES.some(([names]) => names.test(word));
}

/** Whether one of it holds several units: a box, a pallet, a dozen. */
export function isPackage(word: string): boolean {
  return PACKAGES.test(word) || COUNTS.some(([names]) => names.test(word));
}

/** How many of `to` are in one of `from`, where both measure the same thing. */
export function measureFactor(from: string, to: string): number | undefined {
  if (from === to || (isPieces(from) && isPieces(to))) return 1;
  const [one, other] = [from, to].map((word) => MEASURES.find(([names]) => names.test(word)));
  return one && one[1] === other?.[1] ? one[2] / other[2] : undefined;
}

/** The count that a unit's name suggests: 12 for "box of 12" and for "dozen". */
export function statedSize(name: string): number | undefined {
  const named = COUNTS.find(([names]) => names.test(foldName(name)))?.[1];
  return named ?? (Number(/\d+/.exec(name)?.[0]) || undefined);
}

export function sizeOf(name: string, sizes: UnitSizes = {}): number | undefined {
  const singular = (text: string): string => foldName(text).replace(/e?s?$/, "");
  return own(sizes, name) ?? Object.entries(sizes).find(([key]) => singular(key) === singular(name))?.[1];
}

/** What turns a figure in the `written` unit into the column's; undefined if that is not known. */
export function unitFactor(
  written: string,
  unit: ColumnUnit | undefined,
  sizes?: UnitSizes,
): number | undefined {
  const factor = convertUnit(written, unit, sizes);
  return typeof factor === "number" ? factor : undefined;
}

/** As `unitFactor`, but gives the unit whose size would settle it. Undefined if none would. */
export function convertUnit(
  written: string,
  unit: ColumnUnit | undefined,
  sizes?: UnitSizes,
): number | UnknownUnit | undefined {
  if (written === "%") return unit === "percent" ? 1 : undefined;
  const [what, ...divisors] = written.split(PER).map((part) => part.trim());
  const per = divisors.join(" ");
  const sized = (name: string, measure: UnknownUnit["measure"]): number | UnknownUnit =>
    sizeOf(name, sizes) ?? { name, measure };
  // Times, rates and costs are also kept for 100 pieces, or for 8 hours.
  const counted = (text: string, sizeOfOne: (word: string) => number | undefined): number | undefined => {
    const [, count, word] = /^(\d*)(.*)$/s.exec(foldName(text))!;
    return Number(count || 1) * (sizeOfOne(word) ?? 0) || undefined;
  };
  const units = (text: string): number | UnknownUnit =>
    counted(text, (word) => (isPieces(word) || isMeasure(word) ? 1 : undefined)) ?? sized(text, "units");
  const hours = (text: string): number | UnknownUnit => {
    const seconds = counted(text, (word) => secondsIn(word === "m" ? "min" : word === "std" ? "h" : word));
    return seconds ? seconds / 3600 : sized(text, "hours");
  };
  const ratio = (
    above: number | UnknownUnit,
    below: number | UnknownUnit,
    scale = 1,
  ): number | UnknownUnit =>
    typeof above !== "number" ? above : typeof below !== "number" ? below : (scale * above) / below;

  if (unit === "units an hour") return ratio(units(what), hours(per || "h"));
  const target = secondsIn(unit);
  if (target) return ratio(hours(what || unit!), units(per), 3600 / target);
  if (CURRENCIES.test(foldName(what)) && unit === "money") return ratio(1, units(per));
  if (unit === "units") {
    if (foldName(what) === "" && /\p{Sc}/u.test(what)) return undefined;
    // A count in a heading, such as "(000)", is a scale for a person to confirm.
    const each = /\d/.test(what) && !isMeasure(foldName(what)) ? sized(what, "units") : units(what);
    return ratio(each, isTime(foldName(per)) ? sized(`per ${per}`, "units") : units(per));
  }
  if (per !== "") return undefined;
  const word = foldName(what);
  if (unit === "days" && word)
    return daysIn(word) ?? (secondsIn(word) ? secondsIn(word)! / 86_400 : sized(what, "days"));
  return word === "" || (unit === undefined && isPieces(word)) ? 1 : undefined;
}
