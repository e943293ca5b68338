import { describe, expect, test } from "vitest";
import { Random } from "@/lib/engines/search/random.ts";
import { compareRules } from "@/lib/engines/shop/compare-rules.ts";
import { evaluateShop } from "@/lib/engines/shop/evaluate.ts";
import { moveOperation } from "@/lib/engines/shop/move-operation.ts";
import { movedOperations } from "@/lib/engines/shop/moved-operations.ts";
import { findPinConflicts } from "@/lib/engines/shop/pin-conflicts.ts";
import {
  pinMachine,
  pinOperation,
  releaseBrokenPins,
  unpinMachine,
  unpinOperation,
} from "@/lib/engines/shop/pins.ts";
import { planOf, randomShop, seeds, shop, startsOf, step } from "./shops.ts";

const either = {
  options: [
    { machine: "M1", minutes: 30 },
    { machine: "M2", minutes: 60 },
  ],
};
const problem = shop({
  machines: [{ id: "M1" }, { id: "M2", closed: [[100, 200]] }],
  orders: [
    { id: "A", operations: [either, step("M1", 10)] },
    { id: "B", operations: [step("M1", 20)] },
    { id: "C", operations: [step("M1", 20)] },
  ],
});
const plan = planOf(
  ["A", 1, "M1", 0, 0, 30],
  ["A", 2, "M1", 30, 30, 40],
  ["B", 1, "M1", 40, 40, 60],
  ["C", 1, "M1", 60, 60, 80],
);
const first = (order: string) => ({ problem, plan, order, step: 1, machine: "M1" });

describe("moving a step", () => {
  test("pushes the work in its way, and no further than needed", () => {
    expect(startsOf(moveOperation({ ...first("C"), start: 0 }).plan)).toEqual({
      C1: 0,
      A1: 20,
      A2: 50,
      B1: 60,
    });
  });

  test("to another machine follows that machine's minutes and calendar, takes the later steps along, and lets the work behind it move up", () => {
    const moved = moveOperation({ ...first("A"), machine: "M2", start: 80 }).plan;
    expect(moved.operations[0]).toMatchObject({ machine: "M2", start: 80, end: 240 });
    expect(startsOf(moved)).toEqual({ A1: 80, A2: 240, B1: 0, C1: 20 });
  });

  test("into closed time starts it at the next opening; before its material, once that is there", () => {
    expect(startsOf(moveOperation({ ...first("A"), machine: "M2", start: 150 }).plan).A1).toBe(200);
    expect(startsOf(moveOperation({ ...first("A"), step: 2, start: 0 }).plan).A2).toBe(30);
  });

  test("makes pushed work hop over a pin", () => {
    const moved = moveOperation({ ...first("C"), problem: pinOperation(first("B")), start: 0 });
    expect(startsOf(moved.plan)).toEqual({ C1: 0, B1: 40, A1: 60, A2: 90 });
  });

  test("takes its own pin along", () => {
    const moved = moveOperation({ ...first("B"), problem: pinOperation(first("B")), start: 300 });
    expect(moved.problem.orders[1].operations[0].pin).toEqual({ machine: "M1", start: 300 });
  });

  test("to a machine that cannot do it is refused", () => {
    expect(() => moveOperation({ ...first("B"), machine: "M2", start: 0 })).toThrow(
      "M2 cannot do step 1 of order B",
    );
  });

  test("anywhere leaves a valid plan, and to where it is changes nothing", () => {
    for (const seed of seeds(40)) {
      const random = new Random(seed);
      const problem = randomShop(seed, 20, { pins: false });
      let { plan } = compareRules(problem)[0];
      for (let edit = 0; edit < 4; edit++) {
        const planned = random.pick(plan.operations);
        const unmoved = moveOperation({ problem, plan, ...planned }).plan;
        expect(movedOperations(problem, plan, unmoved), `seed ${seed}`).toEqual([]);
        const { options } = problem.orders.find(({ id }) => id === planned.order)!.operations[
          planned.step - 1
        ];
        plan = moveOperation({
          problem,
          plan,
          ...planned,
          machine: random.pick(options).machine,
          start: random.below(200),
        }).plan;
        expect(evaluateShop(problem, plan).violations, `seed ${seed}`).toEqual([]);
      }
    }
  });
});

describe("pins", () => {
  const frozen = pinMachine({ problem, plan, machine: "M1" });

  test("come off as they went on", () => {
    expect(frozen.orders.flatMap(({ operations }) => operations.map(({ pin }) => pin?.start))).toEqual([
      0, 30, 40, 60,
    ]);
    expect(unpinMachine({ problem: frozen, machine: "M1" })).toEqual(problem);
    expect(unpinOperation({ problem: pinOperation(first("B")), order: "B", step: 1 })).toEqual(problem);
  });

  test("that a breakdown hits are released, and the others stay", () => {
    const machines = [
      { ...frozen.machines[0], closed: [[35, 45]] as [number, number][] },
      frozen.machines[1],
    ];
    const broken = { ...frozen, machines };
    expect(findPinConflicts(broken).map(({ steps }) => steps.map(({ order }) => order))).toEqual([
      ["A", "B"],
    ]);
    const { problem: eased, released } = releaseBrokenPins(broken, plan);
    expect(released).toEqual([{ order: "B", step: 1 }]);
    expect(findPinConflicts(eased)).toEqual([]);
  });

  test("of no minutes may share an instant, as the one with a setup can go first", () => {
    const pinned = (id: string, setup: number) => ({
      id,
      operations: [step("M1", 0, setup, { pin: { machine: "M1", start: 20 } })],
    });
    expect(findPinConflicts(shop({ orders: [pinned("A", 0), pinned("B", 10)] }))).toEqual([]);
  });

  test("before the order's earlier steps can be done say by how much", () => {
    const orders = [
      { id: "A", operations: [step("M1", 50), step("M2", 10, 0, { pin: { machine: "M2", start: 20 } })] },
    ];
    expect(findPinConflicts(shop({ orders }))[0].message).toBe(
      "Step 2 of order A is pinned on M2 at minute 20, but after its earlier steps it can start only at minute 50: 30 min short.",
    );
  });
});
