import { InputError } from "../../input-error.ts";
import { solveInSearch } from "../../milp/search-limits.ts";
import { withSolver } from "../../milp/solver.ts";
import type { Search } from "../../search/search.ts";
import { repair } from "../annealing/repair.ts";
import { dispatch } from "../dispatch/dispatcher.ts";
import { RULES } from "../dispatch/rules.ts";
import { buildShopMilp } from "../exact/build-model.ts";
import { toSequencing, toValues } from "../exact/translate.ts";
import { nameFeature, unsupportedFeatures, type Feature } from "../model/features.ts";
import { followPlan } from "../model/follow-plan.ts";
import { ShopModel } from "../model/shop-model.ts";
import { decisionsOf } from "../timing/timetable.ts";
import type { ShopDecisions } from "../plan.ts";
import { SHOP_OBJECTIVES, type ShopProblem } from "../problem.ts";
import { anchorOf, provesInfeasible, noOrderOfWork } from "../search/first-plan.ts";

/** Pairs of operations that may share a machine. Each needs a binary variable and two rows. */
const MOST_PAIRS = 20_000;
const SUPPORTED: readonly Feature[] = [
  ...SHOP_OBJECTIVES,
  "routes",
  "alternatives",
  "releases",
  "changeovers",
  "setupsAhead",
  "keepTogether",
  "pins",
  "links",
  "waits",
  "overlap",
  "unlimited",
];
const ADVICE = "Use the method Best plan (auto).";

export function run(problem: ShopProblem, search: Search<ShopDecisions>): void {
  const shop = new ShopModel(problem);
  refuseWhatItCannotExpress(shop);
  if (provesInfeasible(shop, search)) return;
  const anchor = anchorOf(shop, search);
  const first = repair(shop, search.start ? followPlan(shop, search.start) : dispatch(shop, RULES.atcs));
  if (first) search.offer(decisionsOf(shop, first));

  search.phase("Solving the exact model");
  const milp = buildShopMilp(shop, anchor);
  const { status } = withSolver(milp.model, (solver) =>
    solveInSearch(solver, search, {
      read: (values) => decisionsOf(shop, toSequencing(milp, values, anchor)),
      proves: !anchor,
      start: first && toValues(milp, first),
    }),
  );
  if (status === "infeasible" && !first) search.proveInfeasible([noOrderOfWork(shop)]);
}

function refuseWhatItCannotExpress(shop: ShopModel): void {
  const [feature] = unsupportedFeatures(shop, SUPPORTED);
  if (feature) {
    throw InputError.at(
      "",
      `The exact model cannot express ${nameFeature(feature)}${whereUsed(shop, feature)}. ${ADVICE}`,
    );
  }
  const limited = shop.optionsOn.filter((_, machine) => !shop.isUnlimited[machine]);
  const pairs = limited.reduce((total, { length }) => total + (length * (length - 1)) / 2, 0);
  if (pairs > MOST_PAIRS) {
    const size = `${pairs} pairs of operations may share a machine, and it takes at most ${MOST_PAIRS}`;
    throw InputError.at("", `The exact model is for small problems: ${size}. ${ADVICE}`);
  }
}

function whereUsed({ problem, openTimes, optionsOn }: ShopModel, feature: Feature): string {
  const closing = problem.machines.find(
    (_, machine) => !openTimes[machine].alwaysOpen && optionsOn[machine].length > 0,
  );
  if (feature === "closedTime" && closing) return `, which machine ${closing.id} has`;
  const needs = problem.orders.flatMap(({ operations }) =>
    operations.flatMap(({ options }) => options.flatMap((option) => option.needs ?? [])),
  );
  const used = problem.resources?.filter(({ id }) => needs.some(({ resource }) => resource === id)) ?? [];
  if (feature === "closedTime")
    return `, which resource ${used.find(({ closed }) => closed.length > 0)?.id} has`;
  return feature === "resources" ? `, such as ${used[0].id}` : "";
}
