import { z } from "zod";
import { requireRole, type Actor } from "../access/actor.ts";
import { PERIODS_A_YEAR } from "../engines/forecast/series.ts";
import { parseInput } from "../engines/input-error.ts";
import { dateOfDay } from "../plant/calendar/days.ts";
import { queryJson } from "../plant/rows/row-store.ts";
import { atOneInstant, Prisma, storableText, type Database } from "../runtime/database.ts";
import { nextOffsetCursor, pageQuery, readOffsetCursor, type Page } from "../runtime/paging.ts";
import { lineSchema, SUBJECTS, type ForecastLine, type Subject } from "./forecast.ts";
import { productResults, requireMade, type Made } from "./stored-forecast.ts";

const { sql, raw } = Prisma;

export const listQuery = z.strictObject({
  subject: z.enum(SUBJECTS).default("product"),
  search: z.string().max(200).default("").describe("In the code, the name or the family"),
  ...pageQuery,
});

export interface ListForecastsOptions extends z.input<typeof listQuery> {
  actor: Actor;
  plantId: string;
}

/** Products or families, those whose errors cost most first. */
export async function listForecasts({
  actor,
  plantId,
  ...query
}: ListForecastsOptions): Promise<Page<ForecastLine> & { total: number }> {
  requireRole(actor, "viewer", plantId);
  const { subject, search, limit, cursor } = parseInput(listQuery, query);
  const offset = readOffsetCursor(cursor);
  return atOneInstant(async (database) => {
    const lines = linesOf(plantId, await requireMade(database, plantId), subject);
    const found = await queryJson<ForecastLine & { total: number }>(
      database,
      sql`SELECT *, count(*) OVER () AS total FROM (${lines}) lines
        WHERE strpos(lower(concat_ws(' ', code, name, family)), lower(${storableText(search.trim())})) > 0
        ORDER BY "errorCost" DESC, code LIMIT ${limit} OFFSET ${offset}`,
    );
    const total = found[0]?.total ?? 0;
    const items = found.map((line) => lineSchema.parse(line));
    return { items, total, nextCursor: nextOffsetCursor(offset + limit, total) };
  });
}

export async function findLine(
  database: Database,
  plantId: string,
  made: Made,
  { subject, code }: { subject: Subject; code: string },
): Promise<ForecastLine | undefined> {
  const query = sql`SELECT * FROM (${linesOf(plantId, made, subject)}) lines WHERE code = ${code}`;
  return (await queryJson<ForecastLine>(database, query))[0];
}

function linesOf(plantId: string, made: Made, subject: Subject): Prisma.Sql {
  const figure = (name: string): Prisma.Sql => raw(`(result.accuracy->>'${name}')::float8`);
  const share = (name: string): Prisma.Sql => sql`100 * ${figure(name)} / nullif(${figure("sales")}, 0)`;
  // A product with neither cost nor price is taken to be worth as much as the plant's average one.
  const worth = sql`coalesce(product."unitCost", product.price,
    (SELECT avg(coalesce("unitCost", price)) FROM products WHERE "plantId" = ${plantId}), 1)`;
  // Where nothing could be tested, half of the first period's range stands in for its error.
  const miss = sql`coalesce(${figure("error")}, ((result.ahead->'high'->>0)::float8 - (result.ahead->'low'->>0)::float8) / 2)`;
  const cost = sql`${miss} * ${PERIODS_A_YEAR[made.period]}::float8 * ${worth}`;
  const overridden = (code: Prisma.Sql): Prisma.Sql =>
    sql`${code} IN (SELECT ${raw(subject)} FROM overrides WHERE "plantId" = ${plantId} AND "to" >= ${dateOfDay(made.first)}::text::date) IS TRUE`;
  const shared = sql`${subject}::text AS subject, result.method->>'code' AS method,
    ${share("error")} AS error, ${share("naiveError")} AS "naiveError"`;
  if (subject === "product") {
    return sql`SELECT ${shared}, code, name, family, ${cost} AS "errorCost", ${overridden(sql`code`)} AS overridden
      FROM ${productResults(plantId)}`;
  }
  return sql`SELECT ${shared}, family.code, family.name, NULL AS family, costs.cost AS "errorCost",
      ${overridden(sql`family.code`)} AS overridden
    FROM "ForecastResult" result
    JOIN families family ON family.id = result."rowId" AND result.subject = 'family' AND result."plantId" = ${plantId}
    JOIN (SELECT product.family AS code, sum(${cost}) AS cost FROM ${productResults(plantId)} GROUP BY 1) costs
      ON costs.code = family.code`;
}
