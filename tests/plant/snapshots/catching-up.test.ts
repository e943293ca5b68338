// The last day of March, on a machine that makes 1,440 units a day.
import { expect, it } from "vitest";
import { solveInline } from "@/lib/engines/solve.ts";
import { readiness } from "@/lib/plant/readiness/readiness.ts";
import { snapshot } from "@/lib/plant/snapshots/snapshot.ts";
import { march, smallPlant } from "../small-plant.ts";

const plant = (due: string, quantity: number, product = {}) =>
  smallPlant(
    { products: [{ code: "A", ...product }], orders: [{ code: "1", product: "A", quantity, due }] },
    { planningStart: "2027-03-31", aggregateMonths: 3 },
  );
const solve = (data) => solveInline(snapshot(data, "aggregate").problem, { seconds: 100 });

it.each([
  ["overdue", plant("2027-03-10", 5000)],
  ["due in what is left of the month", plant("2027-03-31", 5000)],
  ["owed from the start", plant("2027-03-10", 1000, { initialBacklog: 4000, unitCost: 900 })],
])("catches up at full speed on what is %s, and says which cell prices it", async (_, data) => {
  const { status, products } = await solve(data);
  expect(status).toBe("optimal");
  expect(products[0].regular).toEqual([1440, 3560, 0].map((units) => expect.closeTo(units)));
  expect(readiness(data, "aggregate", march(31))).toContainEqual(
    expect.objectContaining({ severity: "warning", key: { code: "A" }, column: "backlogCost" }),
  );
});

it.each([
  ["due in a later month", plant("2027-04-10", 5000)],
  ["in stock", plant("2027-03-10", 5000, { initialStock: 5000 })],
])("allows no lateness where the order is %s", (_, data) => {
  expect(snapshot(data, "aggregate").problem.products[0].backlogCost).toBeUndefined();
});

it("names the shortfall where the whole horizon is too short", async () => {
  const { status, reasons } = await solve(plant("2027-03-10", 500_000));
  expect(status).toBe("infeasible");
  expect(reasons[0]).toMatch(/^M is .* hours short by .* to make A/);
});
