// A stored plant that a test drives as a planner would, through the use cases. Plans are solved in place, with no worker.
import { afterAll, assert, beforeAll, describe, expect, it, vi } from "vitest";
import { evaluatePlan } from "@/lib/engines/documents.ts";
import { sum } from "@/lib/engines/figures.ts";
import type { Kind } from "@/lib/engines/kinds.ts";
import { solveInline } from "@/lib/engines/solve.ts";
import { nettingOf } from "@/lib/plant/netting/netting.ts";
import { createPlant } from "@/lib/plant/plants/create-plant.ts";
import { loadPlantData } from "@/lib/plant/plants/load-plant-data.ts";
import { updatePlant } from "@/lib/plant/plants/update-plant.ts";
import { viewPlant } from "@/lib/plant/position/plant-view.ts";
import { planningInstant } from "@/lib/plant/position/planning-instant.ts";
import { checkPlant } from "@/lib/plant/readiness/check-plant.ts";
import { recordEvents } from "@/lib/plant/record-events.ts";
import { changeRows } from "@/lib/plant/rows/change-rows.ts";
import { snapshot } from "@/lib/plant/snapshots/snapshot.ts";
import { loadParentPlan, loadPublishedPlan } from "@/lib/runs/publishing/published-plan.ts";
import { releasePublished } from "@/lib/runs/publishing/release-published.ts";
import { prepareReplan } from "@/lib/runs/replan/prepare-replan.ts";
import { savePlan } from "@/lib/runs/save-plan.ts";
import { importFiles } from "../exchange/import/imports.ts";
import { publish } from "../runs/published-plant.ts";
import { planner as actor, withDatabase } from "../support/database.ts";

/** A saw that works Monday to Friday, 08:00 to 16:00, and makes 400 hinges a week. */
const USUAL_TABLES = {
  shifts: [{ days: "Mon-Fri", start: "08:00", end: "16:00" }],
  machines: [{ code: "SAW" }],
  products: [{ code: "HINGE", madeToStock: true }],
  routings: [{ product: "HINGE", step: 10, machine: "SAW", minutesPerUnit: 6 }],
};
/** A Monday. */
const USUAL_SETTINGS = { planningStart: "2027-03-01", stockDate: "2027-03-01", masterWeeks: 4 };
const ITERATIONS = { aggregate: 50, master: 20, lots: 3000, shop: 2000 };

export const hinge = (more = {}) => [{ code: "HINGE", ...more }];
export const codes = (...names: string[]) => names.map((code) => ({ code }));
export const step = (number: number, machine: string, more = {}) => ({
  product: "HINGE",
  step: number,
  machine,
  minutesPerUnit: 6,
  ...more,
});
export const job = (quantity: number, more = {}) => ({
  code: "JOB1",
  product: "HINGE",
  quantity,
  type: "work",
  due: "2027-03-07",
  ...more,
});
export const sale = (quantity: number, due: string | null, more = {}) => ({
  code: "SO1",
  product: "HINGE",
  quantity,
  due,
  ...more,
});
/** A forecast for the weeks that begin on these days of March. */
export const weekly = (quantity: number, ...days: string[]) =>
  days.map((day) => ({ product: "HINGE", date: `2027-03-${day}`, quantity, covers: "week" }));
export const threeSteps = {
  machines: codes("SAW", "MILL", "PACK"),
  routings: [step(10, "SAW"), step(20, "MILL"), step(30, "PACK")],
};

export class TestPlant {
  readonly who;

  constructor(readonly id: string) {
    this.who = { actor, plantId: id };
  }

  /** A table that is given replaces the usual one. */
  static async create(tables = {}, settings = {}) {
    const draft = {
      name: "Test plant",
      settings: { ...USUAL_SETTINGS, ...settings },
      tables: { ...USUAL_TABLES, ...tables },
    };
    return new TestPlant((await createPlant({ actor, ...draft })).id);
  }

  data = (history?: boolean) => loadPlantData({ ...this.who, history });
  rows = async (table: string) => (await this.data(true)).tables[table];
  record = (table, values) => recordEvents({ ...this.who, events: [{ table, values }] });
  save = (...changes) => changeRows({ ...this.who, changes });
  add = (table, values) => this.save({ action: "add", table, values });
  change = (table, key, values) => this.save({ action: "change", table, key, values });
  remove = (table, key) => this.save({ action: "delete", table, key });
  rename = (table, from: string, code: string) => this.change(table, { code: from }, { code });
  set = (settings) => updatePlant({ ...this.who, settings });
  moveTo = (planningStart: string) => this.set({ planningStart });
  importCsv = (name: string, text: string, choices = {}) => importFiles(this.id, { [name]: text }, choices);
  readiness = (kind: Kind) => checkPlant({ ...this.who, kind });
  /** Times are a day of March and a time: `02T10:00`. */
  report = (order: string, number: number, at: string, status: string, quantityDone?: number, more = {}) =>
    this.record("progress", {
      order,
      step: number,
      at: `2027-03-${at}`,
      status,
      quantityDone: quantityDone ?? null,
      ...more,
    });
  count = (at: string, quantity: number) =>
    this.record("stockCounts", { product: "HINGE", at: `2027-03-${at}`, quantity });

  releaseInFull = (weeks: number) => releasePublished({ ...this.who, weeks });
  /** The units of the new work orders. */
  release = async (weeks: number) =>
    sum((await this.releaseInFull(weeks)).orders.map(({ quantity }) => quantity));
  openWork = async () =>
    sum(
      (await this.rows("orders")).map((row) =>
        row.type === "work" && row.status === "open" ? row.quantity : 0,
      ),
    );
  openingStock = async () => (await this.snapshot("master")).problem.products[0].initialStock;
  shopOrders = async () => (await this.snapshot("shop")).context.orders;
  /** The units that go into the first open step of every order in the shop. */
  shopUnits = async () => sum(Object.values(await this.shopOrders()).map(({ steps }) => steps[0].quantity));
  shopEnd = async () => Math.max(...(await this.plan("shop")).plan.operations.map(({ end }) => end));
  masterGrid = async (how?: "replan") => (await this.plan("master", how)).evaluation.products[0];
  onHand = async (product = "HINGE") => (await this.netting()).onHand(product);

  async netting() {
    const data = await this.data();
    return nettingOf(viewPlant(data, planningInstant(data)));
  }

  async snapshot<K extends Kind>(kind: K) {
    return snapshot(await this.data(), kind, { parent: await loadParentPlan({ ...this.who, kind }) });
  }

  async plan(kind: Kind, how?: "replan") {
    const level = { ...this.who, kind };
    const prepared = how
      ? prepareReplan({
          data: await this.data(),
          published: (await loadPublishedPlan(level))!,
          parent: await loadParentPlan(level),
          stability: "balanced",
        })
      : await this.snapshot(kind);
    const { problem, context, baseline, price, unchanged } = prepared as ReturnType<typeof prepareReplan>;
    const options = { baseline, stability: price, iterations: ITERATIONS[kind] ?? 100, seconds: 60 };
    const plan = unchanged ? baseline : await solveInline(problem, options);
    const evaluation = evaluatePlan(problem, plan);
    assert.deepEqual(evaluation.violations, []);
    return { problem, context, plan, evaluation };
  }

  async publish(kind: Kind, how?: "replan") {
    const { problem, context, plan } = await this.plan(kind, how);
    return publish(await savePlan({ ...this.who, problem, context, plan }));
  }
}

/** Plants that start in March 2027 record at their own time only while the real one is earlier. */
export function withPlants() {
  withDatabase();
  beforeAll(() => void vi.setSystemTime("2027-02-26T12:00Z"));
  afterAll(() => void vi.useRealTimers());
}

/** A small plant whose right answer can be worked out on paper. */
export interface PlantCase {
  tables?: object;
  settings?: object;
  right: unknown;
  figure(plant: TestPlant): Promise<unknown>;
}

/** Makes a test of each case, by its name. */
export function checkPlants(group: string, cases: Record<string, PlantCase>) {
  describe(`${group}`, () => {
    withPlants();
    it.each(Object.entries(cases))("%s", async (_, { tables, settings, right, figure }) => {
      const got = await figure(await TestPlant.create(tables, settings));
      expect(typeof got === "number" ? Number(got.toFixed(3)) : got).toEqual(right);
    });
  });
}
