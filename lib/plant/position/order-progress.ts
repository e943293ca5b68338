// What the records say of the work done: on which machines, and how much.
import { groupBy, highest } from "../groups.ts";
import type { Step } from "../routes.ts";
import type { PlantView, Report } from "./plant-view.ts";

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

/** The ledger's loaded lines of what was made up to the start. They reach back to every published plan's start. */
export function recordedOutput({ ledger, clock, start }: PlantView): Output[] {
  return ledger.lines
    .filter(({ kind, source }) => kind === "made" && source !== "forward")
    .map(({ product, at, quantity }) => ({ product, instant: clock.startOf(at), quantity }))
    .filter(({ instant }) => instant <= start);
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
