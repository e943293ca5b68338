// Sets one product's supply against its needs. Pure, and the only place that decides which serves which.
import type { Row } from "../tables/tables.ts";

/** Less than this is the noise of decimal sums, not a quantity. */
export const NOTHING = 1e-6;

export interface Supply {
  /** `own` is the work of a customer order that the shop makes itself. */
  kind: "stock" | "work" | "own" | "purchase";
  quantity: number;
  /** The instant at which it is due. */
  at: number;
  order?: Row<"orders">;
  purchase?: Row<"purchaseOrders">;
  /** The customer order that it was made for, which has the first call on it. */
  reservedFor?: Row<"orders">;
}

export interface Need {
  /** `backlog` is stock below zero; `part` is what a step of another product's order takes. */
  kind: "backlog" | "order" | "part" | "forecast" | "safety";
  quantity: number;
  /** The instant by which it is wanted. A week's forecast is wanted from the start of that week. */
  at: number;
  /** The customer order, or the order that takes the part. */
  order?: Row<"orders">;
  /** The step that takes the part. */
  step?: number;
  /** For an order that the shop can make itself: whether that is for the `rest` after other supply, or for `all` of it. */
  makes?: "rest" | "all";
}

export interface Peg {
  supply: Supply;
  need: Need;
  quantity: number;
}

export interface Pegging {
  /** Stock first, then by date. */
  supplies: Supply[];
  /** By date. */
  needs: Need[];
  pegs: Peg[];
  /** What no supply covers of each need. Covered needs are absent. */
  short: Map<Need, number>;
  /** What no need takes of each supply. */
  spare: Map<Supply, number>;
}

export function isFirm({ kind }: Need): boolean {
  return kind !== "forecast" && kind !== "safety";
}

/**
 * Firm needs come before the forecast and safety stock, and earlier before later. An order that the shop can make
 * itself takes stock as any firm need does, but takes open work only in its turn, since work that was released for
 * earlier forecast has no other way to be made. Its `rest` then becomes a supply of its own.
 */
export function peg(given: readonly Supply[], wanted: readonly Need[]): Pegging {
  const supplies = given
    .filter(({ quantity }) => quantity > NOTHING)
    .map((supply) => ({ ...supply }))
    .sort((a, b) => Number(b.kind === "stock") - Number(a.kind === "stock") || a.at - b.at);
  const needs = wanted.filter(({ quantity }) => quantity > NOTHING).sort((a, b) => a.at - b.at);
  const spare = new Map(supplies.map((supply) => [supply, supply.quantity]));
  const short = new Map(needs.map((need) => [need, need.quantity]));
  const pegs: Peg[] = [];

  const serve = (need: Need, supply: Supply): void => {
    const quantity = Math.min(short.get(need) ?? 0, spare.get(supply) ?? 0);
    if (quantity === 0) return;
    pegs.push({ supply, need, quantity });
    takeOff(short, need, quantity);
    takeOff(spare, supply, quantity);
  };
  // `spare` keeps the supplies' order and loses those that are used up, so each need starts at the first that is left.
  const draw = (need: Need, stockOnly: boolean): void => {
    for (const supply of spare.keys()) {
      if (!short.has(need) || (stockOnly && supply.kind !== "stock")) return;
      serve(need, supply);
    }
  };

  const orders = new Map(needs.flatMap((need) => (need.kind === "order" ? [[need.order, need]] : [])));
  for (const supply of supplies) {
    const need = orders.get(supply.reservedFor);
    if (need) serve(need, supply);
  }
  const sharing = needs.filter(({ makes }) => makes !== "all");
  for (const need of sharing) if (isFirm(need)) draw(need, need.makes === "rest");
  for (const need of sharing) draw(need, false);

  const begun = new Map(
    supplies.flatMap((supply) => (supply.kind === "own" ? [[supply.order, supply]] : [])),
  );
  for (const [need, quantity] of short) {
    if (!need.makes) continue;
    short.delete(need);
    const own = begun.get(need.order);
    const supply: Supply = own ?? { kind: "own", quantity: 0, at: need.at, order: need.order };
    supply.quantity += quantity;
    if (own) pegs.find((each) => each.supply === own && each.need === need)!.quantity += quantity;
    else {
      supplies.push(supply);
      pegs.push({ supply, need, quantity });
    }
  }
  return { supplies, needs, pegs, short, spare };
}

function takeOff<Key>(left: Map<Key, number>, key: Key, quantity: number): void {
  const rest = left.get(key)! - quantity;
  if (rest > NOTHING) left.set(key, rest);
  else left.delete(key);
}
