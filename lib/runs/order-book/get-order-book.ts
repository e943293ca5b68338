import type { z } from "zod";
import type { Actor } from "../../access/actor.ts";
import { parseInput } from "../../engines/input-error.ts";
import { lateCauses, type LateCause } from "../../plant/late-causes.ts";
import { getPlant } from "../../plant/plants/get-plant.ts";
import { nextOffsetCursor, readOffsetCursor } from "../../runtime/paging.ts";
import { remembered } from "../../runtime/remembered.ts";
import { getPublication, loadPublishedPlan } from "../publishing/published-plan.ts";
import { bookOrders } from "./book-orders.ts";
import { loadExpectations } from "./expectations.ts";
import {
  orderBookQuerySchema,
  OUTLOOKS,
  type BookedOrder,
  type OrderBook,
  type Reason,
} from "./order-book.ts";

export interface GetOrderBookOptions extends z.input<typeof orderBookQuerySchema> {
  actor: Actor;
  plantId: string;
}

const CAUSES_SHOWN = 3;

/** Will each open customer order ship on time? By due date. */
export async function getOrderBook({ actor, plantId, ...query }: GetOrderBookOptions): Promise<OrderBook> {
  const plant = { actor, plantId };
  const version = await versionOfSupply(plant);
  const { limit, cursor, outlook, product, search = "" } = parseInput(orderBookQuerySchema, query);
  const offset = readOffsetCursor(cursor);
  const { orders, asOf } = await remembered(`order book of ${plantId}`, version, async () => {
    const expectations = await loadExpectations(plant);
    return { orders: bookOrders(expectations), asOf: new Date(expectations.view.start).toISOString() };
  });

  const matching = orders.filter(
    (order) =>
      (product === undefined || order.product === product) &&
      hasWords(search, [order.order, order.customer, order.product, order.productName]),
  );
  const counts = OUTLOOKS.map((each) => [each, matching.filter((order) => order.outlook === each).length]);
  const listed = outlook ? matching.filter((order) => order.outlook === outlook) : matching;
  const page = listed.slice(offset, offset + limit);
  const isScheduledLate = page.some(({ reasons }) => reasons.some(({ code }) => code === "scheduled-late"));
  const causes =
    isScheduledLate && (await remembered(`shop delays of ${plantId}`, version, () => shopCauses(plant)));
  return {
    items: causes ? page.map((order) => withCauses(order, causes)) : page,
    nextCursor: nextOffsetCursor(offset + limit, listed.length),
    counts: Object.fromEntries(counts),
    asOf,
  };
}

/** Changes with the plant's rows and with each plan that dates its supply. It also checks the actor's access. */
export async function versionOfSupply(plant: { actor: Actor; plantId: string }): Promise<string> {
  const { revision } = await getPlant(plant);
  const kinds = ["master", "lots", "shop"] as const;
  const publications = await Promise.all(kinds.map((kind) => getPublication({ ...plant, kind })));
  return [revision, ...publications.map((publication) => publication?.id)].join();
}

export function hasWords(search: string, texts: readonly (string | null)[]): boolean {
  if (search === "") return true;
  const text = texts.join(" ").toLowerCase();
  return search
    .toLowerCase()
    .split(/\s+/)
    .every((word) => text.includes(word));
}

async function shopCauses(plant: { actor: Actor; plantId: string }): Promise<Map<string, LateCause[]>> {
  const { problem, plan, context } = (await loadPublishedPlan({ ...plant, kind: "shop" })) ?? {};
  if (problem?.kind !== "shop" || plan?.kind !== "shop") return new Map();
  return new Map(
    lateCauses(problem, plan, context!).map(({ order, causes }) => [order, causes.slice(0, CAUSES_SHOWN)]),
  );
}

function withCauses(order: BookedOrder, causes: ReadonlyMap<string, LateCause[]>): BookedOrder {
  const reasons = order.reasons.flatMap((reason): Reason[] => {
    const own = reason.code === "scheduled-late" ? (causes.get(reason.supply ?? order.order) ?? []) : [];
    const { supply } = reason;
    return [
      reason,
      ...own.map(({ kind, minutes, text }): Reason => ({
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
