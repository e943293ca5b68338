import { expect, test } from "vitest";
import { LagrangianBound } from "@/lib/engines/master/bound/lagrangian.ts";
import { evaluateMaster } from "@/lib/engines/master/evaluate.ts";
import { Grid } from "@/lib/engines/master/grid.ts";
import { countMasterMoves } from "@/lib/engines/master/replanning.ts";
import { Moves } from "@/lib/engines/master/search/moves.ts";
import { Schedule } from "@/lib/engines/master/search/schedule.ts";
import { Random } from "@/lib/engines/search/random.ts";
import { allPlans, tinyProblem } from "./problems.ts";

test("the schedule's running score and overloads agree with the evaluator after any moves", () => {
  for (let seed = 1; seed <= 60; seed++) {
    const problem = { ...tinyProblem(seed), pins: [] };
    const plain = new Grid(problem);
    const baseline = plain.toDecisions(plain.fit(plain.most));
    const grid = new Grid(problem, 3, baseline);
    const random = new Random(seed);
    const [schedule, moves] = [new Schedule(grid, grid.least), new Moves(grid, random)];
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
  for (let seed = 201; seed <= 230; seed++) {
    const problem = tinyProblem(seed);
    const optimum = allPlans(problem).reduce((least, { objective }) => Math.min(least, objective), Infinity);
    const [grid, random] = [new Grid(problem), new Random(seed)];
    const dual = LagrangianBound.start(
      grid,
      grid.capacity.map(() => 10 * random.next()),
      () => false,
    );
    for (let round = 0; round < 300; round++) dual.improve();
    expect(dual.bound).toBeLessThanOrEqual(optimum + 1e-6);
  }
});
