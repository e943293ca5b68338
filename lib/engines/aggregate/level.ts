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
  methods: {
    auto: {
      label: "Best plan",
      summary: "Finds the proven best plan, and compares it with the three classic strategies.",
      load: () => import("./methods/auto.ts"),
    },
    level: {
      label: "Level workforce",
      summary: "Holds each team at the size that mean demand needs.",
      load: () => import("./methods/level.ts"),
    },
    peak: {
      label: "Peak workforce",
      summary: "Holds each team at the size that its busiest period needs.",
      load: () => import("./methods/peak.ts"),
    },
    chase: {
      label: "Chase demand",
      summary: "Hires and lays off to match each period's own demand.",
      load: () => import("./methods/chase.ts"),
    },
  },
};
