import { describe, expect, it } from "vitest";
import { evaluatePlan } from "@/lib/engines/documents.ts";
import { sum } from "@/lib/engines/figures.ts";
import { KINDS } from "@/lib/engines/kinds.ts";
import { solve } from "@/lib/engines/solve.ts";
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
