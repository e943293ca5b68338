import { Model, type Variable } from "../../milp/model.ts";
import { solveModel } from "../../milp/solver.ts";
import { MISS_TOLERANCE, type Sizing } from "./sizing.ts";

export interface ExactSizes {
  /** By arc of the sizing. */
  flow: Float64Array;
  miss: number;
  /** Production, holding and backlog cost. */
  cost: number;
}

/**
 * The sizing's own problem as a linear program, in which the warehouse is a limit and no longer a price. A unit by
 * which any limit is missed costs `missPrice`. Returns nothing if the time does not suffice.
 */
export function sizeExactly(sizing: Sizing, missPrice: number, seconds: number): ExactSizes | undefined {
  const { simplex, arcs, balances, room, unit, instance } = sizing;
  const { products } = instance.problem;
  const model = new Model();
  model.offset = sizing.baseCost;
  const rows = Array.from(balances, (): [Variable, number][] => []);
  arcs.forEach(({ tail, tailFactor, head, headFactor = 0, cost }, arc) => {
    model.variable({ lower: simplex.lower[arc], upper: simplex.upper[arc], cost });
    rows[tail].push([arc, tailFactor]);
    if (head !== undefined) rows[head].push([arc, headFactor]);
  });
  rows.forEach((terms, node) => model.equal(terms, balances[node]));
  const misses: [Variable, number][] = [];
  for (const { arc, product, cost } of sizing.stockArcs.flat()) model.addCost(arc, cost / unit[product]);
  products.forEach(({ backlogCost }, product) => {
    model.addCost(sizing.shortfallArc(product), backlogCost / unit[product]);
    misses.push([sizing.shortfallArc(product), 1 / unit[product]]);
  });
  room.forEach((units, period) => {
    if (units === Infinity) return;
    const overflow = model.variable();
    const stock = sizing.stockArcs[period].map(({ arc, product }) => [arc, 1 / unit[product]] as const);
    model.atMost([...stock, [overflow, -1]], units);
    misses.push([overflow, 1]);
  });
  for (const [variable, units] of misses) model.addCost(variable, missPrice * units);
  const { status, values, objective } = solveModel(model, {
    seconds,
    highs: { primal_feasibility_tolerance: 1e-9 },
  });
  if (status !== "optimal" || !values || objective === null) return undefined;
  const miss = misses.reduce((sum, [variable, units]) => sum + units * values[variable], 0);
  return { flow: values, miss: miss > MISS_TOLERANCE ? miss : 0, cost: objective - missPrice * miss };
}
