// What differs between two plans over the same horizon. Browser-safe.
import { SOURCE_LABELS, SOURCES } from "../../engines/aggregate/problem.ts";
import type { Plan } from "../../engines/documents.ts";
import { exceeds } from "../../engines/evaluation.ts";
import { own } from "../../engines/fields.ts";
import { MOVE_TOLERANCE } from "../../engines/shop/moved-operations.ts";
import { operationsByStep, stepKey, type PlannedOperation, type ShopPlan } from "../../engines/shop/plan.ts";
import { MINUTE } from "../../plant/calendar/days.ts";
import type { PlannedSnapshot } from "../../plant/links/published-plan.ts";
import { routingStep } from "../replan/shift-plan.ts";

export interface OperationMove {
  order: string;
  /** The routing's number. */
  step: number;
  before: { machine: string; start: string };
  after: { machine: string; start: string };
}

export interface QuantityMove {
  /** A product, a family or a team. */
  item: string;
  /** A machine, or a way to get output or workers, such as "subcontracting". */
  place: string;
  when: string;
  before: number;
  after: number;
}

export interface Moves {
  /** Of shop schedules. Operations that only one plan has are not moves. */
  operations: OperationMove[];
  /** Of the other levels, in the periods that both plans cover. */
  quantities: QuantityMove[];
  /** How many operations or quantities were compared, moved or not. */
  compared: number;
}

/** `baseline` is on the horizon of `after`, and covers its first `periods` periods. */
export function listMoves(baseline: Plan, after: PlannedSnapshot, periods: number): Moves {
  if (baseline.kind === "shop" && after.plan.kind === "shop") return shopMoves(baseline, after.plan, after);
  const cells = new Map<string, QuantityMove & { time: number }>();
  for (const [side, plan] of [
    ["before", baseline],
    ["after", after.plan],
  ] as const) {
    for (const { period, quantity, ...cell } of quantitiesOf(plan, after)) {
      if (period > periods || !exceeds(quantity, 0)) continue;
      const key = JSON.stringify([cell.item, cell.place, cell.time]);
      if (!cells.has(key)) cells.set(key, { ...cell, before: 0, after: 0 });
      cells.get(key)![side] += quantity;
    }
  }
  const quantities = [...cells.values()]
    .filter((cell) => exceeds(cell.before, cell.after) || exceeds(cell.after, cell.before))
    .sort((a, b) => a.time - b.time || a.place.localeCompare(b.place))
    .map(({ time: _time, ...move }) => move);
  return { operations: [], quantities, compared: cells.size };
}

function shopMoves(baseline: ShopPlan, plan: ShopPlan, { context }: PlannedSnapshot): Moves {
  const earlier = operationsByStep(baseline);
  const pairs = plan.operations.flatMap((is) => {
    const was = earlier.get(stepKey(is));
    return was ? { was, is } : [];
  });
  const place = ({ machine, start }: PlannedOperation): OperationMove["after"] => ({
    machine,
    start: new Date(Date.parse(context.start) + Math.round(start * MINUTE)).toISOString(),
  });
  const operations = pairs
    .filter(({ was, is }) => was.machine !== is.machine || Math.abs(was.start - is.start) > MOVE_TOLERANCE)
    .sort((a, b) => a.was.start - b.was.start)
    .map(({ was, is }) => ({
      order: is.order,
      step: routingStep(context, is.order, is.step),
      before: place(was),
      after: place(is),
    }));
  return { operations, quantities: [], compared: pairs.length };
}

interface Quantity extends Pick<QuantityMove, "item" | "place" | "when"> {
  period: number;
  /** Orders the periods or slots. */
  time: number;
  quantity: number;
}

function quantitiesOf(plan: Plan, { problem, context }: PlannedSnapshot): Quantity[] {
  const inPeriod = (item: string, place: string, period: number, quantity: number): Quantity => ({
    item,
    place,
    when: context.periods[period - 1]?.label ?? String(period),
    period,
    time: period,
    quantity,
  });
  const series = (item: string, place: string, values: number[]): Quantity[] =>
    values.map((quantity, t) => inPeriod(item, place, t + 1, quantity));
  if (plan.kind === "master")
    return plan.lots.map((lot) => inPeriod(lot.product, lot.resource, lot.period, lot.quantity));
  if (plan.kind === "materials") {
    const place = (item: string): string => (own(context.itemDetails, item)?.bought ? "purchases" : "orders");
    return plan.orders.map(({ item, period, quantity }) => inPeriod(item, place(item), period, quantity));
  }
  if (plan.kind === "aggregate") {
    return [
      ...plan.products.flatMap((row) =>
        SOURCES.flatMap((source) => series(row.id, SOURCE_LABELS[source], row[source])),
      ),
      ...plan.teams.flatMap(({ id, hired, fired }) => [
        ...series(id, "hires", hired),
        ...series(id, "lay-offs", fired),
      ]),
    ];
  }
  if (plan.kind !== "lots" || problem.kind !== "lots") return [];
  return plan.lots.map(({ product, machine, period, slot, quantity }) => {
    const time = (period - 1) * problem.slotsPerPeriod + slot - 1;
    const cell = inPeriod(product, machine, period, quantity);
    return context.slots[time] ? { ...cell, when: context.slots[time].label, time } : cell;
  });
}
