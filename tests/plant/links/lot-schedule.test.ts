import { describe, expect, it } from "vitest";
import { evaluatePlan } from "@/lib/engines/documents.ts";
import { sum } from "@/lib/engines/figures.ts";
import { solveInline } from "@/lib/engines/solve.ts";
import { campaignsOf } from "@/lib/plant/links/lot-campaigns.ts";
import { planningInstant } from "@/lib/plant/position/planning-instant.ts";
import { viewPlant } from "@/lib/plant/position/plant-view.ts";
import { lotsSource } from "@/lib/plant/release/lots-source.ts";
import { masterSource } from "@/lib/plant/release/master-source.ts";
import { planRelease } from "@/lib/plant/release/plan-release.ts";
import { withChanges } from "@/lib/plant/rows/with-changes.ts";
import { snapshot } from "@/lib/plant/snapshots/snapshot.ts";
import { march, smallPlant, weekly } from "../small-plant.ts";

const put = (data, table, ...rows) =>
  withChanges(
    data,
    rows.map((values) => ({ action: "put", table, values })),
  );

async function plan(data, kind, parent?, options = {}) {
  const taken = snapshot(data, kind, { parent });
  const solved = await solveInline(taken.problem, { seconds: 100, iterations: 20_000, ...options });
  return { ...taken, runId: kind, plan: solved, figures: evaluatePlan(taken.problem, solved) };
}

function release(data, lots, weeks, master?, start = planningInstant(data)) {
  const view = viewPlant(data, start);
  return planRelease(view, lotsSource(view, lots, weeks, master && masterSource(view, master, weeks)));
}

const stocked = { code: "A", madeToStock: true, holdingCost: 1 };

describe("a lot schedule", () => {
  it("keeps safety stock when alone", async () => {
    const data = smallPlant({
      products: [{ ...stocked, initialStock: 120, safetyStock: 50 }],
      demand: weekly("A", 100, 100, 100),
    });
    expect((await plan(data, "lots")).figures.products).toMatchObject([
      { output: [30, 100, 100], stock: [50, 50, 50] },
    ]);
  });

  it("shows the master schedule's own stock and output when it follows one", async () => {
    const data = smallPlant({
      products: [{ ...stocked, initialStock: 130, lotSize: 150, safetyStock: 20 }],
      demand: weekly("A", 100, 100, 100),
    });
    const master = await plan(data, "master", undefined, { method: "milp" });
    const expected = [{ demand: [100, 100, 100], output: [0, 150, 150], stock: [30, 80, 130] }];
    expect(master.figures.products).toMatchObject(expected);
    expect((await plan(data, "lots", master)).figures.products).toMatchObject(expected);
  });

  // A day makes 24 and a week 168.
  it.each([
    ["fixed", 100],
    ["fixed", 200],
    ["flexible", 200],
  ])("lets a minimum lot run on, in %s timing, for %i units", async (lotsTiming, minLot) => {
    const data = smallPlant(
      {
        products: [stocked, { ...stocked, code: "B" }],
        routings: [
          { product: "A", machine: "M", minutesPerUnit: 60, minLot },
          { product: "B", machine: "M", minutesPerUnit: 60, setupMinutes: 60 },
        ],
        demand: [...weekly("A", 0, 60, 0), ...weekly("B", 20, 0, 20)],
      },
      { lotsTiming },
    );
    const { figures } = await plan(data, "lots");
    expect(figures.violations).toEqual([]);
    expect(figures.products.map(({ output }) => Math.round(sum(output)))).toEqual([minLot, 40]);
    expect(figures.parts.backlog).toBeCloseTo(0);
  });

  it("has a line for each identical machine, and counts loads and scrap in its hours", async () => {
    const data = smallPlant({
      products: [stocked],
      machines: [{ code: "M", count: 2 }],
      routings: [{ product: "A", machine: "M", fixedMinutes: 480, loadSize: 10, scrap: 20 }],
      demand: weekly("A", 300, 0, 0),
    });
    // A load of 8 hours gives 8 good units, so 300 take more than one machine's week.
    const { figures } = await plan(data, "lots");
    expect(figures.machines.map(({ id }) => id)).toEqual(["M #1", "M #2"]);
    expect(sum(figures.machines.flatMap(({ runHours }) => runHours.slice(0, 7)))).toBeCloseTo(300);
  });

  it("makes a week early what then spends a week outside, and not again what is already there", async () => {
    const data = smallPlant({
      products: [stocked],
      machines: [{ code: "M" }, { code: "PLATER", unlimited: true }],
      routings: [
        { product: "A", step: 10, machine: "M", minutesPerUnit: 1 },
        { product: "A", step: 20, machine: "PLATER", fixedMinutes: 7 * 1440 },
      ],
      demand: weekly("A", 0, 100, 60, 40),
      orders: [{ code: "W", type: "work", product: "A", quantity: 30, due: "2027-03-05" }],
      progress: [{ order: "W", step: 10, at: "2027-02-26T10:00", status: "finished", quantityDone: 30 }],
    });
    const lots = await plan(data, "lots");
    expect(lots.figures.products).toMatchObject([{ output: [70, 60, 40] }]);
    expect(release(data, lots, 1).orders).toMatchObject([
      { quantity: 70, release: "2027-03-01", due: "2027-03-14" },
    ]);
  });
});

describe("under a published lot schedule", () => {
  const codes = ["A", "B", "C"];
  const data = smallPlant(
    {
      products: codes.map((code) => ({ ...stocked, code })),
      machines: [{ code: "FAST" }, { code: "SLOW" }],
      routings: codes.flatMap((product) => [
        { product, machine: "FAST", minutesPerUnit: 1 },
        { product, machine: "SLOW", minutesPerUnit: 2 },
      ]),
      demand: codes.flatMap((code) => weekly(code, 100, 100, 100)),
    },
    { lotsWeeks: 2 },
  );
  const lot = (machine, period, slot, product, quantity) => ({ machine, period, slot, product, quantity });
  const lots = {
    ...snapshot(data, "lots"),
    runId: "lots",
    plan: {
      kind: "lots",
      lots: [
        lot("SLOW", 1, 1, "C", 120.4),
        lot("SLOW", 1, 2, "C", 79.6),
        lot("SLOW", 1, 3, "B", 100),
        lot("SLOW", 1, 4, "A", 30),
        lot("FAST", 1, 1, "A", 70),
        lot("FAST", 2, 1, "A", 100),
        lot("FAST", 2, 2, "B", 100),
      ],
    },
  };
  const released = put(data, "orders", ...release(data, lots, 2).orders);
  const linesOf = ({ plan: { operations }, context }) =>
    ["FAST", "SLOW"].map((line) =>
      operations
        .filter(({ machine }) => machine === line)
        .sort((a, b) => a.start - b.start)
        .map(({ order }) => `${context.orders[order].quantity} ${context.orders[order].product}`),
    );

  it("each campaign becomes one work order, once", () => {
    expect(
      release(data, lots, 1).orders.map(({ product, quantity, due }) => [product, quantity, due]),
    ).toEqual([
      ["A", 70, "2027-03-07"],
      ["A", 30, "2027-03-07"],
      ["B", 100, "2027-03-07"],
      ["C", 200, "2027-03-07"],
    ]);
    expect(release(released, lots, 2)).toEqual({ orders: [], moved: [], unneeded: [] });
  });

  it("a piece below the minimum lot takes from the next week's, and is due when some of it is needed", () => {
    const campaigns = (demand: number[], ...quantities: number[]) => {
      const routings = [{ product: "A", machine: "M", minutesPerUnit: 1, minLot: 100 }];
      const { problem } = snapshot(
        smallPlant({ products: [stocked], routings, demand: weekly("A", ...demand) }),
        "lots",
      );
      const found = campaignsOf(problem, {
        lots: quantities.map((units, week) => lot("M", week + 1, 1, "A", units)),
      });
      return found.map(({ quantity, firstWeek, dueWeek }) => [quantity, firstWeek, dueWeek]);
    };
    expect(campaigns([0, 130], 40, 90)).toEqual([[130, 0, 1]]);
    expect(campaigns([40, 260], 40, 260)).toEqual([
      [100, 0, 0],
      [200, 1, 1],
    ]);
  });

  it("the weeks beyond it are released from the master schedule", async () => {
    const master = await plan(data, "master", undefined, { method: "milp" });
    expect(release(released, lots, 3, master).orders).toMatchObject(
      codes.map((product) => ({
        product,
        quantity: 100,
        due: "2027-03-21",
        note: "Released from the master schedule",
      })),
    );
  });

  it("the shop keeps its lines and sequence, and leaves a rush order free", async () => {
    const rush = put(released, "orders", {
      code: "RUSH",
      type: "work",
      product: "C",
      quantity: 5,
      due: "2027-03-01T00:06",
    });
    const shop = await plan(rush, "shop", lots);
    expect(shop.context.parent).toEqual({ runId: "lots", kind: "lots" });
    expect(linesOf(shop)).toEqual([
      ["5 C", "70 A", "100 A", "100 B"],
      ["200 C", "100 B", "30 A"],
    ]);
  });

  it("a customer order due within its lot's week keeps the line, and need not wait its turn", () => {
    const sold = put(
      withChanges(released, [{ action: "delete", table: "orders", key: { code: "WO-20270301-B" } }]),
      "orders",
      { code: "SO", product: "B", quantity: 100, due: "2027-03-01" },
    );
    const { problem } = snapshot(put(sold, "products", { code: "B", madeToStock: false }), "shop", {
      parent: lots,
    });
    const [step] = problem.orders.find(({ id }) => id === "SO").operations;
    expect([step.options.map(({ machine }) => machine), step.after]).toEqual([["SLOW"], undefined]);
  });

  it("an order keeps its line when the product's other order is finished first", () => {
    const first = released.tables.orders.find(({ quantity }) => quantity === 30);
    const done = put(released, "progress", {
      order: first.code,
      step: 10,
      at: "2027-03-02T10:00",
      status: "finished",
      quantityDone: 30,
    });
    const { problem } = snapshot(done, "shop", { parent: lots, start: march(3) });
    const order = problem.orders.find(({ id }) => id === "WO-20270301-A");
    expect(order.operations[0].options.map(({ machine }) => machine)).toEqual(["FAST"]);
  });

  it("the shop is free, and names no parent, once the setting is off or the schedule is past", () => {
    for (const { problem, context } of [
      snapshot(withChanges(released, [], { shopFollowsLots: false }), "shop", { parent: lots }),
      snapshot(released, "shop", { parent: lots, start: march(15) }),
    ]) {
      expect(context.parent).toBeUndefined();
      expect(problem.orders.every(({ operations: [step] }) => step.options.length === 2 && !step.after)).toBe(
        true,
      );
    }
  });
});
