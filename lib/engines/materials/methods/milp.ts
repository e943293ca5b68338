import { InputError } from "../../input-error.ts";
import { begin, type MaterialsSearch } from "../begin.ts";
import { solveExactly } from "../model/solve-exactly.ts";
import type { MaterialsProblem } from "../problem.ts";

/** Items times periods. A larger model would not fit in the solver's memory. */
const MOST_CELLS = 200_000;

export function run(problem: MaterialsProblem, search: MaterialsSearch): void {
  if (problem.items.length * problem.periods.length > MOST_CELLS) {
    throw InputError.at("method", `"milp" takes at most ${MOST_CELLS} items times periods; use "auto"`);
  }
  const instance = begin(problem, search);
  if (instance) solveExactly(instance, search);
}
