// That bounds are valid is tested against brute force. Here each is shown to be tight where it should be.
import { expect, test } from "vitest";
import { lowerBound } from "@/lib/engines/shop/bounds/lower-bound.ts";
import { ShopModel } from "@/lib/engines/shop/model/shop-model.ts";
import type { ShopOrderInput, ShopProblemInput } from "@/lib/engines/shop/problem.ts";
import { shop, step } from "./shops.ts";

const boundOf = (fields: Partial<ShopProblemInput>) => lowerBound(new ShopModel(shop(fields)));
const ordersOf = (...operations: ShopOrderInput["operations"]) =>
  operations.map((operation, index) => ({ id: `O${index}`, due: 0, operations: [operation] }));

test("tardiness on one machine: shortest first ends at 10, 30 and 60", () => {
  expect(boundOf({ orders: ordersOf(step("M1", 30), step("M1", 10), step("M1", 20)) })).toBeCloseTo(100, 0);
});

test("makespan counts the closed time that the load must cross", () => {
  const machines = [{ id: "M1", closed: [[50, 100]] as [number, number][] }];
  expect(
    boundOf({ objective: { makespan: 1 }, machines, orders: ordersOf(step("M1", 40), step("M1", 30)) }),
  ).toBe(120);
});

test("makespan with a slow alternative: three steps on the quick machine and one on the slow", () => {
  const either = {
    options: [
      { machine: "M1", minutes: 10 },
      { machine: "M2", minutes: 30 },
    ],
  };
  expect(boundOf({ objective: { makespan: 1 }, orders: ordersOf(either, either, either, either) })).toBe(30);
});

test("setup time: each family is changed over to at least once", () => {
  const changeovers = { clean: { red: 5, blue: 7 }, red: { blue: 7 }, blue: { red: 9 } };
  const orders = ordersOf(...["red", "blue", "red", "blue"].map((family) => step("M1", 10, 0, { family })));
  const machines = [{ id: "M1", initialFamily: "clean", changeovers }];
  expect(boundOf({ objective: { setupTime: 1 }, machines, orders })).toBe(12);
});
