// What the duals say about the plant: where the bottleneck is, and what an hour of it is worth.
import { own } from "../fields.ts";
import { sum } from "../figures.ts";
import type { SolveLimits } from "../milp/solution.ts";
import { withSolver, type Solver } from "../milp/solver.ts";
import { evaluateAggregate, type AggregateEvaluation } from "./evaluate.ts";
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
  const evaluation = evaluateAggregate(problem, plan);
  evaluation.teams.forEach(({ workers }, index) => {
    workers.forEach((size, t) => model.milp.fix(model.teams[index].workers[t], size));
  });
  model.milp.integer.fill(false);
  return withSolver(model.milp, (solver) => {
    if (solver.solve({ ...limits(), start: valuesOfPlan(model, plan) }).status !== "optimal")
      return undefined;
    const duals = solver.duals().rows;
    const teams = priceTeams(model, evaluation, duals);
    const hours = priceHours(model, solver, duals, limits);
    const bottleneck = findBottleneck(hours);
    if ((teams[0]?.gain ?? 0) > gainFrom(bottleneck, hours, evaluation)) {
      return { bottleneck: null, teams: teams.map(({ gain: _gain, ...team }) => team), hours, products: [] };
    }
    return { bottleneck, hours, products: rankProducts(problem, bottleneck) };
  });
}

/** An hour of a machine and a day of a worker compare by `gain`: all of their regular time, at its worth. */
function priceTeams(
  { workerDays }: AggregateModel,
  { teams }: AggregateEvaluation,
  duals: Float64Array,
): { id: string; period: number; worth: number; gain: number }[] {
  return teams
    .map(({ id, daysAvailable }, index) => {
      const worths = workerDays[index].map((row, t) => (daysAvailable[t] > 0 ? -duals[row] : 0));
      const worth = Math.max(...worths);
      const gain = sum(worths.map((each, t) => each * daysAvailable[t]));
      return { id, period: worths.indexOf(worth) + 1, worth, gain };
    })
    .filter(({ worth }) => worth > NOTHING)
    .sort((a, b) => b.gain - a.gain);
}

function gainFrom(id: string | null, priced: HourWorth[], { resources }: AggregateEvaluation): number {
  const hours = resources.find((resource) => resource.id === id)?.hours;
  const regular = priced.filter(({ resource, source }) => resource === id && source === "regular");
  return sum(regular.map(({ worth, period }) => worth * hours![period - 1]));
}

/** The duals say where to look: the likeliest bottlenecks come first, as only so many hours can be priced. */
function priceHours(
  { problem, milp, hours }: AggregateModel,
  solver: Solver,
  duals: Float64Array,
  limits: () => SolveLimits,
): HourWorth[] {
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
