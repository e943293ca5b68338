import type { Actor } from "../access/actor.ts";
import { InputError } from "../engines/input-error.ts";
import type { ShopMachine, ShopOrder } from "../engines/shop/problem.ts";
import { loadPlantData } from "./plants/load-plant-data.ts";
import { withChanges } from "./rows/with-changes.ts";
import { snapshot } from "./snapshots/snapshot.ts";

export interface RouteNewOrderOptions {
  actor: Actor;
  plantId: string;
  product: string;
  quantity: number;
}

export interface NewOrderRoute extends Pick<ShopOrder, "operations" | "setupAhead"> {
  /** The plant's changeovers with this product among the open orders, which a plan made without it lacks. */
  machines: Pick<ShopMachine, "id" | "changeovers">[];
}

/** The shop work that an order would bring. Nothing is saved, so a viewer may ask. */
export async function routeNewOrder({
  actor,
  plantId,
  product,
  quantity,
}: RouteNewOrderOptions): Promise<NewOrderRoute> {
  const code = crypto.randomUUID();
  const data = await loadPlantData({ actor, plantId });
  if (!data.tables.routings.some((row) => row.product === product)) {
    throw InputError.at("product", "no product with this code has a routing");
  }
  if (!(quantity > 0)) throw InputError.at("quantity", "must be above zero");
  const asked = withChanges(data, [
    { action: "add", table: "orders", values: { code, product, quantity, type: "work" } },
  ]);
  const { problem } = snapshot(asked, "shop");
  const { operations, setupAhead } = problem.orders.find(({ id }) => id === code)!;
  return {
    operations,
    setupAhead,
    machines: problem.machines.map(({ id, changeovers }) => ({ id, changeovers })),
  };
}
