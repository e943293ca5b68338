import type { Level } from "../level.ts";
import { evaluateAggregate, type AggregateEvaluation } from "./evaluate.ts";
import { aggregatePlanSchema, type AggregateDecisions } from "./plan.ts";
import { aggregateProblemSchema, type AggregateProblem } from "./problem.ts";
import { countAggregateMoves } from "./replanning.ts";

export const aggregateLevel: Level<AggregateProblem, AggregateDecisions, AggregateEvaluation> = {
  problemSchema: aggregateProblemSchema,
  planSchema: aggregatePlanSchema,
  noDecisions: { products: [], teams: [], transfers: [] },
  evaluate: evaluateAggregate,
  countMoves: countAggregateMoves,
  maximises: (problem) => problem.goal === "margin",
  methods: {},
};
