// Reading what a plant's forecast is made from.
import type { Actor } from "../access/actor.ts";
import { dateOfDay, dayOfDate } from "../plant/calendar/days.ts";
import { PlantClock } from "../plant/calendar/plant-clock.ts";
import { groupBy } from "../plant/groups.ts";
import { loadDeliveries } from "../plant/ledger/load-deliveries.ts";
import { selectPlanningInstant } from "../plant/ledger/post-save.ts";
import type { Plant } from "../plant/plants/get-plant.ts";
import { loadPlantData } from "../plant/plants/load-plant-data.ts";
import { queryJson, quoted } from "../plant/rows/row-store.ts";
import type { TableName } from "../plant/tables/tables.ts";
import { db, Prisma, type Database } from "../runtime/database.ts";
import { sha256 } from "../runtime/sha256.ts";
import type { Member } from "./forecast-products.ts";
import type { Dated } from "./history.ts";
import { daysOf } from "./overrides.ts";

const { sql } = Prisma;
const DAY_NUMBER = sql`(date - '1970-01-01'::date)`;

/** The day on which the plant's plans start. */
export async function todayOf({ id: plantId, settings }: Plant): Promise<number> {
  const instant = await selectPlanningInstant({ database: db(), plantId }, settings);
  return new PlantClock(settings.timeZone).dayOf(instant.getTime());
}

/** Changes whenever a row of the table is added, changed or deleted. */
export async function tableMark(database: Database, plantId: string, table: TableName): Promise<string> {
  const query = sql`SELECT count(*), max(version) FROM ${quoted(table)} WHERE "plantId" = ${plantId}`;
  return JSON.stringify(await queryJson(database, query));
}

/** Changes with the sales, the deliveries before a day, the periods left out, or which products make up a family. */
export async function historyFingerprint(actor: Actor, plantId: string, before: number): Promise<string> {
  const marks = [await tableMark(db(), plantId, "sales"), await tableMark(db(), plantId, "exclusions")];
  const families = await queryJson(
    db(),
    sql`SELECT md5(string_agg(product.id || ':' || family.id, ',' ORDER BY product.id)) FROM products product
      JOIN families family ON (family."plantId", family.code) = (product."plantId", product.family)
      WHERE product."plantId" = ${plantId}`,
  );
  const first = dateOfDay(before);
  const deliveries = (await loadDeliveries({ actor, plantId })).flatMap(({ date, quantity }) =>
    date < first ? `${date} ${quantity}` : [],
  );
  return sha256(JSON.stringify([marks, families, deliveries.sort()]));
}

export interface PlantHistory {
  /** The distinct days up to today, in rising order. */
  saleDays: number[];
  deliveryDays: number[];
  /** The products that have any sale or delivery. */
  productIds: number[];
  /** A plant's sales may be millions of rows, so they are read for a few products at a time. */
  load(productIds: number[]): Promise<Member[]>;
}

export async function loadHistory(actor: Actor, plantId: string, today: number): Promise<PlantHistory> {
  const { exclusions } = (await loadPlantData({ actor, plantId, only: ["exclusions"] })).tables;
  const leftOut = groupBy(exclusions, (row) => row.product);
  const delivered = (await loadDeliveries({ actor, plantId }))
    .map(({ product, date, quantity }) => ({ product, dated: [dayOfDate(date), quantity] as Dated }))
    .filter(({ dated }) => dated[0] <= today);
  const deliveries = groupBy(delivered, ({ product }) => product);
  const dates = await queryJson<{ day: number }>(
    db(),
    sql`SELECT ${DAY_NUMBER} AS day FROM (SELECT DISTINCT date FROM sales WHERE "plantId" = ${plantId}) dates ORDER BY 1`,
  );
  const ofProduct = sql`sales WHERE (sales."plantId", sales.product) = (product."plantId", product.code)`;
  const products = await queryJson<{ id: number }>(
    db(),
    sql`SELECT id FROM products product WHERE "plantId" = ${plantId}
      AND (code = ANY(${[...deliveries.keys()]}::text[]) OR EXISTS (SELECT FROM ${ofProduct})) ORDER BY id`,
  );
  return {
    saleDays: dates.map(({ day }) => day).filter((day) => day <= today),
    deliveryDays: [...new Set(delivered.map(({ dated }) => dated[0]))].sort((a, b) => a - b),
    productIds: products.map(({ id }) => id),
    async load(ids) {
      const rows = await queryJson<{
        id: number;
        familyId: number | null;
        code: string;
        sales: Dated[] | null;
      }>(
        db(),
        sql`SELECT product.id, family.id AS "familyId", product.code,
            (SELECT array_agg(ARRAY[${DAY_NUMBER}, quantity]) FROM ${ofProduct}) AS sales
          FROM products product
          LEFT JOIN families family ON (family."plantId", family.code) = (product."plantId", product.family)
          WHERE product.id = ANY(${ids.map(String)}::text[]::bigint[])`,
      );
      return rows.map(({ id, familyId, code, sales }) => ({
        id,
        familyId,
        sales: sales ?? [],
        deliveries: deliveries.get(code)?.map(({ dated }) => dated) ?? [],
        leftOut: [...(leftOut.get(code) ?? []), ...(leftOut.get(null) ?? [])].map(daysOf),
      }));
    },
  };
}
