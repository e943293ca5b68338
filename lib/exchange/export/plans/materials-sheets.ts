import { own } from "../../../engines/fields.ts";
import type { MaterialsEvaluation } from "../../../engines/materials/evaluate.ts";
import { itemGrid } from "../../../engines/materials/item-grid.ts";
import { listOrders, type ListedOrder } from "../../../plant/planned-orders.ts";
import type { MaterialsProblem } from "../../../engines/materials/problem.ts";
import type { PlanContext } from "../../../plant/plan-context.ts";
import type { OutputSheet } from "../../files/output-sheet.ts";
import { namedFields, periodFields, seriesSheet, sheetOf } from "./sheet-of.ts";

/** A spreadsheet holds little more than a million rows. */
const MOST_GRID_ROWS = 500_000;

export function materialsSheets(
  problem: MaterialsProblem,
  evaluation: MaterialsEvaluation,
  context: PlanContext,
): OutputSheet[] {
  const { names } = context;
  const orders = sheetOf<ListedOrder>("Planned orders", listOrders(problem, evaluation, context), [
    ...namedFields<ListedOrder>("Item", names.products, ({ item }) => item),
    ["Make or buy", "text", ({ bought }) => (bought ? "Buy" : "Make")],
    ["Supplier", "text", ({ supplier }) => supplier],
    ...periodFields<ListedOrder>(context, ({ start }) => start),
    ["Arrives", "text", ({ arrival }) => context.periods[arrival]?.label],
    ["Quantity", "number", ({ quantity }) => quantity],
    ["Unit", "text", ({ item }) => own(context.units, item)],
    ["Value", "number", ({ value }) => value],
  ]);
  const load = seriesSheet(context, {
    name: "Resource load",
    heading: "Resource",
    names: names.machines,
    subjects: evaluation.resources,
    series: {
      load: "Hours used",
      hours: "Regular hours",
      overtime: "Overtime used",
      overtimeHours: "Overtime allowed",
    },
  });
  if (problem.items.length * problem.periods.length > MOST_GRID_ROWS) return [orders, load];
  const grid = seriesSheet(context, {
    name: "Projected stock",
    heading: "Item",
    names: names.products,
    subjects: problem.items.map((item, index) => itemGrid(item, evaluation.items[index])),
    series: {
      gross: "Gross need",
      receipts: "Open orders",
      arrivals: "Planned receipts",
      stock: "Closing stock",
      safetyStock: "Safety stock",
      backlog: "Waiting",
      starts: "Planned orders",
    },
  });
  return [orders, grid, load];
}
