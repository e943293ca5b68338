import { z } from "zod";
import type { Actor } from "../access/actor.ts";
import { InputError, parseInput } from "../engines/input-error.ts";
import type { ShopMachine, ShopOrder, ShopResource } from "../engines/shop/problem.ts";
import { MINUTE } from "./calendar/days.ts";
import { PlantClock } from "./calendar/plant-clock.ts";
import type { PlanContext } from "./plan-context.ts";
import { loadPlantData } from "./plants/load-plant-data.ts";
import { viewPlant } from "./position/plant-view.ts";
import { withChanges } from "./rows/with-changes.ts";
import type { PartWait } from "./shop-context.ts";
import { partsForNewOrder } from "./snapshots/shop-supplies.ts";
import { snapshot } from "./snapshots/snapshot.ts";

export interface RouteNewOrderOptions {
  actor: Actor;
  plantId: string;
  product: string;
  quantity: number;
  /** Those of the plan that the order is to join: its start, and the order's release in minutes from that. */
  timing?: { start: string; release: number };
}

export interface NewOrderRoute extends Pick<ShopOrder, "operations" | "setupAhead"> {
  /** What a plan made without the order may lack: its product's changeovers, and a calendar long enough for it. */
  machines: Pick<ShopMachine, "id" | "changeovers" | "closed">[];
  resources?: ShopResource[];
  calendarUntil?: string;
  copies?: PlanContext["copies"];
  /** Minutes on the clock from its last step until it is ready. */
  finalWait?: number;
  /** For each operation, the parts that are not in stock for it. */
  parts?: PartWait[][];
}

const timingSchema = z
  .object({
    start: z.iso.datetime(),
    release: z
      .number()
      .min(0)
      .max(10 * 366 * 24 * 60, "must be within ten years"),
  })
  .optional();

/** The shop work that an order would bring. Nothing is saved, so a viewer may ask. */
export async function routeNewOrder({
  actor,
  plantId,
  product,
  quantity,
  timing: given,
}: RouteNewOrderOptions): Promise<NewOrderRoute> {
  const code = crypto.randomUUID();
  const data = await loadPlantData({ actor, plantId });
  if (!data.tables.routings.some((row) => row.product === product)) {
    throw InputError.at("product", "no product with this code has a routing");
  }
  if (!(quantity > 0)) throw InputError.at("quantity", "must be above zero");
  const timing = parseInput(timingSchema, given);
  const start = timing && new Date(timing.start);
  const release = timing
    ? new PlantClock(data.settings.timeZone).cell(Date.parse(timing.start) + timing.release * MINUTE)
    : null;
  const asked = withChanges(data, [
    { action: "add", table: "orders", values: { code, product, quantity, release, type: "work" } },
  ]);
  const { problem, context } = snapshot(asked, "shop", { start });
  const { operations, setupAhead } = problem.orders.find(({ id }) => id === code)!;
  const { steps, finalWait } = context.orders[code];
  const parts = partsForNewOrder(viewPlant(data, new Date(context.start)), product, steps);
  return {
    // In the snapshot the order took parts that others need, so its waits there do not count.
    operations: operations.map(({ release: _release, after: _after, ...operation }) => operation),
    parts: steps.map(({ step }) => parts.get(step) ?? []),
    setupAhead,
    machines: problem.machines.map(({ id, changeovers, closed }) => ({ id, changeovers, closed })),
    resources: problem.resources,
    calendarUntil: context.calendarUntil,
    copies: context.copies,
    finalWait,
  };
}
