import { describe, expect, it } from "vitest";
import { Curves } from "@/lib/engines/lots/decomposition/curves.ts";
import { Decomposition } from "@/lib/engines/lots/decomposition/decomposition.ts";
import { Instance } from "@/lib/engines/lots/instance.ts";
import { buildLotModel } from "@/lib/engines/lots/model/lot-model.ts";
import { tighten } from "@/lib/engines/lots/model/tighten.ts";
import { lotProblemSchema } from "@/lib/engines/lots/problem.ts";
import { solveModel } from "@/lib/engines/milp/solver.ts";
import { Random } from "@/lib/engines/search/random.ts";
import { randomProblem, type Shape } from "./random-problem.ts";

const SEEDS = Array.from({ length: Number(process.env.TAKT_TEST_SEEDS ?? 6) }, (_, seed) => seed);
const SHAPES: Shape[] = [
  [1, 4, 3, 3],
  [3, 2, 3, 2],
  [2, 4, 2, 2],
];

function decomposedBound(instance: Instance, cost: number) {
  const decomposition = new Decomposition(instance, { lots: [] }, cost);
  for (let step = 0; step < 60; step++) decomposition.step();
  return decomposition.bound;
}

/** Odd and even products form two families, with dear changeovers between them. */
function withFamilies(seed: number) {
  const problem = randomProblem(2 * seed, "flexible", SHAPES[seed % SHAPES.length], false);
  const machines = problem.machines.map((machine) => ({
    ...machine,
    changeoverCost: machine.changeoverCost.map((row, from) =>
      row.map((cost, to) => cost / 8 + 25 * ((from + to) % 2)),
    ),
  }));
  return new Instance({ ...problem, machines });
}

describe("a bound", () => {
  it.each(SEEDS)("is never above the optimum of the model without cuts, seed %i", (seed) => {
    const instance = withFamilies(seed);
    const optimum = solveModel(buildLotModel(instance).model).objective;
    const bounds = [decomposedBound(instance, optimum)];
    tighten(
      buildLotModel(instance, () => "walk"),
      { shouldStop: () => false, onBound: (bound) => bounds.push(bound) },
    );
    expect(Math.max(...bounds)).toBeLessThanOrEqual(optimum + 1e-4);
  });

  it("by decomposition counts the stock that a minimum lot leaves", () => {
    // The lot of 25 leaves 15 and 5 in stock, and the line then runs on for the last 5.
    const problem = lotProblemSchema.parse({
      format: 1,
      kind: "lots",
      name: "one product",
      timing: "flexible",
      periods: [{ id: "1" }, { id: "2" }, { id: "3" }],
      slotsPerPeriod: 2,
      products: [{ id: "A", demand: 10, holdingCost: 1, backlogCost: 10 }],
      machines: [{ id: "L", hours: 40, products: [{ id: "A", hoursPerUnit: 1, minLot: 25 }] }],
    });
    expect(decomposedBound(new Instance(problem), 25)).toBeCloseTo(20, 2);
  });
});

it("piecewise linear curves agree with their definitions at every point", () => {
  const random = new Random(1);
  const curves = new Curves();
  const at = (curve: number, x: number) => curves.lowest(curve, x, x, 0).value;
  const points = Array.from({ length: 40 }, () => 12 * random.next());
  for (let round = 0; round < 30; round++) {
    let curve = curves.flat(0, 0.5, 0);
    for (let step = 0; step < 5; step++) {
      const [least, slope, rise] = [2 * random.next(), random.between(0, 2), random.between(-1, 3)];
      const most = random.chance(0.3) ? Infinity : least + 2 * random.next();
      const extended = curves.extend(curve, least, most, slope);
      const next = curves.lesser(curve, 0, extended, rise);
      for (const x of points) {
        const expected = Math.min(
          at(curve, x),
          curves.lowest(curve, x - most, x - least, slope).value + slope * x + rise,
        );
        expect(at(next, x)).toBeCloseTo(expected, 6);
      }
      curve = curves.bend(next, step + 1, 4, 1, 0, 20);
    }
  }
});
