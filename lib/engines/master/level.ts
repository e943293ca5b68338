import type { Level } from "../level.ts";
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
  methods: {},
};
