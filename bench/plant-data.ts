// Saving, listing and planning from a large order book: `node dist/bench/plant-data.js [ORDERS]`.
import { systemActor } from "../lib/access/actor.ts";
import { KINDS } from "../lib/engines/kinds.ts";
import { dateOfDay, dayOfDate } from "../lib/plant/calendar/days.ts";
import { loadExample } from "../lib/plant/examples/load-example.ts";
import { deletePlant } from "../lib/plant/plants/delete-plant.ts";
import { loadPlantData } from "../lib/plant/plants/load-plant-data.ts";
import { updatePlant } from "../lib/plant/plants/update-plant.ts";
import { changeRows } from "../lib/plant/rows/change-rows.ts";
import { listRows } from "../lib/plant/rows/list-rows.ts";
import type { RowChange } from "../lib/plant/rows/row-change.ts";
import { snapshot } from "../lib/plant/snapshots/snapshot.ts";
import { migrate } from "../lib/runtime/migrate.ts";
import { withScratchDatabase } from "../lib/runtime/postgres/scratch-database.ts";
import { closeConnections } from "../lib/runtime/singleton.ts";

const count = Number(process.argv[2] ?? 100_000);
const actor = systemActor();

async function timed<Result>(label: string, work: () => Result | Promise<Result>): Promise<Result> {
  const started = performance.now();
  const result = await work();
  console.log(`| ${label} | ${((performance.now() - started) / 1000).toFixed(2)} |`);
  return result;
}

async function measure(): Promise<void> {
  const { id: plantId, settings } = await loadExample({ actor, exampleId: "workshop" });
  await updatePlant({ actor, plantId, settings: { shopDays: 14 } });
  const { products } = (await loadPlantData({ actor, plantId })).tables;
  const today = dayOfDate(settings.planningStart!);
  const orders = (quantity: number): RowChange[] =>
    Array.from({ length: count }, (_, index) => ({
      action: "put",
      table: "orders",
      values: {
        code: `B${index}`,
        product: products[index % products.length].code,
        quantity,
        due: dateOfDay(today + ((index * 37) % 365)),
        customer: `Customer ${index % 900}`,
      },
    }));
  const list = { actor, plantId, table: "orders" } as const;

  console.log(`| With ${count} orders | Seconds |\n| --- | --- |`);
  await timed("Add them", () => changeRows({ actor, plantId, changes: orders(5) }));
  await timed("Save them again unchanged", () => changeRows({ actor, plantId, changes: orders(5) }));
  await timed("Change them all", () => changeRows({ actor, plantId, changes: orders(6) }));
  await timed("Change one", () =>
    changeRows({
      actor,
      plantId,
      changes: [{ action: "change", table: "orders", key: { code: "B0" }, values: { quantity: 7 } }],
    }),
  );
  await timed("First page", () => listRows(list));
  await timed("Middle page by due date", () =>
    listRows({ ...list, sort: { column: "due" }, offset: Math.floor(count / 2) }),
  );
  await timed("Search", () => listRows({ ...list, search: "customer 77 navy" }));
  const data = await timed("Load the plant", () => loadPlantData({ actor, plantId }));
  for (const kind of KINDS) await timed(`Snapshot, ${kind}`, () => snapshot(data, kind));
  await timed("Delete the plant", () => deletePlant({ actor, plantId }));
  console.log(`\nPeak memory: ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`);
}

await withScratchDatabase(async (url) => {
  process.env.DATABASE_URL = url;
  await migrate(url);
  await measure().finally(closeConnections);
});
