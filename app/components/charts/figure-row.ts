import type { Cursor } from "./grid.tsx";

/** One row of a FigureGrid: a figure for each period. */
export interface FigureRow {
  /** What the row belongs to, named once above its rows. `swatch` is a product's code. */
  group: { id: string; name: string; note?: string; swatch?: string };
  label: string;
  values: readonly number[];
  /** Fills the last column. Levels, such as stock, have none. */
  total?: number;
  look?: "strong" | "detail";
  format?(value: number): string;
  /** Marks a figure that needs attention, and says why. */
  flag?(period: number): Flag | undefined;
  pinned?(period: number): boolean;
  edit?: FigureEdits;
}

export interface Flag {
  tone: "warn" | "bad";
  text: string;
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
