import { describe, expect, test } from "vitest";
import { generateMaster } from "@/bench/generate-master.ts";
import { countMasterMoves, freezeMaster } from "@/lib/engines/master/replanning.ts";
import { Random } from "@/lib/engines/search/random.ts";
import { solveInline } from "@/lib/engines/solve.ts";
import { exampleProblem } from "../../support/examples.ts";
import { allPlans, smallProblem, soap, anyTinyProblem } from "./problems.ts";

const METHODS = ["auto", "milp", "aco-nr", "aco-hybrid"];
const run = (problem, options = {}) =>
  solveInline(problem, {
    seconds: 600,
    iterations: 100,
    onWarning: (message) => expect.fail(message),
    ...options,
  });
const least = (values: number[]) => values.reduce((a, b) => Math.min(a, b), Infinity);

test.each([
  ["edge-serve-first", 300],
  ["mps-2-1-2", 49.57769],
  ["mps-3-2-4", 31.14121],
])("auto proves the optimum of %s", async (name, optimum) => {
  const plan = await run(exampleProblem("master", name), { iterations: 800 });
  expect(plan.status).toBe("optimal");
  expect(plan.objective).toBeCloseTo(optimum, 5);
});

const seeds = (first: number, count: number) => Array.from({ length: count }, (_, index) => first + index);

test.each(seeds(1, 60))(
  "on tiny problem %i, exact methods reach the brute-force optimum, and no bound passes it",
  async (seed) => {
    const problem = anyTinyProblem(seed);
    const optimum = least(allPlans(problem).map(({ objective }) => objective));
    for (const method of ["auto", "milp"]) {
      const { status, objective } = await run(problem, { method });
      expect(status).toBe(optimum === Infinity ? "infeasible" : "optimal");
      expect(objective ?? Infinity).toBeCloseTo(optimum, 5);
    }
    for (const method of ["aco-nr", "aco-hybrid"]) {
      const { objective, bound } = await run(problem, { method, iterations: 10 });
      expect(objective === null).toBe(optimum === Infinity);
      expect(bound ?? 0).toBeLessThanOrEqual(optimum + 1e-6);
    }
  },
);

test.each(seeds(101, 15))(
  "on tiny problem %i, exact methods find the best trade against moves",
  async (seed) => {
    const problem = { ...anyTinyProblem(seed), pins: [] };
    const plans = allPlans(problem);
    const { lots } = new Random(seed).pick(plans);
    const start = { ...(await run(problem, { method: "aco-nr", iterations: 1 })), lots };
    const score = (plan) => plan.objective + 8 * countMasterMoves(problem, start, plan);
    for (const method of ["auto", "milp"]) {
      expect(score(await run(problem, { method, start, stability: 8 }))).toBeCloseTo(
        least(plans.map(score)),
        5,
      );
    }
  },
);

test.each(["auto", "milp"])("%s is not misled by tiny weights", async (method) => {
  const problem = exampleProblem("master", "mps-2-2-2");
  for (const term of Object.keys(problem.weights)) problem.weights[term] *= 1e-5;
  const { objective, bound } = await run(problem, { method, iterations: 1000 });
  expect(1e5 * objective).toBeCloseTo(0.83325, 4);
  expect(1e5 * bound).toBeCloseTo(0.83325, 3);
});

test("auto comes close to its own bound on a problem too large to search", async () => {
  const plan = await run(generateMaster({ products: 20, resources: 3, periods: 12, load: 0.9, seed: 1 }), {
    iterations: 600,
  });
  expect(plan.objective / plan.bound).toBeLessThan(1.02);
});

describe.each(METHODS)("%s", (method) => {
  test("keeps frozen periods when demand changes", async () => {
    const problem = freezeMaster(smallProblem({ demand: [150, 100, 100] }), soap(50, 100, 100), 1);
    expect((await run(problem, { method })).lots).toEqual(soap(50, 100, 100).lots);
  });

  test("says by how much frozen work no longer fits", async () => {
    const problem = freezeMaster(
      smallProblem({}, { resources: [{ id: "Line", hours: [4, 10, 10] }] }),
      soap(100),
      1,
    );
    expect((await run(problem, { method })).reasons).toEqual([
      "Line is 6 hours short in W1: the frozen lots of Soap take 10, and it has 4 with overtime.",
    ]);
  });

  test("changes nothing in a replan with no news, and repairs a stale start", async () => {
    const start = { ...(await run(smallProblem(), { method })), ...soap(150, 50, 100) };
    expect((await run(smallProblem(), { method, start, stability: 1000 })).lots).toEqual(start.lots);
    const stale = { ...start, lots: [...soap(900, 70, 100, 100).lots, { ...start.lots[0], product: "Gel" }] };
    expect((await run(smallProblem(), { method, start: stale })).objective).toBe(0);
  });

  test("takes unlimited hours, a product that nothing makes, and no resources at all", async () => {
    const unlimited = smallProblem({ demand: 1000 }, { resources: [{ id: "Line", hours: null }] });
    expect((await run(unlimited, { method })).objective).toBe(0);
    expect((await run(smallProblem({ rates: {} }, { resources: [] }), { method })).objective).toBe(30_000);
  });
});
