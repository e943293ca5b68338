// The classic strategies: each fixes the size of every team, and leaves the rest to be optimised.
import { at } from "../fields.ts";
import { sum } from "../figures.ts";
import { buildAggregateModel, teamLimits, type AggregateModel } from "./model.ts";
import type { Strategy } from "./plan.ts";
import { workerDaysPerUnit, type AggregateProblem, type AggregateTeam } from "./problem.ts";

/** The team's size in each period, within its limits. A pinned size stands. */
export function workforceUnder(strategy: Strategy, problem: AggregateProblem, team: AggregateTeam): number[] {
  const members = problem.products.filter((product) => product.team === team.id);
  const daysNeeded = problem.periods.map((_, t) =>
    sum(members.map((product) => at(product.demand, t) * workerDaysPerUnit(product, team))),
  );
  const workDays = problem.periods.map((period) => period.workDays ?? 0);
  const workersFor = (needed: number, days: number): number =>
    days > 0 ? Math.ceil(needed / days - 1e-9) : 0;
  const needs = daysNeeded.map((needed, t) => workersFor(needed, workDays[t]));
  const held = strategy === "level" ? workersFor(sum(daysNeeded), sum(workDays)) : Math.max(...needs);

  let previous = team.initial;
  return needs.map((need, t) => {
    const { least, most } = teamLimits(team, t);
    // Nobody is laid off for a shutdown, in which no team of any size could make anything.
    const wanted = strategy !== "chase" ? held : workDays[t] > 0 ? need : previous;
    const pinned = team.pins?.find(({ period }) => period === t + 1)?.workers;
    return (previous = pinned ?? Math.min(most, Math.max(least, wanted)));
  });
}

export function buildStrategyModel(strategy: Strategy, problem: AggregateProblem): AggregateModel {
  const model = buildAggregateModel(problem);
  problem.teams.forEach((team, index) => {
    const { workers } = model.teams[index];
    workforceUnder(strategy, problem, team).forEach((size, t) => {
      model.milp.fix(workers[t], size);
      model.milp.integer[workers[t]] = false;
    });
  });
  return model;
}
