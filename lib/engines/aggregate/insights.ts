// What the duals say about the plant: where the bottleneck is, and what an hour of it is worth.
import { own } from "../fields.ts";
import { sum } from "../figures.ts";
import type { SolveLimits } from "../milp/solution.ts";
import { withSolver, type Solver } from "../milp/solver.ts";
import { evaluateAggregate } from "./evaluate.ts";
import { worthOfHour } from "./hour-worth.ts";
import { buildAggregateModel, type AggregateModel } from "./model.ts";
import { valuesOfPlan } from "./plan-values.ts";
import type { AggregateDecisions, AggregateInsights, HourWorth } from "./plan.ts";
import type { AggregateProblem } from "./problem.ts";

const NOTHING = 1e-6;
/** Hours priced times variables, which keeps the pricing short beside the solve. */
const PRICING_EFFORT = 400_000;
const FEWEST_PRICED = 36;

/** Holds the workforce as planned and lets quantities be fractions. Undefined where the limits ended the solve. */
export function findInsights(
  problem: AggregateProblem,
  plan: AggregateDecisions,
  limits: () => SolveLimits,
): AggregateInsights | undefined {
  const model = buildAggregateModel(problem);
  evaluateAggregate(problem, plan).teams.forEach(({ workers }, index) => {
    workers.forEach((size, t) => model.milp.fix(model.teams[index].workers[t], size));
  });
  model.milp.integer.fill(false);
  return withSolver(model.milp, (solver) => {
    if (solver.solve({ ...limits(), start: valuesOfPlan(model, plan) }).status !== "optimal")
      return undefined;
    const hours = priceHours(model, solver, limits);
    const bottleneck = findBottleneck(hours);
    return { bottleneck, hours, products: rankProducts(problem, bottleneck) };
  });
}

/** The duals say where to look: the likeliest bottlenecks come first, as only so many hours can be priced. */
function priceHours(
  { problem, milp, hours }: AggregateModel,
  solver: Solver,
  limits: () => SolveLimits,
): HourWorth[] {
  const duals = solver.duals().rows;
  const promise = hours.map(({ regular }) => sum(regular.map((row) => -duals[row])));
  const candidates = [...hours.keys()]
    .sort((a, b) => promise[b] - promise[a])
    .flatMap((index) =>
      (["regular", "overtime"] as const).flatMap((source) =>
        hours[index][source].map((row, t) => ({
          resource: problem.resources[index].id,
          period: t + 1,
          source,
          row,
        })),
      ),
    )
    .filter(({ row }) => -duals[row] > NOTHING);

  const priced: HourWorth[] = [];
  for (const { row, ...place } of candidates.slice(
    0,
    Math.max(FEWEST_PRICED, PRICING_EFFORT / milp.variableCount),
  )) {
    const found = worthOfHour(milp, solver, row, limits());
    if (!found) break;
    if (found.worth > NOTHING) priced.push({ ...place, ...found });
  }
  return priced.sort((a, b) => b.worth - a.worth);
}

/** Regular hours decide; overtime hours only where no regular hour is worth anything. */
function findBottleneck(hours: HourWorth[]): string | null {
  const regular = hours.filter(({ source }) => source === "regular");
  const totals = new Map<string, number>();
  for (const { resource, worth } of regular.length > 0 ? regular : hours) {
    totals.set(resource, (totals.get(resource) ?? 0) + worth);
  }
  return [...totals].sort((a, b) => b[1] - a[1])[0]?.[0] ?? null;
}

function rankProducts(problem: AggregateProblem, bottleneck: string | null): AggregateInsights["products"] {
  return problem.products
    .flatMap(({ id, uses, price, unitCost }) => {
      const hoursPerUnit = own(uses, bottleneck ?? undefined);
      if (!hoursPerUnit || price === 0) return [];
      return [
        { id, hoursPerUnit, margin: price - unitCost, marginPerHour: (price - unitCost) / hoursPerUnit },
      ];
    })
    .sort((a, b) => b.marginPerHour - a.marginPerHour);
}
