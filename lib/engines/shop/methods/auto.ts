import type { Search } from "../../search/search.ts";
import { Annealer } from "../annealing/annealer.ts";
import { isSummedJobShop, JobShopAnnealer } from "../annealing/job-shop-annealer.ts";
import { isSingleMachineProblem, SingleMachineSearch } from "../annealing/single-machine.ts";
import { lowerBound } from "../bounds/lower-bound.ts";
import type { Anchor } from "../model/anchor.ts";
import { NONE, ShopModel } from "../model/shop-model.ts";
import { timetableOf } from "../model/timetable.ts";
import type { ShopDecisions } from "../plan.ts";
import type { ShopProblem } from "../problem.ts";
import { Effort } from "../search/effort.ts";
import { enumerate } from "../search/enumerate.ts";
import { evolve } from "../search/evolve.ts";
import { findStart } from "../search/find-start.ts";
import { anchorOf, refutesPins } from "../search/first-plan.ts";
import type { LocalSearch } from "../search/local-search.ts";
import { isLongestPathProblem } from "../tabu/longest-paths.ts";
import { TabuSearch } from "../tabu/tabu-search.ts";

const PROOF_NODES = 30_000;

export function run(problem: ShopProblem, search: Search<ShopDecisions>): void {
  const model = new ShopModel(problem);
  if (refutesPins(model, search)) return;
  const anchor = anchorOf(model, search);
  const effort = new Effort(model, search, anchor);
  effort.prove(0);
  const start = findStart(model, effort);
  if (!start) return;

  if (nothingCanMove(model)) {
    effort.prove(timetableOf(model, { ...start, notBefore: undefined }).objective);
    if (!anchor || !model.pinStart.includes(NONE)) return;
  } else if (search.thread === 0) {
    effort.prove(lowerBound(model));
    solveIfSmall(model, effort, timetableOf(model, start).objective);
  }
  if (!effort.isOver()) {
    search.phase("Improving the schedule");
    evolve(model, effort, chooseLocalSearch(model, search, anchor), effort.best?.sequencing ?? start);
  }
  effort.flush();
}

/** By what the problem is made of: the more special the structure, the faster the search that fits it. */
function chooseLocalSearch(
  model: ShopModel,
  { random }: Search<ShopDecisions>,
  anchor?: Anchor,
): LocalSearch {
  if (!anchor && isSingleMachineProblem(model)) return new SingleMachineSearch(model, random);
  if (!anchor && isLongestPathProblem(model)) return new TabuSearch(model, random);
  if (!anchor && isSummedJobShop(model)) return new JobShopAnnealer(model, random);
  return new Annealer(model, random, anchor);
}

/** Whether no step has a choice of machine, and each machine's order of work is set by pins or by one route. */
function nothingCanMove(model: ShopModel): boolean {
  const { operationOf, orderOf, minutes, setups } = model;
  const isPinned = (option: number): boolean =>
    model.isPinned(operationOf[option]) && (minutes[option] > 0 || !setups.dependsOnSequence);
  const isSettled = (options: number[]): boolean =>
    options.every(isPinned) || new Set(options.map((option) => orderOf[operationOf[option]])).size === 1;
  return !model.hasAlternatives && model.optionsOn.every(isSettled);
}

function solveIfSmall(model: ShopModel, effort: Effort, known: number): void {
  if (effort.isOver()) return;
  const { best, isComplete } = enumerate(model, known, PROOF_NODES);
  if (best) effort.consider(best);
  if (isComplete) effort.prove(best ? timetableOf(model, best).objective : known);
}
