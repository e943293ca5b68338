import { describe, expect, test } from "vitest";
import { compareRules } from "@/lib/engines/shop/compare-rules.ts";
import type { RuleName } from "@/lib/engines/shop/dispatch/rules.ts";
import { pinOperations } from "@/lib/engines/shop/pins.ts";
import type { ShopProblem } from "@/lib/engines/shop/problem.ts";
import { solveInline } from "@/lib/engines/solve.ts";
import published from "../../fixtures/silva-rules.json";
import { exampleProblem } from "../../support/examples.ts";
import { randomShop, seeds, shop, step } from "./shops.ts";

describe.each(Object.entries(published))("on %s", (name, rules) => {
  const results = compareRules(exampleProblem("shop", name));

  test.each(Object.entries(rules))("%s gives the figures that Silva published", (rule, figures) => {
    const { summary, violations } = results.find(({ method }) => method === rule)!.evaluation;
    const rounded = (value: number) => Number(value.toFixed(2));
    expect(violations).toEqual([]);
    expect({
      meanTardiness: rounded(summary.tardiness.mean),
      meanFlowTime: rounded(summary.flowTime.mean),
      makespan: summary.makespan,
      maxTardiness: summary.tardiness.max,
      percentTardy: rounded(summary.percentLate),
      meanSetupTime: rounded(summary.setup.mean),
      meanIdleTime: rounded(summary.idle.mean),
    }).toEqual(figures);
  });
});

async function runningOrder(method: RuleName, problem: ShopProblem) {
  const { operations } = await solveInline(problem, { method, seconds: 600 });
  return operations
    .toSorted((a, b) => a.start - b.start)
    .map(({ order }) => order)
    .join("");
}

test("weighted-mdd puts an important order first, where mdd does not", async () => {
  const orders = [
    { id: "A", due: 10, operations: [step("M1", 10)] },
    { id: "B", due: 15, weight: 5, operations: [step("M1", 10)] },
  ];
  expect(await runningOrder("mdd", shop({ orders }))).toBe("AB");
  expect(await runningOrder("weighted-mdd", shop({ orders }))).toBe("BA");
});

test("customer-slack serves the customer who is furthest behind in all", async () => {
  const orders = [
    { id: "A", due: -30, customer: "North", operations: [step("M1", 10)] },
    { id: "B", due: -15, customer: "South", operations: [step("M1", 10)] },
    { id: "C", due: -20, customer: "South", operations: [step("M1", 10)] },
  ];
  expect(await runningOrder("min-slack", shop({ orders }))).toBe("ACB");
  expect(await runningOrder("customer-slack", shop({ orders }))).toBe("CAB");
});

test("atcs spares a changeover when due dates are close", async () => {
  const machines = [
    { id: "M1", initialFamily: "red", changeovers: { red: { blue: 60 }, blue: { red: 60 } } },
  ];
  const orders = [
    { id: "A", due: 20, operations: [step("M1", 10, 0, { family: "blue" })] },
    { id: "B", due: 25, operations: [step("M1", 10, 0, { family: "red" })] },
  ];
  expect(await runningOrder("edd", shop({ machines, orders }))).toBe("AB");
  expect(await runningOrder("atcs", shop({ machines, orders }))).toBe("BA");
});

test("every rule plans around a frozen zone, a pinned machine and scattered pins", () => {
  for (const seed of seeds(12)) {
    const free = randomShop(seed, 60, { pins: false, machines: 4, instants: false });
    const { operations } = compareRules(free)[0].plan;
    const pinned = operations.filter(
      ({ start, machine }, index) => [start < 100, machine === "M1", index % 9 === 0][seed % 3],
    );
    for (const { method, evaluation } of compareRules(pinOperations(free, pinned))) {
      expect(evaluation.violations, `seed ${seed}, ${method}`).toEqual([]);
    }
  }
});
