import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import type { Problem } from "@/lib/engines/documents.ts";
import { KINDS } from "@/lib/engines/kinds.ts";
import { compareRules } from "@/lib/engines/shop/compare-rules.ts";
import { solveInline } from "@/lib/engines/solve.ts";
import { PlantClock } from "@/lib/plant/calendar/plant-clock.ts";
import { EXAMPLE_PLANTS } from "@/lib/plant/examples/catalogue.ts";
import { examplePlant } from "@/lib/plant/examples/example-plant.ts";
import { fromProblem } from "@/lib/plant/examples/from-problem.ts";
import { plantData } from "@/lib/plant/plant-data.ts";
import { readiness } from "@/lib/plant/readiness/readiness.ts";
import { snapshot } from "@/lib/plant/snapshots/snapshot.ts";
import { exampleProblem } from "@/tests/support/examples.ts";

// Both changes of the clocks, a leap day, a Monday the 1st, and the last evening of a year.
const DAYS = [
  "2027-03-27T12:00Z",
  "2027-10-30T23:30Z",
  "2028-02-29T09:00Z",
  "2027-02-01T15:00Z",
  "2026-12-31T23:59Z",
].map((day) => new Date(day));

/** A problem without its names and dates, with constant series as one number, and rounded to ten digits. */
function meaning(problem: Problem) {
  const { name: _name, source: _source, ...rest } = problem;
  return JSON.parse(
    JSON.stringify(rest, function (key, value) {
      if (key === "periods") return value.map(({ workDays }) => (this.teams?.length ? { workDays } : {}));
      if (key === "forecast" || (key === "orders" && this.rates)) return undefined;
      if (key === "overtimeUnitCost" && value === this.unitCost) return undefined;
      if (key === "products" && this.hours !== undefined) return undefined;
      if (key === "changeoverHours" || key === "changeoverCost") {
        const entries = this.products.map((rate, from) => [
          rate.id,
          { ...rate, to: Object.fromEntries(this.products.map(({ id }, to) => [id, value[from][to]])) },
        ]);
        return Object.fromEntries(entries);
      }
      if (Array.isArray(value) && typeof value[0] === "number" && value.every((each) => each === value[0]))
        value = value[0];
      return typeof value === "number" ? Number(value.toPrecision(10)) : value;
    }),
  );
}

describe.each(EXAMPLE_PLANTS)("$name", ({ id, levels }) => {
  it("is ready on whatever day it is loaded", () => {
    for (const now of DAYS) {
      for (const kind of levels) {
        expect(
          readiness(examplePlant(id, now), kind, now).filter(({ severity }) => severity === "error"),
        ).toEqual([]);
      }
    }
  });
});

const PUBLISHED = EXAMPLE_PLANTS.filter(({ problem }) => problem);

it.each(PUBLISHED)(
  "$name gives the very problem of its document, on whatever day",
  ({ id, levels: [kind], problem }) => {
    for (const now of DAYS) {
      expect(meaning(snapshot(examplePlant(id, now), kind).problem)).toEqual(
        meaning(exampleProblem(kind, problem)),
      );
    }
  },
);

it.each([
  ["lopes", 2_887_066.4],
  ["drills", 372_102.6],
])("%s reaches the optimum of its document", async (id, optimum) => {
  const plan = await solveInline(snapshot(examplePlant(id, DAYS[0]), "aggregate").problem, { seconds: 100 });
  expect(Math.abs(plan.objective / optimum - 1)).toBeLessThan(1e-4);
});

it("gives Silva's published results for all seven rules", () => {
  const published = JSON.parse(readFileSync("tests/fixtures/silva-rules.json", "utf8"))["silva-p1"];
  const results = compareRules(snapshot(examplePlant("silva", DAYS[0]), "shop").problem);
  expect(Object.keys(published)).toHaveLength(7);
  for (const [rule, { meanTardiness }] of Object.entries(published)) {
    expect(results.find(({ method }) => method === rule).evaluation.objective / 91).toBeCloseTo(
      meanTardiness,
      1,
    );
  }
});

describe("the tables can state every example document", () => {
  const documents = KINDS.filter((kind) => kind !== "materials").flatMap((kind) =>
    readdirSync(`examples/problems/${kind}`).map((file) => [kind, file.replace(".json", "")] as const),
  );
  // These gain closed days, or a family on a step that has no changeovers, so only their results can be equal.
  const reshaped = ["edge-idle-changeover", "impossible-backlog", "edge-changeover"];
  // No example plant is made from a document with these. tests/plants/floor.test.ts states them in tables directly.
  const usesFloor = (problem: Problem) =>
    problem.kind === "shop" && /"(needs|after|overlap|unlimited)"/.test(JSON.stringify(problem));
  const throughTables = (problem: Problem) =>
    snapshot(
      plantData({ name: "Plant", ...fromProblem(problem, new PlantClock("UTC"), 20_900) }),
      problem.kind,
    ).problem;

  it.each(
    documents.filter(([kind, name]) => !reshaped.includes(name) && !usesFloor(exampleProblem(kind, name))),
  )("%s/%s", (kind, name) => {
    const problem = exampleProblem(kind, name);
    expect(meaning(throughTables(problem))).toEqual(meaning(problem));
  });

  it.each(documents.filter(([, name]) => reshaped.includes(name)))(
    "%s/%s, by its result",
    async (kind, name) => {
      const problem = exampleProblem(kind, name);
      const { status, objective } = await solveInline(problem, { iterations: 2000, seconds: 100 });
      expect(status).not.toBe("unknown");
      expect(await solveInline(throughTables(problem), { iterations: 2000, seconds: 100 })).toMatchObject({
        status,
        objective,
      });
    },
  );
});
