// A matrix as the sheet sees it.
import { toast } from "@/app/components/ui/toast.tsx";
import { editableText } from "@/lib/exchange/values/clipboard.ts";
import { readPeriod } from "@/lib/exchange/values/dates.ts";
import { numberReadings } from "@/lib/exchange/values/numbers.ts";
import { TABLES } from "@/lib/plant/tables/tables.ts";
import { type Range, span } from "../_sheet/selection.ts";
import { type CellView, fillRange, type SheetEdits, type SheetModel } from "../_sheet/sheet-model.ts";
import type { EntryReader } from "../_sheet/use-entry-reader.tsx";
import { localDecimalMark, shownText } from "../cell-text.ts";
import type { Axes, Heading, Matrix, Spot } from "./matrix.ts";

export interface MatrixLook {
  /** The column whose figures are shown. */
  figure: string;
  corner: string;
  /** Adds to, or replaces, the plain view of a cell. */
  decorate?(spot: Spot, value: number | null): Partial<CellView>;
}

interface MatrixModelOptions extends MatrixLook, Axes {
  matrix: Matrix;
  /** Absent for someone who may only look. */
  reader?: EntryReader;
}

const MOST_CELLS_WRITTEN = 100_000;

export function matrixModel(options: MatrixModelOptions): SheetModel {
  const { matrix, sides, tops, figure, corner, decorate, reader } = options;
  const table = TABLES[matrix.address.table];
  const column = table.columns[figure];
  const spotAt = (row: number, at: number): Spot => ({ side: sides[row].code, top: tops[at].code, figure });
  const width = widthFor(
    tops.map(({ label }) => label),
    68,
    120,
  );
  return {
    label: `${table.label}: ${column.label}`,
    rowCount: sides.length,
    columns: tops.map(({ label, detail }) => ({
      width,
      numeric: true,
      header: (
        <span title={`${label} ${detail}`} className="w-full truncate px-2 text-right text-ink">
          {label}
        </span>
      ),
    })),
    rowHeaderWidth: widthFor(
      sides.map(({ label, detail }) => `${label} ${detail}`),
      104,
      240,
    ),
    corner,
    rowHeader: (row) => (
      <span className="truncate text-muted">
        <span className="mr-1 font-medium text-ink">{sides[row].label}</span> {sides[row].detail}
      </span>
    ),
    cell(row, at) {
      const value = matrix.valueAt(spotAt(row, at));
      return { text: shownText(value, column, "UTC"), ...decorate?.(spotAt(row, at), value) };
    },
    read({ top, bottom, left, right }) {
      const mark = localDecimalMark();
      return span(top, bottom).map((row) =>
        span(left, right).map((at) => editableText(matrix.valueAt(spotAt(row, at)), column, mark)),
      );
    },
    edits: reader && matrixEdits(options, reader),
  };
}

function widthFor(texts: string[], least: number, most: number): number {
  return Math.min(
    most,
    texts.reduce((width, { length }) => Math.max(width, length * 6.5 + 24), least),
  );
}

function matrixEdits({ matrix, sides, tops, figure }: MatrixModelOptions, reader: EntryReader): SheetEdits {
  const { columns } = TABLES[matrix.address.table];
  // A blank removes the figure, where in a row of the table it would be refused or mean 0.
  const column = { ...columns[figure], required: false, default: null };
  const topColumn = columns[matrix.keys.top];
  const codesOf = (headings: Heading[]): string[] => headings.map(({ code }) => code);
  const refuse = (cause: string): void => toast(`Nothing was saved: ${cause}.`, "bad");

  /** `topTexts` are read with the figures, since a pasted matrix may write its dates in any way. */
  function enter(sideCodes: string[], topTexts: string[], block: string[][]): void {
    const cells = block.flatMap((texts, row) =>
      texts.map((text, at) => ({ row, at, column, text: text.replace(/^x$/i, "") })),
    );
    if (cells.length > MOST_CELLS_WRITTEN)
      return refuse("that is too much to enter here, so import it as a file");
    if (cells.some(({ row, at }) => row >= sideCodes.length || at >= topTexts.length))
      return refuse("the copied cells do not fit from here");
    const headings = topTexts.slice(0, block[0].length).map((text) => ({ text, column: topColumn }));
    reader.read(
      [...cells, ...headings],
      (readings) => {
        const bad = readings.find(({ fault }) => fault !== undefined);
        if (bad) return refuse(bad.fault!);
        const periods = topTexts.map((text) => (topColumn.type === "date" ? readPeriod(text) : null));
        matrix.write(
          cells.map(({ row, at }, index) => ({
            side: sideCodes[row],
            top: String(readings[cells.length + at].value),
            figure,
            value: readings[index].value as number | null,
            implied: periods[at] ? { covers: periods[at].covers } : undefined,
          })),
        );
      },
      cells.length === 1,
    );
  }

  function write(range: Range, block: string[][]): void {
    // A matrix copied with its headings goes by them, in whatever order it has them.
    const [[corner, ...topTexts], ...rest] = block;
    const sideCodes = rest.map(([code]) => code.trim());
    const known = new Set(codesOf(sides));
    const headed =
      !numberReadings(corner) && topTexts.length > 0 && sideCodes.some((code) => known.has(code));
    if (!headed)
      return enter(codesOf(sides).slice(range.top), codesOf(tops).slice(range.left), fillRange(range, block));
    const unknown = [...sideCodes, ...(topColumn.type === "date" ? [] : topTexts)].find(
      (code) => !known.has(code.trim()),
    );
    if (unknown !== undefined) return refuse(`"${unknown}" is not in this matrix`);
    enter(
      sideCodes,
      topTexts,
      rest.map((texts) => topTexts.map((_, at) => texts[at + 1] ?? "")),
    );
  }

  return {
    begin({ row, column: at }) {
      const [side, top] = [sides[row], tops[at]];
      const text = editableText(matrix.valueAt({ side: side.code, top: top.code, figure }), column);
      return {
        label: `${side.label}, ${top.label}`,
        text,
        finish: (entry) => entry && entry.text !== text && enter([side.code], [top.code], [[entry.text]]),
      };
    },
    write,
    clear: (range) => write(range, [span(range.left, range.right).map(() => "")]),
    undo: () => matrix.undo(),
  };
}
