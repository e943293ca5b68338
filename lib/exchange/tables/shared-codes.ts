// The sheets of one import explain each other: a bill's parts show which of the item master's columns is its code.
import type { TableName } from "../../plant/tables/tables.ts";
import type { Sheet } from "../files/sheet.ts";
import type { SheetAnswers } from "../sheet-question.ts";
import { cellText } from "../values/read-cell.ts";
import { codeInBrackets } from "../vocabulary/cell-words.ts";
import { columnFor, findLayout } from "./find-layout.ts";
import { CODED_TABLES, type CodeList, KnownCodes } from "./known-codes.ts";
import { targetsOf } from "./known-names.ts";

export interface Placement {
  sheet: Sheet;
  /** Null for a sheet that holds none of the tables, or of which it is not known yet. */
  table: TableName | null;
  answers: SheetAnswers;
}

/** The second round learns from the columns that the first one settled. */
const ROUNDS = 2;

/** Places each sheet in the light of the plant's codes and the other sheets'. */
export function placeSheets<Placed extends Placement>(
  places: ((known: KnownCodes) => Placed)[],
  plant: CodeList[] = [],
): (Placed & { known: KnownCodes })[] {
  const placeAll = (lists: CodeList[][]): (Placed & { known: KnownCodes })[] =>
    places.map((place, at) => {
      const known = new KnownCodes([...plant, ...lists.toSpliced(at, 1).flat()]);
      return { ...place(known), known };
    });
  let placed = placeAll([]);
  for (let round = 0; round < ROUNDS && places.length > 1; round++) placed = placeAll(placed.map(codesIn));
  return placed;
}

function codesIn({ sheet, table, answers, known }: Placement & { known: KnownCodes }): CodeList[] {
  if (!table) return [];
  const layout = findLayout(sheet, table, { answers, known });
  const settled = targetsOf(table).filter(
    (target) =>
      CODED_TABLES.some((coded) => coded === target.codesOf) &&
      !layout.doubts.some((doubt) => doubt.target === target),
  );
  return settled.flatMap(({ name, codesOf }): CodeList[] => {
    const from = columnFor(layout, name);
    if (!from) return [];
    const texts = [...new Set(layout.body.map(({ cells }) => cells[from.index]))].map(cellText);
    const codes = new Set(texts.filter(Boolean).map((text) => codeInBrackets(text) ?? text));
    if (name !== "code") return [{ table: codesOf!, codes }];
    const [named, unit] = ["name", "unit"].map((detail) => columnFor(layout, detail)?.index ?? -1);
    const details = layout.body.map(
      ({ cells }) =>
        [cellText(cells[from.index]), { name: cellText(cells[named]), unit: cellText(cells[unit]) }] as const,
    );
    return [{ table: codesOf!, codes, details: new Map(details.filter(([code]) => code)) }];
  });
}
