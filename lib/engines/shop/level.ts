import type { Level } from "../level.ts";
import { evaluateShop, type ShopEvaluation } from "./evaluate.ts";
import { movedOperations } from "./moved-operations.ts";
import { shopPlanSchema, type ShopDecisions } from "./plan.ts";
import { shopProblemSchema, type ShopProblem } from "./problem.ts";

export const shopLevel: Level<ShopProblem, ShopDecisions, ShopEvaluation> = {
  problemSchema: shopProblemSchema,
  planSchema: shopPlanSchema,
  noDecisions: { operations: [] },
  methods: {},
  evaluate: evaluateShop,
  countMoves: (problem, before, after) => movedOperations(problem, before, after).length,
};
