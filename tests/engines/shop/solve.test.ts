import { describe, expect, test } from "vitest";
import { generateShop } from "@/bench/generate-shop.ts";
import { compareRules } from "@/lib/engines/shop/compare-rules.ts";
import { evaluateShop } from "@/lib/engines/shop/evaluate.ts";
import { moveOperation } from "@/lib/engines/shop/move-operation.ts";
import { movedOperations } from "@/lib/engines/shop/moved-operations.ts";
import { OpenTime } from "@/lib/engines/shop/open-time.ts";
import { pinOperations } from "@/lib/engines/shop/pins.ts";
import { solve, solveInline } from "@/lib/engines/solve.ts";
import { takt } from "../../support/cli.ts";
import { examplePath, exampleProblem } from "../../support/examples.ts";
import { randomShop, shop, step } from "./shops.ts";

/** Longer than a test may take: a search that does not stop by itself fails. */
const seconds = 600;
const silva = exampleProblem("shop", "silva-p1");

test.each([
  ["edge-shifts", 240],
  ["edge-all-pinned", 60],
  ["edge-pin-gap", 200],
  ["edge-setup-waits", 270],
  ["edge-keep-together", 100],
  ["edge-changeover", 110],
])("auto proves that %s costs %d, and stops", async (name, objective) => {
  const plan = await solveInline(exampleProblem("shop", name), { seconds });
  expect(plan).toMatchObject({ status: "optimal", objective, bound: objective });
});

test("auto stops on every thread when all of a large shop is pinned", async () => {
  const [{ plan, evaluation }] = compareRules(silva);
  const pinned = await solve(pinOperations(silva, plan.operations), { seconds, threads: 2 });
  expect(pinned).toMatchObject({ status: "optimal", objective: evaluation.objective });
});

test.each(["auto", "milp", "edd"])("%s answers an empty order book", async (method) => {
  expect(await solveInline(shop({}), { method, seconds })).toMatchObject({ objective: 0, operations: [] });
});

test("on Silva's shop auto beats every rule, within 2% of its bound", async () => {
  const plan = await solveInline(silva, { iterations: 60_000, seconds });
  const rules = compareRules(silva).map(({ evaluation }) => evaluation.objective);
  expect(plan.objective).toBeLessThan(Math.min(...rules));
  expect(plan.bound).toBeGreaterThan(0.98 * plan.objective!);
});

test("in a shop with shifts auto cuts a tenth of the best rule's avoidable tardiness, and starts nothing while closed", async () => {
  const problem = generateShop({ orders: 60, machines: 6 });
  const plan = await solveInline(problem, { iterations: 40_000, seconds });
  const rules = compareRules(problem).map(({ evaluation }) => evaluation.summary.avoidableTardiness.total);
  expect(evaluateShop(problem, plan).summary.avoidableTardiness.total).toBeLessThan(0.9 * Math.min(...rules));
  const openTimes = new Map(problem.machines.map(({ id, closed }) => [id, new OpenTime(closed)]));
  for (const { machine, setupStart, start } of plan.operations) {
    expect([setupStart, start].map((time) => openTimes.get(machine)!.nextOpen(time))).toEqual([
      setupStart,
      start,
    ]);
  }
});

describe("the same seed and iteration limit give the same plan", () => {
  const plain = {
    calendars: false,
    pins: false,
    keepTogether: false,
    changeovers: false,
    setups: false,
    alternatives: false,
  };
  const jobShop = randomShop(5, 60, { ...plain, machines: 4 });

  test.each([
    [
      "with every feature",
      randomShop(2, 60, { calendars: true, changeovers: true, alternatives: true, pins: false }),
    ],
    ["for makespan", { ...jobShop, objective: { makespan: 1 } }],
    ["for tardiness", { ...jobShop, objective: { tardiness: 1 } }],
  ])("%s", async (_, problem) => {
    const run = () => solve(problem, { iterations: 20_000, threads: 2, seed: 7, seconds });
    expect((await run()).operations).toEqual((await run()).operations);
  });
});

describe("impossible pins", () => {
  test("exit with 3, naming both orders and the machine", async () => {
    const { code, stdout } = await takt("solve", examplePath("shop", "impossible-pins"), "--time", "600");
    expect(code).toBe(3);
    expect(JSON.parse(stdout).reasons[0]).toMatch(
      /order B is pinned on M1.*order A is pinned on M1.*50 min short/,
    );
  });

  test.each(["auto", "milp", "edd"])(
    "are proven by %s where each pin alone could be kept",
    async (method) => {
      const order = (id: string, start: number) => ({
        id,
        operations: [step("M1", 50), step("M2", 5, 0, { pin: { machine: "M2", start } })],
      });
      const plan = await solveInline(shop({ orders: [order("A", 50), order("B", 60)] }), { method, seconds });
      expect(plan.status).toBe("infeasible");
      expect(plan.reasons?.[0]).toMatch(/order A is pinned on M2/);
    },
  );
});

test("milp refuses closed time and large shops, and says what to use", async () => {
  const refusal = (problem: unknown) => solveInline(problem, { method: "milp", seconds });
  await expect(refusal(exampleProblem("shop", "edge-shifts"))).rejects.toThrow(
    /closed time, which machine \S+ has.*auto/,
  );
  const orders = Array.from({ length: 300 }, (_, index) => ({
    id: `O${index}`,
    operations: [step("M1", 1)],
  }));
  await expect(refusal(shop({ orders }))).rejects.toThrow("for small problems");
});

describe("replanning", async () => {
  const published = await solveInline(silva, { method: "mdd", seconds });
  const limits = { iterations: 15_000, seconds };

  test("without news changes nothing, not even a start that was put off by hand", async () => {
    const { plan } = moveOperation({
      problem: silva,
      plan: published,
      order: "J80",
      step: 1,
      machine: "M11",
      start: 5000,
    });
    const again = await solveInline(silva, { ...limits, start: plan, stability: 10_000 });
    expect(movedOperations(silva, plan, again)).toEqual([]);
  });

  test("after a breakdown moves less work with stability than without", async () => {
    const machines = silva.machines.map((machine) =>
      machine.id === "M7" ? { ...machine, closed: [[500, 1500]] } : machine,
    );
    const replan = (stability: number) =>
      solveInline({ ...silva, machines }, { ...limits, start: published, stability });
    const [calm, free] = [await replan(1000), await replan(0)];
    expect(movedOperations(silva, published, calm).length).toBeLessThan(
      0.5 * movedOperations(silva, published, free).length,
    );
  });

  test("takes a stale plan: cancelled, new and rerouted orders", async () => {
    const orders = [
      ...silva.orders.slice(5, -1),
      { ...silva.orders.at(-1), operations: [step("M3", 40)] },
      { id: "Rush", due: 0, operations: [step("M2", 100, 10), step("M7", 50)] },
    ];
    const plan = await solveInline(
      { ...silva, orders },
      { iterations: 500, seconds, start: published, stability: 100 },
    );
    expect(plan.operations.filter(({ order }) => order === "Rush")).toHaveLength(2);
  });

  test.each(["auto", "milp"])("%s moves work only where the gain passes the price", async (method) => {
    const orders = [
      { id: "A", due: 500, operations: [step("M1", 100)] },
      { id: "B", due: 10, operations: [step("M1", 10)] },
    ];
    const start = await solveInline(shop({ orders }), { method: "fifo", seconds });
    const tardiness = async (stability: number) =>
      (await solveInline(shop({ orders }), { ...limits, method, start, stability })).objective;
    expect([await tardiness(49), await tardiness(51)]).toEqual([0, 100]);
  });
});
