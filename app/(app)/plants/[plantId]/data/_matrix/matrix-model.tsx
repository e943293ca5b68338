// The changeover matrix as the sheet sees it: what a machine is set up for down the side, what comes next on top.
import type { ReactNode } from "react";
import { toast } from "@/app/components/ui/toast.tsx";
import { editableText } from "@/lib/exchange/values/clipboard.ts";
import { TABLES } from "@/lib/plant/tables/tables.ts";
import { type Range, span } from "../_sheet/selection.ts";
import { type CellView, fillRange, type SheetEdits, type SheetModel } from "../_sheet/sheet-model.ts";
import type { EntryReader } from "../_sheet/use-entry-reader.tsx";
import { localDecimalMark, shownText } from "../cell-text.ts";
import type { ChangeoverMatrix, Figure, Subject } from "./changeover-matrix.ts";

interface MatrixModelOptions {
  matrix: ChangeoverMatrix;
  subjects: Subject[];
  figure: Figure;
  /** Absent for someone who may only look. */
  reader?: EntryReader;
}

const MOST_CELLS_WRITTEN = 100_000;

export function matrixModel(options: MatrixModelOptions): SheetModel {
  const { matrix, subjects, figure, reader } = options;
  const column = TABLES.changeovers.columns[figure];
  const longest = Math.min(
    24,
    subjects.reduce((most, { code }) => Math.max(most, code.length), 0),
  );

  function cell(row: number, at: number): CellView {
    const [from, to] = [subjects[row].code, subjects[at].code];
    const value = matrix.valueAt(from, to, figure);
    const inherited = value === null ? matrix.inheritedAt(from, to, figure) : null;
    const title = `${from} to ${to}${inherited === null ? "" : ", as on every machine"}`;
    if (value === null) {
      const style = row === at ? { backgroundColor: "var(--color-hover)" } : { fontStyle: "italic" };
      return { text: shownText(inherited, column, "UTC"), tone: "faint", title, style };
    }
    const depth = Math.round(40 * Math.min(1, value / (matrix.largest[figure] || 1)));
    const backgroundColor = `color-mix(in oklab, var(--color-accent) ${depth}%, var(--color-surface))`;
    return { text: shownText(value, column, "UTC"), title, style: { backgroundColor } };
  }

  const heading = ({ code, name }: Subject, className: string): ReactNode => (
    <span title={`${code} ${name}`} className={`truncate font-medium text-ink ${className}`}>
      {code}
    </span>
  );
  return {
    label: `Changeover ${figure}`,
    rowCount: subjects.length,
    columns: subjects.map((subject) => ({
      width: Math.max(68, Math.min(120, longest * 7 + 20)),
      numeric: true,
      header: heading(subject, "w-full px-2 text-right"),
    })),
    rowHeaderWidth: Math.max(104, longest * 7 + 24),
    corner: "From ↓  To →",
    rowHeader: (row) => heading(subjects[row], ""),
    cell,
    read({ top, bottom, left, right }) {
      const mark = localDecimalMark();
      return subjects
        .slice(top, bottom + 1)
        .map((from) =>
          subjects
            .slice(left, right + 1)
            .map((to) => editableText(matrix.valueAt(from.code, to.code, figure), column, mark)),
        );
    },
    edits: reader && matrixEdits(options, reader),
  };
}

function matrixEdits({ matrix, subjects, figure }: MatrixModelOptions, reader: EntryReader): SheetEdits {
  // A blank removes the changeover, where in a row of the table it would mean 0 minutes.
  const column = { ...TABLES.changeovers.columns[figure], default: null };
  const codes = subjects.map(({ code }) => code);

  function enter(froms: string[], tos: string[], block: string[][]): void {
    const entries = block.flatMap((texts, row) =>
      texts.map((text, at) => ({ from: froms[row], to: tos[at], text: text.replace(/^x$/i, ""), column })),
    );
    if (entries.length > MOST_CELLS_WRITTEN)
      return toast("That is too much to enter here. Import it as a file.", "bad");
    if (entries.some(({ from, to }) => !from || !to))
      return toast("The copied cells do not fit the matrix from here.", "bad");
    reader.read(entries, (readings) => {
      const bad = readings.findIndex(({ fault }) => fault !== undefined);
      if (bad >= 0)
        return toast(
          `Nothing was saved. ${entries[bad].from} to ${entries[bad].to}: ${readings[bad].fault}.`,
          "bad",
        );
      matrix.write(
        entries.map(({ from, to }, index) => ({
          from,
          to,
          figure,
          value: readings[index].value as number | null,
        })),
      );
    });
  }

  function write(range: Range, block: string[][]): void {
    // A matrix copied with its headings goes by their codes, in whatever order it has them.
    const [[corner, ...tos], ...rest] = block;
    const froms = rest.map(([code]) => code.trim());
    const headed =
      !/^\d/.test(corner) &&
      rest.length > 0 &&
      tos.length > 0 &&
      [...tos, ...froms].every((code) => codes.includes(code.trim()));
    if (headed)
      enter(
        froms,
        tos.map((code) => code.trim()),
        rest.map((texts) => texts.slice(1)),
      );
    else enter(codes.slice(range.top), codes.slice(range.left), fillRange(range, block));
  }

  return {
    begin({ row, column: at }) {
      const text = editableText(matrix.valueAt(codes[row], codes[at], figure), column);
      return {
        label: `${codes[row]} to ${codes[at]}`,
        text,
        finish: (entry) => entry && entry.text !== text && enter([codes[row]], [codes[at]], [[entry.text]]),
      };
    },
    write,
    clear: (range) => write(range, [span(range.left, range.right).map(() => "")]),
    undo: () => matrix.undo(),
  };
}
