// Writes into new records what was true when they were saved, so that no later edit of another table changes their meaning.
import { byCode, groupBy, highest } from "../groups.ts";
import { nettingOf } from "../netting/netting.ts";
import { NOTHING } from "../netting/peg.ts";
import { closingOutput, stockedTotals } from "../position/order-flow.ts";
import { viewPlant, type PlantView } from "../position/plant-view.ts";
import type { TableEdits } from "../rows/resolve-changes.ts";
import { keyText } from "../tables/parse-row.ts";
import type { Cells } from "../tables/table.ts";
import type { Row } from "../tables/tables.ts";
import { addRecord, change, noEdits, takeBack, totalOf, unitsSoFar } from "./running-total.ts";
import { editsOf, orderEdits, touchedOrders, type Save } from "./save.ts";

type Order = Row<"orders">;
type Delivery = Row<"deliveries">;

/** The edits that Takt adds to a save. Each `before` is a row of the view. */
export function completeRecords(view: PlantView, save: Save): TableEdits[] {
  const [orders, deliveries] = [noEdits("orders"), noEdits("deliveries")];
  const edited = new Map(orderEdits(save).map((edit) => [edit.after.code, edit]));
  const recordsOf = groupBy(view.tables.deliveries, ({ order }) => order);
  const gained = deliveryGains(save);
  const stated = statedDeliveries(save);
  const touched = touchedOrders(save);
  const now = view.clock.cell(view.start);

  for (const row of view.tables.orders) {
    if (!touched.has(row.code)) continue;
    const before = edited.has(row.code) ? edited.get(row.code)!.before : row;
    const records = recordsOf.get(row.code) ?? [];
    const recorded = totalOf(records);
    const isNew = !before && !save.isEvent;
    const facts = { row, before, recorded, gain: gained.get(row.code), isStated: stated.has(row.code) };
    const settled = statusByDeliveries(view, facts, records);
    if (settled) {
      change(orders, row, settled);
      continue;
    }
    const delivered =
      row.status === "done"
        ? deliveredWhenDone(view, facts)
        : unitsSoFar(row.delivered, before?.delivered ?? null, recorded, gained.has(row.code));

    const missing = (delivered ?? recorded) - recorded;
    if (missing < -NOTHING) takeBack(view.clock, deliveries, records, -missing);
    else if (missing > NOTHING && row.status !== "done") {
      // A new order's units left before Takt knew of it, but not before the reports that came with it made them.
      const at = isNew ? (stockedTotals(view, row).at(-1)?.report.at ?? null) : now;
      addRecord(deliveries, records, { order: row.code, at, quantity: missing });
    }
    change(orders, row, { delivered, doneAt: closingTime(view, row, before, isNew) });
  }
  return [orders, completeReports(view, save), deliveries];
}

interface OrderFacts {
  row: Order;
  before?: Order;
  /** The sum of its deliveries. */
  recorded: number;
  /** What this save did to that sum, if it edited them. */
  gain?: number;
  isStated: boolean;
}

/** The delivery that completes an order closes it, and a correction that leaves it short again opens it. */
function statusByDeliveries(
  { clock }: PlantView,
  { row, before, recorded, gain }: OrderFacts,
  records: readonly Delivery[],
): Cells | undefined {
  if (!gain || before?.status !== row.status || before.delivered !== row.delivered) return undefined;
  const isComplete = recorded >= row.quantity - NOTHING;
  if (row.status === "open" && isComplete && gain > 0) {
    const doneAt = highest(records, ({ at }) => (at === null ? -Infinity : clock.startOf(at)))!.at;
    return doneAt === null ? undefined : { status: "done", delivered: recorded, doneAt };
  }
  const wasComplete = recorded - gain >= Math.max(row.quantity, row.delivered ?? 0) - NOTHING;
  if (row.status !== "done" || isComplete || !wasComplete) return undefined;
  return { status: "open", delivered: recorded || null, doneAt: null };
}

/** A done order's cell is its final total. What its deliveries leave of that went when it was closed. */
function deliveredWhenDone(
  view: PlantView,
  { row, before, recorded, gain, isStated }: OrderFacts,
): number | null {
  if (!before) return row.delivered || row.type === "work" ? atLeast(row.delivered, recorded) : row.delivered;
  if (isStated && row.delivered)
    return gain === undefined ? row.delivered : Math.max(row.delivered, recorded);
  if (before.status !== "done") return atLeast(row.type === "work" ? null : row.quantity, recorded);
  if (before.delivered) {
    const wentAsRecorded = before.delivered === recorded - (gain ?? 0);
    return wentAsRecorded && recorded > 0 ? recorded : Math.max(before.delivered, recorded);
  }
  // A new quantity must not change what the order is taken to have given.
  const total = (order: Order): number =>
    order.type === "work" ? closingOutput(view, order) : order.quantity;
  const was = total({ ...row, quantity: before.quantity });
  return was === total(row) && recorded <= was ? row.delivered : Math.max(was, recorded);
}

function atLeast(units: number | null, recorded: number): number | null {
  return recorded > (units ?? 0) ? recorded : units;
}

/** An order is closed now, unless it says when. One that comes in closed was closed when it was due, if that is past. */
function closingTime(
  { clock, start }: PlantView,
  row: Order,
  before: Order | undefined,
  isNew: boolean,
): string | null {
  if (row.status !== "done")
    return before?.status === "done" && row.doneAt === before.doneAt ? null : row.doneAt;
  if (row.doneAt !== null) return row.doneAt;
  if (before?.status === "done" && before.doneAt !== null) return before.doneAt;
  const closesNow = !isNew && before?.status !== "done";
  return closesNow || (row.due !== null && clock.startOf(row.due) > start) ? clock.cell(start) : null;
}

function deliveryGains(save: Save): Map<string, number> {
  const gains = new Map<string, number>();
  for (const { before, after } of editsOf(save, "deliveries")) {
    if (before) gains.set(before.order, (gains.get(before.order) ?? 0) - before.quantity);
    if (after) gains.set(after.order, (gains.get(after.order) ?? 0) + after.quantity);
  }
  return gains;
}

function statedDeliveries({ changes = [] }: Save): Set<unknown> {
  return new Set(
    changes.flatMap((each) => {
      if (each.table !== "orders" || each.action === "delete" || each.values.delivered === undefined)
        return [];
      return String(each.values.code ?? ("key" in each ? each.key.code : "")).trim();
    }),
  );
}

/** Says of each new report whether its step is the last, and what the order aimed at. */
function completeReports(view: PlantView, save: Save): TableEdits {
  const edits = noEdits("progress");
  const saved = editsOf(save, "progress").filter(({ after }) => after);
  if (saved.length === 0) return edits;
  const beforeOf = new Map(saved.map(({ before, after }) => [keyText("progress", after!), before]));
  const orders = byCode(view.tables.orders);
  const targetOf = targetsBefore(view, save, beforeOf);

  for (const row of view.tables.progress) {
    const [key, order] = [keyText("progress", row), orders.get(row.order)];
    if (!beforeOf.has(key) || !order) continue;
    const before = beforeOf.get(key);
    const isMoved = before !== undefined && (before.order !== row.order || before.step !== row.step);
    // Starting and finishing in one minute is a change of one row.
    const isFinishedNow =
      row.status === "finished" && before?.status !== "finished" && row.orderTarget === before?.orderTarget;
    const [intoStock, orderTarget] = isMoved
      ? [null, null]
      : [row.intoStock ?? before?.intoStock, row.orderTarget ?? before?.orderTarget];
    change(edits, row, {
      intoStock: intoStock ?? row.step === view.routes.get(order.product)?.at(-1)?.number,
      orderTarget: (isFinishedNow ? null : orderTarget) ?? targetOf(order),
    });
  }
  return edits;
}

/** What each order aimed at before the save. Of a customer order, the shop was to make only what nothing else covered. */
function targetsBefore(
  view: PlantView,
  save: Save,
  reportsBefore: ReadonlyMap<string, Row<"progress"> | undefined>,
): (order: Order) => number {
  const edited = new Map(editsOf(save, "orders").map(({ before, after }) => [after?.code, before]));
  let earlier: { view: PlantView; orders: Map<string, Order> } | undefined;
  const recall = (): NonNullable<typeof earlier> => {
    const orders = view.tables.orders.map((row) => {
      const before = edited.get(row.code);
      return before ? { ...row, status: before.status, delivered: before.delivered } : row;
    });
    const progress = view.tables.progress.flatMap((row) => {
      const key = keyText("progress", row);
      return reportsBefore.has(key) ? (reportsBefore.get(key) ?? []) : row;
    });
    const tables = { ...view.tables, orders, progress };
    return { view: viewPlant({ ...view, tables }, new Date(view.start)), orders: byCode(orders) };
  };
  return (order) => {
    const isNew = edited.has(order.code) && !edited.get(order.code);
    if (order.type === "work" || isNew) return order.quantity;
    earlier ??= recall();
    return nettingOf(earlier.view).workOf(earlier.orders.get(order.code)!)?.target ?? order.quantity;
  };
}
