// Tells the rows that hold data from the other lines of a report: totals, footers, comments and repeated headers.
import { TABLES, type TableName } from "../../plant/tables/tables.ts";
import type { SheetRow } from "../files/sheet.ts";
import { type FileCell, isBlank } from "../values/cell.ts";
import { type DecimalMark, numberReadings } from "../values/numbers.ts";
import { cellText } from "../values/read-cell.ts";
import { type Layout, TOTAL } from "../tables/find-layout.ts";

const MARKS = ["point", "comma"] as const;
const FOOTER =
  /^\W*(?:end of \p{L}|fim d[aeo] |(?:page|p[aá]gina):? \d|(?:printed|generated|exported|emitido|impresso|gerado)[ :]|\(?\d+ (?:rows?|records?|lines|registros?|linhas)\b|total (?:of |de )?(?:rows|records|registros|linhas)\b)/iu;
/** What a footer has and a code such as "Page 1" or "Printed box" has not. */
const FOOTER_SIGN =
  /^[^\p{L}\d]|:|\d *(?:of|de|\/) *\d|\d{4}-\d\d|\d\.\d+\.\d|\b(?:on|at|by|from|em|por|report|file|list|data|relatório|arquivo|rows?|records?|registros?)\b/iu;
const GRAND = /^grand |geral/i;
export const TOTAL_WORD = /(?:^|\s)(?:(?:sub-?)?tota(?:ls?|is)|(?:gesamt|zwischen)?summe)(?:[\s:]|$)/i;

export interface ReportLine {
  kind: "total" | "footer" | "header" | "comment";
  /** The cell that says so. */
  label: string;
  /** All but a `sure` one would also make a sound row of data. An `open` one needs asking about. */
  certainty: "sure" | "likely" | "open" | "unlikely";
}

/** Must see the body's rows in order, each with `judge` and then with `keep` or `leaveOut`. */
export class ReportLineFinder {
  private readonly sinceTotal = new ColumnSums();
  private readonly sinceTop = new ColumnSums();
  /** The sheet's columns that no row can do without, and those of them that hold a code. */
  private readonly required: number[];
  private readonly codes: number[];
  private above: FileCell[] | undefined;

  constructor(
    table: TableName,
    private readonly layout: Layout,
  ) {
    const declared = TABLES[table].columns;
    const required = layout.columns.filter(
      ({ column, across }) => column && !across && declared[column].required,
    );
    this.required = required.map(({ index }) => index);
    this.codes = required.filter(({ column }) => declared[column!].type === "text").map(({ index }) => index);
  }

  judge(row: SheetRow): ReportLine | undefined {
    return this.footerOrHeader(row) ?? this.total(row);
  }

  keep(row: SheetRow): void {
    this.above = row.cells;
    this.sinceTotal.add(row);
    this.sinceTop.add(row);
  }

  leaveOut({ kind }: ReportLine): void {
    if (kind === "total") this.sinceTotal.clear();
  }

  private footerOrHeader({ cells }: SheetRow): ReportLine | undefined {
    const { header } = this.layout;
    const first = cells.findIndex((cell) => !isBlank(cell));
    const label = String(cells[first]).trim();
    const sure = (kind: ReportLine["kind"]): ReportLine => ({ kind, label, certainty: "sure" });
    const others = (): string[] =>
      cells
        .slice(first + 1)
        .map(cellText)
        .filter(Boolean);
    if (label === header.cells[first] && others().length > 0) {
      if (cells.every((cell, at) => cellText(cell) === cellText(header.cells[at]))) return sure("header");
    }
    if (/^(?:# \D|[-=_]{3,}$)/.test(label) && others().every((text) => /^[-=_]+$/.test(text)))
      return sure("comment");
    if (!FOOTER.test(label) || others().length > 0) return undefined;
    if (FOOTER_SIGN.test(label) || !this.isWhole(cells)) return sure("footer");
    return this.gaps(cells).length > 0 ? { kind: "footer", label, certainty: "open" } : undefined;
  }

  private total(row: SheetRow): ReportLine | undefined {
    const { cells } = row;
    const at = cells.findIndex(
      (cell) => typeof cell === "string" && (TOTAL_WORD.test(cell) || TOTAL.test(cell)),
    );
    // A pivot table may have its grand total on top. Other totals follow their rows.
    if (at < 0 || (!this.above && !GRAND.test(cellText(cells[at])))) return undefined;
    const leads = cells.slice(0, at).every(isBlank);
    if (!leads && ["name", "note", "customer"].includes(this.layout.columns[at]?.column ?? ""))
      return undefined;
    if (!cells.every((cell, index) => index === at || isBlank(cell) || isFigure(cell))) return undefined;
    // A code in digits passes for a figure, but a total has none of its own.
    const codes = this.codes.filter((index) => index !== at && !isBlank(cells[index]));
    if (codes.some((index) => cellText(cells[index]) !== cellText(this.above?.[index]))) return undefined;

    const label = cellText(cells[at]);
    const certainty = this.certaintyOfTotal(row, label);
    return certainty && { kind: "total", label, certainty };
  }

  /** A product may be called "Total", so a row that could be one needs more than the word. */
  private certaintyOfTotal(row: SheetRow, label: string): ReportLine["certainty"] | undefined {
    const { cells } = row;
    const { body, columns } = this.layout;
    const bare = TOTAL.test(label);
    const closes = bare && (row === body.at(-1) || GRAND.test(label) || /^sub/i.test(label));
    const figures = cells.map((cell, at) => (this.codes.includes(at) ? null : cell));
    const sums = this.sinceTotal.match(figures, label) ?? this.sinceTop.match(figures, label);
    if (!this.isWhole(cells)) return closes || sums ? "sure" : undefined;

    const gaps = this.gaps(cells);
    if (sums) {
      const nameless = gaps.some((cell) => !isFigure(cell));
      if (nameless || sums.named || (sums.all && sums.count > 1)) return "sure";
      return bare && sums.all && sums.rows > 1 ? "likely" : "open";
    }
    if (!closes) return undefined;
    // A sum's formula may have been saved without its result.
    if (cells.some(isError)) return "sure";
    return gaps.length > 0 || GRAND.test(label) || columns.some(({ across }) => across) ? "open" : "unlikely";
  }

  private isWhole(cells: FileCell[]): boolean {
    return this.required.every((at) => !isBlank(cells[at]));
  }

  /** The cells of the row above under which this one is blank. */
  private gaps(cells: FileCell[]): FileCell[] {
    return this.above?.filter((cell, at) => !isBlank(cell) && isBlank(cells[at])) ?? [];
  }
}

function isError(cell: FileCell): boolean {
  return typeof cell === "object" && cell?.format === "error";
}

function isFigure(cell: FileCell): boolean {
  return isError(cell) || numberReadings(cellText(cell)) !== null;
}

interface SumMatch {
  /** How many of the figures are sums, whether that is all of them, and of how many rows. */
  count: number;
  all: boolean;
  rows: number;
  /** Whether the label names the rows, as "Bolts Total" does. */
  named: boolean;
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

  /** Undefined unless most of the figures are these sums. Others may be averages. */
  match(figures: FileCell[], label: string): SumMatch | undefined {
    const subject = label.replace(TOTAL_WORD, "").trim();
    const named = subject !== "" && Boolean(this.rows[0]?.cells.map(cellText).includes(subject));
    // One row may equal the next by chance, so its total must name it.
    if (this.rows.length === 1 && subject && !named) return undefined;
    for (; this.summed < this.rows.length; this.summed++) {
      this.rows[this.summed].cells.forEach((cell, at) => {
        const readings = numberReadings(cellText(cell));
        const sums = (this.sums[at] ??= { point: 0, comma: 0 });
        for (const mark of MARKS) sums[mark] += readings?.[mark] ?? 0;
      });
    }
    const matches = figures.flatMap((cell, at) => {
      const readings = numberReadings(cellText(cell));
      if (!readings?.point && !readings?.comma) return [];
      return MARKS.some((mark) => Math.abs((readings[mark] ?? NaN) / this.sums[at]?.[mark] - 1) < 1e-4);
    });
    const count = matches.filter(Boolean).length;
    if (count === 0 || 2 * count < matches.length) return undefined;
    return { count, all: count === matches.length, rows: this.rows.length, named };
  }
}
