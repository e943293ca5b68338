// Takes a heading apart into its words and its unit, so that the many ways to write one name come out alike.
import { type Column, isNumeric } from "../../plant/tables/column.ts";
import { foldName } from "../values/text.ts";
import { isMeasure, isPackage, isPieces, isTime, PER } from "../values/units.ts";
import { JOINED_ENDING, LINKING_WORD, SYNONYMS } from "../vocabulary/synonyms.ts";

const singular = (word: string): string => word.replace(/(?<=x|tch)es$|(?<=\p{L}{2})(?<!^lo|^bi|^me)s$/u, "");
const MEANINGS = new Map(
  SYNONYMS.flatMap((line) => line.split(" ").map((word, _, [first]) => [singular(word), first])),
);

const LOT = /^(?:lot|order|load|setup|run|job|changeover|carga)$/;
const ADJECTIVES: [RegExp, string][] = [
  [/\b(?:hourly|hor[aá]ria)\b/i, "hour"],
  [/\b(?:daily|di[aá]ri[ao])\b/i, "day"],
];
/** Brackets that name no unit: "Comp. Qty (CUn)", "Quantity (base)". */
const NOT_A_UNIT = /^(?:[cb]un|qty|qtd|menge|base|buom|uom|stockuom|[a-z]?meins?|required|optional|items)$/;

/** What follows "per" in a heading. */
export interface Divisor {
  kind: "time" | "piece" | "lot" | "other";
  text: string;
}

export interface Heading {
  /** Without its brackets. */
  name: string;
  /** Those of the name, up to any "per". */
  words: string[];
  bracketed?: string;
  per?: Divisor;
}

/** `units_per_minute` and `UnitsPerMinute` are "units per minute". */
export function spaced(heading: string): string {
  return heading
    .slice(0, 200)
    .replace(/\b(UoM|BoM|CUn|BUn)/g, (word) => word.toUpperCase())
    .replace(/_+|(?<=\p{Ll})(?=\p{Lu})|(?<=\p{Lu}{2})(?=\p{Lu}\p{Ll}{2})/gu, " ")
    .trim();
}

export function wordsOf(text: string): string[] {
  const words = spaced(text)
    .replace(/#|\bn\.?[º°]/gi, " code ")
    .replace(/%/g, " percent ")
    .replace(/\bset[- ]up/gi, "setup")
    .replace(/['’]s\b/g, "")
    .replace(/ß/g, "ss")
    .split(/[^\p{L}\p{M}\p{N}]+/u)
    .map(foldName)
    .filter(Boolean);
  return words
    .filter((word, at) => at === 0 || at === words.length - 1 || !LINKING_WORD.test(word))
    .flatMap(meaningOf);
}

function meaningOf(written: string): string[] {
  const word = singular(written);
  if (MEANINGS.has(word)) return [MEANINGS.get(word)!];
  const [, stem, ending] = JOINED_ENDING.exec(word) ?? [];
  return stem ? [...meaningOf(stem), MEANINGS.get(singular(ending)) ?? ending] : [word];
}

export function parseHeading(heading: string): Heading {
  const [, outside, inside] = /^(.+?)\s*[([]((?:[^()[\]]|\(s\))*)[)\]][\s*]*$/s.exec(spaced(heading)) ?? [];
  const bracketed = inside?.trim() && !NOT_A_UNIT.test(foldName(inside)) ? inside.trim() : undefined;
  const name = outside ?? spaced(heading);
  const [adjective, period] = ADJECTIVES.find(([pattern]) => pattern.test(name)) ?? [];
  const [what, ...divisors] = (adjective ? name.replace(adjective, "") : name).split(PER);
  const words = wordsOf(what);
  const after = period ?? (divisors.length > 0 ? divisors.join(" ") : bracketed?.split(PER)[1]);
  if (!after?.trim()) return { name, words, bracketed };

  const divisor = wordsOf(after);
  const things = divisor.filter((word) => !isTime(word));
  if (divisor.some(isTime) && things.every((word) => /^\d+$/.test(word)))
    return { name, words, bracketed, per: { kind: "time", text: divisor.join(" ") } };
  const arePieces = things.every((word) => /^\d/.test(word) || isPieces(word) || isMeasure(word));
  const kind = arePieces ? "piece" : things.every((word) => LOT.test(word)) ? "lot" : "other";
  if (kind === "other") return { name, words, bracketed, per: { kind, text: divisor.join(" ") } };
  // "Time per unit, seconds" has its unit of time last.
  return {
    name,
    words: [...words, ...divisor.filter(isTime)],
    bracketed,
    per: { kind, text: things.join(" ") },
  };
}

/** Whether a word says what a quantity is counted in, other than pieces. */
export function isQuantityUnit(word: string): boolean {
  return word.length > 1 && (isPackage(word) || isPackage(`${word}s`) || isMeasure(word));
}

/**
 * What a heading says that a column's figures are in: "Setup (h)", "Run seconds", "Hours per 100", "Pcs/min",
 * "Qty boxes". `field` is the column's name in its table.
 */
export function unitOf(
  { words, bracketed, per }: Heading,
  field: string,
  column: Column,
): string | undefined {
  if (!isNumeric(column)) return undefined;
  const stated = bracketed?.split(PER)[0].trim() || undefined;
  const over = (what: string | undefined, divisor: Divisor | undefined): string | undefined =>
    divisor ? `${what ?? ""}/${divisor.text}` : what;
  switch (column.unit) {
    case "minutes": {
      // A setup or a wait is for a lot anyway.
      const divides = field === "minutesPerUnit" || per?.kind === "time";
      return over(stated ?? words.find(isTime), divides ? per : undefined);
    }
    case "units an hour": {
      // "Tagesleistung", "pcs_min" and "Weekly output" have no "per".
      const period = words.map((word) => word.replace(/(?<=week|month|year)ly$/, "")).find(isTime);
      return over(
        stated ?? words.find(isQuantityUnit),
        per ?? (period ? { kind: "time", text: period } : undefined),
      );
    }
    case "units": {
      const divides = per?.kind === "time" || (field === "quantity" && /^\d|^lot$/.test(per?.text ?? ""));
      const named = field === "packSize" ? undefined : words.find(isQuantityUnit);
      return over(stated ?? named, divides ? per : undefined);
    }
    case "days":
      return words.some((word) => /^(?:working|work|business|utei|habile)$/.test(word))
        ? "working day"
        : (stated ?? words.find(isTime));
    case "money":
      return over(stated, per && (per.kind === "piece" || isQuantityUnit(per.text)) ? per : undefined);
    case "percent":
      return stated ?? (words.includes("percent") ? "%" : undefined);
    default:
      return bracketed;
  }
}

const COST_PERIOD =
  /(?:\/|\b(?:per|por|pro|a|ao)\b) *(week|wk|semana|woche|month|m[eê]s|monat)\b|\b(weekly|semanal|monthly|mensal|mensual)\b/i;

/** "Holding cost (€/month)" is "Holding cost (€)" for a month. */
export function splitCostPeriod(heading: string): [name: string, period?: "week" | "month"] {
  const [, noun, adjective] = COST_PERIOD.exec(spaced(heading)) ?? [];
  const word = noun ?? adjective;
  return word ? [spaced(heading).replace(COST_PERIOD, ""), /^m/i.test(word) ? "month" : "week"] : [heading];
}
