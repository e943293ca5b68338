// Left to itself, the model would share stock out as suits the score: turn demand away to keep safety stock, say.
// These rules make it serve booked orders first, then the rest of demand, from whatever is there and not reserved.
import type { Variable } from "../milp/model.ts";
import type { MasterModel } from "./model.ts";

export function serveDemandInOrder(model: MasterModel): void {
  const { grid } = model;
  const { periods, weights } = grid;
  for (let product = 0; product < grid.products; product++) {
    const first = product * periods;
    const has = (row: Float64Array): boolean =>
      row.subarray(first, first + periods).some((value) => value > 0);
    const keepingPays = weights.belowSafety > weights.stock / 2 && has(grid.safetyStock);
    if (!keepingPays && !has(grid.mostOwed) && !has(grid.reserved)) continue;
    let highest = grid.initialStock[product];
    for (let bucket = first; bucket < first + periods; bucket++) {
      const mostLots = grid.slotsOf(bucket).reduce((most, slot) => most + grid.most[slot], 0);
      highest = grid.closing(bucket, highest + mostLots * grid.lotSize[bucket] - grid.demand[bucket]);
      turnAwayOnlyWhenOut(model, bucket, Math.max(0, highest));
      serveOrdersFirst(model, bucket, Math.max(0, highest));
      keepReserve(model, bucket);
    }
  }
}

/** The variable is at most `ifNot` while the flag is 0, and at most `ifSo` while it is 1. */
function atMost(
  { milp }: MasterModel,
  variable: Variable,
  flag: Variable,
  ifNot: number,
  ifSo: number,
): void {
  milp.atMost(
    [
      [variable, 1],
      [flag, ifNot - ifSo],
    ],
    ifNot,
  );
}

function atLeast(
  { milp }: MasterModel,
  variable: Variable,
  flag: Variable,
  ifNot: number,
  ifSo: number,
): void {
  milp.atLeast(
    [
      [variable, 1],
      [flag, ifNot - ifSo],
    ],
    ifNot,
  );
}

function turnAwayOnlyWhenOut(model: MasterModel, bucket: number, mostStock: number): void {
  const { losable, reserved, safetyStock } = model.grid;
  if (losable[bucket] === 0) return;
  const runsOut = model.milp.binary();
  atMost(model, model.unmet[bucket], runsOut, 0, losable[bucket]);
  atMost(model, model.stock[bucket], runsOut, mostStock, reserved[bucket]);
  atLeast(model, model.belowSafety[bucket], runsOut, 0, safetyStock[bucket] - reserved[bucket]);
}

function serveOrdersFirst(model: MasterModel, bucket: number, mostStock: number): void {
  const { losable, mostOwed, lateCharge } = model.grid;
  const owed = model.owed[bucket];
  if (owed === undefined) return;
  const isLate = model.milp.binary(lateCharge[bucket]);
  atMost(model, owed, isLate, 0, mostOwed[bucket]);
  atMost(model, model.stock[bucket], isLate, mostStock, 0);
  atLeast(model, model.unmet[bucket], isLate, 0, losable[bucket]);
}

function keepReserve(model: MasterModel, bucket: number): void {
  const { losable, reserved } = model.grid;
  if (reserved[bucket] === 0 || losable[bucket] === 0) return;
  const serves = model.milp.binary();
  atLeast(model, model.unmet[bucket], serves, losable[bucket], 0);
  atLeast(model, model.stock[bucket], serves, 0, reserved[bucket]);
}
