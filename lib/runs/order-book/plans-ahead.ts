// What the published plans say of supply that is still to come: when the shop ends each order, and the lots beyond those.
import type { Actor } from "../../access/actor.ts";
import { MINUTE } from "../../plant/calendar/days.ts";
import { spanOf } from "../../plant/calendar/periods.ts";
import { groupBy } from "../../plant/groups.ts";
import type { PlannedSnapshot } from "../../plant/links/published-plan.ts";
import { finalWaitOf } from "../../plant/shop-context.ts";
import { loadPublishedPlan } from "../publishing/published-plan.ts";

export interface PlannedLot {
  product: string;
  /** The instant by which it is made. */
  at: number;
  quantity: number;
}

export interface LotsAhead {
  /** Instants: the plan's start, and the end of its horizon. */
  start: number;
  end: number;
  byProduct: Map<string, PlannedLot[]>;
}

export interface PlansAhead {
  /** By order code, when the shop schedule has its units ready. */
  shop: Map<string, number>;
  /** The lot schedule's, then the master schedule's. */
  lots: LotsAhead[];
}

export async function loadPlansAhead(plant: { actor: Actor; plantId: string }): Promise<PlansAhead> {
  const [shop, lots, master] = await Promise.all(
    (["shop", "lots", "master"] as const).map((kind) => loadPublishedPlan({ ...plant, kind })),
  );
  return {
    shop: shop ? completions(shop) : new Map(),
    lots: [lots, master].flatMap((published) => (published ? lotsOf(published) : [])),
  };
}

function completions({ plan, context }: PlannedSnapshot): Map<string, number> {
  const ends = new Map<string, number>();
  const start = Date.parse(context.start);
  for (const { order, end } of plan.kind === "shop" ? plan.operations : []) {
    const ready = start + Math.round((end + finalWaitOf(context, order)) * MINUTE);
    ends.set(order, Math.max(ready, ends.get(order) ?? 0));
  }
  return ends;
}

function lotsOf({ plan, context }: PlannedSnapshot): LotsAhead {
  const [periods, slots] = [context.periods.map(spanOf), context.slots.map(spanOf)];
  const perPeriod = slots.length / periods.length;
  const lots =
    plan.kind === "lots"
      ? plan.lots.map(({ product, period, slot, quantity }) => {
          const span = slots[(period - 1) * perPeriod + slot - 1] ?? periods[period - 1];
          return { product, at: span[1], quantity };
        })
      : plan.kind === "master"
        ? plan.lots.map(({ product, period, quantity }) => ({
            product,
            at: periods[period - 1][1],
            quantity,
          }))
        : [];
  return {
    start: Date.parse(context.start),
    end: periods.at(-1)![1],
    byProduct: groupBy(
      lots.sort((a, b) => a.at - b.at),
      ({ product }) => product,
    ),
  };
}
