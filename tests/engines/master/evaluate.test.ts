import { expect, test } from "vitest";
import { parseProblem } from "@/lib/engines/documents.ts";
import { evaluateMaster } from "@/lib/engines/master/evaluate.ts";
import { weightsFromPriorities } from "@/lib/engines/master/priorities.ts";
import { countMasterMoves, freezeMaster } from "@/lib/engines/master/replanning.ts";
import { smallProblem, soap } from "./problems.ts";

test("prices stock, unmet demand, safety stock and overtime", () => {
  // Stock runs 20, 70, 20, 0, and week 3 loses 30. Week 1 takes 15 hours.
  const { parts, objective, products, resources } = evaluateMaster(
    smallProblem({ initialStock: 20, safetyStock: 30 }),
    soap(150, 50, 50),
  );
  expect(products[0]).toMatchObject({ stock: [70, 20, 0], unmet: [0, 0, 30], belowSafety: [0, 10, 30] });
  expect(resources[0]).toMatchObject({ load: [15, 5, 5], overtime: [5, 0, 0] });
  expect(parts).toEqual({ stock: 45 + 45 + 10, unmet: 3000, belowSafety: 400, overtime: 35 });
  expect(objective).toBe(3535);
});

test("what is available to promise leaves enough for later orders", () => {
  const { products } = evaluateMaster(
    smallProblem({ initialStock: 20, orders: [60, 90, 10] }),
    soap(100, 50, 100),
  );
  expect(products[0].availableToPromise).toEqual([20, 0, 90]);
});

const [lot] = soap(50).lots;
test.each([
  ["lot-size", {}, soap(70)],
  ["lot-size", {}, soap(-50)],
  ["resource-hours", {}, soap(200)],
  ["not-allowed", {}, { lots: [{ ...lot, resource: "constructor" }] }],
  ["not-allowed", {}, { lots: [{ ...lot, product: "Gel" }] }],
  ["not-allowed", {}, { lots: [{ ...lot, period: 4 }] }],
  ["pin", { pins: [lot] }, soap(100)],
  ["frozen", { frozenPeriods: 2, pins: [lot] }, soap(50, 50, 50)],
])("finds a broken %s rule", (rule, rest, plan) => {
  expect(evaluateMaster(smallProblem({}, rest), plan).violations).toMatchObject([{ rule }]);
});

test.each([
  [{ demand: [1, 2] }, {}, "products[0].demand: has 2 values"],
  [{ lotSize: 0 }, {}, "products[0].lotSize"],
  [{ rates: { Oven: 1 } }, {}, 'products[0].rates.Oven: unknown resource "Oven"'],
  [{ safetyStok: 1 }, {}, "products[0].safetyStok: unknown field"],
  [{}, { pins: [{ ...lot, quantity: 70 }] }, "pins[0].quantity: must be a whole number of lots of 50"],
  [{}, { pins: [lot, lot] }, "pins[1]: repeats"],
  [{}, { frozenPeriods: 4 }, "frozenPeriods: the last period is 3"],
])("refuses %j %j", (product, rest, message) => {
  const problem = smallProblem();
  expect(() =>
    parseProblem({ ...problem, products: [{ ...problem.products[0], ...product }], ...rest }),
  ).toThrow(message);
});

test("freezing pins the leading periods, and lots in new periods are no moves", () => {
  expect(parseProblem(freezeMaster(smallProblem(), soap(50, 0, 100), 2))).toMatchObject({
    frozenPeriods: 2,
    pins: [lot],
  });
  expect(countMasterMoves(smallProblem(), soap(50, 100), soap(50, 100, 150))).toBe(0);
  expect(countMasterMoves(smallProblem(), soap(0, 100), soap(100, 0, 150))).toBe(2);
});

test("priorities give the same score whatever unit the plant counts in", () => {
  const priorities = { stock: 2, unmet: 5, belowSafety: 0, overtime: 3 };
  const scoreIn = (unit: number) => {
    const problem = smallProblem({ demand: 100 * unit, lotSize: 50 * unit, rates: { Line: 10 * unit } });
    const weights = weightsFromPriorities(priorities, problem);
    expect(weights.belowSafety).toBe(0);
    return evaluateMaster({ ...problem, weights }, soap(150 * unit, 0, 100 * unit)).objective;
  };
  expect(scoreIn(1000)).toBeCloseTo(scoreIn(1), 6);
});
