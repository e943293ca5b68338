import { describe, expect, it } from "vitest";
import { leastViolation } from "@/lib/engines/milp/least-violation.ts";
import { Model, sumOf } from "@/lib/engines/milp/model.ts";
import { solveModel, withSolver } from "@/lib/engines/milp/solver.ts";
import { Random } from "@/lib/engines/search/random.ts";

// Both rows bind at 20 chairs and 10 tables, which earn 1,100.
function workshop(integer = false) {
  const model = new Model("maximise");
  const chairs = model.variable({ cost: 30, integer });
  const tables = model.variable({ cost: 50, integer });
  const carpentry = model.atMost(sumOf([chairs, tables, tables]), 40);
  const finishing = model.atMost(sumOf([chairs, chairs, tables]), 50);
  return { model, chairs, tables, carpentry, finishing };
}

function knapsack() {
  const random = new Random(3);
  const model = new Model("maximise");
  const items = Array.from({ length: 30 }, () => model.binary(random.between(50, 100)));
  for (let row = 0; row < 4; row++) {
    model.atMost(
      items.map((item) => [item, random.between(20, 80)] as const),
      600,
    );
  }
  return model;
}

describe("Solver", () => {
  it("gives values and duals of a linear model", () => {
    const { model, carpentry } = workshop();
    withSolver(model, (solver) => {
      expect(solver.solve()).toMatchObject({ status: "optimal", objective: expect.closeTo(1100) });
      expect(solver.duals().rows[carpentry]).toBeCloseTo(70 / 3);
    });
  });

  it("solves again after each kind of change", () => {
    const { model, chairs, tables, finishing } = workshop(true);
    withSolver(model, (solver) => {
      solver.setBounds(tables, 0, 5);
      expect(solver.solve().objective).toBeCloseTo(910);
      solver.relax();
      expect(solver.solve().objective).toBeCloseTo(925);
      solver.setRowLimits(finishing, -Infinity, 25);
      solver.setCost(chairs, 10);
      expect(solver.solve().objective).toBeCloseTo(350);
      const cut = solver.addRows([{ terms: [[chairs, 1]], upper: 1 }]);
      expect(solver.solve().objective).toBeCloseTo(260);
      solver.removeRows([cut]);
      for (const variable of [chairs, tables]) solver.setBounds(variable, 0, 2);
      expect(solver.solve().objective).toBeCloseTo(120);
    });
  });

  it("reports better solutions and true bounds on the way", () => {
    const [found, bounds] = [[] as number[], [] as number[]];
    const { objective } = solveModel(knapsack(), {
      onSolution: (_, value) => found.push(value),
      onBound: (bound) => bounds.push(bound),
    });
    expect(found.at(-1)).toBeCloseTo(objective!);
    expect(Math.min(...bounds)).toBeCloseTo(objective!, 2);
  });

  it("keeps its start when it is stopped at once, and runs on when asked again", () => {
    const model = knapsack();
    const start = new Float64Array(model.variableCount).fill(1, 0, 3);
    withSolver(model, (solver) => {
      const stopped = solver.solve({ start, shouldStop: () => true });
      expect(stopped.status).toBe("feasible");
      expect(stopped.objective).toBeGreaterThanOrEqual(150);
      expect(solver.solve({ start: [[0, 1]], shouldStop: () => false }).status).toBe("optimal");
    });
  });

  it("finds the least violation", () => {
    const { model, chairs } = workshop();
    const promised = model.atLeast([[chairs, 1]], 28);
    expect(solveModel(model).status).toBe("infeasible");
    expect(leastViolation(model, new Map([[promised, 1]])).misses.get(promised)).toBeCloseTo(-3);
  });

  it("judges a model without variables by its rows", () => {
    const model = new Model();
    model.offset = 7;
    expect(solveModel(model)).toMatchObject({ status: "optimal", objective: 7 });
    model.atLeast([], 1);
    expect(solveModel(model).status).toBe("infeasible");
  });
});

it("a solve that HiGHS fails at is unknown, and the solver can still be used", () => {
  const model = new Model();
  const made = model.variable({ cost: 1 });
  model.atLeast([[made, 1]], 2);
  withSolver(model, (solver) => {
    // HiGHS takes this cost for infinite, and throws from its run.
    solver.setBounds(made, 0, Infinity);
    solver.setCost(made, -1e30);
    expect(solver.solve()).toMatchObject({ status: "unknown", values: null, bound: null });
    solver.setCost(made, 1);
    expect(solver.solve()).toMatchObject({ status: "optimal", objective: 2 });
  });
});
