// How a new aggregate plan relates to an earlier one over the same periods.
import { exceeds } from "../evaluation.ts";
import { evaluateAggregate } from "./evaluate.ts";
import type { AggregateDecisions } from "./plan.ts";
import { SOURCES, type AggregateProblem } from "./problem.ts";

/** One move is one quantity, or one period's hires or lay-offs of a team, that differs. Sales follow demand freely. */
export function countAggregateMoves(
  problem: AggregateProblem,
  before: AggregateDecisions,
  after: AggregateDecisions,
): number {
  const periods = problem.periods.length;
  return (
    countChanges(before.products, after.products, SOURCES, periods) +
    countChanges(before.teams, after.teams, ["hired", "fired"], periods)
  );
}

function countChanges<Field extends string>(
  before: ({ id: string } & Record<NoInfer<Field>, number[]>)[],
  after: typeof before,
  fields: readonly Field[],
  periods: number,
): number {
  const earlier = new Map(before.map((row) => [row.id, row]));
  let changes = 0;
  for (const row of after) {
    for (const field of fields) {
      earlier.get(row.id)?.[field].forEach((was, t) => {
        const is = row[field][t] ?? 0;
        if (t < periods && (exceeds(was, is) || exceeds(is, was))) changes++;
      });
    }
  }
  return changes;
}

/** Pins the plan's output and team sizes in the first `periods` periods. What the plan does not cover stays free. */
export function freezeAggregate(
  problem: AggregateProblem,
  plan: AggregateDecisions,
  periods: number,
): AggregateProblem {
  const count = Math.min(periods, problem.periods.length);
  const productRows = new Map(plan.products.map((row) => [row.id, row]));
  const teamRows = new Map(plan.teams.map((row) => [row.id, row]));
  const sizes = evaluateAggregate(problem, plan).teams;
  return {
    ...problem,
    products: problem.products.map((product) => {
      const frozen = SOURCES.flatMap((source) =>
        (productRows.get(product.id)?.[source] ?? [])
          .slice(0, count)
          .map((quantity, t) => ({ period: t + 1, source, quantity: Math.max(0, quantity) })),
      );
      return withPins(product, frozen);
    }),
    teams: problem.teams.map((team, index) => {
      const covered = Math.min(count, teamRows.get(team.id)?.hired.length ?? 0);
      const frozen = sizes[index].workers
        .slice(0, covered)
        .map((workers, t) => ({ period: t + 1, workers: Math.max(0, Math.round(workers)) }));
      return withPins(team, frozen);
    }),
  };
}

function withPins<Pin extends { period: number }, Owner extends { pins?: Pin[] }>(
  owner: Owner,
  frozen: Pin[],
): Owner {
  if (frozen.length === 0) return owner;
  const last = Math.max(...frozen.map(({ period }) => period));
  return { ...owner, pins: [...frozen, ...(owner.pins ?? []).filter(({ period }) => period > last)] };
}
