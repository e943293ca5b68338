import type { Level } from "../level.ts";
import { countLotMoves } from "./count-moves.ts";
import { evaluateLots, type LotEvaluation } from "./evaluate.ts";
import { lotPlanSchema, type LotDecisions } from "./plan.ts";
import { lotProblemSchema, type LotProblem } from "./problem.ts";

export const lotsLevel: Level<LotProblem, LotDecisions, LotEvaluation> = {
  problemSchema: lotProblemSchema,
  planSchema: lotPlanSchema,
  noDecisions: { lots: [] },
  methods: {},
  evaluate: evaluateLots,
  countMoves: countLotMoves,
};
