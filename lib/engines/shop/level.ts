import type { Level, Method } from "../level.ts";
import { RULES } from "./dispatch/rules.ts";
import { evaluateShop, type ShopEvaluation } from "./evaluate.ts";
import { movedOperations } from "./moved-operations.ts";
import { shopPlanSchema, type ShopDecisions } from "./plan.ts";
import { shopProblemSchema, type ShopProblem } from "./problem.ts";

const ruleMethods = Object.entries(RULES).map(
  ([name, rule]): [string, Method<ShopProblem, ShopDecisions>] => [
    name,
    {
      label: rule.label,
      summary: rule.summary,
      load: async () => ({ run: (await import("./methods/rule.ts")).runRule(rule) }),
    },
  ],
);

export const shopLevel: Level<ShopProblem, ShopDecisions, ShopEvaluation> = {
  problemSchema: shopProblemSchema,
  planSchema: shopPlanSchema,
  noDecisions: { operations: [] },
  methods: {
    auto: {
      label: "Best plan",
      summary:
        "Starts from the best rule, improves it for as long as it may, and proves how far it can be from the best.",
      parallel: true,
      load: () => import("./methods/auto.ts"),
    },
    milp: {
      label: "Exact model",
      summary: "Silva's mixed-integer model, for small problems without closed time, people or tools.",
      load: () => import("./methods/milp.ts"),
    },
    ...Object.fromEntries(ruleMethods),
  },
  evaluate: evaluateShop,
  countMoves: (problem, before, after) => movedOperations(problem, before, after).length,
};
