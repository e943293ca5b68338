import { evaluatePlan, type Plan, type Problem } from "../../../engines/documents.ts";
import type { Evaluation, Kpi, Violation } from "../../../engines/evaluation.ts";
import type { MasterPlan } from "../../../engines/master/plan.ts";
import type { PlanContext } from "../../../plant/plan-context.ts";
import type { OutputSheet } from "../../files/output-sheet.ts";
import { aggregateSheets } from "./aggregate-sheets.ts";
import { lotsSheets } from "./lots-sheets.ts";
import { masterSheets } from "./master-sheets.ts";
import { materialsSheets } from "./materials-sheets.ts";
import { sheetOf } from "./sheet-of.ts";
import { shopSheets } from "./shop-sheets.ts";

/** A plan's decisions first, then what follows from them, with every figure from the evaluator. */
export function planSheets(problem: Problem, plan: Plan, context: PlanContext): OutputSheet[] {
  const withFigures = <Found extends Evaluation>(
    evaluation: Found,
    sheets: (evaluation: Found) => OutputSheet[],
  ): OutputSheet[] => [...sheets(evaluation), ...figureSheets(evaluation, context)];
  switch (problem.kind) {
    case "shop":
      return withFigures(evaluatePlan<"shop">(problem, plan), (found) => shopSheets(problem, found, context));
    case "lots":
      return withFigures(evaluatePlan<"lots">(problem, plan), (found) => lotsSheets(found, context));
    case "master":
      return withFigures(evaluatePlan<"master">(problem, plan), (found) =>
        masterSheets(plan as MasterPlan, found, context),
      );
    case "materials":
      return withFigures(evaluatePlan<"materials">(problem, plan), (found) =>
        materialsSheets(problem, found, context),
      );
    case "aggregate":
      return withFigures(evaluatePlan<"aggregate">(problem, plan), (found) =>
        aggregateSheets(found, context),
      );
  }
}

function figureSheets({ kpis, violations }: Evaluation, { currency }: PlanContext): OutputSheet[] {
  const figures = sheetOf<Kpi>("Key figures", kpis, [
    ["Measure", "text", ({ label }) => label],
    ["Value", "number", ({ value }) => value],
    [
      "Unit",
      "text",
      ({ unit }) => (unit === "money" ? currency : unit === "count" || unit === "score" ? null : unit),
    ],
  ]);
  const broken = sheetOf<Violation>("Broken rules", violations, [
    ["What is wrong", "text", ({ message }) => message],
  ]);
  return violations.length > 0 ? [figures, broken] : [figures];
}
