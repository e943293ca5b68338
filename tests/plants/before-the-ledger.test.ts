// The figures on the right are the stock that 0.1.0 gave, but for the one that it had wrong.
import { expect, it } from "vitest";
import { insertRows } from "@/lib/plant/rows/row-store.ts";
import { parseRow } from "@/lib/plant/tables/parse-row.ts";
import { db } from "@/lib/runtime/database.ts";
import { job, sale, step, TestPlant, withPlants } from "./test-plant.ts";

withPlants();

const report = (order, status, quantityDone = null) => ({
  order,
  step: 10,
  at: "2027-03-02T10:00",
  status,
  quantityDone,
});
const count = (at, quantity) => ({ product: "HINGE", at, quantity });

it.each([
  [
    "an order that the shop made and delivered",
    {},
    { orders: [sale(30, "2027-03-03", { status: "done" })] },
    100,
  ],
  [
    "an order shipped from stock",
    { madeToStock: true },
    { orders: [sale(30, "2027-03-20", { status: "done" })] },
    70,
  ],
  ["a finished step", {}, { orders: [job(40)], progress: [report("JOB1", "finished")] }, 140],
  ["a work order closed unreported", {}, { orders: [job(40, { status: "done" })] }, 140],
  [
    "a count in the minute of a report",
    {},
    {
      orders: [job(40)],
      progress: [report("JOB1", "paused", 9)],
      stockCounts: [count("2027-03-02T10:00", 55)],
    },
    55,
  ],
  [
    "output on the day of a count",
    {},
    { production: [count("2027-03-02", 5)], stockCounts: [count("2027-03-02", 55)] },
    60,
  ],
  [
    "an order closed short",
    {},
    { orders: [job(160, { status: "done" })], progress: [report("JOB1", "paused", 70)] },
    170,
  ],
])(
  "a stored plant keeps its stock after %s, even if its routing changes first",
  async (_, product, records, stock) => {
    const plant = await TestPlant.create(
      { products: [{ code: "HINGE", initialStock: 100, ...product }] },
      { planningStart: "2027-03-08" },
    );
    const write = { database: db(), plantId: plant.id, version: 1 };
    for (const [table, rows] of Object.entries(records))
      await insertRows(
        write,
        table,
        rows.map((row) => parseRow(table, row).row),
      );
    await db().plant.update({ where: { id: plant.id }, data: { hasLedger: false } });
    if (stock !== 100) await plant.add("routings", step(20, "SAW"));
    expect(await Promise.all([plant.onHand(), plant.onHand()])).toEqual([stock, stock]);
  },
);
