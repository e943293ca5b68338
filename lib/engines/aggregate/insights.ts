// What the duals say about the plant: where the bottleneck is, and what an hour of it is worth.
import { at, own } from "../fields.ts";
import type { Row } from "../milp/model.ts";
import type { SolveLimits } from "../milp/solution.ts";
import { withSolver, type Solver } from "../milp/solver.ts";
import { evaluateAggregate } from "./evaluate.ts";
import { buildAggregateModel, type AggregateModel } from "./model.ts";
import type { AggregateDecisions, AggregateInsights, HourWorth } from "./plan.ts";
import type { AggregateProblem } from "./problem.ts";

const NOTHING = 1e-6;
/** Far enough past a kink to be on its far side, and too little for a planner to notice. */
const NUDGE_HOURS = 1e-3;
const MOST_NUDGES = 100;

interface PricedRow extends HourWorth {
  row: Row;
  hours: number;
}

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
    if (solver.solve(limits()).status !== "optimal") return undefined;
    const hours = priceHours(model, solver, limits);
    const bottleneck = findBottleneck(hours);
    return { bottleneck, hours, products: rankProducts(problem, bottleneck) };
  });
}

function priceHours(
  { problem, hours }: AggregateModel,
  solver: Solver,
  limits: () => SolveLimits,
): HourWorth[] {
  const price = readPrices(solver);
  const priced = problem.resources
    .flatMap((resource, index) =>
      (["regular", "overtime"] as const).flatMap((source) =>
        hours[index][source].map((row, t): PricedRow => {
          const available = at(source === "regular" ? resource.hours : resource.overtimeHours, t);
          return { resource: resource.id, period: t + 1, source, row, hours: available, ...price(row) };
        }),
      ),
    )
    .filter(({ worth }) => worth > NOTHING)
    .sort((a, b) => b.worth - a.worth);

  // On a kink, a dual tells what the last hour was worth, not the next. Two resources in series are the usual cause.
  let nudges = 0;
  return priced
    .flatMap(({ row, hours: available, ...found }): HourWorth[] => {
      if (found.to === null || found.to > available + NUDGE_HOURS) return [found];
      if (++nudges > MOST_NUDGES) return [];
      solver.setRowLimits(row, -Infinity, available + NUDGE_HOURS);
      const beyond = solver.solve(limits()).status === "optimal" ? readPrices(solver)(row) : undefined;
      solver.setRowLimits(row, -Infinity, available);
      return beyond && beyond.worth > NOTHING
        ? [{ ...found, ...beyond, from: Math.min(available, beyond.from) }]
        : [];
    })
    .sort((a, b) => b.worth - a.worth);
}

function readPrices(solver: Solver): (row: Row) => Pick<HourWorth, "worth" | "from" | "to"> {
  const duals = solver.duals().rows;
  const ranging = solver.ranging();
  return (row) => {
    const { from, to } = ranging.limit(row);
    return { worth: -duals[row], from: Math.max(0, from), to: Number.isFinite(to) ? to : null };
  };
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
