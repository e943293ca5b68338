import { at } from "../fields.ts";
import type { Variable } from "../milp/model.ts";
import { evaluateAggregate } from "./evaluate.ts";
import type { AggregateModel } from "./model.ts";
import type { AggregateDecisions } from "./plan.ts";
import { SOURCES } from "./problem.ts";

/** A valid plan as a solution of the model, for the solver to start from. */
export function valuesOfPlan(model: AggregateModel, plan: AggregateDecisions): Float64Array {
  const { problem } = model;
  const { products, teams } = evaluateAggregate(problem, plan);
  const values = new Float64Array(model.milp.variableCount);
  const set = (variables: Variable[], figures: number[]): void =>
    variables.forEach((variable, t) => (values[variable] = figures[t]));
  products.forEach((figures, index) => {
    for (const field of [...SOURCES, "sales", "stock", "backlog"] as const)
      set(model.products[index][field], figures[field]);
  });
  teams.forEach((figures, index) => {
    for (const field of ["workers", "hired", "fired"] as const)
      set(model.teams[index][field], figures[field]);
    const tiers = [...(problem.teams[index].overtime ?? []).entries()].sort(
      ([, a], [, b]) => a.costPerHour - b.costPerHour,
    );
    model.tiers[index].forEach((paid, t) => {
      let unpaid = figures.overtimeHours[t];
      for (const [tier, { hoursPerWorker }] of tiers) {
        values[paid[tier]] = Math.min(unpaid, figures.workers[t] * at(hoursPerWorker, t));
        unpaid -= values[paid[tier]];
      }
    });
  });
  for (const { from, to, period, workers } of plan.transfers) {
    const route = problem.transfers.findIndex((each) => each.from === from && each.to === to);
    values[model.transfers[route][period - 1]] += workers;
  }
  return values;
}
