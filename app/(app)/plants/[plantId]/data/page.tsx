import { redirect } from "next/navigation";
import { orNotFound } from "@/app/or-not-found.ts";
import { requireActor } from "@/app/session.ts";
import { countRows } from "@/lib/plant/rows/count-rows.ts";
import { tableUrl } from "./rows-client.ts";

/** Opens the table that a planner most likely came for. */
export default async function DataPage({ params }: { params: Promise<{ plantId: string }> }): Promise<never> {
  const actor = await requireActor();
  const { plantId } = await params;
  const counts = await orNotFound(countRows({ actor, plantId }));
  redirect(
    tableUrl({ plantId, table: counts.orders > 0 ? "orders" : counts.demand > 0 ? "demand" : "products" }),
  );
}
