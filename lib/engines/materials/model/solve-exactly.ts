import { leastViolation } from "../../milp/least-violation.ts";
import type { Row } from "../../milp/model.ts";
import { limitsOf, solveInSearch } from "../../milp/search-limits.ts";
import { withSolver } from "../../milp/solver.ts";
import type { MaterialsSearch } from "../begin.ts";
import { evaluateMaterials } from "../evaluate.ts";
import { toDecisions, toQuantities, type Instance } from "../instance.ts";
import { describeReason, type Reason } from "../wording.ts";
import { buildExactModel, readSolution, startFrom } from "./exact-model.ts";
import { NONE } from "./flow-model.ts";

/** A setup that is nearly off must not let a sliver of a large order through. */
const STRICT = { mip_feasibility_tolerance: 1e-8 };
const EXPLAINING_SECONDS = 10;
/** A missing part is further from a valid plan than a missing hour. */
const SHORTAGE_PRICE = 1000;

/** Branch and bound from the best plan so far. True if it settled the question. */
export function solveExactly(instance: Instance, search: MaterialsSearch, seconds?: number): boolean {
  search.phase("Searching all plans");
  const exact = buildExactModel(instance);
  const best = search.best();
  const { status } = withSolver(exact.model, (solver) =>
    solveInSearch(solver, search, {
      seconds,
      highs: STRICT,
      start: best && startFrom(exact, toQuantities(instance, best.decisions)),
      read: (values) => toDecisions(instance, readSolution(exact, values)),
    }),
  );
  if (status === "infeasible" && !search.best()) {
    search.proveInfeasible(
      explain(instance, search).map((reason) => describeReason(instance.problem, reason)),
    );
  }
  return status === "optimal" || status === "infeasible";
}

function explain(instance: Instance, search: MaterialsSearch): Reason[] {
  const exact = buildExactModel(instance, { mayOverload: true });
  const { model, balances, capacities } = exact;
  const prices = new Map<Row, number>(balances.map((row) => [row, SHORTAGE_PRICE]));
  for (const row of capacities) if (row !== NONE) prices.set(row, 1);
  const { values } = leastViolation(model, prices, { ...limitsOf(search, EXPLAINING_SECONDS), gap: 0.01 });
  const closest = values && toDecisions(instance, readSolution(exact, values));
  const faults = closest ? evaluateMaterials(instance.problem, closest).violations.slice(0, 6) : [];
  if (faults.length === 0) return [{ code: "rules-conflict" }];
  return faults.map(({ where: fault }) => ({ code: "closest-plan", fault }));
}
