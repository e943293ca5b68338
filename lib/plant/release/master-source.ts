import { InputError } from "../../engines/input-error.ts";
import { evaluateMaster } from "../../engines/master/evaluate.ts";
import { periodsTooEarly } from "../../engines/master/lot-hours.ts";
import { at } from "../../engines/fields.ts";
import { spanOf } from "../calendar/periods.ts";
import type { PlannedSnapshot } from "../links/published-plan.ts";
import type { PlantView } from "../position/plant-view.ts";
import type { Batch, ReleaseSource } from "./release.ts";

/** A master schedule as a batch for each product and week, of which `weeks` are released, counting the current one. */
export function masterSource(
  view: PlantView,
  { problem, plan, context }: PlannedSnapshot,
  weeks: number,
): ReleaseSource {
  if (problem.kind !== "master" || plan.kind !== "master")
    throw InputError.at("", "Work orders are released from a master schedule.");
  const periods = context.periods.map(spanOf);
  const current = periods.findIndex(([, to]) => to > view.start);
  if (current < 0) throw InputError.at("", "This master schedule is wholly in the past. Plan again first.");

  const products = evaluateMaster(problem, plan).products.map(({ id, output, receipts, stock }, index) => {
    const product = problem.products[index];
    const batches = periods.map(([, to], week): Batch => {
      const lotSize = at(product.lotSize, week);
      const safetyStock = at(product.safetyStock, week);
      return {
        from: periods[Math.max(0, week - periodsTooEarly(product))][0],
        to,
        quantity: output[week] + receipts[week],
        stock: stock[week],
        safetyStock,
        lotSize: lotSize === 1 ? null : lotSize,
      };
    });
    // A frozen week may have kept a lot that is already made, so the stock that it leads to is not meant.
    const last = batches.at(-1)!;
    const isMeant = !problem.frozenPeriods;
    return [id, { batches, closingStock: isMeant ? last.stock : last.safetyStock }] as const;
  });
  return {
    start: Date.parse(context.start),
    until: periods[Math.min(current + weeks, periods.length) - 1][1],
    note: "Released from the master schedule",
    products: new Map(products),
  };
}
