import type { Term } from "../ui/derivation.ts";
import { formatNumber } from "../ui/format.ts";
import type { Cursor } from "./grid.tsx";

/** One row of a FigureGrid: a figure for each period. */
export interface FigureRow {
  /** What the row belongs to, named once above its rows. A product has a `colour`. */
  group: { id: string; name: string; note?: string; colour?: string };
  label: string;
  values: readonly number[];
  /** Fills the last column. Levels, such as stock, have none. */
  total?: number;
  look?: "strong" | "detail";
  format?(value: number): string;
  /** Marks a figure that needs attention, and says why. */
  flag?(period: number): Flag | undefined;
  /** Makes the figures open to show these terms. The total shows them added up over the periods. */
  terms?(period: number): Term[];
  pinned?(period: number): boolean;
  edit?: FigureEdits;
}

export interface Flag {
  tone: "warn" | "bad";
  text: string;
  /** Where it is given, the grid's filter has a choice of this name for the groups with such a flag. */
  filter?: string;
}

/** Periods count from 0. */
export interface FigureEdits {
  set(period: number, value: number): void;
  /** What + and − add and take away. */
  step(period: number): number;
  togglePin?(period: number): void;
  /** Moves a figure to a period of a row in the same group. Both rows need `move`. */
  move?: { id: string; to(from: number, rowId: string, period: number): void };
}

/** The terms of a row's figure in a period, or of its total in the column after the last. */
export function termsAt({ terms, values }: FigureRow, column: number): Term[] {
  if (column < values.length) return terms?.(column) ?? [];
  const totals = new Map<string, number>();
  for (const { label, value } of values.flatMap((_, period) => terms?.(period) ?? [])) {
    totals.set(label, (totals.get(label) ?? 0) + value);
  }
  return [...totals].map(([label, value]) => ({ label, value }));
}

export function canMove(rows: readonly FigureRow[], from: Cursor, to: Cursor): boolean {
  const [source, target] = [rows[from.row], rows[to.row]];
  return (
    Boolean(source?.edit?.move && target?.edit?.move) &&
    source.group.id === target.group.id &&
    source.values[from.column] > 0 &&
    target.values[to.column] !== undefined &&
    (from.row !== to.row || from.column !== to.column)
  );
}

const CHARACTER_WIDTH = 7.8;

/** A separator is about half as wide as a digit. */
function digitsIn(text: string): number {
  return text.length - 0.5 * (text.split(/[,.]/).length - 1);
}

/** In pixels: room for the longest figure with its pin or flag, so that no figure is cut short. */
export function figureWidth(rows: readonly FigureRow[]): number {
  const longest = rows.reduce((most, { values, total = 0, format = formatNumber }) => {
    const largest = Math.max(...values.map(Math.abs));
    return Math.max(most, digitsIn(format(largest)) + 1.5, digitsIn(format(total)));
  }, 0);
  return Math.max(68, Math.ceil(16 + longest * CHARACTER_WIDTH));
}

/** In pixels: room for the groups' names and notes, within reason. */
export function headingWidth(rows: readonly FigureRow[]): number {
  const longest = rows.reduce(
    (most, { group }) => Math.max(most, group.name.length + 3, 0.85 * (group.note?.length ?? 0)),
    0,
  );
  return Math.min(180, Math.max(64, Math.ceil(longest * CHARACTER_WIDTH)));
}
