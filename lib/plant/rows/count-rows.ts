import { requireRole, type Actor } from "../../access/actor.ts";
import { db, Prisma } from "../../runtime/database.ts";
import { TABLE_NAMES, type TableName } from "../tables/tables.ts";
import { queryJson, quoted } from "./row-store.ts";

const { sql, join } = Prisma;

export async function countRows({
  actor,
  plantId,
}: {
  actor: Actor;
  plantId: string;
}): Promise<Record<TableName, number>> {
  requireRole(actor, "viewer", plantId);
  const counts = TABLE_NAMES.map(
    (table) => sql`(SELECT count(*) FROM ${quoted(table)} WHERE "plantId" = ${plantId}) AS ${quoted(table)}`,
  );
  const [row] = await queryJson<Record<TableName, number>>(db(), sql`SELECT ${join(counts)}`);
  return row;
}
