import { describe, expect, it } from "vitest";
import { Annealer } from "@/lib/engines/lots/annealing/annealer.ts";
import { countLotMoves } from "@/lib/engines/lots/count-moves.ts";
import { dropEmptyLots } from "@/lib/engines/lots/drop-empty-lots.ts";
import { evaluateLots } from "@/lib/engines/lots/evaluate.ts";
import { Instance } from "@/lib/engines/lots/instance.ts";
import { sizeExactly } from "@/lib/engines/lots/sizing/size-exactly.ts";
import { Random } from "@/lib/engines/search/random.ts";
import { randomProblem } from "./random-problem.ts";

const SEEDS = Array.from({ length: 8 }, (_, seed) => seed);

/** Makes hot moves, so that the schedule passes through many bases without ever starting afresh. */
function stir(annealer: Annealer) {
  const first = annealer.moves;
  annealer.anneal({ hot: 3, cold: 3, progress: () => (annealer.moves - first) / 300 });
}

const planOf = (schedule) => schedule.instance.decisions(dropEmptyLots(schedule.instance, schedule.lots()));

describe.each(["fixed", "flexible"] as const)("a schedule of %s timing", (timing) => {
  it.each(SEEDS)("keeps the cost that the evaluator and HiGHS give it, seed %i", (seed) => {
    const problem = randomProblem(seed, timing, [3, 5, 4, 4], false);
    const annealer = new Annealer(new Instance(problem), new Random(seed));
    const { schedule } = annealer;
    for (let round = 0; round < 10; round++) {
      stir(annealer);
      const { objective, violations } = evaluateLots(problem, schedule.instance.decisions(schedule.lots()));
      expect(violations).toEqual([]);
      expect(schedule.cost).toBeCloseTo(objective, 4);
      expect(schedule.sizing.cost).toBeCloseTo(sizeExactly(schedule.sizing, 1, 60)!.cost, 4);
    }
  });

  it.each(SEEDS)("keeps its pins and never undercounts its moves, seed %i", (seed) => {
    const free = randomProblem(seed, timing, [3, 5, 4, 4], false);
    const earlier = new Annealer(new Instance(free), new Random(seed));
    stir(earlier);
    const baseline = planOf(earlier.schedule);
    const pinnedLots = baseline.lots.filter(({ period }, index) => period === 1 || index % 5 === 0);
    const problem = { ...free, pinnedLots, frozenPeriods: 1 };
    const annealer = new Annealer(new Instance(problem, { baseline, stability: 7 }), new Random(seed));
    const { schedule } = annealer;
    schedule.load(schedule.cellsOf(baseline));
    expect(planOf(schedule)).toEqual(baseline);
    for (let round = 0; round < 10; round++) {
      stir(annealer);
      const decisions = planOf(schedule);
      const { objective, violations } = evaluateLots(problem, decisions);
      expect(violations).toEqual([]);
      expect(schedule.cost).toBeGreaterThan(
        objective + 7 * countLotMoves(problem, baseline, decisions) - 1e-4,
      );
    }
  });
});
