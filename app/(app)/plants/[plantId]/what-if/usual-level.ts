import type { Actor } from "@/lib/access/actor.ts";
import type { Kind } from "@/lib/engines/kinds.ts";
import type { Plant } from "@/lib/plant/plants/get-plant.ts";
import { listRuns } from "@/lib/runs/list-runs.ts";

/** The level that a form offers first: the one that was planned last. */
export async function usualLevel(actor: Actor, { id, settings }: Plant): Promise<Kind> {
  const { items } = await listRuns({ actor, plantId: id, limit: 1 });
  return items[0]?.kind ?? (settings.crews === null ? "shop" : "lots");
}
