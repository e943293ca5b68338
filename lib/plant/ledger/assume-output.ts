// What was delivered must have been made. Where the shop was to make an order and nobody reported it, Takt assumes so.
import { sum } from "../../engines/figures.ts";
import { dayOfDate } from "../calendar/days.ts";
import { groupBy } from "../groups.ts";
import { nettingOf } from "../netting/netting.ts";
import { NOTHING } from "../netting/peg.ts";
import { orderFlow, stockedTotals } from "../position/order-flow.ts";
import type { PlantView } from "../position/plant-view.ts";
import type { Row } from "../tables/tables.ts";
import type { LedgerLine } from "./line.ts";

export interface AssumeOptions {
  view: PlantView;
  product: string;
  /** All of its loaded lines, with the save's own. */
  lines: readonly LedgerLine[];
  /** Its orders, by code. */
  orders: ReadonlyMap<string, Row<"orders">>;
  /** Whether the save posted this line. */
  isNew: (line: LedgerLine) => boolean;
  blankIsToOrder?: boolean;
}

function isAssumedOutput({ kind, source, order }: LedgerLine): boolean {
  return kind === "made" && order !== null && (source === "toOrder" || source === "shortfall");
}

/**
 * The lines with their assumed output brought up to date. A new delivery assumes what the product's rule asks today.
 * An older one never assumes more than it did, and less once a late record shows where the units came from.
 */
export function assumeOutput({
  view,
  product,
  lines,
  orders,
  isNew,
  blankIsToOrder,
}: AssumeOptions): LedgerLine[] {
  const { madeToStock } = view.products.get(product)!;
  const place = ({ order, at, turn }: LedgerLine): string => `${at} ${turn} ${order}`;
  const earlier = groupBy(lines.filter(isAssumedOutput), place);
  const real = lines.filter((line) => !isAssumedOutput(line));
  if (earlier.size === 0 && (madeToStock || !view.routes.has(product))) return real;

  const toOrder = madeToStock === false || (madeToStock === null && blankIsToOrder);
  const rule = madeToStock || !view.routes.has(product) ? undefined : toOrder ? "toOrder" : "shortfall";
  const { stock } = nettingOf(view);
  const ordered = stock.inOrder(product, real);
  const balance = stock.running(product, ordered);
  // Work orders are often reported after their units have left. Until then, stock below zero is owed by them.
  const unreported = sum(
    [...orders.values()].map((row) =>
      row.type === "work" && row.status === "open" ? orderFlow(view, row, row.quantity).toCome : 0,
    ),
  );
  const own = new Map<string, { inHand: number; room: number }>();
  const assumed: LedgerLine[] = [];

  for (const line of ordered) {
    const before = balance.on(dayOfDate(line.at));
    balance.add(line);
    if (line.order === null) continue;
    const order = orders.get(line.order);
    if (!own.has(line.order))
      own.set(line.order, { inHand: 0, room: order ? roomToAssume(view, order) : Infinity });
    const state = own.get(line.order)!;
    if (line.kind === "made") state.inHand += line.quantity;
    if (line.kind !== "delivered") continue;

    const kept = earlier.get(place(line))?.shift();
    const source = kept?.source ?? (isNew(line) ? rule : undefined);
    const units = -line.quantity;
    const cover =
      source === "toOrder" ? (kept && !isNew(line) ? 0 : state.inHand) : before + (kept ? 0 : unreported);
    const most = isNew(line) ? units : (kept?.quantity ?? 0);
    const quantity = source ? Math.min(most, state.room, units - Math.max(0, cover)) : 0;
    state.inHand = Math.max(0, state.inHand - units);
    if (quantity <= NOTHING) continue;
    state.room -= quantity;
    const { at, turn } = line;
    const output: LedgerLine =
      kept?.quantity === quantity
        ? kept
        : { product, order: line.order, at, turn, kind: "made", source: source!, quantity };
    assumed.push(output);
    balance.add(output);
  }
  return [...real, ...assumed];
}

/** The most that can have been made for an order beyond what is reported. Nothing, once its last step has finished. */
function roomToAssume(view: PlantView, order: Row<"orders">): number {
  const stocked = stockedTotals(view, order).at(-1);
  const whole = Math.max(order.quantity, order.delivered ?? 0);
  if (!stocked) return Infinity;
  const { report, total } = stocked;
  return Math.max(
    0,
    whole - Math.max(total, report.status === "finished" ? (report.orderTarget ?? whole) : 0),
  );
}
