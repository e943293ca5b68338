import type { Level } from "../level.ts";
import { countLotMoves } from "./count-moves.ts";
import { evaluateLots, type LotEvaluation } from "./evaluate.ts";
import { milpParameters, relaxAndFixParameters } from "./methods/parameters.ts";
import { lotPlanSchema, type LotDecisions } from "./plan.ts";
import { lotProblemSchema, type LotProblem } from "./problem.ts";

export const lotsLevel: Level<LotProblem, LotDecisions, LotEvaluation> = {
  problemSchema: lotProblemSchema,
  planSchema: lotPlanSchema,
  noDecisions: { lots: [] },
  methods: {
    auto: {
      label: "Best plan",
      summary:
        "Has a plan within seconds, improves it until stopped, and proves how far from the best it can be.",
      parallel: true,
      load: () => import("./methods/auto.ts"),
    },
    milp: {
      label: "Exact model",
      summary:
        "Proves the best plan of a small problem; on a large one it may do little better than the annealed plan that it starts from.",
      parameters: milpParameters,
      pure: { anneal: false },
      load: () => import("./methods/milp.ts"),
    },
    "relax-and-fix": {
      label: "Relax-and-fix",
      summary:
        "Solves the exact model a few periods, products or machines at a time, and anneals the plan if time runs short.",
      parameters: relaxAndFixParameters,
      staged: true,
      pure: { anneal: false },
      load: () => import("./methods/relax-and-fix.ts"),
    },
  },
  evaluate: evaluateLots,
  countMoves: countLotMoves,
};
