// Each search keeps its own account of the objective. Here each is held to the plain evaluator.
import { describe, expect, test } from "vitest";
import { Random } from "@/lib/engines/search/random.ts";
import { Annealer } from "@/lib/engines/shop/annealing/annealer.ts";
import { dispatch } from "@/lib/engines/shop/dispatch/dispatcher.ts";
import { RULES } from "@/lib/engines/shop/dispatch/rules.ts";
import { evaluateShop } from "@/lib/engines/shop/evaluate.ts";
import { Anchor } from "@/lib/engines/shop/model/anchor.ts";
import { emptySequencing } from "@/lib/engines/shop/model/sequencing.ts";
import { ShopModel } from "@/lib/engines/shop/model/shop-model.ts";
import { movedOperations } from "@/lib/engines/shop/moved-operations.ts";
import type { ShopProblem } from "@/lib/engines/shop/problem.ts";
import { enumerate } from "@/lib/engines/shop/search/enumerate.ts";
import { specialSearchFor } from "@/lib/engines/shop/special/choose-search.ts";
import { decisionsOf, timetableOf } from "@/lib/engines/shop/timing/timetable.ts";
import { randomFloor, withFloor } from "./floors.ts";
import { bruteForce, randomShop, seeds } from "./shops.ts";

const PLAIN = { pins: false, keepTogether: false, changeovers: false };
const NO_FLOOR = {
  resources: false,
  links: false,
  waits: false,
  overlap: false,
  material: false,
  unlimited: false,
};

test("the general search's score equals the evaluator's after any run of kept and undone moves", () => {
  for (const seed of seeds(80)) {
    const problem = (seed % 4 === 0 ? randomShop : randomFloor)(seed, 10 + (seed % 40));
    const model = new ShopModel(problem);
    const baseline = decisionsOf(model, dispatch(model, RULES.edd));
    const stability = seed % 3 === 0 ? 7 : 0;
    const annealer = new Annealer(
      model,
      new Random(seed),
      stability > 0 ? new Anchor(model, baseline, stability) : undefined,
    );
    annealer.begin(dispatch(model, RULES.fifo));
    const { costs } = annealer.schedule;
    const sequencing = emptySequencing(model);
    for (let round = 0; round < 6; round++) {
      annealer.run(45, round % 2 === 0 ? 0 : 500);
      annealer.schedule.saveTo(sequencing);
      expect(costs.misses, `seed ${seed}`).toBe(timetableOf(model, sequencing).misses.length);
      if (costs.misses > 0) continue;
      const plan = decisionsOf(model, sequencing);
      const { objective, violations } = evaluateShop(problem, plan);
      const price = stability * movedOperations(problem, baseline, plan).length;
      expect(violations, `seed ${seed}`).toEqual([]);
      expect(costs.score, `seed ${seed}`).toBeCloseTo(objective + price, 4);
    }
  }
});

describe("the special searches", () => {
  function bestOf(name: string, problem: ShopProblem, seed: number) {
    const model = new ShopModel(problem);
    const special = specialSearchFor(model)!;
    expect(special?.name, `seed ${seed}`).toBe(name);
    const search = special.create(model, new Random(seed));
    search.begin(dispatch(model, RULES.fifo), 1);
    search.advance(0);
    const { objective, violations } = evaluateShop(problem, decisionsOf(model, search.bestSequencing()));
    expect(violations, `seed ${seed}`).toEqual([]);
    expect(search.bestScore, `seed ${seed}`).toBeCloseTo(objective, 5);
    return objective;
  }

  function withSetupsWaiting(problem: ShopProblem, objective: ShopProblem["objective"]) {
    return {
      ...problem,
      objective,
      orders: problem.orders.map((order) => ({ ...order, setupAhead: false })),
    };
  }

  test("tabu finds the optimum with alternatives, releases, fractions and steps of no minutes", () => {
    for (const seed of seeds(30)) {
      const plain = randomShop(seed, 6, { ...PLAIN, calendars: false, machines: 2 + (seed % 2) });
      const problem = withSetupsWaiting(plain, seed % 2 === 0 ? { makespan: 2 } : { maxTardiness: 1 });
      expect(bestOf("tabu", problem, seed), `seed ${seed}`).toBeCloseTo(bruteForce(problem), 5);
    }
  });

  test("tabu finds the optimum with a calendar for each machine, links and waits", () => {
    for (const seed of seeds(40)) {
      const plain = randomShop(seed, 7, { ...PLAIN, calendars: true, instants: false, machines: 3 });
      const linked = withFloor(plain, seed, 15, { ...NO_FLOOR, links: true, waits: true, material: true });
      const problem = withSetupsWaiting(linked, seed % 2 === 0 ? { makespan: 2 } : { maxTardiness: 1 });
      expect(bestOf("tabu", problem, seed), `seed ${seed}`).toBeCloseTo(
        enumerate(new ShopModel(problem), Infinity, 1e6).bound,
        5,
      );
    }
  });

  test("the job-shop annealer finds the optimum with one calendar, releases and fractions", () => {
    for (const seed of seeds(30)) {
      const calendars = seed % 3 === 0;
      const plain = randomShop(seed, 6, {
        ...PLAIN,
        calendars,
        instants: !calendars,
        alternatives: false,
        machines: 2,
      });
      const machines = plain.machines.map((machine) => ({ ...machine, closed: plain.machines[0].closed }));
      const problem = withSetupsWaiting({ ...plain, machines }, { tardiness: 2, flowTime: seed % 2 });
      expect(bestOf("job shop", problem, seed), `seed ${seed}`).toBeCloseTo(bruteForce(problem), 5);
    }
  });

  test("the single-machine search finds the optimum with changeovers and mixed objectives", () => {
    for (const seed of seeds(25)) {
      const problem = randomShop(seed, 5, {
        ...PLAIN,
        changeovers: true,
        calendars: false,
        releases: false,
        machines: 1,
      });
      problem.objective = { ...problem.objective, tardyOrders: 0, maxTardiness: 0 };
      problem.orders = problem.orders.flatMap((order) =>
        order.operations.map((operation, index) => ({
          ...order,
          id: `${order.id}-${index}`,
          operations: [operation],
        })),
      );
      expect(bestOf("single machine", problem, seed), `seed ${seed}`).toBeCloseTo(bruteForce(problem), 5);
    }
  });

  test.each(["resources", "overlap", "unlimited"])("are not given a shop with %s", (feature) => {
    const plain = withSetupsWaiting(randomShop(4, 30, { ...PLAIN, machines: 3 }), { makespan: 1 });
    const searchWith = (more = {}) =>
      specialSearchFor(new ShopModel(withFloor(plain, 1, 15, { ...NO_FLOOR, ...more })));
    expect([searchWith()?.name, searchWith({ [feature]: true })?.name]).toEqual(["tabu", undefined]);
  });
});
