import { keepPins } from "../annealing/keep-pins.ts";
import { bookByDueDate } from "../dispatch/book-by-due-date.ts";
import { dispatch } from "../dispatch/dispatcher.ts";
import { RULE_NAMES, RULES } from "../dispatch/rules.ts";
import { tuneRule } from "../dispatch/tune-rule.ts";
import { followPlan } from "../model/follow-plan.ts";
import type { Sequencing } from "../model/sequencing.ts";
import type { ShopModel } from "../model/shop-model.ts";
import { isLongestPathProblem } from "../tabu/longest-paths.ts";
import type { Effort } from "./effort.ts";
import { insistOnPins } from "./first-plan.ts";

/** Once one plan keeps the pins, little is spent on making another keep them. */
const MENDING_BATCHES = 40;
const TUNING_SHARE = 0.12;
const MOST_TUNING_TRIALS = 150;
/** Below this many operations the local search soon forgets where it began. */
const LEAST_TUNED_OPERATIONS = 500;

/**
 * Offers a first plan at once, and returns the best of the given plan and the rules.
 * Returns nothing if the pins cannot be kept.
 */
export function findStart(model: ShopModel, effort: Effort): Sequencing | undefined {
  const { search } = effort;
  const given = [...new Set([search.start, search.baseline])].flatMap((plan) =>
    plan ? [followPlan(model, plan)] : [],
  );
  search.phase(given.length > 0 ? "Updating the earlier plan" : "Trying the dispatching rules");
  const first = insistOnPins(model, search, given[0] ?? bookByDueDate(model));
  if (!first) return undefined;
  const consider = (sequencing: Sequencing): void => {
    const mended = keepPins(
      model,
      sequencing,
      (batches) => batches < MENDING_BATCHES && !search.shouldStop(),
    );
    if (mended) effort.consider(mended);
  };
  for (const sequencing of [first, ...given.slice(1)]) {
    if (effort.anchor) consider(sequencing);
    consider({ ...sequencing, notBefore: undefined });
  }
  effort.flush();

  // Last first, as `atcs` is the likeliest to win and time may run out.
  for (const name of RULE_NAMES.toReversed()) {
    if (!search.shouldStop()) consider(dispatch(model, RULES[name]));
  }
  if (model.operationCount >= LEAST_TUNED_OPERATIONS && !effort.anchor && !isLongestPathProblem(model)) {
    const until = effort.progress() + TUNING_SHARE;
    let trials = 0;
    const persists = (): boolean => {
      effort.iterations += model.operationCount;
      return trials++ < MOST_TUNING_TRIALS && effort.progress() < until && !effort.isOver();
    };
    for (const sequencing of tuneRule(model, search.random, persists)) consider(sequencing);
  }
  effort.flush();
  return effort.best?.sequencing;
}
