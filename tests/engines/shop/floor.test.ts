// People, tools, assemblies and outside work, from the document to the reasons.
import { describe, expect, test } from "vitest";
import { generateShop } from "@/bench/generate-shop.ts";
import { Random } from "@/lib/engines/search/random.ts";
import { compareRules } from "@/lib/engines/shop/compare-rules.ts";
import { evaluateShop } from "@/lib/engines/shop/evaluate.ts";
import { explainLateness } from "@/lib/engines/shop/explain-lateness.ts";
import { moveOperation } from "@/lib/engines/shop/move-operation.ts";
import { findPinConflicts } from "@/lib/engines/shop/pin-conflicts.ts";
import { pinOperations, releaseBrokenPins } from "@/lib/engines/shop/pins.ts";
import type { ShopProblem } from "@/lib/engines/shop/problem.ts";
import { promiseDate } from "@/lib/engines/shop/promise-date.ts";
import { resourceUse, stepSpans } from "@/lib/engines/shop/resource-use.ts";
import { solveInline } from "@/lib/engines/solve.ts";
import { exampleProblem } from "../../support/examples.ts";
import { bruteForceByMinute, tinyFloor, withFloor } from "./floors.ts";
import { planOf, randomShop, seeds, shop, startsOf, step } from "./shops.ts";

const limits = { iterations: 1500, seconds: 600, onWarning: (message: string) => expect.fail(message) };
const by = (resource: string, machine: string, minutes: number, more = {}) => ({
  options: [{ machine, minutes, needs: [{ resource }] }],
  ...more,
});

test.each([
  ["one-setter", 160],
  ["operator-goes-home", 1560],
  ["two-machines-each", 200],
  ["thin-night-shift", 300],
  ["mould-stays-mounted", 250],
  ["who-welds", 150],
  ["assembly-waits", 180],
  ["overlap", 225],
  ["sent-out", 1020],
])("auto finds that edge-%s takes %d", async (name, objective) => {
  expect(await solveInline(exampleProblem("shop", `edge-${name}`), limits)).toMatchObject({ objective });
});

test("on tiny problems auto reaches the optimum of a brute force by the minute, and no bound exceeds it", async () => {
  for (const seed of seeds(100)) {
    const problem = tinyFloor(seed, 3 + (seed % 2));
    const plan = await solveInline(problem, limits);
    const reached = plan.objective ?? Infinity;
    expect(bruteForceByMinute(problem, reached + 0.5), `seed ${seed}`).toBe(reached);
    expect(plan.bound ?? 0, `seed ${seed}`).toBeLessThanOrEqual(reached);
    expect(plan.status, `seed ${seed}`).not.toBe("unknown");
  }
});

test("a step waits on purpose where an early start would put its setup in the way of other work", async () => {
  const problem = tinyFloor(230, 5);
  const { objective } = await solveInline(problem, { ...limits, iterations: 40_000 });
  expect(bruteForceByMinute(problem, objective! + 0.5)).toBe(objective);
});

test("milp takes links, waits, overlap and outside work, and says that it cannot take people", async () => {
  const milp = (name: string) => solveInline(exampleProblem("shop", name), { method: "milp", seconds: 600 });
  const plans = [await milp("edge-assembly-waits"), await milp("edge-overlap"), await milp("edge-sent-out")];
  expect(plans.map(({ status, objective }) => `${status} ${objective}`)).toEqual([
    "optimal 180",
    "optimal 225",
    "optimal 1020",
  ]);
  await expect(milp("edge-one-setter")).rejects.toThrow(
    /cannot express people and tools, such as Setter.*auto/,
  );
});

describe("what cannot be planned", () => {
  test("a crew that is too small is named with its order", async () => {
    expect(await solveInline(exampleProblem("shop", "impossible-crew"), limits)).toMatchObject({
      status: "infeasible",
      reasons: ["Step 1 of order Lift needs 3 of Riggers, but there are never more than 2: 1 short."],
    });
  });

  test("so is a person who leaves before the work can be done", async () => {
    const resources = [
      {
        id: "Ana",
        units: [
          [0, 1],
          [50, 0],
        ] as [number, number][],
      },
    ];
    const plan = await solveInline(
      shop({ resources, orders: [{ id: "A", operations: [by("Ana", "M1", 60)] }] }),
      limits,
    );
    expect(plan.reasons?.[0]).toMatch(/order A needs 1 of Ana, but from minute 50 there are fewer/);
  });

  test("a loop, an unknown link and an unknown resource are bad input", () => {
    const linked = (id: string, order: string) => ({
      id,
      operations: [step("M1", 1, 0, { after: [{ order }] })],
    });
    expect(() => shop({ orders: [linked("A", "B"), linked("B", "A")] })).toThrow(
      "makes a loop: step 1 of order A waits for itself, through step 1 of order B",
    );
    expect(() => shop({ orders: [linked("A", "Z")] })).toThrow(/unknown order .*Z/);
    expect(() => shop({ orders: [{ id: "A", operations: [by("Zed", "M1", 1)] }] })).toThrow(
      /unknown resource .*Zed/,
    );
  });

  test("of two pins that need one person, the later is released", () => {
    const pinned = (id: string, machine: string, start: number) => ({
      id,
      operations: [by("Ana", machine, 60, { pin: { machine, start } })],
    });
    const problem = shop({
      resources: [{ id: "Ana" }],
      orders: [pinned("A", "M1", 0), pinned("B", "M2", 30)],
    });
    expect(findPinConflicts(problem)).toMatchObject([
      { code: "resource", steps: [{ order: "A" }, { order: "B" }] },
    ]);
    expect(releaseBrokenPins(problem).released).toEqual([{ order: "B", step: 1 }]);
  });
});

describe("one person for two machines", () => {
  const problem = shop({
    resources: [{ id: "Ana", closed: [[40, 70]] }],
    orders: [
      { id: "A", due: 20, operations: [by("Ana", "M2", 20)] },
      { id: "B", operations: [by("Ana", "M1", 50)] },
    ],
  });
  const plan = planOf(["B", 1, "M1", 0, 0, 80], ["A", 1, "M2", 80, 80, 100]);

  test("is in use only while the work advances", () => {
    expect(stepSpans(problem, plan)[1].work).toEqual([
      [0, 40],
      [70, 80],
    ]);
    expect(
      resourceUse(problem, plan)[0].levels.map(({ from, used, isClosed }) => [from, used, isClosed]),
    ).toEqual([
      [0, 1, false],
      [40, 0, true],
      [70, 1, false],
    ]);
    expect(evaluateShop(problem, plan).resources).toEqual([
      { id: "Ana", operations: 2, busy: 70, available: 70, load: 100, peak: 1 },
    ]);
  });

  test("cannot be at both", () => {
    const both = planOf(["B", 1, "M1", 0, 0, 80], ["A", 1, "M2", 10, 10, 30]);
    expect(evaluateShop(problem, both).violations).toMatchObject([
      {
        rule: "resource",
        message: "Step 1 of order A needs Ana at minute 10, when 2 are in use and there are 1.",
      },
    ]);
  });

  test("is named as the cause of lateness, busy and away, with the spans", () => {
    expect(explainLateness(problem, plan)[0].causes).toMatchObject([
      {
        kind: "resource",
        resource: "Ana",
        orders: ["B"],
        minutes: 50,
        spans: [
          [0, 40],
          [70, 80],
        ],
      },
      { kind: "closed", resource: "Ana", minutes: 30, spans: [[40, 70]] },
    ]);
  });

  test("goes to the step that is dragged ahead", () => {
    const moved = moveOperation({ problem, plan, order: "A", step: 1, machine: "M2", start: 0 });
    expect(startsOf(moved.plan)).toEqual({ A1: 0, B1: 20 });
  });
});

test("an assembly's lateness goes to the part, its wait and its material, and none of it is avoidable", () => {
  const problem = shop({
    orders: [
      { id: "Cabinet", due: 10, operations: [step("M2", 10, 0, { after: [{ order: "Frame" }] })] },
      { id: "Frame", operations: [step("M1", 50, 0, { release: 30, wait: 20 })] },
    ],
  });
  const plan = planOf(["Frame", 1, "M1", 30, 30, 80], ["Cabinet", 1, "M2", 100, 100, 110]);
  expect(explainLateness(problem, plan)[0].causes.map(({ minutes, text }) => `${minutes}: ${text}`)).toEqual([
    "50: Waiting for parts from Frame",
    "30: Waiting for the material of step 1 of order Frame",
    "20: The wait after step 1 of order Frame",
  ]);
  expect(evaluateShop(problem, plan).orders[0]).toMatchObject({ tardiness: 100, avoidableTardiness: 0 });
});

test("dragging a late order's step earlier pulls its next step along, and the reasons follow", () => {
  const route = (id: string, due?: number) => ({ id, due, operations: [step("M1", 30), step("M2", 30)] });
  const problem = shop({ orders: [route("B"), route("A", 60)] });
  const plan = planOf(
    ["B", 1, "M1", 0, 0, 30],
    ["B", 2, "M2", 30, 30, 60],
    ["A", 1, "M1", 30, 30, 60],
    ["A", 2, "M2", 60, 60, 90],
  );
  const moved = moveOperation({ problem, plan, order: "A", step: 1, machine: "M1", start: 0 }).plan;
  expect(startsOf(moved)).toEqual({ A1: 0, A2: 30, B1: 30, B2: 60 });
  expect([plan, moved].map((each) => explainLateness(problem, each).length)).toEqual([1, 0]);
});

test("in shops that mix every feature, rules, reasons, hand moves, frozen zones and promises all hold", () => {
  const violationsOf = (problem: ShopProblem, plan: ReturnType<typeof planOf>) =>
    evaluateShop(problem, plan).violations;
  for (const seed of seeds(16)) {
    const [problem, random] = [
      withFloor(randomShop(seed, 20, { pins: false, keepTogether: seed % 3 === 0 }), seed, 15, {
        links: seed % 3 > 0,
      }),
      new Random(seed),
    ];
    const rules = compareRules(problem);
    expect(
      rules.flatMap(({ evaluation }) => evaluation.violations),
      `seed ${seed}`,
    ).toEqual([]);
    const { plan, evaluation } = random.pick(rules);

    for (const { order, tardiness, causes } of explainLateness(problem, plan)) {
      const total = (name: "minutes" | "avoidableMinutes") =>
        causes.reduce((sum, cause) => sum + cause[name], 0);
      expect(total("minutes"), `seed ${seed}`).toBeCloseTo(tardiness, 4);
      expect(total("avoidableMinutes"), `seed ${seed}`).toBeCloseTo(
        evaluation.orders.find(({ id }) => id === order)!.avoidableTardiness,
        4,
      );
    }

    const moved = moveOperation({
      problem,
      plan,
      ...random.pick(plan.operations),
      option: undefined,
      start: random.below(200),
    });
    expect(violationsOf(problem, moved.plan), `seed ${seed}`).toEqual([]);

    const frozen = pinOperations(
      problem,
      plan.operations.filter(({ start }) => start < 80),
    );
    expect(releaseBrokenPins(frozen, plan).released, `seed ${seed}`).toEqual([]);

    const dates = promiseDate({ problem: frozen, plan, order: { ...problem.orders[1], id: "New" } });
    expect(
      [dates.earliest, dates.rush].flatMap((offer) => violationsOf(dates.problem, offer.plan)),
      `seed ${seed}`,
    ).toEqual([]);
    expect(dates.earliest.addedTardiness, `seed ${seed}`).toBeCloseTo(0, 5);
  }
});

describe("lateness first, then changeovers", () => {
  const objective = { tardiness: 1, setupTime: 0.001 };

  test("spares every changeover that costs no lateness, also where some lateness is certain", async () => {
    const colours = ["red", "green", "blue"];
    const changeovers = Object.fromEntries(
      colours.map((from) => [from, Object.fromEntries(colours.map((to) => [to, from === to ? 0 : 30]))]),
    );
    const orders = Array.from({ length: 45 }, (_, at) => ({
      id: `O${at}`,
      due: at === 0 ? 0 : 5000 + at,
      operations: [step("M1", 20, 0, { family: colours[at % 3] }), step("M2", 10)],
    }));
    const problem = shop({ objective, machines: [{ id: "M1", changeovers }, { id: "M2" }], orders });
    const { parts } = evaluateShop(problem, await solveInline(problem, { ...limits, iterations: 20_000 }));
    expect(parts).toMatchObject({ tardiness: 30, setupTime: 60 });
  });

  test("with scarce people auto cuts a tenth of the best rule's avoidable tardiness", async () => {
    const problem = { ...generateShop({ orders: 30, machines: 6, operators: 4, named: true }), objective };
    const rules = compareRules(problem).map(({ evaluation }) => evaluation.summary.avoidableTardiness.total);
    const { summary } = evaluateShop(problem, await solveInline(problem, { ...limits, iterations: 20_000 }));
    expect(summary.avoidableTardiness.total).toBeLessThan(0.9 * Math.min(...rules));
  });
});
