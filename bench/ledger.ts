// Snapshots, the order book and recording on a plant with years of history: `node dist/bench/ledger.js [PRODUCTS]`.
import { systemActor } from "../lib/access/actor.ts";
import { solveInline } from "../lib/engines/solve.ts";
import { DAY, dateOfDay, mondayOf } from "../lib/plant/calendar/days.ts";
import type { PlantDraft } from "../lib/plant/plant-data.ts";
import { createPlant } from "../lib/plant/plants/create-plant.ts";
import { loadPlantData } from "../lib/plant/plants/load-plant-data.ts";
import { recordEvents } from "../lib/plant/record-events.ts";
import { snapshot } from "../lib/plant/snapshots/snapshot.ts";
import { getOrderBook } from "../lib/runs/order-book/get-order-book.ts";
import { getStockCard } from "../lib/runs/order-book/get-stock-card.ts";
import { publishPlan } from "../lib/runs/publishing/publish-plan.ts";
import { releasePublished } from "../lib/runs/publishing/release-published.ts";
import { savePlan } from "../lib/runs/save-plan.ts";
import { db } from "../lib/runtime/database.ts";
import { migrate } from "../lib/runtime/migrate.ts";
import { withScratchDatabase } from "../lib/runtime/postgres/scratch-database.ts";
import { closeConnections } from "../lib/runtime/singleton.ts";

const count = Number(process.argv[2] ?? 5000);
const [PAST_WEEKS, FORECAST_WEEKS, PRODUCTS_A_MACHINE] = [100, 12, 50];
const actor = systemActor();
const today = Math.floor(Date.now() / DAY);
const monday = mondayOf(today);

/** Each product has two steps, a weekly forecast, two open customer orders and an open work order. */
function present(): PlantDraft["tables"] {
  const codes = Array.from({ length: count }, (_, index) => `P${index}`);
  const machines = Math.ceil(count / PRODUCTS_A_MACHINE);
  const machine = (index: number): string => `M${index % machines}`;
  return {
    shifts: [{ days: "Mon-Fri", start: "06:00", end: "22:00" }],
    machines: Array.from({ length: machines }, (_, index) => ({ code: machine(index) })),
    products: codes.map((code, index) => ({
      code,
      initialStock: index % 30,
      madeToStock: index % 5 > 0 || null,
    })),
    routings: codes.flatMap((product, index) =>
      [1, 2].map((step) => ({ product, step, machine: machine(index + step), minutesPerUnit: 0.5 / step })),
    ),
    demand: codes.flatMap((product) =>
      Array.from({ length: FORECAST_WEEKS }, (_, week) => ({
        product,
        date: dateOfDay(monday + 7 * week),
        quantity: 20,
      })),
    ),
    orders: codes.flatMap((product, index) => [
      {
        code: `W-${product}`,
        product,
        quantity: 20,
        type: "work" as const,
        due: dateOfDay(today + (index % 10)),
      },
      ...[0, 1].map((each) => {
        return {
          code: `S${each}-${product}`,
          product,
          quantity: 18,
          due: dateOfDay(today + (index % 14) + 14 * each),
        };
      }),
    ]),
  };
}

/**
 * Each past week, each product was made, by a work order or loose in turn, and then delivered. None was ever counted,
 * so every line counts. The rows and their lines are written as posting would leave them, only sooner.
 */
async function addHistory(plantId: string): Promise<void> {
  await db().$transaction(
    async (database) => {
      await database.$executeRawUnsafe(`CREATE TEMP TABLE past ON COMMIT DROP AS
        SELECT '${plantId}' AS plant, 'P' || product AS product, week % 2 = 0 AS loose, week || '-' || product AS code,
          (DATE '${dateOfDay(monday)}' - 7 * week)::text AS day
        FROM generate_series(${PAST_WEEKS}, 1, -1) week, generate_series(0, ${count - 1}) product`);
      for (const statement of [
        `SET LOCAL session_replication_role = replica`,
        `INSERT INTO orders ("plantId", version, code, product, quantity, due, status, type, "doneAt")
          SELECT plant, 1, 'S' || code, product, 20, day, 'done', 'customer', day || 'T15:00' FROM past
          UNION ALL SELECT plant, 1, 'W' || code, product, 20, day, 'done', 'work', day || 'T10:00' FROM past WHERE NOT loose`,
        `INSERT INTO progress ("plantId", version, "order", step, at, status, "intoStock", "orderTarget")
          SELECT plant, 1, 'W' || code, 2, day || 'T10:00', 'finished', true, 20 FROM past WHERE NOT loose`,
        `INSERT INTO production ("plantId", version, product, at, quantity)
          SELECT plant, 1, product, day || 'T10:00', 20 FROM past WHERE loose`,
        `INSERT INTO "LedgerLine" ("plantId", product, at, turn, kind, quantity, source, "order")
          SELECT plant, product, day || line.time, 1, kind, quantity, source, line.code FROM past, LATERAL (VALUES
            ('T10:00', 'made', 20, CASE WHEN loose THEN 'production' ELSE 'progress' END, CASE WHEN NOT loose THEN 'W' || code END),
            ('T15:00', 'delivered', -20, 'closing', 'S' || code)) AS line(time, kind, quantity, source, code)`,
      ])
        await database.$executeRawUnsafe(statement);
    },
    { timeout: 600_000 },
  );
  await db().$executeRaw`VACUUM ANALYZE`;
}

/** The master schedule makes each week's demand in that week, and the shop works by due date. */
async function publishPlans(plantId: string): Promise<void> {
  const data = await loadPlantData({ actor, plantId });
  const [master, shop] = [snapshot(data, "master"), snapshot(data, "shop")];
  const lots = master.problem.products.flatMap(({ id: product, demand, rates }) =>
    [demand]
      .flat()
      .slice(1)
      .flatMap((quantity, week) =>
        quantity > 0 ? { product, resource: Object.keys(rates)[0], period: week + 2, quantity } : [],
      ),
  );
  const header = { format: 1, method: "manual", seconds: 0, status: "feasible", objective: 0, bound: null };
  const plans = [
    { ...master, plan: { ...header, kind: "master", lots } },
    { ...shop, plan: await solveInline(shop.problem, { method: "edd", seconds: 600 }) },
  ];
  for (const planned of plans) {
    const { id: runId } = await savePlan({ actor, plantId, ...planned });
    await publishPlan({ actor, runId, replaces: null });
  }
}

async function timed(label: string, work: () => Promise<unknown>): Promise<void> {
  const started = performance.now();
  await work();
  console.log(`| ${label} | ${((performance.now() - started) / 1000).toFixed(2)} |`);
}

async function measure(plantId: string): Promise<void> {
  const plant = { actor, plantId };
  const firstPage = { ...plant, limit: 100 };
  console.log(
    `| With ${count} products and ${await db().ledgerLine.count()} lines | Seconds |\n| --- | --- |`,
  );
  for (const kind of ["aggregate", "master", "lots", "shop"] as const)
    await timed(`Load and snapshot, ${kind}`, async () => snapshot(await loadPlantData(plant), kind));
  await timed("Order book, first opening after publishing", () => getOrderBook(firstPage));
  const events = [{ table: "deliveries" as const, values: { order: "S0-P1", quantity: 1 } }];
  await timed("Record a delivery", () => recordEvents({ ...plant, events }));
  await timed("Order book, after that", () => getOrderBook(firstPage));
  await timed("Count all orders by outlook", () => getOrderBook({ ...plant, counts: true }));
  await timed("Stock card", () => getStockCard({ ...plant, product: "P1" }));
  await timed("Preview a release of two weeks", () =>
    releasePublished({ ...plant, weeks: 2, preview: true }),
  );
  console.log(`\nPeak memory: ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`);
}

await withScratchDatabase(async (url) => {
  process.env.DATABASE_URL = url;
  await migrate(url);
  try {
    const settings = {
      stockDate: dateOfDay(monday - 7 * PAST_WEEKS),
      masterWeeks: FORECAST_WEEKS,
      lotsWeeks: 2,
    };
    const { id } = await createPlant({ actor, name: "Large plant", settings, tables: present() });
    await addHistory(id);
    await publishPlans(id);
    await measure(id);
  } finally {
    await closeConnections();
  }
});
