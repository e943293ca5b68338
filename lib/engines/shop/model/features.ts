// What a problem makes use of. A search or a model for special problems lists the features that it supports, and is
// never given a problem with another: so a feature that is added here cannot slip through it.
import type { ShopModel } from "./shop-model.ts";

const FEATURES = {
  tardiness: { name: "tardiness", isUsed: ({ goal }) => goal.tardiness > 0 },
  tardyOrders: { name: "a count of late orders", isUsed: ({ goal }) => goal.tardyOrders > 0 },
  flowTime: { name: "flow time", isUsed: ({ goal }) => goal.flowTime > 0 },
  maxTardiness: { name: "the worst tardiness", isUsed: ({ goal }) => goal.maxTardiness > 0 },
  makespan: { name: "makespan", isUsed: ({ goal }) => goal.makespan > 0 },
  setupTime: {
    name: "setup time",
    isUsed: ({ goal, setups }) => goal.setupTime > 0 && setups.mean.some(isPositive),
  },
  routes: { name: "routes of several steps", isUsed: (model) => model.operationCount > model.orderCount },
  alternatives: { name: "a choice of machines", isUsed: (model) => model.hasAlternatives },
  releases: { name: "releases", isUsed: ({ releaseOf }) => releaseOf.some(isPositive) },
  closedTime: { name: "closed time", isUsed: (model) => model.hasCalendars },
  changeovers: { name: "changeovers", isUsed: ({ setups }) => setups.dependsOnSequence },
  setupsAhead: {
    name: "setups that are done ahead",
    isUsed: ({ setups, setupAhead, operationOf }) =>
      setups.mean.some((setup, at) => setup > 0 && setupAhead[operationOf[at]]),
  },
  keepTogether: { name: "steps that are kept together", isUsed: mayTieSteps },
  pins: { name: "pins", isUsed: (model) => model.hasPins },
  links: {
    name: "links between orders",
    isUsed: (model) => model.before.steps.length > model.operationCount - model.orderCount,
  },
  waits: { name: "waits", isUsed: ({ wait }) => wait.some(isPositive) },
  overlap: { name: "overlapping steps", isUsed: (model) => model.hasOverlap },
  unlimited: {
    name: "unlimited machines",
    isUsed: ({ machineOf, isUnlimited }) => machineOf.some((at) => isUnlimited[at]),
  },
  resources: {
    name: "people and tools",
    isUsed: ({ terms, openTimes, machineOf, hasOtherCrew, hasResources }) =>
      hasResources ||
      hasOtherCrew.includes(1) ||
      terms.some(
        ({ setupTime, workTime }, at) => setupTime !== workTime || workTime !== openTimes[machineOf[at]],
      ),
  },
} satisfies Record<string, { name: string; isUsed: (model: ShopModel) => boolean }>;

export type Feature = keyof typeof FEATURES;

/** The features of the problem that are not among the supported ones. */
export function unsupportedFeatures(model: ShopModel, supported: readonly Feature[]): Feature[] {
  return (Object.keys(FEATURES) as Feature[]).filter(
    (feature) => !supported.includes(feature) && FEATURES[feature].isUsed(model),
  );
}

export function nameFeature(feature: Feature): string {
  return FEATURES[feature].name;
}

function isPositive(value: number): boolean {
  return value > 0;
}

function mayTieSteps(model: ShopModel): boolean {
  const mayStay = (operation: number, option: number): boolean =>
    model.nextStep[operation] >= 0 && model.optionOn(operation + 1, model.machineOf[option]) >= 0;
  return model.keepTogether && model.operationOf.some(mayStay);
}
