import { expect, test } from "vitest";
import { at } from "@/lib/engines/fields.ts";
import { exampleProblem } from "../../support/examples.ts";
import { bits, run } from "./problems.ts";

function withHours(problem, { resource, period, source }, change: (hours: number) => number) {
  const field = source === "regular" ? "hours" : "overtimeHours";
  const changed = structuredClone(problem);
  const target = changed.resources.find(({ id }) => id === resource);
  target[field] = problem.periods.map((_, t) =>
    t === period - 1 ? change(at(target[field], t)) : at(target[field], t),
  );
  return changed;
}

test.each(["drills-exact", "drills-band", "drills-free"])(
  "on %s, re-solving with one more hour gains its worth",
  async (name) => {
    const problem = exampleProblem("aggregate", name);
    const { objective, insights } = await run(problem);
    expect(insights.hours.length).toBeGreaterThan(3);
    for (const hour of insights.hours.slice(0, 2)) {
      // One more hour, as far as the range reaches, and then both ends of the range.
      for (const change of [(hours) => Math.min(hours + 1, hour.to), () => hour.to, () => hour.from]) {
        let added = 0;
        const changed = withHours(problem, hour, (hours) => hours + (added = change(hours) - hours));
        expect((await run(changed)).objective - objective).toBeCloseTo(added * hour.worth, 2);
      }
    }
  },
);

const mix = (resources) =>
  bits(
    {},
    {
      goal: "margin",
      products: [
        { id: "Large", demand: 100, minSales: 0, price: 12, unitCost: 2, uses: { Press: 2, Oven: 1 } },
        { id: "Small", demand: 40, minSales: 0, price: 7, unitCost: 1, uses: { Press: 0.5, Oven: 0.25 } },
      ].map((product) => ({ ...product, holdingCost: 100 })),
      resources,
    },
  );

test("names the bottleneck, and ranks products by margin an hour rather than a unit", async () => {
  const { insights } = await run(
    mix([
      { id: "Press", hours: 100 },
      { id: "Oven", hours: 90 },
    ]),
  );
  expect(insights.bottleneck).toBe("Press");
  // Small takes 20 hours and Large the rest, until the oven fills.
  expect(insights.hours[0]).toMatchObject({ worth: 5, from: expect.closeTo(20), to: expect.closeTo(180) });
  expect(insights.products.map(({ id, marginPerHour }) => [id, marginPerHour])).toEqual([
    ["Small", 12],
    ["Large", 5],
  ]);
});

test("an hour is worth nothing where a second resource fills at the same point", async () => {
  const { insights } = await run(
    mix([
      { id: "Press", hours: 100 },
      { id: "Oven", hours: 50 },
    ]),
  );
  expect(insights.hours).toEqual([]);
});
