import { sameQuantity, type Lot, type LotDecisions } from "./plan.ts";
import { bucketIndex, type LotProblem } from "./problem.ts";

/**
 * The lots that must be added, dropped or changed to turn one plan into the other, machine by machine and bucket
 * by bucket. Periods after the earlier plan's last lot are new ground, where nothing counts.
 */
export function countLotMoves(problem: LotProblem, before: LotDecisions, after: LotDecisions): number {
  const earlier = applicableLots(problem, before.lots);
  const lastPeriod = lastPlannedPeriod(earlier);
  const was = groupByBucket(problem, earlier);
  const is = groupByBucket(
    problem,
    after.lots.filter((lot) => lot.period <= lastPeriod),
  );
  let moves = 0;
  for (const key of new Set([...was.keys(), ...is.keys()])) {
    const [old, current] = [was.get(key) ?? [], is.get(key) ?? []];
    moves += Math.max(old.length, current.length) - countKept(old, current);
  }
  return moves;
}

/** The lots of an earlier plan that still have a machine, a product and a slot in this problem. */
export function applicableLots(problem: LotProblem, lots: Lot[]): Lot[] {
  const makes = new Map(
    problem.machines.map(({ id, products }) => [id, new Set(products.map((rate) => rate.id))]),
  );
  return lots.filter(
    (lot) =>
      makes.get(lot.machine)?.has(lot.product) &&
      lot.period <= problem.periods.length &&
      lot.slot <= problem.slotsPerPeriod &&
      lot.quantity >= 0,
  );
}

export function lastPlannedPeriod(lots: Lot[]): number {
  return lots.reduce((last, lot) => Math.max(last, lot.period), 0);
}

function groupByBucket(problem: LotProblem, lots: Lot[]): Map<string, Lot[]> {
  const groups = new Map<string, Lot[]>();
  for (const lot of lots.toSorted((one, other) => one.slot - other.slot)) {
    const key = `${bucketIndex(problem, lot)} ${lot.machine}`;
    const group = groups.get(key);
    if (group) group.push(lot);
    else groups.set(key, [lot]);
  }
  return groups;
}

/** The length of the longest run of lots, not necessarily adjacent, that both lists hold in the same order. */
function countKept(old: Lot[], current: Lot[]): number {
  let above = Array.from({ length: current.length + 1 }, () => 0);
  for (const lot of old) {
    const row = [0];
    current.forEach((other, place) => {
      const same = lot.product === other.product && sameQuantity(other.quantity, lot.quantity);
      row.push(same ? above[place] + 1 : Math.max(row[place], above[place + 1]));
    });
    above = row;
  }
  return above[current.length];
}
