import { isTableName, type TableName } from "../../plant/tables/tables.ts";
import { db, type Database } from "../../runtime/database.ts";
import type { ColumnMapping } from "../tables/find-layout.ts";
import { nameKey } from "../tables/match-names.ts";

export type Mappings = Partial<Record<TableName, ColumnMapping>>;

export async function recallMappings(plantId: string): Promise<Mappings> {
  const mappings: Mappings = {};
  for (const { table, heading, column } of await db().rememberedColumn.findMany({ where: { plantId } })) {
    if (isTableName(table)) (mappings[table] ??= {})[heading] = column;
  }
  return mappings;
}

export async function rememberMappings(
  database: Database,
  plantId: string,
  mappings: Mappings,
): Promise<void> {
  for (const [table, mapping] of Object.entries(mappings)) {
    const columns = new Map(Object.entries(mapping).map(([heading, column]) => [nameKey(heading), column]));
    await database.rememberedColumn.deleteMany({
      where: { plantId, table, heading: { in: [...columns.keys()] } },
    });
    await database.rememberedColumn.createMany({
      data: [...columns].map(([heading, column]) => ({ plantId, table, heading, column })),
    });
  }
}
