import { describe, expect, it } from "vitest";
import { generateLots } from "@/bench/generate-lots.ts";
import { countLotMoves } from "@/lib/engines/lots/count-moves.ts";
import { evaluateLots } from "@/lib/engines/lots/evaluate.ts";
import { freezeLots } from "@/tests/engines/lots/freeze.ts";
import type { LotProblem } from "@/lib/engines/lots/problem.ts";
import { solve, solveInline } from "@/lib/engines/solve.ts";
import { exampleProblem } from "@/tests/support/examples.ts";

const patient = { seconds: 100, iterations: 40_000 };
const plant = (timing: LotProblem["timing"]) =>
  generateLots({ timing, products: 9, lines: 3, periods: 4, load: 0.6, seed: 2 });
const tinyPlant = () =>
  generateLots({ timing: "flexible", products: 4, lines: 2, periods: 2, load: 0.4, seed: 1 });

describe.each(["auto", "milp", "relax-and-fix"])("%s", (method) => {
  it("changes over while no crew is there", async () => {
    const plan = await solveInline(exampleProblem("lots", "edge-idle-changeover"), { ...patient, method });
    expect(plan.objective).toBeCloseTo(130);
    expect(plan.lots.map(({ quantity }) => quantity)).toEqual([0, 80]);
  });

  it.each(["fixed", "flexible"])(
    "plans a %s plant without costs, with a bare line and an unmade product",
    async (timing) => {
      const { machines, products, ...rest } = tinyPlant();
      const problem = {
        ...rest,
        timing,
        slotsPerPeriod: 3,
        products: [
          ...products.map(({ id, demand }) => ({ id, demand, maxFinalBacklog: 0 })),
          { id: "Unmade", demand: 5 },
        ],
        machines: [
          { id: "Bare", hours: 8, products: [] },
          ...machines.map(({ id, hours, products: rates }) => ({
            id,
            hours,
            products: rates.map((rate) => ({ ...rate, unitCost: 0 })),
          })),
        ],
        warehouse: null,
      };
      expect(await solveInline(problem, { ...patient, method })).toMatchObject({
        status: "optimal",
        objective: 0,
      });
    },
  );

  it("says what cannot be met and by how much, and offers the closest plan", async () => {
    const plan = await solveInline(exampleProblem("lots", "impossible-backlog"), { ...patient, method });
    expect(plan).toMatchObject({
      status: "infeasible",
      lots: [],
      closest: { lots: [{ quantity: 80 }, { quantity: 80 }] },
    });
    expect(plan.reasons?.[0]).toMatch(/Gel ends W1 .* 40 over its limit of 0.* L1, where 16 of 16 hours/);
  });
});

describe("milp", () => {
  it("does not take presolve's word that no plan exists", async () => {
    const problem = {
      format: 1,
      kind: "lots",
      name: "A minimum lot that never fits",
      timing: "fixed",
      periods: [{ id: "T0" }, { id: "T1" }, { id: "T2" }, { id: "T3" }],
      slotsPerPeriod: 2,
      crews: [2, null, null, 1, 2, 2, null, null],
      products: [
        {
          id: "P0",
          demand: [16, 0, 22, 14],
          initialStock: 15,
          holdingCost: 2,
          backlogCost: 19,
          finalStock: 3,
        },
        { id: "P1", demand: [23, 0, 0, 0], holdingCost: 0, backlogCost: 15, finalStock: 7 },
        { id: "P2", demand: [11, 29, 9, 14], initialStock: 8, holdingCost: 2, backlogCost: 29 },
      ],
      machines: [
        {
          id: "M0",
          hours: [9, 9, 15, 9.75, 21.75, 15, 15.75, 12],
          initialProduct: "P2",
          products: [
            { id: "P1", hoursPerUnit: 2, unitCost: 1 },
            { id: "P0", hoursPerUnit: 1, unitCost: 2, minLot: 18 },
            { id: "P2", hoursPerUnit: 1, unitCost: 2 },
          ],
          changeoverHours: [
            [1, 5, 4],
            [0, 0, 4],
            [2, 5, 0],
          ],
          changeoverCost: [
            [0, 20, 0],
            [32, 0, 53],
            [43, 6, 0],
          ],
        },
      ],
    };
    expect(await solveInline(problem, { ...patient, method: "milp" })).toMatchObject({
      status: "optimal",
      objective: expect.closeTo(2394.125),
    });
  });

  it("has a plan before it solves the model", async () => {
    const plans: (number | null)[] = [];
    const { products, ...rest } = tinyPlant();
    await solveInline(
      { ...rest, products: products.map((product) => ({ ...product, maxFinalBacklog: 0 })) },
      {
        ...patient,
        method: "milp",
        onProgress: ({ phase, objective }) => phase === "Solving the exact model" && plans.push(objective),
      },
    );
    expect(plans[0]).toBeGreaterThan(0);
  });
});

describe("auto", () => {
  it("finds the optimum of Saboia's pilot, and proves it within 1.5%", async () => {
    const plan = await solveInline(exampleProblem("lots", "saboia-pilot"), {
      seconds: 100,
      iterations: 400_000,
    });
    expect(plan.objective).toBeCloseTo(1_413_968.16, 1);
    expect(plan.bound).toBeGreaterThan(0.985 * plan.objective!);
  });

  it("gives the same plan again for the same seed, threads and iterations", async () => {
    const run = () => solve(plant("flexible"), { ...patient, threads: 2 });
    const [one, other] = [await run(), await run()];
    expect(one.lots.length).toBeGreaterThan(10);
    expect(other.lots).toEqual(one.lots);
  });

  it("comes close to the exact model's optimum under a warehouse that doubles the cost", async () => {
    const problem = { ...plant("flexible"), warehouse: [null, 2350, 1650, null] };
    const exact = await solveInline(problem, { ...patient, method: "milp" });
    const plan = await solveInline(problem, { ...patient, iterations: 300_000 });
    expect(exact.status).toBe("optimal");
    expect(plan.objective).toBeLessThan(1.02 * exact.objective!);
  });

  it("tells no plan in time from no plan at all", async () => {
    const problem = generateLots({
      timing: "fixed",
      products: 500,
      lines: 120,
      periods: 4,
      load: 0.7,
      seed: 1,
    });
    expect((await solveInline(problem, { seconds: 100, iterations: 100 })).status).toBe("unknown");
    await expect(solveInline({ ...problem, slotsPerPeriod: 70 }, { method: "milp" })).rejects.toThrow(
      "use auto",
    );
  });
});

describe("a plan names the parts that produced it", () => {
  const solved = (method: string, parameters = {}) =>
    solveInline(tinyPlant(), { method, parameters, seconds: 100, iterations: 2000 });

  it("with annealing first in the hybrid, and absent from the pure methods", async () => {
    expect((await solved("milp")).producedBy[0]).toBe("annealing");
    expect((await solved("milp", { anneal: false })).producedBy).toEqual(["exact-model"]);
    expect((await solved("relax-and-fix", { anneal: false, improve: false })).producedBy).toEqual([
      "relax-and-fix",
    ]);
  });
});

describe.each(["fixed", "flexible"] as const)("replanning with %s timing", async (timing) => {
  const problem = plant(timing);
  const published = await solveInline(problem, patient);
  const replan = { ...patient, start: published, seed: 5 };
  const hours = problem.machines[0].hours as number;
  const breakDown = (period: number) => {
    const buckets = timing === "fixed" ? [0, 0, 0, 1, 1, 1, 1] : [0.1];
    const series = [1, 2, 3, 4].flatMap((at) => buckets.map((share) => hours * (at === period ? share : 1)));
    return { ...problem, machines: problem.machines.with(0, { ...problem.machines[0], hours: series }) };
  };

  it("changes nothing when there is no news", async () => {
    expect((await solveInline(problem, { ...replan, stability: 5000 })).lots).toEqual(published.lots);
  });

  it("works around a breakdown, moving less under stability and keeping frozen work", async () => {
    const broken = freezeLots(breakDown(3), published, 1);
    expect(evaluateLots(broken, published).violations).not.toEqual([]);
    const [free, stable] = [
      await solveInline(broken, replan),
      await solveInline(broken, { ...replan, stability: 20_000 }),
    ];
    expect(evaluateLots(broken, stable).violations).toEqual([]);
    expect(stable.lots.filter(({ period }) => period === 1)).toEqual(broken.pinnedLots);
    expect(countLotMoves(broken, published, stable)).toBeLessThan(
      0.6 * countLotMoves(broken, published, free),
    );
  });

  it("says so when a breakdown hits frozen work", async () => {
    const plan = await solveInline(freezeLots(breakDown(2), published, 2), replan);
    expect(plan.status).toBe("infeasible");
    expect(plan.reasons?.[0]).toMatch(/^With the pinned and frozen lots alone: L1 needs .* hours in .*W2/);
  });
});
