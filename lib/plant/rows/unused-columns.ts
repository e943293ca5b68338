import { requireRole, type Actor } from "../../access/actor.ts";
import { db, Prisma } from "../../runtime/database.ts";
import { TABLES, type TableName } from "../tables/tables.ts";
import { queryJson, quoted, sqlType } from "./row-store.ts";

const { sql, join } = Prisma;

/** The columns that are blank, or at their default, in every row. */
export async function unusedColumns({
  actor,
  plantId,
  table,
}: {
  actor: Actor;
  plantId: string;
  table: TableName;
}): Promise<string[]> {
  requireRole(actor, "viewer", plantId);
  const columns = Object.entries(TABLES[table].columns);
  const uses = columns.map(([name, column]) => {
    const blank =
      column.default === null ? sql`NULL` : sql`${String(column.default)}::text::${sqlType(table, name)}`;
    return sql`bool_or(${quoted(name)} IS DISTINCT FROM ${blank}) AS ${quoted(name)}`;
  });
  const [used] = await queryJson<Record<string, boolean | null>>(
    db(),
    sql`SELECT ${join(uses)} FROM ${quoted(table)} WHERE "plantId" = ${plantId}`,
  );
  return columns.map(([name]) => name).filter((name) => !used[name]);
}
