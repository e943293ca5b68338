import { exceeds } from "../../engines/evaluation.ts";
import { at, own } from "../../engines/fields.ts";
import { spell } from "../../engines/figures.ts";
import { evaluateMaster } from "../../engines/master/evaluate.ts";
import type { MasterLot } from "../../engines/master/plan.ts";
import type { MasterProblem } from "../../engines/master/problem.ts";
import { freezeMaster } from "../../engines/master/replanning.ts";
import { highest } from "../../plant/groups.ts";
import {
  coveredFrom,
  frozenPeriodCount,
  lessMade,
  madeSince,
  pinsByHand,
  type Carried,
  type CarryOver,
} from "./carry-over.ts";
import { periodsPassed } from "./shift-plan.ts";

export function carryMaster({
  view,
  published,
  problem,
  context,
  shifted,
  hold,
}: CarryOver<"master">): Carried<"master"> {
  const made = madeSince(view, coveredFrom(context.periods[0], published.context));
  const lots = inWholeLots(
    problem,
    lessMade(shifted.lots, made, ({ period }) => period === 1),
  );
  const baseline = { ...shifted, lots: lots.filter(({ quantity }) => quantity > 0) };
  if (!hold) return { problem, baseline, released: [] };

  const pins = pinsByHand(published.problem.pins, published.context, context);
  const byHand = inWholeLots(
    problem,
    lessMade(pins, made, ({ period }) => period === 1),
  );
  // Weeks that the published plan did not reach have nothing to hold.
  const covered = published.context.periods.length - periodsPassed(published.context, context);
  const frozen = freezeMaster(
    { ...problem, pins: byHand },
    baseline,
    Math.min(covered, frozenPeriodCount(context)),
  );
  return { baseline, ...fitPins(frozen) };
}

/** The lots that the problem can still make, each to the nearest whole lot. */
function inWholeLots(problem: MasterProblem, lots: readonly MasterLot[]): MasterLot[] {
  const products = new Map(problem.products.map((product) => [product.id, product]));
  return lots.flatMap((lot) => {
    const product = products.get(lot.product);
    if (!product || !own(product.rates, lot.resource) || lot.period > problem.periods.length) return [];
    const size = at(product.lotSize, lot.period - 1);
    return { ...lot, quantity: size * Math.round(lot.quantity / size) };
  });
}

/** Takes off an overloaded resource just the lots that do not fit, beginning with the product that has most to spare. */
function fitPins(problem: MasterProblem): Pick<Carried<"master">, "problem" | "released"> {
  const pins = (problem.pins ?? []).map((pin) => ({ ...pin }));
  const { resources, products } = evaluateMaster(problem, { lots: pins });
  const indexOf = new Map(problem.products.map(({ id }, index) => [id, index]));
  const cuts = new Map<MasterLot, number>();
  for (const { id, load, hours, overtimeHours } of resources) {
    load.forEach((planned, t) => {
      const here = pins.filter(({ resource, period }) => resource === id && period === t + 1);
      const cover = (pin: MasterLot): number => {
        const { stock, demand } = products[indexOf.get(pin.product)!];
        return (stock[t] - (cuts.get(pin) ?? 0)) / Math.max(1, demand[t]);
      };
      for (let used = planned; exceeds(used, hours[t] + overtimeHours[t]);) {
        const pin = highest(
          here.filter(({ quantity }) => quantity > 1e-6),
          cover,
        );
        if (!pin) break;
        const { lotSize, rates } = problem.products[indexOf.get(pin.product)!];
        const [size, excess] = [at(lotSize, t), (used - hours[t] - overtimeHours[t]) * rates[id]];
        // Half the excess at a time shares the cut among products without a step for each small lot.
        const cut = Math.min(pin.quantity, size * Math.max(1, Math.floor(excess / size / 2)));
        pin.quantity -= cut;
        cuts.set(pin, (cuts.get(pin) ?? 0) + cut);
        used -= cut / rates[id];
      }
    });
  }
  const released = [...cuts].map(
    ([{ product, resource, period }, cut]) =>
      `${resource} no longer has the hours for ${spell(cut)} of ${product} in the week of ${problem.periods[period - 1].id}.`,
  );
  return { problem: { ...problem, pins }, released };
}
