// A small plant that all four levels can plan, and the steps of living with its plans.
import { evaluatePlan, type Plan } from "@/lib/engines/documents.ts";
import type { Kind } from "@/lib/engines/kinds.ts";
import { solveInline } from "@/lib/engines/solve.ts";
import { dateOfDay, dayOfDate } from "@/lib/plant/calendar/days.ts";
import { PlantClock } from "@/lib/plant/calendar/plant-clock.ts";
import type { PlannedSnapshot } from "@/lib/plant/links/published-plan.ts";
import { plantData, type PlantData, type PlantDraft } from "@/lib/plant/plant-data.ts";
import { withChanges } from "@/lib/plant/rows/with-changes.ts";
import { snapshot } from "@/lib/plant/snapshots/snapshot.ts";
import type { Cells } from "@/lib/plant/tables/table.ts";
import type { TableName } from "@/lib/plant/tables/tables.ts";
import { prepareReplan, type PrepareReplanOptions } from "@/lib/runs/replan/prepare-replan.ts";
import { expect } from "vitest";

/** A Monday. Lisbon's clocks go forward in the fourth week. */
export const FIRST_DAY = dayOfDate("2027-03-01");
export const clock = new PlantClock("Europe/Lisbon");
export const PRODUCTS = ["A", "B", "C"];
export const MACHINES = ["M1", "M2"];
export const OPENING_STOCK = 100;

const ITERATIONS: Record<Kind, number> = { aggregate: 50, master: 2, lots: 2000, shop: 2000 };

/** Two machines with 80 hours a week each, of which the forecast takes 120. Orders also go through a packer. */
export function rollingPlant(settings: PlantDraft["settings"] = {}) {
  return plantData({
    name: "Rolling plant",
    settings: {
      timeZone: "Europe/Lisbon",
      planningStart: dateOfDay(FIRST_DAY),
      aggregateMonths: 4,
      aggregateFrozenMonths: 2,
      masterWeeks: 4,
      masterFrozenWeeks: 2,
      lotsWeeks: 2,
      lotsFrozenDays: 3,
      shopFrozenHours: 24,
      ...settings,
    },
    tables: {
      teams: [{ code: "T", workers: 4, wage: 1500, hireCost: 500, fireCost: 900 }],
      families: [{ code: "F", team: "T", unitsPerWorkerDay: 40 }],
      products: PRODUCTS.map((code) => ({
        code,
        family: "F",
        initialStock: OPENING_STOCK,
        madeToStock: false,
        lotSize: 200,
        unitCost: 5,
        holdingCost: 0.2,
        backlogCost: 4,
      })),
      machines: [...MACHINES, "Packer"].map((code) => ({ code })),
      shifts: [{ days: "Mon-Fri", start: "06:00", end: "22:00" }],
      routings: PRODUCTS.flatMap((product) => [
        ...MACHINES.map((machine) => ({ product, step: 10, machine, minutesPerUnit: 6, setupMinutes: 90 })),
        { product, step: 20, machine: "Packer", minutesPerUnit: 2, setupMinutes: 20 },
      ]),
      demand: PRODUCTS.flatMap((product) =>
        Array.from({ length: 75 }, (_, week) => ({
          product,
          date: dateOfDay(FIRST_DAY + 7 * week),
          quantity: 400,
          covers: "week" as const,
        })),
      ),
    },
  });
}

export function put(data: PlantData, table: TableName, ...rows: Cells[]) {
  return withChanges(
    data,
    rows.map((values) => ({ action: "put", table, values })),
  );
}

export function withOrders(data: PlantData, count = 8) {
  const orders = Array.from({ length: count }, (_, index) => ({
    code: `O${index + 1}`,
    product: PRODUCTS[index % 3],
    quantity: 50 + 10 * (index % 4),
    due: dateOfDay(FIRST_DAY + Math.floor(index / 4)),
  }));
  return put(data, "orders", ...orders);
}

export async function firstPlan(data: PlantData, kind: Kind): Promise<PlannedSnapshot> {
  const { problem, context } = snapshot(data, kind);
  return {
    problem,
    context,
    plan: await solveInline(problem, { iterations: ITERATIONS[kind], seconds: 60 }),
  };
}

/** Replans as the worker would, and insists on a valid plan. */
export async function replan(
  options: Omit<PrepareReplanOptions, "stability"> & Partial<PrepareReplanOptions>,
) {
  const prepared = prepareReplan({ stability: "balanced", ...options });
  const { problem, baseline, price, unchanged } = prepared;
  const settings = { baseline, stability: price, iterations: ITERATIONS[problem.kind], seconds: 60 };
  const plan: Plan = unchanged ? baseline : await solveInline(problem, settings);
  expect(plan.reasons ?? []).toEqual([]);
  expect(plan.objective).not.toBeNull();
  expect(evaluatePlan(problem, plan).violations).toEqual([]);
  return { ...prepared, plan };
}
