import { repair } from "../annealing/repair.ts";
import { bookByDueDate } from "../dispatch/book-by-due-date.ts";
import { dispatch } from "../dispatch/dispatcher.ts";
import { RULE_NAMES, RULES } from "../dispatch/rules.ts";
import { FITTING, fittedRule, tuneRule } from "../dispatch/tune-rule.ts";
import { followPlan } from "../model/follow-plan.ts";
import type { Sequencing } from "../model/sequencing.ts";
import type { ShopModel } from "../model/shop-model.ts";
import type { Effort } from "./effort.ts";
import { repairOrRefute } from "./first-plan.ts";
import { POPULATION } from "./parameters.ts";

/**
 * Offers a first plan at once, and returns the best of the given plan and the rules.
 * Returns nothing if the pins cannot be kept.
 */
export function findStart(
  model: ShopModel,
  effort: Effort,
  { tunesRule }: { tunesRule: boolean },
): Sequencing | undefined {
  const { search } = effort;
  const given = [...new Set([search.start, search.baseline])].flatMap((plan) =>
    plan ? [followPlan(model, plan)] : [],
  );
  search.phase(given.length > 0 ? "Updating the earlier plan" : "Trying the dispatching rules");
  const first = repairOrRefute(model, search, given[0] ?? bookByDueDate(model));
  if (!first) return undefined;
  const consider = (sequencing: Sequencing): void => {
    const repaired = repair(
      model,
      sequencing,
      (batches) => batches < POPULATION.repairBatches && !search.shouldStop(),
    );
    if (repaired) effort.consider(repaired);
  };
  for (const sequencing of [first, ...given.slice(1)]) {
    if (effort.anchor || model.hasResources) consider(sequencing);
    consider({ ...sequencing, notBefore: undefined });
  }
  effort.flush();

  if (tunesRule) consider(dispatch(model, fittedRule(FITTING.firstTrials[0])));
  // Last first, as `atcs` is the likeliest to win and time may run out. Where they take long, the threads share them.
  const isLarge = model.operationCount >= POPULATION.leastSharedOperations && search.iterations === Infinity;
  for (const [at, name] of RULE_NAMES.toReversed().entries()) {
    const isMine = !isLarge || at % search.threads === search.thread;
    if (isMine && !effort.isOver()) consider(dispatch(model, RULES[name]));
  }
  const leastTuned = model.hasResources
    ? POPULATION.leastTunedWithResources
    : POPULATION.leastTunedOperations;
  if (tunesRule && model.operationCount >= leastTuned) {
    const until =
      effort.progress() + (search.untilSettled ? POPULATION.tuningShareUntilSettled : POPULATION.tuningShare);
    let trials = 0;
    const persists = (): boolean => {
      effort.iterations += model.operationCount;
      return trials++ < POPULATION.mostTuningTrials && effort.progress() < until && !effort.isOver();
    };
    for (const sequencing of tuneRule(model, search.random, persists)) consider(sequencing);
  }
  effort.flush();
  return effort.best?.sequencing;
}
