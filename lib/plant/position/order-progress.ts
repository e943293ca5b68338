// What the progress reports say about orders: what is left to do, and what has been made.
import { groupBy, highest } from "../groups.ts";
import type { Step } from "../routes.ts";
import type { Row } from "../tables/tables.ts";
import { isShopOrder, type PlantView, type Report } from "./plant-view.ts";

export interface OpenStep extends Step {
  /** Still to be made. */
  quantity: number;
  /** This step's, oldest first. */
  reports: Report[];
}

/** Quantities are running totals, so reading them again, or replanning, never takes anything off twice. */
function doneBy(order: Pick<Row<"orders">, "quantity">, reports: readonly Report[]): number {
  const done = reports.findLast((report) => report.quantityDone !== null)?.quantityDone ?? 0;
  const last = reports.at(-1);
  return last?.status === "finished" ? (last.quantityDone ?? Math.max(done, order.quantity)) : done;
}

/** The steps of an order that are not finished. A step that nobody reported is finished once a later one has begun. */
export function openSteps(view: PlantView, order: Row<"orders">): OpenStep[] {
  const reports = view.reports.get(order.code) ?? [];
  const steps = (view.routes.get(order.product) ?? []).map((step) => {
    const own = reports.filter((report) => report.step === step.number);
    const quantity = own.at(-1)?.status === "finished" ? 0 : order.quantity - doneBy(order, own);
    return { ...step, quantity, reports: own };
  });
  const lastFinished = steps.findLastIndex((step) => step.quantity <= 0);
  const lastBegun = steps.findLastIndex((step) => step.reports.length > 0);
  return steps.filter(
    (step, index) => index > lastFinished && (index >= lastBegun || step.reports.length > 0),
  );
}

/** The most that is taken off any step with work left, or the whole quantity where the last step has none. */
export function doneUnderway(
  order: Pick<Row<"orders">, "quantity">,
  steps: readonly number[],
  reports: readonly Report[],
): number {
  const done = [...new Set(steps)]
    .sort((a, b) => a - b)
    .map((step) => {
      const own = reports.filter((report) => report.step === step);
      return own.at(-1)?.status === "finished" ? order.quantity : doneBy(order, own);
    });
  const lastFinished = done.findLastIndex((units) => units >= order.quantity);
  if (lastFinished >= 0 && lastFinished === done.length - 1) return order.quantity;
  return Math.max(0, ...done.slice(lastFinished + 1));
}

/** The machine of a step's latest report that names one, or the step's only machine. */
export function reportedMachine(step: Step | undefined, reports: readonly Report[]): string | undefined {
  const named = reports.findLast((report) => report.machine !== null)?.machine;
  return named ?? (step?.options.length === 1 ? step.options[0].machine.code : undefined);
}

export interface Output {
  product: string;
  instant: number;
  /** Negative where a report corrects an earlier one. */
  quantity: number;
}

/** Everything made up to the start: loose quantities, orders' last steps, and orders closed without a report. */
export function recordedOutput(view: PlantView): Output[] {
  const { tables, clock, start } = view;
  const output = tables.production.map(({ product, at, quantity }) => ({
    product,
    instant: clock.startOf(at),
    quantity,
  }));
  for (const order of tables.orders) {
    const { product } = order;
    const lastStep = view.routes.get(product)?.at(-1)?.number;
    const reports = view.reports.get(order.code)?.filter((report) => report.step === lastStep) ?? [];
    let made = 0;
    reports.forEach(({ instant }, index) => {
      const done = doneBy(order, reports.slice(0, index + 1));
      output.push({ product, instant, quantity: done - made });
      made = done;
    });
    if (order.status === "done" && isShopOrder(view, order) && reports.at(-1)?.status !== "finished") {
      output.push({ product, instant: closedAt(view, order), quantity: Math.max(0, order.quantity - made) });
    }
  }
  return output.filter(({ instant }) => instant <= start);
}

/** When a done order left: as recorded, or else when it was due or last reported on. It cannot be yet to come. */
export function closedAt({ clock, start, reports }: PlantView, { code, due, doneAt }: Row<"orders">): number {
  const cell = doneAt ?? due;
  return Math.min(
    start,
    cell === null ? (reports.get(code)?.at(-1)?.instant ?? -Infinity) : clock.startOf(cell),
  );
}

/** By machine code, the product that it is set up for: its latest recorded work, or else its initial product. */
export function currentSetups(view: PlantView): Map<string, string> {
  const { tables, clock } = view;
  const work = tables.production.map(({ machine, product, at }) => ({
    machine: machine ?? undefined,
    product,
    instant: clock.startOf(at),
  }));
  for (const { code, product } of tables.orders) {
    const reports = view.reports.get(code) ?? [];
    for (const { step: number, instant } of reports) {
      const step = view.routes.get(product)?.find((candidate) => candidate.number === number);
      const sofar = reports.filter((report) => report.step === number && report.instant <= instant);
      work.push({ machine: reportedMachine(step, sofar), product, instant });
    }
  }
  const workOn = groupBy(
    work.filter(({ instant }) => instant <= view.start),
    ({ machine }) => machine,
  );
  const setups = new Map<string, string>();
  for (const { code, initialProduct } of tables.machines) {
    const latest = highest(workOn.get(code), ({ instant }) => instant);
    const product = latest?.product ?? initialProduct;
    if (product !== null) setups.set(code, product);
  }
  return setups;
}
