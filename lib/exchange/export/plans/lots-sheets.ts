import { own } from "../../../engines/fields.ts";
import type { LotEvaluation, TimedLot } from "../../../engines/lots/evaluation.ts";
import type { PlanContext } from "../../../plant/plan-context.ts";
import type { OutputSheet } from "../../files/output-sheet.ts";
import { type Field, namedFields, periodFields, seriesSheet, sheetOf, wallClock } from "./sheet-of.ts";

export function lotsSheets({ machines, products }: LotEvaluation, context: PlanContext): OutputSheet[] {
  const starts = context.dated ? context.slots.map(({ start }) => wallClock(start, context)) : [];
  const slotStart: Field<TimedLot> = ["Slot start", "datetime", ({ bucket }) => starts[bucket]];
  return [
    sheetOf<TimedLot>(
      "Lots",
      machines.flatMap(({ lots }) => lots),
      [
        ...namedFields<TimedLot>("Line", context.names.machines, ({ machine }) => machine),
        ...periodFields<TimedLot>(context, ({ period }) => period - 1),
        ["Slot", "number", ({ slot }) => slot],
        ...(starts.length > 0 ? [slotStart] : []),
        ...namedFields<TimedLot>("Product", context.names.products, ({ product }) => product),
        ["Quantity", "number", ({ quantity }) => quantity],
        ["Unit", "text", ({ product }) => own(context.units, product)],
        ["Run hours", "number", ({ runHours }) => runHours],
        ["Changeover from", "text", ({ changeover }) => changeover?.from],
        ["Changeover hours", "number", ({ changeover }) => changeover?.hours],
        ["Changeover cost", "number", ({ changeover }) => changeover?.cost],
        ["Production cost", "number", ({ productionCost }) => productionCost],
        ["Crews", "number", ({ crews }) => crews],
      ],
    ),
    seriesSheet(context, {
      name: "Projected stock",
      heading: "Product",
      names: context.names.products,
      subjects: products,
      series: { demand: "Demand", output: "Output", stock: "Closing stock", backlog: "Backlog" },
    }),
  ];
}
