import { requireRole, type Actor } from "../../access/actor.ts";
import { parseInput } from "../../engines/input-error.ts";
import { AppError } from "../../runtime/app-error.ts";
import { db, Prisma } from "../../runtime/database.ts";
import { TABLES, type TableName } from "../tables/tables.ts";
import { tableNameSchema, type StoredRow } from "./row-change.ts";
import { selectRows } from "./row-store.ts";

export interface GetRowOptions {
  actor: Actor;
  plantId: string;
  table: TableName;
  id: number;
}

export async function getRow({ actor, plantId, table: name, id }: GetRowOptions): Promise<StoredRow> {
  requireRole(actor, "viewer", plantId);
  const table = parseInput(tableNameSchema, name, ["table"]);
  const [row] = Number.isSafeInteger(id)
    ? await selectRows(db(), plantId, table, Prisma.sql`AND id = ${id}::bigint`)
    : [];
  if (!row) throw AppError.notFound(TABLES[table].noun);
  return row;
}
