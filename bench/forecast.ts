// Forecasting a large plant as a worker does, from the database and back: `node dist/bench/forecast.js [PRODUCTS]`.
import { monitorEventLoopDelay } from "node:perf_hooks";
import { systemActor } from "../lib/access/actor.ts";
import { acceptForecast } from "../lib/forecasting/accept-forecast.ts";
import { getForecastDetail } from "../lib/forecasting/get-forecast-detail.ts";
import { getForecast } from "../lib/forecasting/get-forecast.ts";
import { listForecasts } from "../lib/forecasting/list-forecasts.ts";
import { requestForecast } from "../lib/forecasting/request-forecast.ts";
import { serveForecast } from "../lib/forecasting/serve-forecast.ts";
import { createPlant } from "../lib/plant/plants/create-plant.ts";
import { db } from "../lib/runtime/database.ts";
import { migrate } from "../lib/runtime/migrate.ts";
import { withScratchDatabase } from "../lib/runtime/postgres/scratch-database.ts";
import { closeConnections } from "../lib/runtime/singleton.ts";
import { describeHardware, markdownTable } from "./support/report.ts";

const count = Number(process.argv[2] ?? 10_000);
const actor = systemActor();
const rows: string[][] = [];

async function timed(label: string, work: () => Promise<unknown>): Promise<void> {
  const delay = monitorEventLoopDelay();
  delay.enable();
  const started = performance.now();
  await work();
  const seconds = (performance.now() - started) / 1000;
  const megabytes = process.resourceUsage().maxRSS / 1024;
  rows.push([label, seconds.toFixed(2), (delay.max / 1e6).toFixed(0), megabytes.toFixed(0)]);
  delay.disable();
}

/** 156 weeks of each product: four in five have seasons, a trend and noise, and the rest sell now and then. */
async function seed(): Promise<string> {
  const families = Array.from({ length: 50 }, (_, index) => ({ code: `F${index}` }));
  const products = Array.from({ length: count }, (_, index) => ({
    code: `P${index}`,
    family: `F${index % 50}`,
    unitCost: 1 + (index % 17),
  }));
  const settings = { planningStart: "2027-01-04" };
  const { id } = await createPlant({ actor, name: "Large", settings, tables: { families, products } });
  await db().$transaction(
    async (database) => {
      // Checking each row's product would take longer than all that is measured.
      await database.$executeRaw`SET LOCAL session_replication_role = replica`;
      await database.$executeRaw`SELECT setseed(0.5)`;
      await database.$executeRaw`
        INSERT INTO sales ("plantId", version, product, date, quantity)
        SELECT ${id}, 1, code, '2027-01-04'::date - 7 * week, round(CASE
          WHEN id % 5 = 0 THEN (random() < 0.2)::int * 30 * random()
          ELSE (20 + id % 400) * (1 + 0.3 * sin(id + week / 8.3)) * (1 + week * (id % 7 - 3) / 2000.0) * (0.7 + 0.6 * random()) END)
        FROM products, generate_series(1, 156) week ORDER BY code`;
    },
    { timeout: 600_000 },
  );
  await db().$executeRaw`ANALYZE`;
  return id;
}

async function measure(): Promise<void> {
  const plant = { actor, plantId: await seed() };
  await requestForecast(plant);
  await timed("Read, forecast, test and store", () => serveForecast(plant.plantId));
  const { fault } = await getForecast(plant);
  if (fault) throw new Error(fault);
  await timed("List the costliest 50", () => listForecasts(plant));
  await timed("Open a product", () => getForecastDetail({ ...plant, code: "P1" }));
  await timed("Open a family", () => getForecastDetail({ ...plant, subject: "family", code: "F1" }));
  await timed("Accept 53 weeks", () => acceptForecast({ ...plant, request: {} }));
  console.log(markdownTable([`${count} products`, "Seconds", "Longest pause, ms", "Peak MB so far"], rows));
  console.log(`\n${describeHardware()}`);
}

await withScratchDatabase(async (url) => {
  process.env.DATABASE_URL = url;
  await migrate(url);
  await measure().finally(closeConnections);
});
