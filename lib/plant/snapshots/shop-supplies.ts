// What a step waits for among its parts: the purchases and work orders that the netting gives it.
import { DAY, dateOfDay, MINUTE } from "../calendar/days.ts";
import { finishOf } from "../calendar/spans.ts";
import { groupBy } from "../groups.ts";
import { nettingOf } from "../netting/netting.ts";
import { isFirm, peg, type Need, type Pegging, type Supply } from "../netting/peg.ts";
import type { OpenStep } from "../position/order-flow.ts";
import type { PlantView } from "../position/plant-view.ts";
import { routeWork } from "../routes.ts";
import type { PartWait } from "../shop-context.ts";
import type { OpenOrder } from "./shop-orders.ts";
import type { StepTerms } from "./shop-terms.ts";

/** The most that making a part is taken to need. */
const LONGEST_MAKING = 365 * DAY;

export interface NeededPart {
  need: Need;
  wait: PartWait;
  /** What nothing covers, where that is the reason. */
  short?: number;
}

/** Every part that open work takes and that is not in stock for it. */
export function partsAwaited(view: PlantView): NeededPart[] {
  const netting = nettingOf(view);
  const parts = new Set(view.tables.components.map(({ component }) => component));
  return [...parts].flatMap((part) => waitsIn(view, part, netting.product(part)));
}

/** A step waits for a supplying order's last step. If that is not in the schedule, it waits for its date. */
export function waitForParts(view: PlantView, orders: readonly OpenOrder[]): [OpenStep, StepTerms][] {
  const stepsOf = new Map(orders.map(({ row, steps }) => [row.code, steps]));
  return partsAwaited(view).flatMap(({ need, wait }): [OpenStep, StepTerms][] => {
    const step = stepsOf.get(need.order!.code)?.find(({ number }) => number === need.step);
    if (!step) return [];
    if (wait.order !== undefined && stepsOf.has(wait.order))
      return [[step, { after: [{ order: wait.order }], parts: [{ ...wait, at: undefined }] }]];
    const release = Date.parse(wait.at!);
    return release > view.start ? [[step, { release, parts: [wait] }]] : [];
  });
}

/** By routing step, what a new order would wait for if it took no part from the work that the plant already has. */
export function partsForNewOrder(
  view: PlantView,
  product: string,
  steps: readonly { step: number; quantity: number }[],
): Map<number, PartWait[]> {
  const netting = nettingOf(view);
  const bill = groupBy(netting.bills.partsOf(product, dateOfDay(view.today)), ({ component }) => component);
  const waits = [...bill].flatMap(([part, lines]) => {
    const { supplies, pegs } = netting.product(part);
    const free = new Map(supplies.map((supply): [Supply, Supply] => [supply, { ...supply }]));
    for (const { supply, need, quantity } of pegs) if (isFirm(need)) free.get(supply)!.quantity -= quantity;
    const needs = lines.map((line): Need => {
      const { step, quantity } = steps.find((each) => each.step === line.step) ?? steps[0];
      return { kind: "part", quantity: quantity * line.quantity, at: view.start + step, step };
    });
    return waitsIn(view, part, peg([...free.values()], needs));
  });
  const ahead = waits.filter(({ wait }) => wait.purchase === undefined || Date.parse(wait.at!) > view.start);
  return new Map(
    [...groupBy(ahead, ({ need }) => need.step!)].map(([step, all]) => [step, all.map(({ wait }) => wait)]),
  );
}

/** What nothing covers is taken to be ordered now, and to come after the part's lead time. */
function waitsIn(view: PlantView, product: string, { pegs, short }: Pegging): NeededPart[] {
  const at = (instant: number): string => new Date(instant).toISOString();
  const supplied = pegs
    .filter(({ need, supply }) => need.kind === "part" && supply.kind !== "stock")
    .map(({ need, supply }) => ({
      need,
      wait: { product, purchase: supply.purchase?.code, order: supply.order?.code, at: at(supply.at) },
    }));
  const uncovered = [...short]
    .filter(([{ kind }]) => kind === "part")
    .map(([need, quantity]) => ({
      need,
      wait: { product, at: at(soonestOf(view, product, quantity)) },
      short: quantity,
    }));
  return [...supplied, ...uncovered];
}

/** A part that is made, and has no lead time of its own, takes what its route would in an empty shop. */
function soonestOf(
  { products, routes, workingTime, start }: PlantView,
  product: string,
  quantity: number,
): number {
  const { leadDays } = products.get(product)!;
  if (leadDays !== null) return start + leadDays * DAY;
  const last = start + LONGEST_MAKING;
  const end = routeWork(routes.get(product) ?? [], quantity).reduce(
    (ready, { step, workMinutes, clockMinutes }) => {
      const shifts = workingTime.shiftsOf(step.options[0].machine, [start, last]);
      return finishOf(shifts, ready, workMinutes * MINUTE) + clockMinutes * MINUTE;
    },
    start,
  );
  return Math.min(last, end);
}
