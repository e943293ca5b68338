import { InputError } from "../input-error.ts";
import type { SolveLimits } from "../milp/solution.ts";
import { withSolver } from "../milp/solver.ts";
import { coldStart } from "./large-models.ts";
import type { AggregateModel } from "./model.ts";

/** More units in a period than any plant sells. */
const ENDLESS = 1e11;

/** Throws where a product could be made and sold at a profit without end, so that no plan is the best. */
export function refuseEndlessMargin(model: AggregateModel, limits: SolveLimits): void {
  const { problem, milp, products } = model;
  const unlimited = [...problem.products.keys()].filter((index) => problem.products[index].maxSales === null);
  if (problem.goal !== "margin" || unlimited.length === 0) return;
  const values = withSolver(milp, (solver) => {
    solver.relax();
    if (solver.solve({ ...limits, ...coldStart(model, true) }).status === "optimal") return null;
    for (const sales of unlimited.flatMap((index) => products[index].sales)) {
      solver.setBounds(sales, milp.lower[sales], ENDLESS);
    }
    return solver.solve(limits).values;
  });
  const endless = unlimited.filter(
    (index) => values && products[index].sales.some((sales) => values[sales] > ENDLESS / 2),
  );
  if (endless.length === 0) return;
  throw new InputError(
    endless.map((index) => ({
      path: `products[${index}].maxSales`,
      message: `nothing limits the margin on ${problem.products[index].id}: limit its sales, or the hours or workers it takes`,
    })),
  );
}
