import { expect, test } from "vitest";
import { LagrangianBound } from "@/lib/engines/master/bound/lagrangian.ts";
import { findStockPaths } from "@/lib/engines/master/bound/stock-paths.ts";
import { evaluateMaster } from "@/lib/engines/master/evaluate.ts";
import { Grid } from "@/lib/engines/master/grid.ts";
import { buildMasterModel } from "@/lib/engines/master/model.ts";
import { countMasterMoves } from "@/lib/engines/master/replanning.ts";
import { Moves } from "@/lib/engines/master/search/moves.ts";
import { Schedule } from "@/lib/engines/master/search/schedule.ts";
import { solveModel } from "@/lib/engines/milp/solver.ts";
import { Random } from "@/lib/engines/search/random.ts";
import { allPlans, smallProblem, anyTinyProblem } from "./problems.ts";

test("the schedule's running score and overloads agree with the evaluator after any moves", () => {
  for (let seed = 1; seed <= 60; seed++) {
    const problem = { ...anyTinyProblem(seed), pins: [] };
    const plain = new Grid(problem);
    const baseline = plain.toDecisions(plain.fit(plain.most));
    const grid = new Grid(problem, 3, baseline);
    const random = new Random(seed);
    const [schedule, moves] = [
      new Schedule(grid, grid.least),
      new Moves(grid, random, new Float64Array(grid.capacity.length)),
    ];
    schedule.leeway = 5;
    for (let trial = 0; trial < 100 && moves.size > 0; trial++) {
      if (moves.propose(schedule) && Number.isFinite(schedule.price()) && random.chance(0.7)) schedule.keep();
      else schedule.undo();
      const plan = grid.toDecisions(schedule.counts);
      const { objective, violations } = evaluateMaster(problem, plan);
      expect(schedule.score).toBeCloseTo(objective + 3 * countMasterMoves(problem, baseline, plan), 6);
      expect(schedule.overloadedCells).toBe(violations.length);
    }
  }
});

test("no prices lift the Lagrangian bound above the brute-force optimum", () => {
  for (let seed = 201; seed <= 260; seed++) {
    const problem = anyTinyProblem(seed);
    const optimum = allPlans(problem).reduce((least, { objective }) => Math.min(least, objective), Infinity);
    const [grid, random] = [new Grid(problem), new Random(seed)];
    const dual = LagrangianBound.start(
      grid,
      grid.capacity.map(() => 10 * random.next()),
      () => false,
    );
    for (let round = 0; round < 300; round++) dual.improve(round / 300);
    expect(dual.bound).toBeLessThanOrEqual(optimum + 1e-6);
  }
});

test("the pooled model counts only the hours that whole lots can fill", () => {
  const bound = (problem) => solveModel(buildMasterModel(new Grid(problem), "pooled").milp).objective;
  // Two lines of 8 hours hold one lot of 5 hours each, and not three between them: 50 a week go unmet.
  const resources = ["Line", "Twin"].map((id) => ({ id, hours: 8 }));
  const products = ["Soap", "Gel", "Cream"].map((id) => ({
    id,
    demand: 50,
    lotSize: 50,
    rates: { Line: 10, Twin: 10 },
  }));
  expect(bound(smallProblem({}, { products, resources }))).toBeCloseTo(3 * 50 * 100);
  // With overtime the third lot takes 2 hours of it a week.
  const longer = resources.map((resource) => ({ ...resource, overtimeHours: 4 }));
  expect(bound(smallProblem({}, { products, resources: longer }))).toBeCloseTo(3 * 2 * 7);
});

test("the stock paths left at any prices still hold the brute-force optimum", () => {
  let compared = 0;
  for (let seed = 301; seed <= 340; seed++) {
    const problem = anyTinyProblem(seed);
    const optimum = allPlans(problem).reduce((least, { objective }) => Math.min(least, objective), Infinity);
    const [grid, random] = [new Grid(problem), new Random(seed)];
    const prices = grid.capacity.map(() => random.pick([0, 0.5, 10]));
    const paths = optimum < Infinity && findStockPaths(grid, prices, optimum);
    if (!paths) continue;
    expect(solveModel(buildMasterModel(grid, "exact", paths).milp).objective).toBeCloseTo(optimum, 5);
    compared++;
  }
  expect(compared).toBeGreaterThan(30);
});
