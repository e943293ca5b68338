import { describe, expect, it } from "vitest";
import { Decomposition } from "@/lib/engines/lots/decomposition/decomposition.ts";
import { evaluateLots } from "@/lib/engines/lots/evaluate.ts";
import { Instance } from "@/lib/engines/lots/instance.ts";
import { buildLotModel } from "@/lib/engines/lots/model/lot-model.ts";
import { addCuts, tighten } from "@/lib/engines/lots/model/tighten.ts";
import { lotProblemSchema, type LotProblem } from "@/lib/engines/lots/problem.ts";
import { leastCost } from "@/lib/engines/lots/proof/flow-bound.ts";
import { solveModel } from "@/lib/engines/milp/solver.ts";
import { Random } from "@/lib/engines/search/random.ts";
import { solveInline } from "@/lib/engines/solve.ts";
import { bruteForce } from "./brute-force.ts";
import { randomProblem, type Shape } from "./random-problem.ts";

const SHAPES: Shape[] = [
  [1, 3, 2, 2],
  [1, 3, 1, 4],
  [2, 2, 2, 1],
  [2, 3, 1, 2],
  [1, 2, 3, 2],
];
const SEEDS = Array.from({ length: Number(process.env.TAKT_TEST_SEEDS ?? 15) }, (_, seed) => seed);

/** Every third problem has a pinned lot, and some of those a frozen period or a pinned machine too. */
function withPins(problem: LotProblem, seed: number) {
  if (seed % 3 !== 2) return problem;
  const random = new Random(seed, 1);
  const [machine, ...others] = problem.machines;
  const place = {
    period: random.between(1, problem.periods.length),
    slot: random.between(1, problem.slotsPerPeriod),
  };
  return lotProblemSchema.parse({
    ...problem,
    pinnedLots: [
      {
        machine: machine.id,
        ...place,
        product: random.pick(machine.products).id,
        quantity: random.pick([0, 5, 8]),
      },
    ],
    frozenPeriods: random.chance(0.3) ? 1 : 0,
    machines: [{ ...machine, pinned: others.length > 0 && random.chance(0.3) }, ...others],
  });
}

function relaxedBound(instance: Instance, detail: "walk" | "rough") {
  const lotModel = buildLotModel(instance, () => detail);
  addCuts(lotModel, tighten(lotModel, { shouldStop: () => false }).cuts);
  return solveModel(lotModel.model).bound ?? Infinity;
}

function decomposedBound(instance: Instance, optimum: number) {
  if (instance.fixed || optimum === Infinity) return 0;
  const decomposition = new Decomposition(instance, { lots: [] }, optimum);
  for (let step = 0; step < 40; step++) decomposition.step();
  return decomposition.bound;
}

describe.each(["fixed", "flexible"] as const)("a tiny problem of %s timing", (timing) => {
  it.each(SEEDS)("is solved as by brute force, seed %i", async (seed) => {
    const problem = withPins(randomProblem(seed, timing, SHAPES[seed % SHAPES.length]), seed);
    const optimum = bruteForce(problem);
    const instance = new Instance(problem);
    expect(
      Math.max(leastCost(instance), relaxedBound(instance, "walk"), relaxedBound(instance, "rough")),
    ).toBeLessThanOrEqual(optimum + 1e-4);
    expect(decomposedBound(instance, optimum)).toBeLessThanOrEqual(optimum);

    for (const method of ["auto", "milp"]) {
      const warnings: string[] = [];
      const plan = await solveInline(problem, {
        method,
        seconds: 100,
        iterations: 5000,
        onWarning: (text) => warnings.push(text),
      });
      const { status, objective, bound } = plan;
      const solved = {
        status: "optimal",
        objective: expect.closeTo(optimum, 3),
        bound: expect.closeTo(optimum, 3),
      };
      const refused = { status: "infeasible", objective: null, bound: null };
      expect({ method, status, objective, bound }).toEqual({
        method,
        ...(optimum < Infinity ? solved : refused),
      });
      expect(evaluateLots(problem, plan.closest ?? plan).violations.length > 0).toBe(optimum === Infinity);
      expect(warnings).toEqual([]);
    }

    const blocks = ["forward", "backward", "product", "machine"][seed % 4];
    const plan = await solveInline(problem, {
      method: "relax-and-fix",
      parameters: { blocks, anneal: seed % 3 === 0, lookahead: seed % 5 },
      seconds: 100,
      iterations: 5000,
    });
    expect(plan.status === "infeasible").toBe(optimum === Infinity);
    expect(plan.objective === null).toBe(optimum === Infinity);
  });
});
