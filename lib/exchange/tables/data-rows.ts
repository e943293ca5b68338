// Tells the rows that hold data from the furniture of a report.
import { TABLES, type TableName } from "../../plant/tables/tables.ts";
import type { SheetRow } from "../files/sheet.ts";
import { isBlank } from "../values/cell.ts";
import { numberReadings } from "../values/numbers.ts";
import { cellText } from "../values/read-cell.ts";
import { unitFactor } from "../values/units.ts";
import { type Layout, TOTAL } from "./find-layout.ts";

/** Why a row of the body is no data, or undefined if it is. */
export function furniture(row: SheetRow, { header, body, columns }: Layout): string | undefined {
  const first = row.cells.findIndex((cell) => !isBlank(cell));
  const lead = String(row.cells[first]).trim();
  const filled = (): string[] => row.cells.map(cellText).filter(Boolean);
  if (lead === header.cells[first] && filled().length > 1) {
    if (row.cells.every((cell, at) => cellText(cell) === cellText(header.cells[at])))
      return "the header again";
  }
  if (
    /^(?:# \D|[-=_]{3,}$)/.test(lead) &&
    filled()
      .slice(1)
      .every((text) => /^[-=_]+$/.test(text))
  )
    return "a comment";

  const label = row.cells.findIndex((cell) => typeof cell === "string" && TOTAL.test(cell));
  if (label < 0 || (["name", "note"].includes(columns[label]?.column ?? "") && label !== first))
    return undefined;
  const figures = row.cells.filter((cell, at) => at !== label && !isBlank(cell));
  const sums = figures.every(
    (cell) => (typeof cell === "object" && cell?.format === "error") || numberReadings(cellText(cell)),
  );
  // A product may be called "Total": above the last row, only a subtotal is taken for one.
  return sums && (row === body.at(-1) || /^sub/i.test(lead)) ? "a total" : undefined;
}

/** Takes a row of units off the top of the body, and gives each column its unit. */
export function takeUnitsRow(table: TableName, { body, columns }: Layout): SheetRow | undefined {
  const texts = columns.map(({ index }) => cellText(body[0]?.cells[index]).replace(/^[([](.*)[)\]]$/, "$1"));
  const declared = columns.map(({ column }) => (column ? TABLES[table].columns[column] : undefined));
  const namesNothing = declared.every(
    (column, at) => !column?.required || column.type !== "text" || /^-?$/.test(texts[at]),
  );
  const hasUnit = declared.some((column, at) => column && column.type !== "text" && texts[at]);
  if (!namesNothing || !hasUnit || texts.some((text) => /\d/.test(text))) return undefined;
  declared.forEach((column, at) => {
    const isFigure = column?.type === "number" || column?.type === "integer";
    // An unknown unit is kept where it could change the figure, so that each cell is refused by name.
    if (isFigure && (column.unit || unitFactor(texts[at], column.unit))) columns[at].unit = texts[at];
  });
  return body.shift();
}
