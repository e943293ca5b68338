import { describe, expect, test } from "vitest";
import { Random } from "@/lib/engines/search/random.ts";
import { Annealer } from "@/lib/engines/shop/annealing/annealer.ts";
import { lowerBound } from "@/lib/engines/shop/bounds/lower-bound.ts";
import { compareRules } from "@/lib/engines/shop/compare-rules.ts";
import { dispatch } from "@/lib/engines/shop/dispatch/dispatcher.ts";
import { RULES } from "@/lib/engines/shop/dispatch/rules.ts";
import { evaluateShop } from "@/lib/engines/shop/evaluate.ts";
import { ShopModel } from "@/lib/engines/shop/model/shop-model.ts";
import { findPinConflicts } from "@/lib/engines/shop/pin-conflicts.ts";
import { solveInline } from "@/lib/engines/solve.ts";
import { bruteForce, randomShop, seeds } from "./shops.ts";

const withOptimum = (problem: ReturnType<typeof randomShop>, seed: number) => ({
  seed,
  problem,
  optimum: bruteForce(problem),
});
const cases = seeds(150).map((seed) => withOptimum(randomShop(seed, 3 + (seed % 4)), seed));
const solvable = cases.filter(({ optimum }) => optimum < Infinity);
const failOnWarning = (message: string) => expect.fail(message);

describe("on tiny problems that mix every feature", () => {
  test("the sample holds both possible and impossible problems", () => {
    expect(solvable.length).toBeGreaterThan(0.7 * cases.length);
    expect(solvable.length).toBeLessThan(cases.length);
  });

  test("auto proves the brute-force optimum, or that there is no plan", async () => {
    for (const { seed, problem, optimum } of cases) {
      const plan = await solveInline(problem, { iterations: 2000, seconds: 600, onWarning: failOnWarning });
      expect(plan.status, `seed ${seed}`).toBe(optimum < Infinity ? "optimal" : "infeasible");
      expect(plan.objective ?? Infinity, `seed ${seed}`).toBeCloseTo(optimum, 5);
    }
  });

  test("annealing reaches the optimum without the help of enumeration", () => {
    const misses = solvable.filter(({ seed, problem, optimum }) => {
      const model = new ShopModel(problem);
      const annealer = new Annealer(model, new Random(seed));
      annealer.begin(dispatch(model, RULES.fifo));
      for (let round = 0; round < 60 && annealer.bestScore > optimum + 1e-5; round++) {
        annealer.run(100, annealer.temperatures.unitCost * 0.3 * 3 ** (round % 5));
      }
      return Math.abs(annealer.bestScore - optimum) > 1e-5;
    });
    expect(misses.map(({ seed }) => seed)).toEqual([]);
  });

  test("the bound never exceeds the optimum", () => {
    for (const { seed, problem, optimum } of solvable) {
      expect(lowerBound(new ShopModel(problem)), `seed ${seed}`).toBeLessThanOrEqual(optimum + 1e-6);
    }
  });

  test("pins are called conflicting only where no plan exists", () => {
    for (const { seed, problem } of solvable) expect(findPinConflicts(problem), `seed ${seed}`).toEqual([]);
  });

  test("every rule gives a valid plan", () => {
    for (const { seed, problem } of solvable) {
      for (const { method, evaluation } of compareRules(problem)) {
        expect(evaluation.violations, `seed ${seed}, ${method}`).toEqual([]);
      }
    }
  });

  test("the exact model finds the same optimum", async () => {
    for (const seed of seeds(20)) {
      const { problem, optimum } = withOptimum(randomShop(seed, 5, { calendars: false }), seed);
      const plan = await solveInline(problem, { method: "milp", seconds: 600, onWarning: failOnWarning });
      expect(plan.status, `seed ${seed}`).toBe(optimum < Infinity ? "optimal" : "infeasible");
      if (optimum === Infinity) continue;
      expect(evaluateShop(problem, plan).objective, `seed ${seed}`).toBeCloseTo(optimum, 3);
    }
  });
});
