"use server";

import type { ActionResult } from "@/app/components/ui/action-result.ts";
import { attempt } from "@/app/components/ui/attempt.ts";
import { requireActor } from "@/app/session.ts";
import { routeNewOrder, type NewOrderRoute, type RouteNewOrderOptions } from "@/lib/plant/route-new-order.ts";
import { changeRows } from "@/lib/plant/rows/change-rows.ts";
import type { Cells } from "@/lib/plant/tables/table.ts";

export async function routeNewOrderAction(
  plantId: string,
  product: string,
  quantity: number,
  timing: RouteNewOrderOptions["timing"],
): Promise<ActionResult<NewOrderRoute>> {
  const actor = await requireActor();
  return attempt(() => routeNewOrder({ actor, plantId, product, quantity, timing }));
}

export async function takeOrderAction(plantId: string, values: Cells): Promise<ActionResult> {
  const actor = await requireActor();
  return attempt(async () => {
    await changeRows({ actor, plantId, changes: [{ action: "add", table: "orders", values }] });
  });
}
