import { InputError } from "../../input-error.ts";
import { solveInSearch } from "../../milp/search-limits.ts";
import { withSolver } from "../../milp/solver.ts";
import type { Search } from "../../search/search.ts";
import { keepPins } from "../annealing/keep-pins.ts";
import { dispatch } from "../dispatch/dispatcher.ts";
import { RULES } from "../dispatch/rules.ts";
import { buildShopMilp } from "../exact/build-model.ts";
import { toSequencing, toValues } from "../exact/translate.ts";
import { followPlan } from "../model/follow-plan.ts";
import { ShopModel } from "../model/shop-model.ts";
import { decisionsOf } from "../model/timetable.ts";
import type { ShopDecisions } from "../plan.ts";
import type { ShopProblem } from "../problem.ts";
import { anchorOf, refutesPins, unkeepablePins } from "../search/first-plan.ts";

/** Pairs of operations that may share a machine. Each needs a binary variable and two rows. */
const MOST_PAIRS = 20_000;
const ADVICE = "Use the method Best plan (auto).";

export function run(problem: ShopProblem, search: Search<ShopDecisions>): void {
  const shop = new ShopModel(problem);
  refuseWhatItCannotExpress(shop);
  if (refutesPins(shop, search)) return;
  const anchor = anchorOf(shop, search);
  const first = keepPins(shop, search.start ? followPlan(shop, search.start) : dispatch(shop, RULES.atcs));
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
  if (status === "infeasible" && !first) search.proveInfeasible([unkeepablePins(shop)]);
}

function refuseWhatItCannotExpress(shop: ShopModel): void {
  const closing = shop.openTimes.findIndex(
    (openTime, machine) => !openTime.alwaysOpen && shop.optionsOn[machine].length > 0,
  );
  if (closing >= 0) {
    const { id } = shop.problem.machines[closing];
    throw InputError.at("", `The exact model cannot express closed time, which machine ${id} has. ${ADVICE}`);
  }
  const pairs = shop.optionsOn.reduce((total, { length }) => total + (length * (length - 1)) / 2, 0);
  if (pairs > MOST_PAIRS) {
    const size = `${pairs} pairs of operations may share a machine, and it takes at most ${MOST_PAIRS}`;
    throw InputError.at("", `The exact model is for small problems: ${size}. ${ADVICE}`);
  }
}
