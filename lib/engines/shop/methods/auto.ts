import type { Search } from "../../search/search.ts";
import { Annealer } from "../annealing/annealer.ts";
import { lowerBound } from "../bounds/lower-bound.ts";
import { ShopModel } from "../model/shop-model.ts";
import type { ShopDecisions } from "../plan.ts";
import type { ShopProblem } from "../problem.ts";
import { Effort } from "../search/effort.ts";
import { enumerate } from "../search/enumerate.ts";
import { evolve } from "../search/evolve.ts";
import { findStart } from "../search/find-start.ts";
import { anchorOf, provesInfeasible } from "../search/first-plan.ts";
import { specialSearchFor } from "../special/choose-search.ts";
import { timetableOf } from "../timing/timetable.ts";

const PROOF_NODES = 30_000;

export function run(problem: ShopProblem, search: Search<ShopDecisions>): void {
  const model = new ShopModel(problem);
  if (provesInfeasible(model, search)) return;
  const anchor = anchorOf(model, search);
  const special = anchor ? undefined : specialSearchFor(model);
  const effort = new Effort(model, search, anchor);
  effort.prove(0);
  const start = findStart(model, effort, { tunesRule: !anchor && special?.name !== "tabu" });
  if (!start) return;

  if (nothingCanMove(model)) {
    effort.prove(timetableOf(model, { ...start, notBefore: undefined }).objective);
    if (!anchor || model.pinned.length === model.operationCount) return;
  } else if (search.thread === 0) {
    effort.prove(lowerBound(model));
    solveIfSmall(model, effort, timetableOf(model, start).objective);
  }
  if (!effort.isOver()) {
    search.phase("Improving the schedule");
    const localSearch = special?.create(model, search.random) ?? new Annealer(model, search.random, anchor);
    evolve(model, effort, localSearch, start);
  }
  effort.flush();
}

/** Whether no step has a choice, and each machine's order of work is set by pins or by one route. */
function nothingCanMove(model: ShopModel): boolean {
  const { operationOf, orderOf, minutes, setups, terms } = model;
  const isPinned = (option: number): boolean =>
    model.isPinned(operationOf[option]) && (minutes[option] > 0 || !setups.dependsOnSequence);
  const isSettled = (options: number[], machine: number): boolean =>
    model.isUnlimited[machine] === 1 ||
    options.every(isPinned) ||
    new Set(options.map((option) => orderOf[operationOf[option]])).size === 1;
  const competes = terms.some(({ holds }, option) => holds.length > 0 && !isPinned(option));
  return !model.hasAlternatives && !competes && model.optionsOn.every(isSettled);
}

function solveIfSmall(model: ShopModel, effort: Effort, known: number): void {
  if (effort.isOver()) return;
  const { best, bound } = enumerate(model, known, PROOF_NODES);
  if (best) effort.consider(best);
  effort.prove(bound);
}
