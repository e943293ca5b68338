import type { CellFault } from "@/lib/exchange/tables/reading.ts";
import type { StoredRow } from "@/lib/plant/rows/row-change.ts";
import type { Cell } from "@/lib/plant/tables/column.ts";
import type { Cells } from "@/lib/plant/tables/table.ts";

/** A row on screen. What is typed into it is kept until it is saved or discarded, never dropped on a refusal. */
export interface GridRow {
  /** As last seen. Absent for a row that has never been saved. */
  stored?: StoredRow;
  unsaved: Cells;
  /** By column: text that could not be read, and why. */
  unreadable: Record<string, { text: string; fault: string }>;
  /** Why the row as a whole is not saved. */
  faults: (CellFault & { unknownCode?: boolean })[];
  /** The row as a colleague has left it; null if they deleted it. */
  conflict?: StoredRow | null;
  /** Whether to add the products, machines and the like that it names and the plant lacks. */
  addsCodes?: boolean;
}

export function gridRow(stored?: StoredRow): GridRow {
  return { stored, unsaved: {}, unreadable: {}, faults: [] };
}

export function valueIn({ stored, unsaved }: GridRow, column: string): Cell {
  return column in unsaved ? unsaved[column] : (stored?.[column] ?? null);
}

export function isDirty({ unsaved, unreadable }: GridRow): boolean {
  return Object.keys(unsaved).length + Object.keys(unreadable).length > 0;
}

export function faultsOf({ unreadable, faults }: GridRow): GridRow["faults"] {
  const unread = Object.entries(unreadable).map(([column, { fault }]) => ({ column, message: fault }));
  return unread.length > 0 ? unread : faults;
}
