// An order's units so far are the sum of its dated records. Whichever of the two a save changes, the other follows.
import { sum } from "../../engines/figures.ts";
import type { PlantClock } from "../calendar/plant-clock.ts";
import { NOTHING } from "../netting/peg.ts";
import type { TableEdits } from "../rows/resolve-changes.ts";
import type { Cells } from "../tables/table.ts";
import type { TableName } from "../tables/tables.ts";

/** A delivery or a receipt. */
export type Part = Cells & { at: string | null; quantity: number };

export function totalOf(records: readonly Part[]): number {
  return Number(sum(records.map(({ quantity }) => quantity)).toPrecision(13));
}

/** The cell leads where the save changed it, unless that would take back records that the same save edited. */
export function unitsSoFar(
  cell: number | null,
  before: number | null,
  recorded: number,
  hasEdits: boolean,
): number | null {
  const given = cell ?? 0;
  const cellLeads = given !== (before ?? 0) && (given > recorded || !hasEdits);
  return (cellLeads ? given : recorded) || (cell === 0 ? 0 : null);
}

/** Adds `record`, or its quantity to the one of the same time. */
export function addRecord(edits: TableEdits, records: readonly Part[], record: Part): void {
  const same = records.find(({ at }) => at === record.at);
  if (same) change(edits, same, { quantity: same.quantity + record.quantity });
  else edits.added.push({ index: 0, row: { ...record, note: null } });
}

/** Lowers the latest records first. */
export function takeBack(
  clock: PlantClock,
  edits: TableEdits,
  records: readonly Part[],
  units: number,
): void {
  const instant = ({ at }: Part): number => (at === null ? -Infinity : clock.startOf(at));
  let left = units;
  for (const record of records.toSorted((a, b) => instant(b) - instant(a))) {
    if (left <= NOTHING) return;
    if (record.quantity - left > NOTHING) change(edits, record, { quantity: record.quantity - left });
    else edits.deleted.push(record);
    left -= record.quantity;
  }
}

export function noEdits(table: TableName): TableEdits {
  return { table, added: [], changed: [], deleted: [] };
}

export function change(edits: TableEdits, before: Cells, cells: Cells): void {
  if (Object.entries(cells).some(([column, value]) => before[column] !== value))
    edits.changed.push({ index: 0, before, row: { ...before, ...cells } });
}
