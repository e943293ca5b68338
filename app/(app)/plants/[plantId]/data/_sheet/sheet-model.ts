// What the sheet needs from whatever it shows: a plant's table, or the matrix of changeovers.
import type { CSSProperties, ReactNode } from "react";
import type { Position, Range } from "./selection.ts";

export interface SheetColumn {
  width: number;
  header: ReactNode;
  filter?: ReactNode;
  sorted?: "ascending" | "descending";
  numeric?: boolean;
}

export interface CellView {
  text: string;
  tone?: "faint" | "unsaved" | "fault";
  title?: string;
  style?: CSSProperties;
}

export interface Suggestion {
  text: string;
  detail?: string;
  /** Offers to create what was typed. Never chosen unless the planner moves to it. */
  creates?: boolean;
}

export interface Editing {
  label: string;
  text: string;
  suggest?(text: string): Promise<Suggestion[]>;
  /** Null when the edit is abandoned. */
  finish(entry: Suggestion | null): void;
}

export interface SheetEdits {
  begin(at: Position): Editing | undefined;
  /** Writes a block from the range's corner. A block of one cell or one row fills the range. */
  write(range: Range, block: string[][]): void;
  clear(range: Range): void;
  undo(): void;
}

export interface SheetModel {
  label: string;
  rowCount: number;
  columns: SheetColumn[];
  rowHeaderWidth: number;
  corner: ReactNode;
  /** Whether the first column stays in view. */
  pinFirstColumn?: boolean;
  rowHeader(row: number): ReactNode;
  /** Undefined while the row is loading. */
  cell(row: number, column: number): CellView | undefined;
  /** The cells as text for the clipboard: at once if they are at hand. */
  read(range: Range): string[][] | Promise<string[][]>;
  show?(firstRow: number, lastRow: number): void;
  /** Absent for someone who may only look. */
  edits?: SheetEdits;
}

/** Repeats a single cell across the range, and a single row down it. */
export function fillRange({ top, bottom, left, right }: Range, block: string[][]): string[][] {
  if (block.length !== 1) return block;
  const row = block[0].length === 1 ? Array<string>(right - left + 1).fill(block[0][0]) : block[0];
  return Array<string[]>(bottom - top + 1).fill(row);
}
