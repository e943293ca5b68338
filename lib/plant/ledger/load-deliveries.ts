import { requireRole, type Actor } from "../../access/actor.ts";
import { db, Prisma, storableText } from "../../runtime/database.ts";
import { requireLedger } from "../plants/load-plant-data.ts";
import { queryJson } from "../rows/row-store.ts";

export interface DayDelivered {
  product: string;
  date: string;
  quantity: number;
}

/** What was delivered against customer orders, by product and day. Sales that were only assumed are left out. */
export async function loadDeliveries({
  actor,
  plantId,
}: {
  actor: Actor;
  plantId: string;
}): Promise<DayDelivered[]> {
  requireRole(actor, "viewer", plantId);
  await requireLedger(plantId);
  return queryJson(
    db(),
    Prisma.sql`SELECT product, left(at, 10) AS date, -sum(quantity) AS quantity FROM "LedgerLine"
      WHERE "plantId" = ${storableText(plantId)} AND kind = 'delivered' AND source <> 'forecast'
      GROUP BY 1, 2 ORDER BY 1, 2`,
  );
}
