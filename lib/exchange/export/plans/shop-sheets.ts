import { own } from "../../../engines/fields.ts";
import type { EvaluatedOperation, ShopEvaluation } from "../../../engines/shop/evaluate.ts";
import type { MachineMeasures, OrderMeasures, ResourceMeasures } from "../../../engines/shop/measures.ts";
import { optionOf } from "../../../engines/shop/plan.ts";
import type { ShopNeed, ShopProblem } from "../../../engines/shop/problem.ts";
import type { OrderDetail, PlanContext } from "../../../plant/plan-context.ts";
import { finalWaitOf } from "../../../plant/shop-context.ts";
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
  const copyNames = Object.entries(context.copies).map(([id, { machine }]) => [
    id,
    own(names.machines, machine),
  ]);
  const machineNames = { ...names.machines, ...Object.fromEntries(copyNames.filter(([, name]) => name)) };
  const needsOf = (planned: EvaluatedOperation): ShopNeed[] => {
    const operation = orders.get(planned.order)?.operations[planned.step - 1];
    return (operation && optionOf(operation, planned)?.needs) ?? [];
  };
  const ready = (id: string, minute: number | undefined): number | undefined =>
    minute === undefined ? undefined : minute + finalWaitOf(context, id);
  const hasResources = evaluation.resources.length > 0;
  const crew: Field<EvaluatedOperation> = [
    "People and tools",
    "text",
    (planned) => [...new Set(needsOf(planned).map(({ resource }) => resource))].join(", "),
  ];
  // An uploaded problem has minutes from its start, and no dates.
  const time = <Item>(heading: string, minute: (item: Item) => number | null | undefined): Field<Item> =>
    dated
      ? [
          heading,
          "datetime",
          (item) => (minute(item) == null ? null : wallClock(context.start, context, minute(item)!)),
        ]
      : [`${heading} (minute)`, "number", minute];

  function resourceSheets(): OutputSheet[] {
    type Duty = { need: ShopNeed; planned: EvaluatedOperation };
    const from = ({ need, planned }: Duty): number =>
      need.for === "work" ? planned.start : planned.setupStart;
    const until = ({ need, planned }: Duty): number => (need.for === "setup" ? planned.start : planned.end);
    const duties = evaluation.operations
      .flatMap((planned) => needsOf(planned).map((need): Duty => ({ need, planned })))
      .filter((duty) => from(duty) < until(duty))
      .sort((a, b) => a.need.resource.localeCompare(b.need.resource) || from(a) - from(b));
    return [
      sheetOf<Duty>("Work by person or tool", duties, [
        ["Person or tool", "text", ({ need }) => need.resource],
        ["How many", "number", ({ need }) => need.units],
        ["Machine", "text", ({ planned }) => planned.machine],
        ["Order", "text", ({ planned }) => planned.order],
        ["Step", "number", ({ planned }) => stepOf(planned)?.step ?? planned.step],
        ["Operation", "text", ({ planned }) => stepOf(planned)?.name],
        time("From", from),
        time("To", until),
      ]),
      sheetOf<ResourceMeasures>("People and tool load", evaluation.resources, [
        ["Person or tool", "text", ({ id }) => id],
        ["Operations", "number", ({ operations }) => operations],
        ["Minutes in use", "number", ({ busy }) => busy],
        ["Minutes there", "number", ({ available }) => available],
        ["Most at once", "number", ({ peak }) => peak],
        ["Load (%)", "number", ({ load }) => load],
      ]),
    ];
  }

  return [
    sheetOf<EvaluatedOperation>("Operations", evaluation.operations, [
      ...namedFields<EvaluatedOperation>("Machine", machineNames, ({ machine }) => machine),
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
      ...(hasResources ? [crew] : []),
    ]),
    sheetOf<OrderMeasures>("Order dates", evaluation.orders, [
      ["Order", "text", ({ id }) => id],
      ["Customer", "text", ({ id }) => orders.get(id)?.customer],
      ...namedFields<OrderMeasures>("Product", names.products, ({ id }) => own(context.orders, id)?.product),
      ["Quantity", "number", ({ id }) => own(context.orders, id)?.quantity],
      time("Due", ({ id }) => ready(id, orders.get(id)?.due)),
      time("Finished", ({ id, completion }) => ready(id, completion)),
      ["Late", "text", ({ isLate }) => isLate],
      ["Minutes late", "number", ({ tardiness }) => tardiness],
      ["Flow minutes", "number", ({ flowTime }) => flowTime],
      ["Waiting minutes", "number", ({ waiting }) => waiting],
    ]),
    sheetOf<MachineMeasures>("Machine load", evaluation.machines, [
      ...namedFields<MachineMeasures>("Machine", machineNames, ({ id }) => id),
      ["Operations", "number", ({ operations }) => operations],
      ["Run minutes", "number", ({ processing }) => processing],
      ["Setup minutes", "number", ({ setup }) => setup],
      ["Idle minutes", "number", ({ idle }) => idle],
      ["Utilisation (%)", "number", ({ utilisation }) => utilisation],
      ["Load (%)", "number", ({ load }) => load],
    ]),
    ...(hasResources ? resourceSheets() : []),
  ];
}
