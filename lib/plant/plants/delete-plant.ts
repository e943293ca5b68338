import { requireRole, type Actor } from "../../access/actor.ts";
import { recordAudit } from "../../access/record-audit.ts";
import { quoted } from "../rows/row-store.ts";
import { TABLE_NAMES } from "../tables/tables.ts";
import { editPlant } from "./edit-plant.ts";

/** Deletes the plant with its data and runs. Its audit trail stays. */
export async function deletePlant({ actor, plantId }: { actor: Actor; plantId: string }): Promise<void> {
  requireRole(actor, "admin", plantId);
  await editPlant({ plantId }, async ({ database }) => {
    for (const table of TABLE_NAMES.toReversed()) {
      await database.$executeRaw`DELETE FROM ${quoted(table)} WHERE "plantId" = ${plantId}`;
    }
    const { name } = await database.plant.delete({ where: { id: plantId } });
    await recordAudit({ actor, plantId, action: "plant.delete", parameters: { name } }, database);
  });
}
