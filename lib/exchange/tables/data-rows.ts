// Tells the rows that hold data from the furniture of a report.
import { isNumeric } from "../../plant/tables/column.ts";
import { TABLES, type TableName } from "../../plant/tables/tables.ts";
import type { SheetRow } from "../files/sheet.ts";
import { type FileCell, isBlank } from "../values/cell.ts";
import { type DecimalMark, numberReadings } from "../values/numbers.ts";
import { cellText } from "../values/read-cell.ts";
import { unitFactor } from "../values/units.ts";
import { type Layout, TOTAL } from "./find-layout.ts";

const MARKS = ["point", "comma"] as const;
const FOOTER =
  /^\W*(?:end of \p{L}|fim d[aeo] |(?:page|p[aá]gina):? \d|(?:printed|generated|exported|emitido|impresso|gerado)[ :]|\(?\d+ (?:rows?|records?|lines|registros?|linhas)\b|total (?:of |de )?(?:rows|records|registros|linhas)\b)/iu;
const TOTAL_WORD = /(?:^|\s)(?:sub-?)?tota(?:ls?|is)(?:[\s:]|$)/i;

/** Gives a function that must see the body's rows in order, and says why one is no data, or undefined if it is. */
export function furnitureFinder(layout: Layout): (row: SheetRow) => string | undefined {
  const [sinceTotal, sinceTop] = [new ColumnSums(), new ColumnSums()];
  return (row) => {
    const kind = decoration(row, layout);
    if (kind) return kind;
    if (isTotal(row, layout, (label) => sinceTotal.match(row, label) || sinceTop.match(row, label))) {
      sinceTotal.clear();
      return "a total";
    }
    sinceTotal.add(row);
    sinceTop.add(row);
    return undefined;
  };
}

function decoration({ cells }: SheetRow, { header }: Layout): string | undefined {
  const first = cells.findIndex((cell) => !isBlank(cell));
  const lead = String(cells[first]).trim();
  const others = (): string[] =>
    cells
      .slice(first + 1)
      .map(cellText)
      .filter(Boolean);
  if (lead === header.cells[first] && others().length > 0) {
    if (cells.every((cell, at) => cellText(cell) === cellText(header.cells[at]))) return "the header again";
  }
  if (/^(?:# \D|[-=_]{3,}$)/.test(lead) && others().every((text) => /^[-=_]+$/.test(text)))
    return "a comment";
  return FOOTER.test(lead) && header.cells.length > 1 && others().length === 0 ? "a footer" : undefined;
}

function isTotal(row: SheetRow, { body, columns }: Layout, addsUp: (label: string) => boolean): boolean {
  const label = row.cells.findIndex(
    (cell) => typeof cell === "string" && (TOTAL_WORD.test(cell) || TOTAL.test(cell)),
  );
  if (label < 0) return false;
  const leads = row.cells.slice(0, label).every(isBlank);
  if (!leads && ["name", "note", "customer"].includes(columns[label]?.column ?? "")) return false;
  const figures = row.cells.filter((cell, at) => at !== label && !isBlank(cell));
  const isFigure = (cell: FileCell): boolean =>
    (typeof cell === "object" && cell?.format === "error") || numberReadings(cellText(cell)) !== null;
  if (!figures.every(isFigure)) return false;
  // A product may be called "Total", so elsewhere than at the end the figures must bear the word out.
  const text = cellText(row.cells[label]);
  return (TOTAL.test(text) && (row === body.at(-1) || /^(?:sub|grand)|geral/i.test(text))) || addsUp(text);
}

/** The sums of some rows under each decimal mark, worked out only when a row looks like their total. */
class ColumnSums {
  private rows: SheetRow[] = [];
  private summed = 0;
  private sums: Record<DecimalMark, number>[] = [];

  add(row: SheetRow): void {
    this.rows.push(row);
  }

  clear(): void {
    this.rows = [];
    this.summed = 0;
    this.sums = [];
  }

  /** Whether most of the row's figures are these sums. Others may be averages. */
  match(total: SheetRow, label: string): boolean {
    // One row may equal the next by chance, so its total must name it, as in "Bolts Total".
    const subject = label.replace(TOTAL_WORD, "").trim();
    if (this.rows.length === 1 && subject && !this.rows[0].cells.map(cellText).includes(subject))
      return false;
    for (; this.summed < this.rows.length; this.summed++) {
      this.rows[this.summed].cells.forEach((cell, at) => {
        const readings = numberReadings(cellText(cell));
        const sums = (this.sums[at] ??= { point: 0, comma: 0 });
        for (const mark of MARKS) sums[mark] += readings?.[mark] ?? 0;
      });
    }
    const matches = total.cells.flatMap((cell, at) => {
      const readings = numberReadings(cellText(cell));
      if (!readings?.point && !readings?.comma) return [];
      return MARKS.some((mark) => Math.abs((readings[mark] ?? NaN) / this.sums[at]?.[mark] - 1) < 1e-4);
    });
    return matches.length > 0 && 2 * matches.filter(Boolean).length >= matches.length;
  }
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
    // An unknown unit is kept where it could change the figure, so that each cell is refused by name.
    if (column && isNumeric(column) && (column.unit || unitFactor(texts[at], column.unit)))
      columns[at].unit = texts[at];
  });
  return body.shift();
}
