import { expect, test } from "vitest";
import { evaluateShop } from "@/lib/engines/shop/evaluate.ts";
import type { PlannedOperation } from "@/lib/engines/shop/plan.ts";
import { planOf, shop, step } from "./shops.ts";

const problem = shop({
  objective: { tardiness: 1, tardyOrders: 100, setupTime: 2 },
  keepTogether: true,
  machines: [{ id: "M1", closed: [[50, 100]], changeovers: { red: { blue: 15 } } }, { id: "M2" }],
  orders: [
    { id: "A", due: -30, weight: 2, operations: [step("M1", 20, 5), step("M1", 10, 0, { family: "red" })] },
    {
      id: "B",
      release: 10,
      due: 500,
      setupAhead: false,
      operations: [step("M1", 30, 1, { family: "blue" }), step("M2", 40, 10)],
    },
    { id: "C", operations: [step("M2", 10, 0, { pin: { machine: "M2", start: 20 } })] },
  ],
});
const valid = () =>
  planOf(
    ["A", 1, "M1", 0, 5, 25],
    ["A", 2, "M1", 25, 25, 35],
    ["B", 1, "M1", 35, 100, 130],
    ["B", 2, "M2", 130, 140, 180],
    ["C", 1, "M2", 20, 20, 30],
  );

test("prices each term, with order weights", () => {
  const { objective, parts, violations } = evaluateShop(problem, valid());
  expect(violations).toEqual([]);
  expect(parts).toEqual({
    tardiness: 130,
    tardyOrders: 2,
    flowTime: 270,
    maxTardiness: 65,
    makespan: 180,
    setupTime: 30,
  });
  expect(objective).toBe(130 + 200 + 60);
});

test("measures orders and machines, with the tardiness that no plan can spare apart", () => {
  const { orders, machines, summary } = evaluateShop(problem, valid());
  expect(orders[0]).toMatchObject({
    tardiness: 65,
    overdue: 30,
    unavoidableTardiness: 65,
    avoidableTardiness: 0,
    waiting: 5,
    isLate: true,
  });
  expect(orders[1]).toMatchObject({ flowTime: 170, lateness: -320, earliness: 320, tardiness: 0 });
  expect(orders[2].lateness).toBeNull();
  expect(machines[0]).toMatchObject({ processing: 60, setup: 20, idle: 0, utilisation: 75 });
  expect(machines[1]).toMatchObject({ processing: 50, setup: 10, idle: 120, unproductive: 130 });
  // Both loads are over the 180 minutes of the plan, of which M1 is closed for 50.
  expect(machines.map(({ load }) => load)).toEqual([(100 * 80) / 130, (100 * 60) / 180]);
  expect(summary.lateness).toEqual({ total: -255, mean: -127.5, max: 65 });
});

test.each<[string, number, Partial<PlannedOperation>, string]>([
  ["material", 3, { setupStart: 125 }, "Step 2 of order B begins its setup 5 min before step 1 ends."],
  ["overlap", 2, { setupStart: 30 }, "Step 1 of order B overlaps step 2 of order A on M1 by 5 min."],
  ["setup", 2, { setupStart: 40 }, "Step 1 of order B needs 15 min of setup on M1, but has 10 min."],
  ["duration", 3, { end: 170 }, "Step 2 of order B takes 40 min on M2, but has 30 min of open time."],
  [
    "pin",
    4,
    { start: 25, end: 35 },
    "Step 1 of order C is pinned on M2 at minute 20, but starts on M2 at minute 25.",
  ],
  [
    "keep-together",
    1,
    { setupStart: 130, start: 130, end: 140 },
    "Step 2 of order A must follow step 1 on M1 with no other work between them.",
  ],
  ["wrong-machine", 3, { machine: "M1" }, "Step 2 of order B is on M1, which cannot do it."],
  ["wrong-machine", 3, { machine: "M9" }, "Step 2 of order B is on an unknown machine, M9."],
])("names a broken rule: %s", (rule, index, change, message) => {
  const plan = valid();
  Object.assign(plan.operations[index], change);
  expect(evaluateShop(problem, plan).violations).toMatchObject([{ rule, message }]);
});

test("missing, repeated and unknown steps are violations, never errors", () => {
  const { operations } = valid();
  const plan = {
    operations: [...operations.slice(0, 4), operations[0], { ...operations[0], order: "constructor" }],
  };
  const rules = evaluateShop(problem, plan).violations.map(({ rule }) => rule);
  expect(rules).toEqual(["duplicate-operation", "unknown-operation", "missing-operation"]);
  expect(evaluateShop(problem, { operations: [] }).violations).toHaveLength(5);
});
