// Stability: what it costs to depart from an earlier plan.
import type { Variable } from "../milp/model.ts";
import type { AggregateModel } from "./model.ts";
import type { AggregateDecisions } from "./plan.ts";
import { SOURCES } from "./problem.ts";

/** The variables that an earlier plan decided, with the values that it gave them. */
export function decidedValues(
  { problem, products, teams }: AggregateModel,
  plan: AggregateDecisions,
): Map<Variable, number> {
  const values = new Map<Variable, number>();
  const note = (variables: Variable[], given: number[] = []): void =>
    given.slice(0, variables.length).forEach((value, t) => values.set(variables[t], value));
  const productRows = new Map(plan.products.map((row) => [row.id, row]));
  const teamRows = new Map(plan.teams.map((row) => [row.id, row]));
  problem.products.forEach(({ id }, index) => {
    for (const source of SOURCES) note(products[index][source], productRows.get(id)?.[source]);
  });
  problem.teams.forEach(({ id }, index) => {
    for (const field of ["hired", "fired"] as const) note(teams[index][field], teamRows.get(id)?.[field]);
  });
  return values;
}

/**
 * Charges `price` for each kept value that changes. A yes-or-no charge needs a limit on the change: twice the largest
 * figure of its kind in the earlier plan or in `free`, the best solution with no such charge, is ample.
 */
export function priceMoves(
  model: AggregateModel,
  kept: Map<Variable, number>,
  price: number,
  free: Float64Array,
): Map<Variable, Variable> {
  const { milp } = model;
  const groups = [
    ...model.products.map((product) => SOURCES.flatMap((source) => product[source])),
    ...model.teams.map(({ hired, fired, workers }) => [...hired, ...fired, ...workers]),
  ];
  const flags = new Map<Variable, Variable>();
  for (const group of groups) {
    const reach =
      1 + 2 * Math.max(...group.map((variable) => Math.max(free[variable], kept.get(variable) ?? 0)));
    for (const variable of group) {
      const value = kept.get(variable);
      if (value === undefined) continue;
      const moved = milp.binary(price);
      milp.atMost(
        [
          [variable, 1],
          [moved, value - Math.min(Math.max(reach, value), Math.max(milp.upper[variable], value))],
        ],
        value,
      );
      if (value > 0)
        milp.atLeast(
          [
            [variable, 1],
            [moved, value],
          ],
          value,
        );
      flags.set(variable, moved);
    }
  }
  return flags;
}
