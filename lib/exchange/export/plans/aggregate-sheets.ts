import { type AggregateEvaluation, COST_LABELS, type CostPart } from "../../../engines/aggregate/evaluate.ts";
import type { PlanContext } from "../../../plant/plan-context.ts";
import type { OutputSheet } from "../../files/output-sheet.ts";
import { type Field, periodFields, seriesSheet, sheetOf } from "./sheet-of.ts";

export function aggregateSheets(evaluation: AggregateEvaluation, context: PlanContext): OutputSheet[] {
  const { names } = context;
  const money = Object.entries({ ...COST_LABELS, revenue: "Revenue" }).map(([part, label]): Field<number> => [
    label,
    "number",
    (period) => evaluation.partsByPeriod[part as CostPart][period],
  ]);
  const sheets = [
    seriesSheet(context, {
      name: "Production plan",
      heading: "Family",
      names: names.products,
      subjects: evaluation.products,
      series: {
        demand: "Demand",
        regular: "Regular",
        overtime: "Overtime",
        subcontract: "Subcontracted",
        sales: "Sales",
        stock: "Closing stock",
        backlog: "Backlog",
      },
    }),
    seriesSheet(context, {
      name: "Workforce plan",
      heading: "Team",
      names: names.teams,
      subjects: evaluation.teams,
      series: {
        workers: "Workers",
        hired: "Hired",
        fired: "Laid off",
        transferredIn: "Moved in",
        transferredOut: "Moved out",
        overtimeHours: "Overtime hours",
      },
    }),
    seriesSheet(context, {
      name: "Resource load",
      heading: "Resource",
      names: names.machines,
      subjects: evaluation.resources,
      series: {
        load: "Hours used",
        hours: "Regular hours",
        overtimeLoad: "Overtime used",
        overtimeHours: "Overtime allowed",
      },
    }),
    sheetOf(
      "Costs",
      [...context.periods.keys()],
      [...periodFields<number>(context, (period) => period), ...money],
    ),
  ];
  return sheets.filter(({ rows }, index) => index === 0 || rows.length > 0);
}
