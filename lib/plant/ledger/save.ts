// One save of a plant's rows, as the ledger sees it.
import type { TableEdits } from "../rows/resolve-changes.ts";
import type { RowChange } from "../rows/row-change.ts";
import type { Row, TableName } from "../tables/tables.ts";

export interface Save {
  edits: readonly TableEdits[];
  /** The changes as they were given, which tell a cell that was stated from one that was left out. */
  changes?: readonly RowChange[];
  /** When a change that has no time of its own happens. */
  now: Date;
  /** The `turn` of new lines. */
  turn: number;
  /** Whether it reports what has just happened, so that even a new order's deliveries are of now. */
  isEvent?: boolean;
  /** For rows from before the ledger, when the shop made every order of a product that was not made to stock. */
  blankIsToOrder?: boolean;
}

/** A row before and after the save. An added row has no `before`, and a deleted one no `after`. */
export interface Edit<Name extends TableName> {
  before?: Row<Name>;
  after?: Row<Name>;
}

export function editsOf<Name extends TableName>({ edits }: Pick<Save, "edits">, table: Name): Edit<Name>[] {
  return edits
    .filter((each) => each.table === table)
    .flatMap(({ added, changed, deleted }) => [
      ...added.map(({ row }) => ({ after: row })),
      ...changed.map(({ before, row }) => ({ before, after: row })),
      ...deleted.map((before) => ({ before })),
    ]) as Edit<Name>[];
}

export function rowsOf<Name extends TableName>(save: Pick<Save, "edits">, table: Name): Row<Name>[] {
  return editsOf(save, table).flatMap(({ before, after }) =>
    [before, after].filter((row) => row !== undefined),
  );
}

/** The records that belong to a product and to no order. */
export const LOOSE_RECORDS = ["production", "writeOffs", "stockCounts"] as const;

/** The edits of orders that may bear on the ledger. Most are of open orders, and do not. */
export function orderEdits(save: Pick<Save, "edits">): (Edit<"orders"> & { after: Row<"orders"> })[] {
  return editsOf(save, "orders").flatMap(({ before, after }) => {
    if (!after) return [];
    const matters = before
      ? (["status", "delivered", "product", "type"] as const).some(
          (column) => before[column] !== after[column],
        ) ||
        (after.status === "done" &&
          (["quantity", "due", "doneAt"] as const).some((column) => before[column] !== after[column]))
      : after.status === "done" || Boolean(after.delivered);
    return matters ? [{ before, after }] : [];
  });
}

/** The codes of the orders whose lines must be worked out again. */
export function touchedOrders(save: Pick<Save, "edits">): Set<string> {
  return new Set([
    ...orderEdits(save).map(({ after }) => after.code),
    ...[...rowsOf(save, "progress"), ...rowsOf(save, "deliveries")].map(({ order }) => order),
  ]);
}

/** The deleted rows from which past sales of forecast were assumed. */
export function deletedDemand(save: Pick<Save, "edits">): {
  demand: Row<"demand">[];
  orders: Row<"orders">[];
} {
  const deleted = <Name extends TableName>(table: Name): Row<Name>[] =>
    editsOf(save, table).flatMap(({ before, after }) => (after ? [] : [before!]));
  const orders = deleted("orders").filter(
    (row) => row.type === "customer" && (row.status === "done" || row.delivered),
  );
  return { demand: deleted("demand"), orders };
}

/** The edits of purchase orders that may bear on the ledger. */
export function purchaseEdits(
  save: Pick<Save, "edits">,
): (Edit<"purchaseOrders"> & { after: Row<"purchaseOrders"> })[] {
  return editsOf(save, "purchaseOrders").flatMap(({ before, after }) => {
    const matters = before
      ? before.received !== after?.received || before.product !== after.product
      : after!.received;
    return after && matters ? [{ before, after }] : [];
  });
}

export function touchedPurchases(save: Pick<Save, "edits">): Set<string> {
  return new Set([
    ...purchaseEdits(save).map(({ after }) => after.code),
    ...rowsOf(save, "receipts").map(({ purchase }) => purchase),
  ]);
}
