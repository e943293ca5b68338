import type { Level } from "../level.ts";
import { evaluateMaterials, type MaterialsEvaluation } from "./evaluate.ts";
import { materialsPlanSchema, type MaterialsDecisions } from "./plan.ts";
import { materialsProblemSchema, type MaterialsProblem } from "./problem.ts";
import { countMaterialsMoves } from "./replanning.ts";

export const materialsLevel: Level<MaterialsProblem, MaterialsDecisions, MaterialsEvaluation> = {
  problemSchema: materialsProblemSchema,
  planSchema: materialsPlanSchema,
  noDecisions: { orders: [] },
  evaluate: evaluateMaterials,
  countMoves: countMaterialsMoves,
  methods: {
    auto: {
      label: "Best plan",
      summary:
        "Finds the cheapest orders that the machines can do, until time is up or they are proven the best.",
      parallel: true,
      load: () => import("./methods/auto.ts"),
    },
    mrp: {
      label: "Classic MRP",
      summary: "Orders each net requirement a lead time ahead. It ignores capacity, and shows the overloads.",
      instant: true,
      load: () => import("./methods/mrp.ts"),
    },
    milp: {
      label: "Exact model",
      summary: "Gives the whole model to the solver: exact on small problems, slow on large ones.",
      load: () => import("./methods/milp.ts"),
    },
  },
};
