import { describe, expect, it } from "vitest";
import { parseProblem } from "@/lib/engines/documents.ts";
import { countLotMoves } from "@/lib/engines/lots/count-moves.ts";
import { evaluateLots } from "@/lib/engines/lots/evaluate.ts";
import { lotProblemSchema } from "@/lib/engines/lots/problem.ts";
import { exampleProblem } from "@/tests/support/examples.ts";

const line = {
  id: "L1",
  hours: 8,
  initialProduct: "A",
  products: [
    { id: "A", hoursPerUnit: 0.1, unitCost: 1 },
    { id: "B", hoursPerUnit: 0.2, unitCost: 2, minLot: 10 },
  ],
  changeoverHours: [
    [0, 2],
    [1, 0],
  ],
  changeoverCost: [
    [0, 50],
    [30, 0],
  ],
};
const products = [
  { id: "A", demand: [40, 40], holdingCost: 1, backlogCost: 10, finalStock: 5 },
  { id: "B", demand: [30, 0], holdingCost: 2, backlogCost: 20, crews: 2 },
];
const document = {
  format: 1,
  kind: "lots",
  name: "Two products",
  timing: "fixed",
  periods: [{ id: "W1" }, { id: "W2" }],
  slotsPerPeriod: 2,
  products,
  machines: [line],
};
const lot = (period: number, slot: number, product: string, quantity: number) => ({
  machine: "L1",
  period,
  slot,
  product,
  quantity,
});
const lots = [lot(1, 1, "A", 60), lot(1, 2, "B", 25), lot(2, 2, "B", 5)];
const problemWith = (changes: object = {}) => lotProblemSchema.parse({ ...document, ...changes });

describe("evaluateLots", () => {
  it("costs a plan, and carries the setup over idle slots and periods", () => {
    const {
      parts,
      objective,
      machines,
      products: flows,
      crews,
      violations,
      kpis,
    } = evaluateLots(problemWith(), { lots });
    // A holds 20 and then its target of 5, 25 short of it; B is 5 late for one week.
    expect(parts).toEqual({ production: 120, changeover: 50, holding: 25, backlog: 350 });
    expect(objective).toBe(545);
    expect(flows[0]).toMatchObject({ output: [60, 0], stock: [20, 5], backlog: [0, 25] });
    expect(machines[0]).toMatchObject({
      runHours: [6, 5, 0, 1],
      changeoverHours: [0, 2, 0, 0],
      closingSetup: ["B", "B"],
    });
    expect(crews.used).toEqual([1, 2, 0, 2]);
    expect(kpis.find(({ key }) => key === "onTime")?.value).toBeCloseTo((100 * 85) / 110);
    expect(violations).toEqual([]);
  });

  it("times the lots of a flexible period one after the other", () => {
    const problem = problemWith({ timing: "flexible", machines: [{ ...line, hours: 13 }] });
    const { machines, violations } = evaluateLots(problem, { lots: lots.toReversed() });
    expect(machines[0].lots.map(({ startHour, index }) => [startHour, index])).toEqual([
      [0, 2],
      [6, 1],
      [0, 0],
    ]);
    expect(violations).toEqual([]);
  });

  it("asks no crew of a changeover alone", () => {
    const problem = problemWith({ crews: 0, machines: [{ ...line, initialProduct: "B" }] });
    expect(evaluateLots(problem, { lots: [lot(1, 1, "A", 0)] })).toMatchObject({
      violations: [],
      parts: { changeover: 30 },
    });
  });

  it.each([
    ["lot-allowed", {}, [...lots, lot(3, 1, "A", 1)], "outside the horizon"],
    ["lot-allowed", {}, [...lots, lot(2, 1, "C", 1)], "L1 cannot make C"],
    ["lot-allowed", {}, [...lots, lot(2, 1, "B", -1)], "a quantity of -1"],
    ["one-lot-a-slot", {}, [...lots, lot(2, 2, "B", 1)], "slot 2 of W2 shares its slot"],
    ["minimum-lot", {}, [lot(1, 1, "B", 4), lot(1, 2, "B", 20)], "6 short of the minimum lot of 10"],
    ["machine-hours", {}, [lot(1, 1, "B", 35)], "9 hours in slot 1 of W1, 1 more"],
    ["machine-hours", { timing: "flexible" }, lots, "13 hours in W1, 5 more"],
    [
      "runs-from-start",
      { machines: [{ ...line, runsFromStart: true }] },
      [lots[2]].with(0, lot(2, 1, "A", 1)),
      "in W1",
    ],
    ["crews", { crews: [1, 1, null, 2] }, lots, "slot 2 of W1 need 2 crews"],
    ["warehouse", { warehouse: [15, null] }, lots, "W1 is 20, 5 more"],
    [
      "final-backlog",
      { products: [{ ...products[0], maxFinalBacklog: 20 }, products[1]] },
      lots,
      "5 over its limit of 20",
    ],
    ["pinned-lot", { pinnedLots: [lot(1, 1, "A", 50)] }, lots, "pinned at 50"],
    ["frozen", { pinnedLots: [lots[0]], frozenPeriods: 1 }, lots, "new work in a frozen period"],
    [
      "frozen",
      { pinnedLots: lots.slice(0, 2), machines: [{ ...line, pinned: true }] },
      lots,
      "a pinned machine",
    ],
  ])("reports %s (%#)", (rule, changes, planned, words) => {
    const { violations } = evaluateLots(problemWith(changes), { lots: planned });
    expect(violations).toMatchObject([{ rule, message: expect.stringContaining(words) }]);
  });
});

describe("countLotMoves", () => {
  it("counts each changed slot, but nothing beyond the earlier plan", () => {
    const after = [lot(1, 1, "A", 61), lots[1], lot(2, 1, "B", 5)];
    expect(countLotMoves(problemWith(), { lots }, { lots: after })).toBe(3);
    expect(countLotMoves(problemWith(), { lots: lots.slice(0, 2) }, { lots: after })).toBe(1);
  });

  it("does not count a flexible lot that only has a new slot number", () => {
    const problem = problemWith({ timing: "flexible" });
    expect(countLotMoves(problem, { lots: [lot(1, 1, "B", 25)] }, { lots: lots.slice(0, 2) })).toBe(1);
  });
});

describe("a lots problem", () => {
  it("reads its own output unchanged", () => {
    const problem = exampleProblem("lots", "saboia-hp1-rebuilt");
    expect(parseProblem(problem)).toEqual(problem);
  });

  it.each([
    [{ slotsPerPeriod: 1e9 }, "slotsPerPeriod"],
    [{ slotsPerPeriod: 9000 }, "slotsPerPeriod: makes 18000 slots"],
    [{ timing: "flexible", crews: 2 }, "crews: can be limited only"],
    [{ crews: [1, 1] }, "crews: has 2 values, but needs 4"],
    [{ products: [products[0], products[0]] }, "products[1].id: duplicate"],
    [{ products: [products[0]] }, 'machines[0].products[1].id: unknown product "B"'],
    [{ machines: [{ ...line, initialProduct: "C" }] }, "machines[0].initialProduct"],
    [{ machines: [{ ...line, changeoverCost: [[0, 1], [1]] }] }, "machines[0].changeoverCost[1]: has 1"],
    [{ machines: [{ ...line, minLot: 3 }] }, "machines[0].minLot: unknown field"],
    [{ pinnedLots: [lot(3, 1, "A", 1)] }, "pinnedLots[0].period"],
    [{ pinnedLots: [lots[0], lots[0]] }, "pinnedLots[1].slot: already holds"],
    [{ frozenPeriods: 3 }, "frozenPeriods"],
  ])("is refused with the path of its fault (%#)", (changes, message) => {
    expect(() => parseProblem({ ...document, ...changes })).toThrow(message);
  });
});
