// A search may leave lots of quantity 0 wherever they cost nothing, and a planner reads those as noise.
import type { Instance, PlacedLot } from "./instance.ts";
import { sameQuantity } from "./plan.ts";

const EMPTY_QUANTITY = 1e-7;

/** `lots` are in running order, line by line. What is left costs no more, and breaks no more rules. */
export function dropEmptyLots(instance: Instance, lots: PlacedLot[]): PlacedLot[] {
  const setups = instance.lines.map((line) => line.initialSetup);
  const mustStart = instance.lines.map((line) => line.runsFromStart);
  return lots.filter((lot, place) => {
    const { line } = lot;
    const next = lots[place + 1]?.line === line ? lots[place + 1] : undefined;
    const stays =
      lot.quantity > EMPTY_QUANTITY ||
      (mustStart[line] && next?.period !== 0) ||
      isHeld(instance, lot) ||
      (next !== undefined && easesChangeover(instance, setups[line], lot, next));
    if (stays) [setups[line], mustStart[line]] = [lot.item, false];
    return stays;
  });
}

/** Whether it is pinned, or dropping it might count as a move. */
function isHeld({ periods, pins, baseline }: Instance, { line, period, slot, item }: PlacedLot): boolean {
  const block = line * periods + period;
  return (
    pins[block].some((pin) => pin.slot === slot && pin.item === item) ||
    baseline[block].some((lot) => lot.item === item && sameQuantity(lot.quantity, 0))
  );
}

/** Whether changing over by way of the empty lot saves money, or hours where the next lot runs. */
function easesChangeover(
  { lines, fixed }: Instance,
  setup: number,
  empty: PlacedLot,
  next: PlacedLot,
): boolean {
  const { items, changeoverCost: cost, changeoverHours: hours } = lines[empty.line];
  const direct = setup * items + next.item;
  const [first, second] = [setup * items + empty.item, empty.item * items + next.item];
  const sharesHours = !fixed && empty.period === next.period;
  return (
    cost[direct] > cost[first] + cost[second] ||
    hours[direct] > hours[second] + (sharesHours ? hours[first] : 0)
  );
}
