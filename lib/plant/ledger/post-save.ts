// Posts a save to the stored ledger, reading only the products and the days that it touches.
import { Prisma } from "../../runtime/database.ts";
import { PlantClock } from "../calendar/plant-clock.ts";
import { dateOfDay } from "../calendar/days.ts";
import type { PlantData } from "../plant-data.ts";
import { withPhantoms } from "../plants/related-products.ts";
import { selectPlantData } from "../plants/select-plant-data.ts";
import { DATED_RECORDS } from "../position/planning-instant.ts";
import type { StoredRow } from "../rows/row-change.ts";
import { deleteRows, insertRows, queryJson, quoted, updateRows, type Write } from "../rows/row-store.ts";
import { parseSettings, type PlantSettings } from "../tables/settings.ts";
import type { TableName } from "../tables/tables.ts";
import { relabelLines, saveLines } from "./ledger-store.ts";
import { lineTime } from "./line.ts";
import { allAdded, bearsOnLedger, postRecords } from "./post-records.ts";
import {
  deletedDemand,
  LOOSE_RECORDS,
  orderEdits,
  rowsOf,
  purchaseEdits,
  touchedOrders,
  touchedPurchases,
  type Save,
} from "./save.ts";

const { sql, join } = Prisma;

/** What posting reads. It may edit the orders of both kinds, and their records. */
const READ: readonly TableName[] = [
  "orders",
  "progress",
  "deliveries",
  "products",
  "machines",
  "routings",
  "shifts",
  "demand",
  "purchaseOrders",
  "receipts",
  "components",
];

export interface StoredSave extends Pick<Save, "edits" | "changes"> {
  /** For events: when they were recorded. Other saves happen at the plant's planning instant. */
  recordedAt?: Date;
}

/** Call it once for each save, after its rows are written and under the plant's lock. */
export async function postSave(write: Write, { recordedAt, ...save }: StoredSave): Promise<void> {
  await relabelLines(write, save.edits);
  if (!bearsOnLedger(save)) return;
  const settings = await selectSettings(write);
  const now = recordedAt ?? (await selectPlanningInstant(write, settings));
  const { products, since } = await reach(write, save, new PlantClock(settings.timeZone), now);
  const scope = {
    only: READ,
    products: await withPhantoms(write, products),
    orders: [...touchedOrders(save)],
    since,
    withIds: true,
  };
  const data = await selectPlantData(write, settings, scope);
  await store(write, data, { ...save, now, turn: write.version, isEvent: recordedAt !== undefined });
}

/** Gives a plant from before the ledger its lines, from its records as they stand. */
export async function openLedger({ database, plantId, version }: Write): Promise<void> {
  const write = { database, plantId, version: version - 1 };
  const settings = await selectSettings(write);
  const data = await selectPlantData(write, settings, { only: [...READ, ...LOOSE_RECORDS], withIds: true });
  const now = await selectPlanningInstant(write, settings);
  await store(write, data, { edits: allAdded(data.tables), now, turn: 1, blankIsToOrder: true });
  await database.$executeRaw`UPDATE "Plant" SET "hasLedger" = true WHERE id = ${plantId}`;
}

async function store(
  write: Write,
  given: Omit<PlantData, "name" | "description">,
  save: Save,
): Promise<void> {
  const { data, completions } = postRecords({ name: "", description: "", ...given }, save);
  for (const { table, added, changed, deleted } of completions) {
    if (deleted.length > 0) await deleteRows(write, table, deleted as StoredRow[]);
    await updateRows(
      write,
      table,
      changed.map(({ row }) => row),
    );
    await insertRows(
      write,
      table,
      added.map(({ row }) => row),
    );
  }
  await saveLines(write, given.ledger, data.ledger);
}

async function selectSettings({ database, plantId }: Write): Promise<PlantSettings> {
  const { settings } = await database.plant.findUniqueOrThrow({
    where: { id: plantId },
    select: { settings: true },
  });
  return parseSettings(settings as Record<string, unknown>);
}

/** `planningInstant`, without loading the records. */
export async function selectPlanningInstant(
  { database, plantId }: Pick<Write, "database" | "plantId">,
  { planningStart, timeZone }: PlantSettings,
): Promise<Date> {
  const clock = new PlantClock(timeZone);
  if (planningStart === null) return new Date(clock.startOf(clock.cell(Date.now())));
  // Cells with the same offset, or none, sort as text.
  const queries = DATED_RECORDS.map(
    (table) => sql`SELECT max(at) AS at FROM ${quoted(table)}
      WHERE "plantId" = ${plantId} AND at IS NOT NULL GROUP BY substr(at, 17)`,
  );
  const latest = await queryJson<{ at: string }>(database, join(queries, " UNION ALL "));
  return new Date(Math.max(clock.startOf(planningStart), ...latest.map(({ at }) => clock.startOf(at))));
}

/** The products whose lines the save may change, and the first day on which it may. */
async function reach(
  { database, plantId }: Write,
  save: StoredSave,
  clock: PlantClock,
  now: Date,
): Promise<{ products: string[]; since: string }> {
  const [codes, purchases] = [[...touchedOrders(save)], [...touchedPurchases(save)]];
  const output = rowsOf(save, "production");
  const ofOrders = sql`WHERE "plantId" = ${plantId} AND "order" = ANY(${codes}::text[])`;
  const stored = await queryJson<{ product: string | null; at: string | null }>(
    database,
    sql`SELECT product, min(CASE WHEN status = 'done' THEN coalesce("doneAt", due) END) AS at FROM orders
        WHERE "plantId" = ${plantId} AND code = ANY(${codes}::text[]) GROUP BY product
      UNION ALL SELECT product, min(at) FROM "LedgerLine" ${ofOrders} GROUP BY product
      UNION ALL SELECT NULL, min(at) FROM progress ${ofOrders}
      UNION ALL SELECT NULL, min(at) FROM deliveries ${ofOrders}
      UNION ALL SELECT product, NULL FROM "purchaseOrders" WHERE "plantId" = ${plantId} AND code = ANY(${purchases}::text[])
      UNION ALL SELECT NULL, min(at) FROM receipts WHERE "plantId" = ${plantId} AND purchase = ANY(${purchases}::text[])
      UNION ALL SELECT DISTINCT product, NULL FROM "LedgerLine" WHERE "plantId" = ${plantId}
        AND at = ANY(${[...new Set(output.map(({ at }) => lineTime(clock, at)))]}::text[])
        AND parent = ANY(${[...new Set(output.map(({ product }) => product))]}::text[])`,
  );
  const { demand, orders } = deletedDemand(save);
  const touched: { product: string | null; at?: string | null }[] = [
    ...stored,
    ...LOOSE_RECORDS.flatMap((table) => rowsOf(save, table) as { product: string; at: string }[]),
    ...orderEdits(save).flatMap(({ before }) => before ?? []),
    ...purchaseEdits(save).flatMap(({ before }) => before ?? []),
    ...rowsOf(save, "receipts").map(({ at }) => ({ product: null, at })),
    ...demand,
    ...orders,
  ];
  const first = touched.reduce(
    (earliest, { at }) => (at ? Math.min(earliest, clock.dayOfCell(at)) : earliest),
    clock.dayOf(now.getTime()),
  );
  // The day before allows for cells whose offsets put them out of order as text.
  return {
    products: [...new Set(touched.flatMap(({ product }) => product ?? []))],
    since: dateOfDay(first - 1),
  };
}
