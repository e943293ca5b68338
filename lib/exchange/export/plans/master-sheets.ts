import { own } from "../../../engines/fields.ts";
import type { MasterEvaluation } from "../../../engines/master/evaluate.ts";
import type { MasterLot, MasterPlan } from "../../../engines/master/plan.ts";
import type { PlanContext } from "../../../plant/plan-context.ts";
import type { OutputSheet } from "../../files/output-sheet.ts";
import { namedFields, periodFields, seriesSheet, sheetOf } from "./sheet-of.ts";

export function masterSheets(
  plan: MasterPlan,
  { products, resources }: MasterEvaluation,
  context: PlanContext,
): OutputSheet[] {
  const { names } = context;
  return [
    sheetOf<MasterLot>("Planned lots", plan.lots, [
      ...namedFields<MasterLot>("Product", names.products, ({ product }) => product),
      ...namedFields<MasterLot>("Resource", names.machines, ({ resource }) => resource),
      ...periodFields<MasterLot>(context, ({ period }) => period - 1),
      ["Quantity", "number", ({ quantity }) => quantity],
      ["Unit", "text", ({ product }) => own(context.units, product)],
    ]),
    seriesSheet(context, {
      name: "Projected stock",
      heading: "Product",
      names: names.products,
      subjects: products,
      series: {
        forecast: "Forecast",
        orders: "Orders",
        demand: "Demand",
        output: "Planned lots",
        stock: "Closing stock",
        safetyStock: "Safety stock",
        unmet: "Unmet demand",
        availableToPromise: "Available to promise",
        late: "Orders waiting",
        receipts: "Under way",
      },
    }),
    seriesSheet(context, {
      name: "Resource load",
      heading: "Resource",
      names: names.machines,
      subjects: resources,
      series: {
        load: "Hours used",
        hours: "Regular hours",
        overtime: "Overtime used",
        overtimeHours: "Overtime allowed",
      },
    }),
  ];
}
