import type { Search } from "../../search/search.ts";
import { Annealer } from "../annealing/annealer.ts";
import { lowerBound } from "../bounds/lower-bound.ts";
import { dispatch } from "../dispatch/dispatcher.ts";
import { RULES } from "../dispatch/rules.ts";
import { Anchor } from "../model/anchor.ts";
import { followPlan } from "../model/follow-plan.ts";
import { ShopModel } from "../model/shop-model.ts";
import { decisionsOf } from "../model/timetable.ts";
import type { ShopDecisions } from "../plan.ts";
import type { ShopProblem } from "../problem.ts";
import { Effort } from "../search/effort.ts";
import { insistOnPins, refutesPins } from "../search/first-plan.ts";

export function run(problem: ShopProblem, search: Search<ShopDecisions>): void {
  const model = new ShopModel(problem);
  if (refutesPins(model, search)) return;
  const effort = new Effort(model, search);
  const first = insistOnPins(
    model,
    search,
    search.start ? followPlan(model, search.start) : dispatch(model, RULES.atcs),
  );
  if (!first) return;
  search.offer(decisionsOf(model, first));
  effort.prove(lowerBound(model));
  search.phase("Improving the schedule");
  const anchor =
    search.baseline && search.stability > 0
      ? new Anchor(model, search.baseline, search.stability)
      : undefined;
  const annealer = new Annealer(model, search.random, anchor);
  annealer.load(first);
  while (!effort.isOver()) {
    annealer.run(500, 0.5 * annealer.unitCost() * 0.02 ** effort.progress());
    effort.iterations += 500;
    if (effort.improves(annealer.bestScore))
      effort.record({ sequencing: annealer.bestSequencing(), score: annealer.bestScore });
  }
  effort.flush();
}
