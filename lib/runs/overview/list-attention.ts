// What needs a planner today, and the next step of the chain of plans.
import { hasRole, type Actor } from "../../access/actor.ts";
import type { Kind } from "../../engines/kinds.ts";
import { AppError } from "../../runtime/app-error.ts";
import { InputError } from "../../engines/input-error.ts";
import { remembered } from "../../runtime/remembered.ts";
import { getOrderBook } from "../order-book/get-order-book.ts";
import { releasePublished } from "../publishing/release-published.ts";
import { listSupplyActions } from "../supply/list-supply-actions.ts";
import { checkActuals } from "./check-actuals.ts";
import type { Overview } from "./get-overview.ts";

/** Work of the current week that the shop does not have is overdue for release. */
const WEEKS_TO_RELEASE = 1;

export type Attention =
  | { code: "late-orders" | "uncovered-orders" | "not-scheduled"; count: number }
  | { code: "bring-forward" | "to-order" | "to-release"; count: number }
  | { code: "draft"; kind: Kind; runId: string }
  | { code: "out-of-date"; kind: Kind; changed: string[] };

/** Customers first, and then the levels from the top. */
export async function listAttention(actor: Actor, overview: Overview): Promise<Attention[]> {
  const { levels } = overview;
  const plant = { actor, plantId: overview.plant.id };
  const { counts } = await getOrderBook({ ...plant, limit: 1, counts: true });
  const actuals = await checkActuals(actor, overview);
  const supply = (await listSupplyActions(plant)) ?? [];
  const countOf = (wanted: string): number => supply.filter(({ action }) => action === wanted).length;
  const plans = levels.flatMap(({ kind, draft }): Attention[] => {
    const changed = actuals.levels[kind]?.stale ?? [];
    if (draft) return [{ code: "draft", kind, runId: draft.id }];
    return changed.length > 0 ? [{ code: "out-of-date", kind, changed }] : [];
  });
  const isOfShop = (item: Attention): boolean => "kind" in item && item.kind === "shop";
  const shop = levels.find(({ kind }) => kind === "shop");
  const all: Attention[] = [
    { code: "late-orders", count: counts!.late },
    { code: "uncovered-orders", count: counts!.uncovered },
    { code: "bring-forward", count: countOf("bring-forward") },
    ...plans.filter((item) => !isOfShop(item)),
    { code: "to-order", count: countOf("order") },
    ...(await toRelease(actor, overview)),
    ...plans.filter(isOfShop),
    { code: "not-scheduled", count: shop?.published || shop?.draft ? 0 : counts!.unscheduled },
  ];
  return all.filter((item) => !("count" in item) || item.count > 0);
}

async function toRelease(actor: Actor, { plant, levels }: Overview): Promise<Attention[]> {
  const sources = levels.flatMap(
    ({ kind, published }) => ((kind === "master" || kind === "lots") && published) || [],
  );
  if (sources.length === 0 || !hasRole(actor, "planner", plant.id)) return [];
  const version = [plant.revision, ...sources.map(({ id }) => id)].join();
  const count = await remembered(`work to release in ${plant.id}`, version, () =>
    releasePublished({ actor, plantId: plant.id, weeks: WEEKS_TO_RELEASE, preview: true }).then(
      ({ orders }) => orders.length,
      (error: unknown) => {
        // A plan that is wholly in the past is listed as out of date.
        if (error instanceof AppError || error instanceof InputError) return 0;
        throw error;
      },
    ),
  );
  return [{ code: "to-release", count }];
}
