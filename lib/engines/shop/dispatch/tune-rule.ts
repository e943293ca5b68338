// A rule with settings that are fitted to the shop. In a large shop one trial of them changes more than a local
// search could in the same time.
import type { Random } from "../../search/random.ts";
import type { Sequencing } from "../model/sequencing.ts";
import type { ShopModel } from "../model/shop-model.ts";
import { timetableOf } from "../timing/timetable.ts";
import { dispatch } from "./dispatcher.ts";
import { ENDLESS_SLACK, RULES, TINY, type Rule } from "./rules.ts";

/** Those of `atcs`, with all times in open minutes, and one more. */
export interface RuleSettings {
  slackScale: number;
  setupScale: number;
  idleScale: number;
  leadFactor: number;
  /** How much of all that its order still needs counts against a step, besides its own minutes. */
  laterWorkShare: number;
}

/** The tuning numbers of the fitting. */
export const FITTING = {
  /** Where it begins: from ranking whole orders, which suits scarce people, to ranking single steps. */
  firstTrials: [
    { slackScale: 8, setupScale: 10, idleScale: 0.22, leadFactor: 1.7, laterWorkShare: 0.8 },
    { slackScale: 6, setupScale: 6, idleScale: 0.2, leadFactor: 2, laterWorkShare: 0.35 },
    { slackScale: 4, setupScale: 1, idleScale: 0.3, leadFactor: 2, laterWorkShare: 0.2 },
  ] satisfies RuleSettings[],
  /** A trial multiplies about half of the settings by up to e to this power, up or down. */
  stride: 1,
  /** The noise on a rule's value that makes each first schedule of a population different. */
  noise: 3,
  noiseOnFitted: 0.4,
};

export function fittedRule({
  slackScale,
  setupScale,
  idleScale,
  leadFactor,
  laterWorkShare,
}: RuleSettings): Rule {
  return {
    value({
      openTime,
      time,
      free,
      due,
      minutes,
      setup,
      setupAhead,
      remaining,
      workLeft,
      weight,
      meanMinutes,
      meanSetup,
    }) {
      const own = setup - setupAhead + minutes;
      const now = openTime.ownClock(time);
      const timeLeft = due === Infinity ? due : openTime.ownClock(due) - now;
      const slack = Math.max(0, timeLeft - own - leadFactor * Math.max(0, remaining - own));
      const idle = time > free ? Math.max(0, now - openTime.ownClock(free) - setupAhead) : 0;
      return (
        Math.log((minutes + laterWorkShare * Math.max(0, workLeft - minutes) + TINY) / (weight + TINY)) +
        Math.min(ENDLESS_SLACK, slack / (slackScale * meanMinutes)) +
        setup / (setupScale * meanSetup) +
        idle / (idleScale * meanMinutes)
      );
    },
  };
}

/** Fits the settings by trial and error, and yields each schedule that beats the last. */
export function* tuneRule(model: ShopModel, random: Random, persists: () => boolean): Generator<Sequencing> {
  let [best, bestObjective] = [FITTING.firstTrials[0], Infinity];
  for (let count = 0; persists(); count++) {
    const trial = FITTING.firstTrials[count] ?? vary(best, random);
    const sequencing = dispatch(model, fittedRule(trial));
    const { objective } = timetableOf(model, sequencing);
    if (objective >= bestObjective) continue;
    [best, bestObjective] = [trial, objective];
    yield sequencing;
  }
}

function vary(settings: RuleSettings, random: Random): RuleSettings {
  const varied = { ...settings };
  const names = random.shuffle(Object.keys(settings) as (keyof RuleSettings)[]);
  for (const name of names.slice(0, random.between(1, 3)))
    varied[name] *= Math.exp(FITTING.stride * (2 * random.next() - 1));
  return varied;
}

/** A rule with noise: a different, passable schedule every time. With scarce people that must rank whole orders. */
export function dispatchAtRandom(model: ShopModel, random: Random): Sequencing {
  const { tardiness, tardyOrders, flowTime } = model.goal;
  const ranksOrders = model.hasResources && tardiness + tardyOrders + flowTime > 0;
  const rule: Rule = ranksOrders ? fittedRule(vary(FITTING.firstTrials[0], random)) : RULES.atcs;
  const noise = ranksOrders ? FITTING.noiseOnFitted : FITTING.noise;
  return dispatch(model, { value: (step) => rule.value(step) + noise * random.next() });
}
