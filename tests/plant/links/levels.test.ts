import { beforeAll, describe, expect, it } from "vitest";
import { evaluatePlan } from "@/lib/engines/documents.ts";
import { at } from "@/lib/engines/fields.ts";
import { sum } from "@/lib/engines/figures.ts";
import { KINDS } from "@/lib/engines/kinds.ts";
import { solveInline } from "@/lib/engines/solve.ts";
import { examplePlant } from "@/lib/plant/examples/example-plant.ts";
import { departures, reconcile } from "@/lib/plant/links/departures.ts";
import { staleInputs } from "@/lib/plant/links/stale-inputs.ts";
import { withChanges } from "@/lib/plant/rows/with-changes.ts";
import { releaseOf } from "../release/release-of.ts";
import { snapshot } from "@/lib/plant/snapshots/snapshot.ts";
import { march, smallPlant, weekly } from "../small-plant.ts";

const put = (data, table, ...rows) =>
  withChanges(
    data,
    rows.map((values) => ({ action: "put", table, values })),
  );

describe("the paint works, planned from top to bottom", () => {
  // February 2027 is four whole weeks, so its month and its weeks can be compared exactly.
  const data = withChanges(examplePlant("workshop", new Date("2027-02-01T09:00Z")), [], {
    masterWeeks: 4,
    aggregateMonths: 4,
    lotsWeeks: 2,
  });
  let aggregate, master, lots, shop, released;

  async function plan(plant, kind, parent, options) {
    const taken = snapshot(plant, kind, { parent });
    return { ...taken, runId: kind, plan: await solveInline(taken.problem, { seconds: 100, ...options }) };
  }

  beforeAll(async () => {
    aggregate = await plan(data, "aggregate", undefined, {});
    master = await plan(data, "master", aggregate, { method: "aco-hybrid", iterations: 200 });
    lots = await plan(data, "lots", master, { iterations: 200_000 });
    released = put(data, "orders", ...releaseOf(data, master, 4).orders);
    shop = await plan(released, "shop", master, { method: "edd" });
  });

  it("has a valid plan at each level, which names its parent", () => {
    for (const { problem, plan } of [aggregate, master, lots, shop])
      expect(evaluatePlan(problem, plan).violations).toEqual([]);
    expect([master, lots, shop].map(({ context }) => context.parent.runId)).toEqual([
      "aggregate",
      "master",
      "master",
    ]);
  });

  it("gives the master schedule each family's demand, stock and stock target", () => {
    for (const family of evaluatePlan(aggregate.problem, aggregate.plan).products) {
      const members = master.problem.products.filter(({ id }) =>
        aggregate.context.members.products[family.id].includes(id),
      );
      expect(
        sum(members.flatMap(({ id, demand }) => [...demand, ...(master.context.bought[id] ?? [])])),
      ).toBe(family.demand[0]);
      expect(
        Math.abs(sum(members.map(({ safetyStock }) => at(safetyStock, 3))) - family.stock[0]),
      ).toBeLessThan(members.length);
    }
  });

  it("makes in the master schedule what the aggregate plan does, to within lots", () => {
    const rows = reconcile(master, aggregate);
    expect(rows).toHaveLength(3);
    for (const { planned, expected } of rows) expect(Math.abs(planned / expected - 1)).toBeLessThan(0.15);
  });

  it("gives the lot schedule the master schedule's stock and demand, and makes what that asks for", () => {
    const rows = reconcile(lots, master);
    const grid = evaluatePlan(master.problem, master.plan).products;
    for (const [index, { initialStock, demand, targetStock = 0 }] of lots.problem.products.entries()) {
      expect(initialStock).toBe(master.problem.products[index].initialStock);
      expect(demand).toEqual([0, 1].map((week) => grid[index].demand[week] - grid[index].unmet[week]));
      expect([at(targetStock, 0), at(targetStock, 1)]).toEqual(grid[index].stock.slice(0, 2));
    }
    expect(sum(rows.map(({ planned }) => planned)) / sum(rows.map(({ expected }) => expected))).toBeCloseTo(
      1,
      1,
    );
  });

  it("has the shop make the master schedule's lots once, orders already open included", () => {
    const total = (items, id) =>
      sum(items.filter(({ product }) => product === id).map(({ quantity }) => quantity));
    for (const { code } of data.tables.products) {
      expect(total(Object.values(shop.context.orders), code)).toBe(total(master.plan.lots, code));
    }
    expect(releaseOf(released, master, 4).orders).toEqual([]);
  });

  it("tells which levels a change makes stale", () => {
    const stale = (changed) =>
      [aggregate, master, lots].map(({ problem, context }) => staleInputs(changed, problem.kind, context));
    expect(stale(released)).toEqual([[], [], []]);
    expect(stale(put(data, "products", { code: "WP-WHITE-1", name: "Brilliant white" }))).toEqual([
      [],
      [],
      [],
    ]);
    expect(stale(put(data, "products", { code: "WP-WHITE-1", lotSize: 5 }))).toEqual([
      [],
      ["products"],
      ["products"],
    ]);
    expect(stale(withChanges(data, [], { crews: 2 }))).toEqual([[], [], ["settings"]]);
    expect(
      stale(put(data, "breakdowns", { machine: "L1", from: "2027-02-02", to: "2027-02-03" })).flat(),
    ).toHaveLength(3);
    expect(staleInputs(data, "shop", shop.context)).toEqual(["orders"]);
  });

  it("changes a level's problem only through columns that would make it stale", () => {
    const problems = KINDS.map((kind) => snapshot(data, kind));
    for (const table of ["products", "machines", "routings", "changeovers", "orders"]) {
      for (const [column, value] of Object.entries(data.tables[table][0])) {
        if (typeof value !== "number" || column === "step") continue;
        const rows = data.tables[table].map((row) => ({ ...row, [column]: row[column] && row[column] / 2 }));
        const changed = { ...data, tables: { ...data.tables, [table]: rows } };
        for (const { problem, context } of problems.filter(
          (each) => staleInputs(changed, each.problem.kind, each.context).length === 0,
        )) {
          expect(snapshot(changed, problem.kind)).toEqual({ problem, context });
        }
      }
    }
  });
});

describe("under a master schedule of 200, 0 and 100", () => {
  const data = smallPlant({
    products: [{ code: "A", initialStock: 50, madeToStock: true }],
    demand: weekly("A", 100, 100, 100),
  });
  const lot = (period, quantity) => ({ product: "A", resource: "M", period, quantity });
  const master = {
    ...snapshot(data, "master"),
    runId: "master",
    plan: { kind: "master", lots: [lot(1, 200), lot(3, 100)] },
  };
  const made = put(data, "production", { product: "A", at: "2027-03-04", quantity: 170 });

  it("the lot schedule owes what was not made, and stops where the master schedule does", () => {
    // Of 220, the days passed took 140. The 80 left and 30 more serve the week's other 60, and keep the master's 50.
    expect(snapshot(made, "lots", { parent: master, start: march(10) }).problem.products).toMatchObject([
      { demand: [60, 100], initialStock: 80, targetStock: 50 },
    ]);
    expect(snapshot(made, "lots", { parent: master, start: march(22) }).context.parent).toBeUndefined();
  });

  it("work orders cover what was not made", () => {
    expect(releaseOf(made, master, 2, march(10)).orders).toMatchObject([
      { code: "WO-20270308-A", quantity: 30, release: "2027-03-08", due: "2027-03-14" },
      { quantity: 100, due: "2027-03-21" },
    ]);
  });

  it("a lot that slips a week is a departure in both weeks", () => {
    const plan = { kind: "lots", lots: [lot(1, 150), lot(2, 50), lot(3, 100)] };
    expect(departures({ ...snapshot(data, "lots", { parent: master }), plan }, master)).toEqual([
      { product: "A", period: "1 Mar", expected: 200, planned: 150, lead: -50 },
      { product: "A", period: "8 Mar", expected: 0, planned: 50, lead: 0 },
    ]);
  });
});

it("gives the master schedule only the overtime that the aggregate plan uses, and none of what it buys", () => {
  const data = smallPlant({
    families: [{ code: "F", subcontractCost: 1 }],
    products: [{ code: "A", family: "F" }],
    machines: [{ code: "M", overtimeHours: 7 }],
    demand: weekly("A", 1000, 1000, 1000, 1000),
  });
  // March allows 31 hours of overtime, and 930 units take half of them.
  const products = [
    { id: "F", regular: [2070, 0], overtime: [930, 0], subcontract: [1000, 0], sales: [4000, 0] },
  ];
  const aggregate = {
    ...snapshot(data, "aggregate"),
    runId: "aggregate",
    plan: { kind: "aggregate", products, teams: [], transfers: [] },
  };
  const master = {
    ...snapshot(data, "master", { parent: aggregate }),
    runId: "master",
    plan: { kind: "master", lots: [] },
  };
  expect(master.problem).toMatchObject({
    resources: [{ overtimeHours: expect.closeTo(3.5) }],
    products: [{ demand: [750, 750, 750] }],
  });
  expect(snapshot(data, "lots", { parent: master }).problem.products[0].initialBacklog).toBe(0);
});
