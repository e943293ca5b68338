import type { z } from "zod";
import type { Actor } from "../../access/actor.ts";
import { parseInput } from "../../engines/input-error.ts";
import { PlantClock } from "../../plant/calendar/plant-clock.ts";
import type { LateCause } from "../../plant/late-causes.ts";
import { NOTHING } from "../../plant/netting/peg.ts";
import { getPlant, type Plant } from "../../plant/plants/get-plant.ts";
import { queryJson } from "../../plant/rows/row-store.ts";
import { db, Prisma } from "../../runtime/database.ts";
import { nextOffsetCursor, readOffsetCursor } from "../../runtime/paging.ts";
import { remembered } from "../../runtime/remembered.ts";
import { bookOrders } from "./book-orders.ts";
import { loadExpectations } from "./expectations.ts";
import {
  orderBookQuerySchema,
  OUTLOOKS,
  type BookedOrder,
  type OrderBook,
  type Reason,
} from "./order-book.ts";
import { loadPlansAhead, type PlansAhead } from "./plans-ahead.ts";

export interface GetOrderBookOptions extends z.input<typeof orderBookQuerySchema> {
  actor: Actor;
  plantId: string;
}

interface OpenOrder {
  code: string;
  product: string;
  customer: string | null;
  name: string | null;
  due: string | null;
}

/**
 * Will each open customer order ship on time? By due date. A page nets only its own products. Counting or filtering
 * by outlook nets them all, so that answer is kept until a row changes or a plan is published.
 */
export async function getOrderBook({ actor, plantId, ...query }: GetOrderBookOptions): Promise<OrderBook> {
  const plant = await getPlant({ actor, plantId });
  const { limit, cursor, outlook, product, search = "", counts } = parseInput(orderBookQuerySchema, query);
  const offset = readOffsetCursor(cursor);
  const [open, plans] = await Promise.all([openOrders(plant), loadPlansAhead({ actor, plantId })]);
  const matching = open.filter(
    (order) =>
      (product ?? order.product) === order.product &&
      hasWords(search, [order.code, order.customer, order.product, order.name]),
  );
  const book = async (products?: string[]): Promise<{ orders: Map<string, BookedOrder>; asOf: string }> => {
    const expectations = await loadExpectations({ actor, plantId }, plans, products);
    const orders = bookOrders(expectations, products).map((order) => [order.order, order] as const);
    return { orders: new Map(orders), asOf: new Date(expectations.view.start).toISOString() };
  };
  const isWhole = counts || outlook !== undefined;
  const { orders, asOf } = isWhole
    ? await remembered(`order book of ${plantId}`, `${plant.revision} ${plans.version}`, book)
    : await book([...new Set(matching.slice(offset, offset + limit).map((order) => order.product))]);

  const having = (wanted: string): OpenOrder[] =>
    matching.filter(({ code }) => orders.get(code)?.outlook === wanted);
  const listed = outlook ? having(outlook) : matching;
  const page = listed.slice(offset, offset + limit).flatMap(({ code }) => orders.get(code) ?? []);
  return {
    items: page.map((order) => withCauses(order, plans)),
    nextCursor: nextOffsetCursor(offset + limit, listed.length),
    total: matching.length,
    counts: isWhole
      ? (Object.fromEntries(OUTLOOKS.map((each) => [each, having(each).length])) as OrderBook["counts"])
      : null,
    asOf,
  };
}

async function openOrders({ id, settings }: Plant): Promise<OpenOrder[]> {
  const rows = await queryJson<OpenOrder>(
    db(),
    Prisma.sql`SELECT orders.code, product, customer, name, due FROM orders
      JOIN products ON products."plantId" = ${id} AND products.code = product
      WHERE orders."plantId" = ${id} AND status = 'open' AND type = 'customer'
        AND quantity - coalesce(delivered, 0) > ${NOTHING} ORDER BY orders.id`,
  );
  const clock = new PlantClock(settings.timeZone);
  return rows
    .map((row) => ({ row, due: row.due === null ? Number.MAX_SAFE_INTEGER : clock.endOf(row.due) }))
    .sort((a, b) => a.due - b.due)
    .map(({ row }) => row);
}

export function hasWords(search: string, texts: readonly (string | null)[]): boolean {
  if (search === "") return true;
  const text = texts.join(" ").toLowerCase();
  return search
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.includes(word));
}

function withCauses(order: BookedOrder, { causesOf }: PlansAhead): BookedOrder {
  const reasons = order.reasons.flatMap((reason): Reason[] => {
    const { code, supply } = reason;
    const causes: LateCause[] = code === "scheduled-late" ? causesOf(supply ?? order.order) : [];
    return [
      reason,
      ...causes.map(({ kind, minutes, text }): Reason => ({
        code: "shop",
        supply,
        quantity: null,
        cause: kind,
        minutes,
        text,
      })),
    ];
  });
  return { ...order, reasons };
}
