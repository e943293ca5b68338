import { describe, expect, it } from "vitest";
import { leastViolation } from "@/lib/engines/milp/least-violation.ts";
import { Model, sumOf } from "@/lib/engines/milp/model.ts";
import { unitFor } from "@/lib/engines/milp/scaling.ts";
import { withSolver } from "@/lib/engines/milp/solver.ts";
import { Random } from "@/lib/engines/search/random.ts";
import { solveInline } from "@/lib/engines/solve.ts";
import { exampleProblem } from "@/tests/support/examples.ts";
import { randomProblem } from "../lots/random-problem.ts";

const patient = { seconds: 100, iterations: 5000, onWarning: (message) => expect.fail(message) };

describe.each([
  [1e9, 1e-12],
  [1e-2, 1e10],
])("with quantities of %d and prices of %d", (size, price) => {
  // In those measures: 10 are needed, of which 6 can be made at 1 each, and the rest bought at 3.
  function makeOrBuy() {
    const model = new Model();
    const made = model.variable({ cost: price, unit: unitFor(size) });
    const bought = model.variable({ cost: 3 * price, upper: 5 * size, unit: unitFor(size) });
    const needed = model.atLeast(sumOf([made, bought]), 10 * size);
    const hours = model.atMost([[made, 1 / size]], 6);
    return { model, made, needed, hours };
  }

  it("a solver takes and gives figures in the model's own measures", () => {
    const { model, made, needed, hours } = makeOrBuy();
    withSolver(model, (solver) => {
      const cost = () => solver.solve().objective! / size / price;
      expect(cost()).toBeCloseTo(18);
      expect(solver.duals().rows[needed] / price).toBeCloseTo(3);
      expect(solver.duals().activities[hours]).toBeCloseTo(6);
      solver.setRowLimits(hours, 0, 9);
      expect(cost()).toBeCloseTo(12);
      solver.addRows([{ terms: [[made, 1]], upper: 8 * size }]);
      expect(cost()).toBeCloseTo(14);
      solver.setBounds(made, 0, 7 * size);
      solver.setCost(made, 2 * price);
      expect(cost()).toBeCloseTo(23);
      expect(solver.solve().values![made] / size).toBeCloseTo(7);
    });
  });

  it("the least violation is found", () => {
    const { model, made } = makeOrBuy();
    const promised = model.atLeast([[made, 1]], 8 * size);
    expect(leastViolation(model, new Map([[promised, 1]])).misses.get(promised)! / size).toBeCloseTo(-2);
  });
});

it.each([1, 2, 3, 4, 5, 6])(
  "lot problem %i has the same optimum in a millionth of the unit",
  async (seed) => {
    const problem = randomProblem(seed, seed % 2 ? "fixed" : "flexible", [2, 3, 2, 2], false);
    const fine = structuredClone(problem);
    for (const product of fine.products) {
      product.demand = (product.demand as number[]).map((units) => units * 1e6);
      for (const field of ["initialStock", "initialBacklog", "finalStock", "inProcess"])
        product[field] &&= product[field] * 1e6;
      product.targetStock &&= (product.targetStock as number[]).map((units) => units * 1e6);
      for (const field of ["holdingCost", "backlogCost", "belowTargetCost"])
        product[field] &&= product[field] / 1e6;
    }
    for (const rate of fine.machines.flatMap((machine) => machine.products)) {
      rate.minLot *= 1e6;
      for (const field of ["hoursPerUnit", "unitCost"]) rate[field] /= 1e6;
    }
    const { objective } = await solveInline(problem, { ...patient, method: "milp" });
    expect(await solveInline(fine, { ...patient, method: "milp" })).toMatchObject({
      status: "optimal",
      objective: expect.closeTo(objective!, 3),
    });
  },
);

it("an aggregate plan has the same optimum when money is counted in billions", async () => {
  const problem = JSON.parse(JSON.stringify(exampleProblem("aggregate", "electronics")), (key, value) =>
    /cost|wage/i.test(key) ? value / 1e9 : value,
  );
  const { status, objective } = await solveInline(problem, patient);
  expect(status).toBe("optimal");
  expect(objective! * 1e9).toBeCloseTo(10_146_464.53, -1);
});

it("whole units are solved to the optimum with demand of 5e8 to 1e9", async () => {
  const random = new Random(7);
  for (let trial = 0; trial < 20; trial++) {
    const size = 5e8 * (1 + random.next());
    const periods = Array.from({ length: 2 + (trial % 4) }, (_, t) => ({ id: `M${t}`, workDays: 20 }));
    const products = ["A", "B"].map((id) => ({
      id,
      team: "T",
      unitCost: 5,
      subcontractCost: 9,
      maxSubcontract: size,
      demand: periods.map(() => Math.round(size * (0.5 + random.next()))),
      holdingCost: 0.1 + random.next(),
      backlogCost: 3 + random.next(),
      unitsPerWorkerDay: size / (200 + 50 * random.next()),
      uses: { R: 1e-6 * (0.5 + random.next()) },
    }));
    const teams = [{ id: "T", initial: 20, wage: size / 10, hireCost: size / 20, fireCost: size / 20 }];
    const resources = [{ id: "R", hours: (2 + random.next()) * size * 1e-6 }];
    const problem = {
      format: 1,
      kind: "aggregate",
      name: "Screws",
      goal: "cost",
      periods,
      products,
      teams,
      resources,
    };
    const whole = await solveInline({ ...problem, wholeUnits: true }, patient);
    expect(whole.status).toBe("optimal");
    expect(whole.products.flatMap(({ regular }) => regular).every(Number.isInteger)).toBe(true);
    expect(whole.objective! / (await solveInline(problem, patient)).objective!).toBeCloseTo(1, 6);
  }
});
