// What arrives on purchase orders.
import { byCode, groupBy } from "../groups.ts";
import { NOTHING } from "../netting/peg.ts";
import type { PlantView } from "../position/plant-view.ts";
import type { TableEdits } from "../rows/resolve-changes.ts";
import type { Row } from "../tables/tables.ts";
import { lineTime } from "./line.ts";
import type { Entry } from "./record-lines.ts";
import { addRecord, change, noEdits, takeBack, totalOf, unitsSoFar } from "./running-total.ts";
import { editsOf, purchaseEdits, rowsOf, touchedPurchases, type Save } from "./save.ts";

/** Keeps each purchase order's `received` and its receipts in step. What a new one has had is in stock already. */
export function completeReceipts({ tables, clock, start }: PlantView, save: Save): TableEdits[] {
  const [purchases, receipts] = [noEdits("purchaseOrders"), noEdits("receipts")];
  const edited = new Map(purchaseEdits(save).map(({ before, after }) => [after.code, before]));
  const withEdits = new Set(rowsOf(save, "receipts").map(({ purchase }) => purchase));
  const recordsOf = groupBy(tables.receipts, ({ purchase }) => purchase);
  const touched = touchedPurchases(save);
  for (const row of tables.purchaseOrders.filter(({ code }) => touched.has(code))) {
    const before = edited.has(row.code) ? edited.get(row.code) : row;
    const records = recordsOf.get(row.code) ?? [];
    const recorded = totalOf(records);
    const received = unitsSoFar(row.received, before?.received ?? null, recorded, withEdits.has(row.code));
    const quantity = (received ?? 0) - recorded;
    if (quantity < -NOTHING) takeBack(clock, receipts, records, -quantity);
    if (quantity > NOTHING)
      addRecord(receipts, records, { purchase: row.code, at: before ? clock.cell(start) : null, quantity });
    change(purchases, row, { received });
  }
  return [purchases, receipts];
}

/** The lines that the edits of receipts take away and bring. `save` includes the completions, as `view` does. */
export function receiptEntries(
  { tables, clock }: PlantView,
  save: Pick<Save, "edits">,
): { gone: Entry[]; come: Entry[] } {
  const purchases = byCode(tables.purchaseOrders);
  const entry = (
    { purchase, at, quantity }: Row<"receipts">,
    product = purchases.get(purchase)?.product,
  ): Entry[] =>
    at === null || product === undefined
      ? []
      : [{ product, order: null, at: lineTime(clock, at), kind: "received", source: "receipt", quantity }];
  const edits = editsOf(save, "receipts");
  const [gone, come] = (["before", "after"] as const).map((side) =>
    edits.flatMap((edit) => (edit[side] ? entry(edit[side]) : [])),
  );

  // The lines of a purchase order whose product is corrected move: all that it had, by way of all that it now has.
  const recordsOf = groupBy(tables.receipts, ({ purchase }) => purchase);
  for (const { before, after } of purchaseEdits(save)) {
    if (!before || before.product === after.product) continue;
    const own = (side: "before" | "after"): Row<"receipts">[] =>
      edits.flatMap((edit) => (edit[side]?.purchase === after.code ? edit[side] : []));
    const had = [
      ...(recordsOf.get(after.code) ?? []),
      ...own("before"),
      ...own("after").map((row) => ({ ...row, quantity: -row.quantity })),
    ];
    gone.push(...had.flatMap((row) => entry(row, before.product)));
    come.push(...had.flatMap((row) => entry(row)));
  }
  return { gone, come };
}
