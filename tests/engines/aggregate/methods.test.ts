import { expect, test } from "vitest";
import { evaluateAggregate } from "@/lib/engines/aggregate/evaluate.ts";
import { buildAggregateModel } from "@/lib/engines/aggregate/model.ts";
import { countAggregateMoves, freezeAggregate } from "@/lib/engines/aggregate/replanning.ts";
import { solveSingleFamily } from "@/lib/engines/aggregate/single-family.ts";
import { solveModel } from "@/lib/engines/milp/solver.ts";
import { solve } from "@/lib/engines/solve.ts";
import { exampleProblem } from "../../support/examples.ts";
import { bits, bitsByCrew, bruteForce, randomFamily, run } from "./problems.ts";

test.each([
  ["lopes-00", 2_887_066.4],
  ["lopes-18", 3_066_870.2],
  ["electronics", 10_146_464.53],
  ["drills-band", 372_102.6],
])("auto proves the optimum of %s", async (name, optimum) => {
  expect(await run(exampleProblem("aggregate", name))).toMatchObject({
    status: "optimal",
    objective: expect.closeTo(optimum, 1),
  });
});

const seeds = Array.from({ length: 40 }, (_, index) => index + 1);

test.each(seeds)(
  "on tiny problem %i, auto reaches the brute-force optimum or says why there is none",
  async (seed) => {
    const problem = randomFamily(seed, 2, 1);
    const optimum = bruteForce(problem);
    const { status, objective, reasons = [] } = await run(problem);
    expect(status).toBe(optimum === null ? "infeasible" : "optimal");
    expect(objective ?? 0).toBeCloseTo(optimum ?? 0, 6);
    expect(/\d.* (short|over)/.test(reasons.join())).toBe(optimum === null);
  },
);

test("dynamic programming agrees with branch and bound", () => {
  let compared = 0;
  for (let seed = 1; seed <= 30; seed++) {
    const model = buildAggregateModel(randomFamily(seed, 5, 12));
    const solution = solveSingleFamily(model, () => ({}));
    if (!solution) continue;
    expect(solution.objective).toBeCloseTo(solveModel(model.milp).objective, 4);
    compared++;
  }
  expect(compared).toBeGreaterThan(10);
});

test.each([
  ["level", [15, 15]],
  ["peak", [18, 18]],
  ["chase", [10, 18]],
])(
  "%s sizes the team by its rule, within the team's limits, and claims no bound",
  async (method, workers) => {
    const problem = bitsByCrew({ max: 18 }, { holdingCost: 1, maxSubcontract: null, subcontractCost: 99 });
    const plan = await run(problem, { method });
    expect(evaluateAggregate(problem, plan).teams[0].workers).toEqual(workers);
    expect(plan).toMatchObject({ status: "feasible", bound: null });

    const best = await run(problem);
    expect(best.strategies.find((strategy) => strategy.method === method)).toMatchObject({
      objective: plan.objective,
      saving: plan.objective - best.objective,
    });
  },
);

test("a solve on a thread is explained before its proof ends the search", async () => {
  const problem = bitsByCrew(
    {},
    { uses: { Press: 1 }, holdingCost: 1 },
    { resources: [{ id: "Press", hours: 160 }] },
  );
  const plan = await solve(problem, { seconds: 100 });
  expect(plan.status).toBe("optimal");
  expect(plan.strategies).toHaveLength(3);
  expect(plan.insights).toBeDefined();
});

test("refuses a margin that nothing limits", async () => {
  const problem = bitsByCrew({}, { price: 7, maxSales: null }, { goal: "margin" });
  await expect(run(problem)).rejects.toThrow("products[0].maxSales: nothing limits the margin on Bits");
  expect(
    (await run(bitsByCrew({ max: 20 }, { price: 7, maxSales: null }, { goal: "margin" }))).objective,
  ).toBe(600);
});

test.each(["auto", "chase"])("%s keeps a frozen period when demand changes", async (method) => {
  const earlier = await run(bitsByCrew({}, { holdingCost: 1 }));
  const problem = freezeAggregate(bitsByCrew({}, { demand: [40, 200], holdingCost: 1 }), earlier, 1);
  const plan = await run(problem, { method });
  expect(plan.products[0].regular[0]).toBe(earlier.products[0].regular[0]);
  expect(plan.teams[0].hired[0]).toBe(earlier.teams[0].hired[0]);
});

test("stability keeps a plan when there is no news, and moves the least when there is", async () => {
  const problem = exampleProblem("aggregate", "electronics");
  const start = await run(problem, { method: "level" });
  expect(countAggregateMoves(problem, start, await run(problem, { start, stability: 1e6 }))).toBe(0);

  const earlier = await run(bits({ holdingCost: 1 }));
  const changed = bits({ holdingCost: 1, demand: [110, 205] });
  expect((await run(changed, { start: earlier, stability: 100 })).products[0].regular).toEqual([115, 200]);
  expect((await run(changed, { start: earlier, stability: 1 })).products[0].regular).toEqual([110, 205]);
});
