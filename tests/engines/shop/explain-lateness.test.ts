import { expect, test } from "vitest";
import { dispatch } from "@/lib/engines/shop/dispatch/dispatcher.ts";
import { RULES } from "@/lib/engines/shop/dispatch/rules.ts";
import { evaluateShop } from "@/lib/engines/shop/evaluate.ts";
import { explainLateness } from "@/lib/engines/shop/explain-lateness.ts";
import { ShopModel } from "@/lib/engines/shop/model/shop-model.ts";
import { decisionsOf } from "@/lib/engines/shop/timing/timetable.ts";
import type { ShopProblemInput } from "@/lib/engines/shop/problem.ts";
import { planOf, randomShop, seeds, shop, step } from "./shops.ts";

function causesOfA(fields: Partial<ShopProblemInput>, ...rows: Parameters<typeof planOf>) {
  const lateness = explainLateness(shop(fields), planOf(...rows)).find(({ order }) => order === "A");
  return lateness?.causes.map(({ minutes, text }) => `${minutes}: ${text}`);
}

test("an order that was overdue before the start still has its route to run", () => {
  const orders = [{ id: "A", due: -100, operations: [step("M1", 30)] }];
  expect(causesOfA({ orders }, ["A", 1, "M1", 0, 0, 30])).toEqual([
    "100: Overdue before the plan starts",
    "30: Its route is longer than the time left",
  ]);
});

test("an order that would have been on time, had it been released", () => {
  const orders = [{ id: "A", release: 90, due: 100, operations: [step("M1", 30)] }];
  expect(causesOfA({ orders }, ["A", 1, "M1", 90, 90, 120])).toEqual(["20: Released too late"]);
});

test("waiting, changeovers and closed time are named with their machine", () => {
  const machines = [{ id: "M1", closed: [[100, 140]] as [number, number][] }];
  const orders = [
    { id: "A", due: 30, operations: [step("M1", 30, 10)] },
    { id: "B", operations: [step("M1", 20)] },
    { id: "C", operations: [step("M1", 60)] },
  ];
  expect(
    causesOfA(
      { machines, orders },
      ["B", 1, "M1", 0, 0, 20],
      ["C", 1, "M1", 20, 20, 80],
      ["A", 1, "M1", 80, 90, 160],
    ),
  ).toEqual([
    "80: Waiting on M1 behind C and B",
    "40: Closed time on M1",
    "10: Setups and changeovers on M1",
  ]);
});

test("the chain follows the work ahead back to the machine that held it up", () => {
  const problem = shop({
    orders: [
      { id: "A", due: 10, operations: [step("M2", 10)] },
      { id: "B", operations: [step("M1", 50), step("M2", 20)] },
    ],
  });
  const [{ chain, causes }] = explainLateness(
    problem,
    planOf(["B", 1, "M1", 0, 0, 50], ["B", 2, "M2", 50, 50, 70], ["A", 1, "M2", 70, 70, 80]),
  );
  expect(chain.map(({ order, step }) => order + step)).toEqual(["B1", "B2", "A1"]);
  expect(causes).toMatchObject([
    { kind: "waiting", machine: "M1", orders: ["B"], minutes: 50 },
    { kind: "waiting", machine: "M2", orders: ["B"], minutes: 20 },
  ]);
});

test("a pin, and a start that was simply put off", () => {
  const order = (more = {}) => [{ id: "A", due: 10, operations: [step("M1", 10, 0, more)] }];
  const row = ["A", 1, "M1", 50, 50, 60] as Parameters<typeof planOf>[0];
  expect(causesOfA({ orders: order({ pin: { machine: "M1", start: 50 } }) }, row)).toEqual([
    "50: Held by the pin of A on M1",
  ]);
  expect(causesOfA({ orders: order() }, row)).toEqual(["50: Planned later than it could start on M1"]);
});

test("every late order, and no other, has causes that add up to its tardiness", () => {
  for (const seed of seeds(30)) {
    const problem = randomShop(seed, 25);
    const model = new ShopModel(problem);
    const plan = decisionsOf(model, dispatch(model, RULES.fifo));
    const evaluation = evaluateShop(problem, plan);
    if (evaluation.violations.length > 0) continue;
    const explained = explainLateness(problem, plan);
    expect(explained.map(({ order }) => order)).toEqual(
      evaluation.orders.filter(({ isLate }) => isLate).map(({ id }) => id),
    );
    for (const { tardiness, causes } of explained) {
      expect(
        causes.reduce((total, { minutes }) => total + minutes, 0),
        `seed ${seed}`,
      ).toBeCloseTo(tardiness, 4);
      for (const { minutes, lostMinutes } of causes) expect(minutes).toBeLessThanOrEqual(lostMinutes + 1e-4);
    }
  }
});
