import type { Level } from "../level.ts";
import { colonyParametersSchema } from "./colony/parameters.ts";
import { evaluateMaster, type MasterEvaluation } from "./evaluate.ts";
import { masterPlanSchema, type MasterDecisions } from "./plan.ts";
import { masterProblemSchema, type MasterProblem } from "./problem.ts";
import { countMasterMoves } from "./replanning.ts";

export const masterLevel: Level<MasterProblem, MasterDecisions, MasterEvaluation> = {
  problemSchema: masterProblemSchema,
  planSchema: masterPlanSchema,
  noDecisions: { lots: [] },
  evaluate: evaluateMaster,
  countMoves: countMasterMoves,
  methods: {
    auto: {
      label: "Best plan",
      summary: "Improves the schedule until time is up or it is proven the best.",
      parallel: true,
      load: () => import("./methods/auto.ts"),
    },
    milp: {
      label: "Exact model",
      summary: "Gives the whole model to the solver: exact on small problems, slow on large ones.",
      load: () => import("./methods/milp.ts"),
    },
    "aco-nr": {
      label: "Ant colony, net requirements",
      summary: "Ants choose lots around each period's net requirement.",
      parallel: true,
      parameters: colonyParametersSchema,
      load: () => import("./methods/aco-nr.ts"),
    },
    "aco-hybrid": {
      label: "Ant colony, hybrid",
      summary: "Ants choose lots around the best schedule in fractions of a lot.",
      parallel: true,
      parameters: colonyParametersSchema,
      load: () => import("./methods/aco-hybrid.ts"),
    },
  },
};
