import { describe, expect, it } from "vitest";
import { evaluatePlan } from "@/lib/engines/documents.ts";
import { sum } from "@/lib/engines/figures.ts";
import { KINDS } from "@/lib/engines/kinds.ts";
import { solve, solveInline } from "@/lib/engines/solve.ts";
import { planSheets } from "@/lib/exchange/export/plans/plan-sheets.ts";
import { defaultContext } from "@/lib/plant/plan-context.ts";
import { plantData } from "@/lib/plant/plant-data.ts";
import { snapshot } from "@/lib/plant/snapshots/snapshot.ts";

// Lisbon's clocks go forward at 01:00 on Sunday 28 March 2027, in the middle of the order's two hours of work.
const PLANT = plantData({
  name: "Bakery",
  settings: {
    timeZone: "Europe/Lisbon",
    planningStart: "2027-03-28T00:30",
    aggregateMonths: 2,
    masterWeeks: 2,
    lotsWeeks: 2,
  },
  tables: {
    products: [{ code: "007", name: "=Roll", unit: "kg", holdingCost: 1, backlogCost: 50 }],
    machines: [{ code: "OVEN" }],
    routings: [{ product: "007", step: 10, machine: "OVEN", operation: "Bake", minutesPerUnit: 2 }],
    orders: [{ code: "1", product: "007", quantity: 60, due: "2027-04-02T12:00" }],
  },
});

async function exported(kind, context = (own) => own.context) {
  const taken = snapshot(PLANT, kind);
  const plan = await solve(taken.problem, { seconds: 30, threads: 1, iterations: 200 });
  const sheets = planSheets(taken.problem, plan, context(taken)).map(({ name, columns, rows }) => ({
    name,
    rows: rows.map((row) => Object.fromEntries(row.map((value, at) => [columns[at].heading, value]))),
  }));
  return { sheets, evaluation: evaluatePlan(taken.problem, plan) };
}

const FIRST_ROWS = {
  shop: {
    Machine: "OVEN",
    "Product name": "=Roll",
    Step: 10,
    Operation: "Bake",
    Start: "2027-03-28T00:30:00",
    End: "2027-03-28T03:30:00",
  },
  lots: {
    Line: "OVEN",
    Product: "007",
    "Period start": "2027-03-29",
    "Slot start": expect.stringMatching(/^2027-0[34]-\d\dT00:00:00$/),
    Unit: "kg",
  },
  materials: { Item: "007", "Make or buy": "Make", "Period start": "2027-03-29", Unit: "kg" },
  master: { Product: "007", Resource: "OVEN", "Period start": "2027-03-29" },
  aggregate: { Family: "007", Period: "Mar 2027", "Period start": "2027-03-01" },
};

describe("a plan's sheets", () => {
  it.each(KINDS)("give a %s plan its dates, names, quantities and the evaluator's figures", async (kind) => {
    const { sheets, evaluation } = await exported(kind);
    expect(sheets[0].rows.find((row) => row.Quantity !== 0)).toMatchObject(FIRST_ROWS[kind]);
    expect(sum(sheets[0].rows.map((row) => Number(row.Quantity ?? row.Regular)))).toBeCloseTo(60);
    expect(sheets.at(-1)!.rows).toMatchObject(
      evaluation.kpis.map(({ label, value }) => ({ Measure: label, Value: expect.closeTo(value, 3) })),
    );
  });

  it("invent no dates for an uploaded problem", async () => {
    const { sheets } = await exported("shop", ({ problem }) => defaultContext(problem));
    expect(sheets[0].rows[0]).toMatchObject({ "Start (minute)": 0, "End (minute)": 120 });
  });
});

it("lists each person's work, and dates an order after its last wait", async () => {
  const { problem, context } = snapshot(
    plantData({
      ...PLANT,
      settings: { planningStart: "2027-03-01" },
      tables: {
        ...PLANT.tables,
        machines: [{ code: "OVEN", name: "Deck oven", count: 2 }],
        routings: [{ ...PLANT.tables.routings[0], setupMinutes: 10, waitMinutes: 30 }],
        resources: [{ code: "BAKER" }],
        needs: [{ resource: "BAKER", for: "setup" }],
      },
    }),
    "shop",
  );
  const sheets = planSheets(problem, await solveInline(problem, { method: "edd" }), context);
  const firstRow = (name: string) => sheets.find((sheet) => sheet.name === name).rows[0];
  expect(firstRow("Operations")).toEqual(expect.arrayContaining(["OVEN #1", "Deck oven", "BAKER"]));
  expect(firstRow("Work by person or tool").slice(-2)).toEqual([
    "2027-03-01T00:00:00",
    "2027-03-01T00:10:00",
  ]);
  expect(firstRow("Order dates")).toEqual(
    expect.arrayContaining(["2027-04-02T12:00:00", "2027-03-01T02:40:00"]),
  );
});
