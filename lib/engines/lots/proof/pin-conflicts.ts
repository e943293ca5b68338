import { exceeds, type Violation } from "../../evaluation.ts";
import { evaluateLots } from "../evaluate.ts";
import { bucketIndex, isFrozen, type LotProblem } from "../problem.ts";

/** The rules that the pinned lots and the opening stock break by themselves, whatever else is planned. */
export function findPinConflicts(problem: LotProblem): Violation[] {
  const { violations, machines } = evaluateLots(problem, { lots: problem.pinnedLots ?? [] });
  return violations.filter(({ rule, where = {} }) => {
    if (rule === "crews" || rule === "warehouse") return true;
    const index = problem.machines.findIndex(({ id }) => id === where.machine);
    // A later lot might complete a run.
    if (index < 0 || rule === "minimum-run") return false;
    const place = { period: Number(where.period), slot: Number(where.slot) };
    if (isFrozen(problem, problem.machines[index], place.period)) return true;
    // Elsewhere an earlier lot might take the changeover off a pinned one, so only the run itself counts.
    const bucket = bucketIndex(problem, place);
    return (
      rule === "machine-hours" &&
      exceeds(machines[index].runHours[bucket], machines[index].availableHours[bucket])
    );
  });
}
