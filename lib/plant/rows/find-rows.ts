import { z } from "zod";
import type { Actor } from "../../access/actor.ts";
import { parseInput } from "../../engines/input-error.ts";
import { db, Prisma } from "../../runtime/database.ts";
import { getPlant } from "../plants/get-plant.ts";
import { anyText } from "../tables/column.ts";
import { TABLE_NAMES, TABLES, type TableName } from "../tables/tables.ts";
import { queryJson, quoted } from "./row-store.ts";

const { sql, join } = Prisma;

const MOST_OF_A_TABLE = 6;
const DESCRIBING_COLUMNS = ["name", "product", "customer", "supplier"];

export const findQuerySchema = z.strictObject({
  q: anyText.default("").describe("Words that must all occur in the code or the name, whatever their case"),
});

export const foundRowSchema = z.object({
  table: z.enum(TABLE_NAMES),
  id: z.int(),
  code: z.string(),
  detail: z.string().describe("Its name; for an order, its product and customer"),
});

export type FoundRow = z.output<typeof foundRowSchema>;

/** A few rows of each table whose rows have codes. Whole codes come first, then those that begin with the text. */
export async function findRows({
  actor,
  plantId,
  ...query
}: { actor: Actor; plantId: string } & z.input<typeof findQuerySchema>): Promise<FoundRow[]> {
  await getPlant({ actor, plantId });
  const { q } = parseInput(findQuerySchema, query);
  if (q === "") return [];
  const selects = TABLE_NAMES.filter((table) => "code" in TABLES[table].columns).map(
    (table) => sql`(${selectMatches(table, plantId, q)})`,
  );
  return queryJson(
    db(),
    sql`SELECT "table", id, code, detail FROM (${join(selects, " UNION ALL ")}) found ORDER BY rank, "table", length(code), code`,
  );
}

function selectMatches(table: TableName, plantId: string, text: string): Prisma.Sql {
  const described = DESCRIBING_COLUMNS.filter((name) => name in TABLES[table].columns).map(quoted);
  const detail = sql`concat_ws(' · ', ${join([sql`NULL`, ...described])})`;
  const words = text
    .split(/\s+/)
    .map((word) => sql`strpos(lower(code || ' ' || ${detail}), lower(${word})) > 0`);
  return sql`
    SELECT ${table}::text AS "table", id, code, ${detail} AS detail,
      CASE WHEN lower(code) = lower(${text}) THEN 0 WHEN starts_with(lower(code), lower(${text})) THEN 1 ELSE 2 END AS rank
    FROM ${quoted(table)} WHERE "plantId" = ${plantId} AND ${join(words, " AND ")}
    ORDER BY rank, length(code), code LIMIT ${MOST_OF_A_TABLE}`;
}
