import { db, type Database } from "../../runtime/database.ts";
import type { Write } from "../rows/row-store.ts";
import type { TableName } from "../tables/tables.ts";
import type { Rename } from "./renames.ts";

/** Oldest first. The caller has checked access to the plant. */
export async function loadRenames(
  plantId: string,
  after: number = 0,
  database: Database = db(),
): Promise<Rename[]> {
  const rows = await database.rename.findMany({
    where: { plantId, number: { gt: after } },
    omit: { plantId: true },
    orderBy: { number: "asc" },
  });
  return rows as Rename[];
}

export async function countRenames(plantId: string, database: Database = db()): Promise<number> {
  const { _max } = await database.rename.aggregate({ where: { plantId }, _max: { number: true } });
  return _max.number ?? 0;
}

/** `codes` holds new codes by old. The caller holds the plant's lock. */
export async function saveRenames(
  { database, plantId }: Write,
  table: TableName,
  codes: ReadonlyMap<string, string>,
): Promise<void> {
  if (codes.size === 0) return;
  const last = await countRenames(plantId, database);
  await database.rename.createMany({
    data: [...codes].map(([from, to], index) => ({ plantId, number: last + index + 1, table, from, to })),
  });
}
