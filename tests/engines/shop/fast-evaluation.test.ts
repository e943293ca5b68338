// Each search keeps its own account of the objective. Here each is held to the plain evaluator.
import { expect, test } from "vitest";
import { Random } from "@/lib/engines/search/random.ts";
import { isSummedJobShop, JobShopAnnealer } from "@/lib/engines/shop/annealing/job-shop-annealer.ts";
import { LiveSchedule } from "@/lib/engines/shop/annealing/live-schedule.ts";
import { Moves } from "@/lib/engines/shop/annealing/moves.ts";
import { isSingleMachineProblem, SingleMachineSearch } from "@/lib/engines/shop/annealing/single-machine.ts";
import { dispatch } from "@/lib/engines/shop/dispatch/dispatcher.ts";
import { RULES } from "@/lib/engines/shop/dispatch/rules.ts";
import { evaluateShop } from "@/lib/engines/shop/evaluate.ts";
import { Anchor } from "@/lib/engines/shop/model/anchor.ts";
import { emptySequencing } from "@/lib/engines/shop/model/sequencing.ts";
import { ShopModel } from "@/lib/engines/shop/model/shop-model.ts";
import { decisionsOf, timetableOf } from "@/lib/engines/shop/model/timetable.ts";
import { movedOperations } from "@/lib/engines/shop/moved-operations.ts";
import type { ShopProblem } from "@/lib/engines/shop/problem.ts";
import type { LocalSearch } from "@/lib/engines/shop/search/local-search.ts";
import { isLongestPathProblem } from "@/lib/engines/shop/tabu/longest-paths.ts";
import { TabuSearch } from "@/lib/engines/shop/tabu/tabu-search.ts";
import { bruteForce, randomShop, seeds } from "./shops.ts";

const PLAIN = { calendars: false, pins: false, keepTogether: false };

function liveSchedule(problem: ShopProblem, seed: number, stability = 0) {
  const model = new ShopModel(problem);
  const baseline = decisionsOf(model, dispatch(model, RULES.edd));
  const schedule = new LiveSchedule(
    model,
    stability > 0 ? new Anchor(model, baseline, stability) : undefined,
  );
  schedule.load(dispatch(model, RULES.fifo));
  return { model, baseline, schedule, moves: new Moves(schedule, new Random(seed)) };
}

test("the live schedule's score equals the evaluator's after any run of kept and undone moves", () => {
  for (const seed of seeds(80)) {
    const problem = randomShop(seed, 10 + (seed % 40));
    const stability = seed % 3 === 0 ? 7 : 0;
    const { model, baseline, schedule, moves } = liveSchedule(problem, seed, stability);
    const sequencing = emptySequencing(model);
    for (let move = 1; move <= 300; move++) {
      moves.propose();
      schedule.allowance = move % 2 === 0 ? 0 : 500;
      schedule.decide();
      if (move % 60 !== 0) continue;
      schedule.saveTo(sequencing);
      expect(schedule.missedPins, `seed ${seed}`).toBe(timetableOf(model, sequencing).missedPins.length);
      if (schedule.missedPins > 0) continue;
      const plan = decisionsOf(model, sequencing);
      const { objective, violations } = evaluateShop(problem, plan);
      const price = stability * movedOperations(problem, baseline, plan).length;
      expect(violations, `seed ${seed}`).toEqual([]);
      expect(schedule.score, `seed ${seed}`).toBeCloseTo(objective + price, 4);
    }
  }
});

test("where prices are convex, the forecast never drops a move that full re-timing would keep", () => {
  for (const seed of seeds(40)) {
    const problem = randomShop(seed, 40, { calendars: false, fractions: false });
    problem.objective = { ...problem.objective, tardyOrders: 0, tardiness: 1 };
    const [hasty, thorough] = [true, false].map((trustsForecast) => {
      const { schedule, moves } = liveSchedule(problem, seed);
      Object.assign(schedule, { trustsForecast, allowance: 20 });
      return Array.from({ length: 300 }, () => (moves.propose(), schedule.decide()));
    });
    expect(hasty, `seed ${seed}`).toEqual(thorough);
  }
});

function bestOf(problem: ShopProblem, localSearch: LocalSearch) {
  const model = new ShopModel(problem);
  localSearch.begin(dispatch(model, RULES.fifo), 1);
  localSearch.advance(0);
  const { objective, violations } = evaluateShop(problem, decisionsOf(model, localSearch.bestSequencing()));
  return { objective, violations, claimed: localSearch.bestScore };
}

test("the tabu search finds the optimum with alternatives, releases, fractions and steps of no minutes", () => {
  for (const seed of seeds(40)) {
    const problem = randomShop(seed, 6, { ...PLAIN, changeovers: false });
    problem.objective = seed % 2 === 0 ? { makespan: 2 } : { maxTardiness: 1 };
    for (const order of problem.orders) order.setupAhead = false;
    const model = new ShopModel(problem);
    expect(isLongestPathProblem(model)).toBe(true);
    const { objective, violations, claimed } = bestOf(problem, new TabuSearch(model, new Random(seed)));
    expect(violations, `seed ${seed}`).toEqual([]);
    expect(claimed, `seed ${seed}`).toBeCloseTo(objective, 5);
    expect(objective, `seed ${seed}`).toBeCloseTo(bruteForce(problem), 5);
  }
});

test("the job-shop annealer finds the optimum with releases, fractions and steps of no minutes", () => {
  for (const seed of seeds(30)) {
    const problem = randomShop(seed, 6, { ...PLAIN, changeovers: false, alternatives: false });
    problem.objective = { tardiness: 2, flowTime: seed % 2 };
    for (const order of problem.orders) order.setupAhead = false;
    const model = new ShopModel(problem);
    expect(isSummedJobShop(model)).toBe(true);
    const { objective, violations, claimed } = bestOf(problem, new JobShopAnnealer(model, new Random(seed)));
    expect(violations, `seed ${seed}`).toEqual([]);
    expect(claimed, `seed ${seed}`).toBeCloseTo(objective, 5);
    expect(objective, `seed ${seed}`).toBeCloseTo(bruteForce(problem), 5);
  }
});

test("the single-machine search finds the optimum with changeovers and mixed objectives", () => {
  for (const seed of seeds(25)) {
    const problem = randomShop(seed, 5, { ...PLAIN, releases: false, machines: 1 });
    problem.objective = { ...problem.objective, tardyOrders: 0, maxTardiness: 0 };
    problem.orders = problem.orders.flatMap((order) =>
      order.operations.map((operation, index) => ({
        ...order,
        id: `${order.id}-${index}`,
        operations: [operation],
      })),
    );
    const model = new ShopModel(problem);
    expect(isSingleMachineProblem(model)).toBe(true);
    const { objective, violations, claimed } = bestOf(
      problem,
      new SingleMachineSearch(model, new Random(seed)),
    );
    expect(violations, `seed ${seed}`).toEqual([]);
    expect(claimed, `seed ${seed}`).toBeCloseTo(objective, 5);
    expect(objective, `seed ${seed}`).toBeCloseTo(bruteForce(problem), 5);
  }
});
