// What a materials plan's context holds beyond the other levels'. Browser-safe.
import { z } from "zod";

const itemDetail = z.object({
  bought: z.boolean().optional(),
  supplier: z.string().optional(),
  /** Of a bought unit. The plan's cost leaves it out, because it is the same whenever the unit is bought. */
  price: z.number().optional(),
  /** Its demand is the master schedule's lots, which have taken its stock into account. */
  fromMaster: z.boolean().optional(),
});

const knownOrder = z.object({ order: z.string().optional(), purchase: z.string().optional() });

export const materialsContextFields = {
  /** Materials plans: the work orders and purchases that it was made with, so that later ones can be told from them. */
  knownOrders: z.array(knownOrder).default([]),
  /** Materials plans: by item id. */
  itemDetails: z.record(z.string(), itemDetail).default({}),
};

export type ItemDetail = z.output<typeof itemDetail>;
export type KnownOrder = z.output<typeof knownOrder>;

export function keyOfKnown({ order, purchase }: KnownOrder): string {
  return JSON.stringify([order, purchase]);
}
