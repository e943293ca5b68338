// Reads a plant's tables and ledger, leaving out the history that no plan from a given day can depend on.
import { Prisma, type Database } from "../../runtime/database.ts";
import { dateOfDay, dayOfDate, monthStart } from "../calendar/days.ts";
import { groupBy } from "../groups.ts";
import { selectLedger } from "../ledger/ledger-store.ts";
import type { Ledger } from "../ledger/line.ts";
import type { PlantData, PlantTables } from "../plant-data.ts";
import { queryJson, selectRows, selectValues } from "../rows/row-store.ts";
import type { PlantSettings } from "../tables/settings.ts";
import type { Cells } from "../tables/table.ts";
import { TABLE_NAMES, TABLES, type TableName } from "../tables/tables.ts";

const { sql, empty } = Prisma;

export interface PlantScope {
  /** Leaves the other tables empty. */
  only: readonly TableName[];
  /** A date. What was settled before it is left out. Absent: nothing is. */
  since?: string;
  /** Leaves out the rows of other products. */
  products?: readonly string[];
  /** Orders to include however old they are. */
  orders?: readonly string[];
  /** Also the latest records of work however old, which say what an idle machine is set up for. */
  lastWork?: boolean;
  /** Adds `id` and `version` to each row. */
  withIds?: boolean;
  /** False leaves the ledger empty. */
  ledger?: boolean;
}

/** A forecast row covers a month at most, and so may the row before it, into which its orders spill. */
const FORECAST_REACH_DAYS = 62;
const LAST_RECORDS = 1000;

export async function selectPlantData(
  { database, plantId }: { database: Database; plantId: string },
  settings: PlantSettings,
  { only, since, products, orders = [], lastWork, withIds, ledger: withLedger = true }: PlantScope,
): Promise<Pick<PlantData, "settings" | "tables" | "ledger">> {
  const found = Object.fromEntries(TABLE_NAMES.map((table): [string, Cells[]] => [table, []]));
  const tables = found as PlantTables;
  const select = (table: TableName, where: Prisma.Sql): Promise<Cells[]> =>
    (withIds ? selectRows : selectValues)(database, plantId, table, sql`${where} ORDER BY id`);
  const read = async (table: TableName, where: Prisma.Sql = empty): Promise<void> => {
    if (!only.includes(table)) return;
    const column = table === "products" ? sql`code` : "product" in TABLES[table].columns && sql`product`;
    const ofProducts = products && column ? sql`AND ${column} = ANY(${products}::text[])` : empty;
    found[table] = await select(table, sql`${ofProducts} ${where}`);
  };

  const [ofOrders, loose] = [
    ["progress", "deliveries", "pins"],
    ["production", "writeOffs", "stockCounts"],
  ] as const;
  const later: readonly TableName[] = ["orders", "receipts", ...ofOrders, ...loose];
  for (const table of TABLE_NAMES) if (!later.includes(table)) await read(table);
  if (products && only.includes("demand")) {
    // What a forecast row covers may depend on the dates that the other products use.
    const dates = sql`AND id IN (SELECT min(id) FROM demand WHERE "plantId" = ${plantId} GROUP BY date)`;
    found.demand.push(...(await select("demand", sql`${dates} AND product <> ALL(${products}::text[])`)));
  }
  const scope = {
    database,
    plantId,
    settings,
    products: tables.products,
    isPartial: products !== undefined,
    since,
  };
  const ledger = withLedger ? await selectLedger(scope) : { lines: [] };

  const recent = since ? sql`AND at >= ${since}` : empty;
  const latest = (column: Prisma.Sql, table: Prisma.Sql): Prisma.Sql =>
    sql`SELECT ${column} FROM ${table} WHERE "plantId" = ${plantId} ORDER BY at DESC LIMIT ${LAST_RECORDS}`;
  const lastOutput = sql`AND at >= least(${since}, (SELECT min(at) FROM (${latest(sql`at`, sql`production`)}) last))`;
  for (const table of loose) await read(table, lastWork && table === "production" ? lastOutput : recent);
  const reported = lastWork
    ? await queryJson<{ order: string }>(database, latest(sql`"order"`, sql`progress`))
    : [];
  const named = [...orders, ...reported.map(({ order }) => order)];
  const purchases = tables.purchaseOrders.map(({ code }) => code);
  await read("receipts", products ? sql`AND purchase = ANY(${purchases}::text[])` : recent);
  await read(
    "orders",
    since ? currentOrders(plantId, since, named, consumers(tables, ledger, settings, since)) : empty,
  );
  const codes = tables.orders.map(({ code }) => code);
  for (const table of ofOrders)
    await read(table, since || products ? sql`AND "order" = ANY(${codes}::text[])` : empty);
  return { settings, tables, ledger };
}

/** Open orders, those with anything recorded or due since the day, and those that consume forecast that still counts. */
function currentOrders(
  plantId: string,
  since: string,
  named: readonly string[],
  from: Map<string, string>,
): Prisma.Sql {
  const earliest = [...from.values()].reduce((a, b) => (a < b ? a : b), since);
  const ofPlant = sql`"plantId" = ${plantId}`;
  // As arrays, these are looked up by index, however many rows PostgreSQL expects of them.
  return sql`AND (status = 'open' OR due >= ${since} OR "doneAt" >= ${since}
    OR code = ANY(${named}::text[] || ARRAY(
      SELECT "order" FROM progress WHERE ${ofPlant} AND at >= ${since}
      UNION SELECT "order" FROM deliveries WHERE ${ofPlant} AND at >= ${since}
      UNION SELECT code FROM orders
        JOIN unnest(${[...from.keys()]}::text[], ${[...from.values()]}::text[]) AS consumer(product, first) USING (product)
        WHERE ${ofPlant} AND due >= ${earliest} AND due < ${since} AND due >= consumer.first AND type = 'customer')))`;
}

/** By product with a forecast, the earliest due date of an order that may change what is unconsumed of it. */
function consumers(
  { demand }: PlantTables,
  { lines }: Ledger,
  { pastForecast, consumeBackDays, consumeAheadDays }: PlantSettings,
  since: string,
): Map<string, string> {
  const settled = new Map<string, string>();
  for (const { product, at, source } of lines) {
    if ((source === "count" || source === "forecast") && at < since && at > (settled.get(product) ?? ""))
      settled.set(product, at);
  }
  const firsts = [...groupBy(demand, ({ product }) => product)].map(([product, rows]): [string, string] => {
    const first = dayOfDate(
      rows.reduce((earliest, { date }) => (date < earliest ? date : earliest), rows[0].date),
    );
    const unsold = pastForecast === "sold" ? settled.get(product) : since;
    const counts = unsold ? dayOfDate(unsold) - FORECAST_REACH_DAYS - consumeBackDays : -Infinity;
    // A monthly row covers its month whichever day it is dated, and rows a week apart are not monthly.
    const next = dateOfDay(first + 7);
    const isWeekly = rows.some(({ date }) => date === next) && rows.every(({ covers }) => covers !== "month");
    const covered = isWeekly ? first : monthStart(first);
    return [product, dateOfDay(Math.max(covered, counts) - consumeAheadDays)];
  });
  return new Map(firsts);
}
