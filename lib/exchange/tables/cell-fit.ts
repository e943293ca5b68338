// How well a column's cells suit what its heading suggests.
import { isNumeric } from "../../plant/tables/column.ts";
import { foldName } from "../values/text.ts";
import { readCell } from "../values/read-cell.ts";
import { isTime, PER } from "../values/units.ts";
import { flagWord, statusWord } from "../vocabulary/cell-words.ts";
import { STRENGTH, type Target } from "./known-names.ts";
import { type NameMatch } from "./match-names.ts";
import type { Profile } from "./profile.ts";

/** For cells that do not suit a column that their heading names too surely to be left out. They are rejected. */
const UNSUITED = 0.5;
/** An empty column yields to a filled one. */
const EMPTY = 0.7;

/** Columns that are never dropped for their cells, since their default would mislead. */
const WEIGHTY = ["quantity", "due", "status", "weight", "minutesPerUnit", "minutes"];

/** From 0, where the heading must mean something else, to 1. */
export function cellFit({ target, strength }: NameMatch, profile: Profile): number {
  if (profile.values.length === 0) return EMPTY;
  const share = suitedShare(target, profile);
  if (target.codesOf) return codeFit(target, strength, profile);
  if (share >= (target.isForm ? 0.9 : 0.5)) return 1;
  const isAnother =
    target.isForm ||
    ["unit", "operation"].includes(target.name) ||
    (target.name === "step" && !profile.values.some((text) => /\d/.test(text)));
  if (isAnother) return target.name === "operation" ? UNSUITED / 2 : 0;
  // "State" may be the customer's.
  if (target.name === "status" && strength === STRENGTH.alias && share === 0) return 0;
  const isSure = strength >= STRENGTH.own && (target.column.type !== "choice" || target.name === "status");
  const matters = strength > STRENGTH.spare && (target.column.required || WEIGHTY.includes(target.name));
  return share > 0 || isSure || (matters && profile.times < 1) ? UNSUITED : 0;
}

/** The share of the values that the target could hold. */
export function suitedShare({ name, column, codesOf }: Target, profile: Profile): number {
  const { values, numbers, figures, wholes, dates, periods, serials, times } = profile;
  const share = (test: (text: string) => unknown): number =>
    values.slice(0, 20).filter(test).length / Math.max(1, Math.min(20, values.length));
  const isRead = (text: string): boolean => !readCell(text, column, { decimal: null, dates: null }).fault;
  if (codesOf) return numbers === 1 ? Math.max(wholes, UNSUITED) : 1 - dates;
  if (name === "timeUnit" || name === "setupUnit")
    return share((text) => isTime(foldName(text)) || PER.test(text));
  if (name === "level") return share((text) => /^\D{0,10}[\d.,]*$/.test(text) && !/^\p{L}+$/u.test(text));
  if (name === "weight") return 1;
  if (name === "step") return share((text) => /^\D{0,9}\d+(?:[.,]0)?$/.test(text));
  if (["unit", "uom", "operation"].includes(name)) return 1 - numbers;
  if (column.type === "integer" && name !== "count") return Math.max(wholes, numbers * UNSUITED);
  if (isNumeric(column)) return dates > numbers ? 0 : figures;
  switch (column.type) {
    case "date":
    case "dateTime":
      return Math.max(name === "date" ? periods : dates, serials);
    case "time":
      return name.endsWith("Time") ? times : Math.max(times, numbers);
    case "boolean":
      return share((text) => flagWord(text) ?? isRead(text));
    case "choice":
      return share((text) => isRead(text) || (name === "status" && statusWord(text)));
    default:
      return 1;
  }
}

/** Any text can be a code, but a heading that is not sure of it needs cells that look the part. */
function codeFit({ name }: Target, strength: number, { dates, numbers, counts, values }: Profile): number {
  if (strength >= STRENGTH.alias) return 1;
  const areFlags = values.every((text) => /^(?:yes|no|true|false|sim|não)$/i.test(text));
  if (areFlags || (dates === 1 && numbers < 1)) return 0;
  return counts && name !== "code" && strength <= STRENGTH.spare + 0.01 ? 0 : 1;
}
