import { own } from "../../../engines/fields.ts";
import type { EvaluatedOperation, ShopEvaluation } from "../../../engines/shop/evaluate.ts";
import type { MachineMeasures, OrderMeasures } from "../../../engines/shop/measures.ts";
import type { ShopProblem } from "../../../engines/shop/problem.ts";
import type { OrderDetail, PlanContext } from "../../../plant/plan-context.ts";
import type { OutputSheet } from "../../files/output-sheet.ts";
import { type Field, namedFields, sheetOf, wallClock } from "./sheet-of.ts";

export function shopSheets(
  problem: ShopProblem,
  evaluation: ShopEvaluation,
  context: PlanContext,
): OutputSheet[] {
  const { names, dated } = context;
  const orders = new Map(problem.orders.map((order) => [order.id, order]));
  const stepOf = ({ order, step }: EvaluatedOperation): OrderDetail["steps"][number] | undefined =>
    own(context.orders, order)?.steps[step - 1];
  // An uploaded problem has minutes from its start, and no dates.
  const time = <Item>(heading: string, minute: (item: Item) => number | null | undefined): Field<Item> =>
    dated
      ? [
          heading,
          "datetime",
          (item) => (minute(item) == null ? null : wallClock(context.start, context, minute(item)!)),
        ]
      : [`${heading} (minute)`, "number", minute];

  return [
    sheetOf<EvaluatedOperation>("Operations", evaluation.operations, [
      ...namedFields<EvaluatedOperation>("Machine", names.machines, ({ machine }) => machine),
      ["Order", "text", ({ order }) => order],
      ...namedFields<EvaluatedOperation>(
        "Product",
        names.products,
        ({ order }) => own(context.orders, order)?.product,
      ),
      ["Step", "number", (operation) => stepOf(operation)?.step ?? operation.step],
      ["Operation", "text", (operation) => stepOf(operation)?.name],
      ["Quantity", "number", (operation) => stepOf(operation)?.quantity],
      time("Setup start", ({ setupStart }) => setupStart),
      time("Start", ({ start }) => start),
      time("End", ({ end }) => end),
      ["Setup minutes", "number", ({ setup }) => setup],
      ["Run minutes", "number", ({ minutes }) => minutes],
      ["Pinned", "text", ({ pinned }) => pinned],
    ]),
    sheetOf<OrderMeasures>("Order dates", evaluation.orders, [
      ["Order", "text", ({ id }) => id],
      ["Customer", "text", ({ id }) => orders.get(id)?.customer],
      ...namedFields<OrderMeasures>("Product", names.products, ({ id }) => own(context.orders, id)?.product),
      ["Quantity", "number", ({ id }) => own(context.orders, id)?.quantity],
      time("Due", ({ id }) => orders.get(id)?.due),
      time("Finished", ({ completion }) => completion),
      ["Late", "text", ({ isLate }) => isLate],
      ["Minutes late", "number", ({ tardiness }) => tardiness],
      ["Flow minutes", "number", ({ flowTime }) => flowTime],
      ["Waiting minutes", "number", ({ waiting }) => waiting],
    ]),
    sheetOf<MachineMeasures>("Machine load", evaluation.machines, [
      ...namedFields<MachineMeasures>("Machine", names.machines, ({ id }) => id),
      ["Operations", "number", ({ operations }) => operations],
      ["Run minutes", "number", ({ processing }) => processing],
      ["Setup minutes", "number", ({ setup }) => setup],
      ["Idle minutes", "number", ({ idle }) => idle],
      ["Utilisation (%)", "number", ({ utilisation }) => utilisation],
    ]),
  ];
}
