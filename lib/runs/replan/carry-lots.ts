import { applicableLots } from "../../engines/lots/count-moves.ts";
import { evaluateLots } from "../../engines/lots/evaluate.ts";
import type { Lot } from "../../engines/lots/plan.ts";
import { slotIndex, type LotProblem } from "../../engines/lots/problem.ts";
import { placeKey } from "../../engines/lots/time-lots.ts";
import { spanOf } from "../../plant/calendar/periods.ts";
import { overlap, type Span } from "../../plant/calendar/spans.ts";
import type { PlanContext } from "../../plant/plan-context.ts";
import { coveredFrom, lessMade, madeSince, type Carried, type CarryOver } from "./carry-over.ts";
import { isPastSlot, periodsPassed, shiftPeriods } from "./shift-plan.ts";

export function carryLots(carry: CarryOver<"lots">): Carried<"lots"> {
  const { view, published, context, shifted, hold } = carry;
  const problem = withCurrentSetups(carry);
  const sameGrid =
    problem.timing === published.problem.timing &&
    (problem.timing === "flexible" || problem.slotsPerPeriod === published.problem.slotsPerPeriod);
  const ahead = applicableLots(problem, sameGrid ? shifted.lots : []).toSorted(
    (a, b) => a.period - b.period || a.slot - b.slot,
  );
  const spanOfLot = (lot: Lot): { start: string } =>
    context.slots[slotIndex(problem, lot)] ?? context.periods[lot.period - 1];
  const isUnderWay = (lot: Lot): boolean => Date.parse(spanOfLot(lot).start) < view.start;
  const first = ahead.find(isUnderWay);
  const made = madeSince(view, first ? coveredFrom(spanOfLot(first), published.context) : Infinity);
  const baseline = { ...shifted, lots: lessMade(ahead, made, isUnderWay) };
  if (!hold) return { problem, baseline, released: [] };

  const wasFrozen = new Set(
    frozenLots(published.problem, published.context, published.plan.lots).map(placeKey),
  );
  const pins = (published.problem.pinnedLots ?? []).filter((pin) => !wasFrozen.has(placeKey(pin)));
  const byHand = shiftPeriods(pins, periodsPassed(published.context, context));
  const wanted = new Set([...byHand, ...frozenLots(problem, context, baseline.lots)].map(placeKey));
  const { pinnedLots, released } = holdWhatFits(problem, baseline.lots, wanted);
  return { problem: { ...problem, pinnedLots }, baseline, released };
}

/** Output recorded with no machine says nothing of setups, so the published plan says where it was made. */
function withCurrentSetups({ view, published, problem, context, news }: CarryOver<"lots">): LotProblem {
  const since = Date.parse(published.context.start);
  const passed = periodsPassed(published.context, context);
  const made = madeSince(view, since);
  const records = [...view.tables.production, ...view.tables.progress];
  const recorded = new Set(
    records.filter(({ at }) => view.clock.startOf(at) >= since).map(({ machine }) => machine),
  );
  const past = published.plan.lots
    .filter(
      (lot) =>
        lot.period <= passed || isPastSlot({ ...lot, period: lot.period - passed }, { problem, context }),
    )
    .toSorted((a, b) => a.period - b.period || a.slot - b.slot);
  const machines = problem.machines.map((machine) => {
    if (recorded.has(machine.id) || news.includes("machines")) return machine;
    const last =
      past.findLast((lot) => lot.machine === machine.id && (lot.quantity === 0 || made.has(lot.product)))
        ?.product ?? published.problem.machines.find(({ id }) => id === machine.id)?.initialProduct;
    return machine.products.some(({ id }) => id === last) ? { ...machine, initialProduct: last } : machine;
  });
  return { ...problem, machines };
}

/** The lots that start in the frozen zone. Where lots run in sequence, a week's hours are taken as evenly spread. */
function frozenLots(problem: LotProblem, context: PlanContext, lots: Lot[]): Lot[] {
  if (!context.frozenUntil) return [];
  const [start, until] = [Date.parse(context.start), Date.parse(context.frozenUntil)];
  if (problem.timing === "fixed") {
    return lots.filter((lot) => Date.parse(context.slots[slotIndex(problem, lot)].start) < until);
  }
  return evaluateLots(problem, { lots }).machines.flatMap((machine) =>
    machine.lots.filter(({ period, startHour }) => {
      const [from, to] = spanOf(context.periods[period - 1]);
      const week: Span = [Math.max(from, start), to];
      const share = overlap(week, [start, until]) / (week[1] - week[0]);
      return share === 1 || startHour < share * machine.availableHours[period - 1];
    }),
  );
}

const RULES_OF_A_PLACE = new Set(["machine-hours", "minimum-lot", "crews"]);

/** Lets go of one lot at a time, since the next may need a changeover once the one before it is gone. */
function holdWhatFits(
  problem: LotProblem,
  given: Lot[],
  wanted: Set<string>,
): { pinnedLots: Lot[]; released: string[] } {
  const isWanted = (lot: Lot): boolean => wanted.has(placeKey(lot));
  const released: string[] = [];
  for (let lots = given; ;) {
    const faults = evaluateLots(problem, { lots }).violations.filter(({ rule }) =>
      RULES_OF_A_PLACE.has(rule),
    );
    const dropped = new Set<Lot>();
    for (const { where = {}, message } of faults) {
      const here = lots.filter(
        (lot) =>
          lot.period === where.period &&
          lot.slot === (where.slot ?? lot.slot) &&
          lot.machine === (where.machine ?? lot.machine),
      );
      const lot = here.findLast((each) => !isWanted(each)) ?? here.at(-1);
      if (!lot || dropped.has(lot)) continue;
      dropped.add(lot);
      if (isWanted(lot)) released.push(`The lot of ${lot.product} on ${lot.machine} cannot stay. ${message}`);
    }
    if (dropped.size === 0) return { pinnedLots: lots.filter(isWanted), released };
    lots = lots.filter((lot) => !dropped.has(lot));
  }
}
