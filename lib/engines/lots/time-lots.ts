// Lays a plan's lots out on their machines, with changeovers and hours.
import type { Violation } from "../evaluation.ts";
import { at } from "../fields.ts";
import type { MachineUse } from "./evaluation.ts";
import { sameQuantity, type Lot } from "./plan.ts";
import { bucketCount, bucketIndex, slotIndex, type LotMachine, type LotProblem } from "./problem.ts";

/** At or below this quantity a lot is a changeover alone, and needs no crew. */
export const NO_QUANTITY = 1e-4;

type ListedLot = Lot & { index: number };

/** A lot that has no place in the problem is left out, and reported. */
export function timeLots(problem: LotProblem, lots: Lot[]): { machines: MachineUse[]; strays: Violation[] } {
  const byMachine = new Map(
    problem.machines.map(({ id, products }) => [
      id,
      { makes: new Set(products.map((rate) => rate.id)), lots: [] as ListedLot[] },
    ]),
  );
  const strays: Violation[] = [];
  lots.forEach((lot, index) => {
    const own = byMachine.get(lot.machine);
    const fault = findFault(problem, lot, own?.makes);
    const { quantity: _quantity, ...where } = lot;
    if (fault) strays.push({ rule: "lot-allowed", message: fault, where });
    else own?.lots.push({ ...lot, index });
  });
  const crews = new Map(problem.products.map((product) => [product.id, product.crews]));
  const pins = new Map(problem.pinnedLots?.map((lot) => [placeKey(lot), lot]));
  const machines = problem.machines.map((machine) =>
    timeMachine(problem, machine, byMachine.get(machine.id)?.lots ?? [], { crews, pins }),
  );
  return { machines, strays };
}

export function placeKey({ machine, period, slot }: Lot): string {
  return `${period} ${slot} ${machine}`;
}

/** A machine's lots, given in running order, from one changeover to the next: the first, and all that they make. */
export function runsOf(lots: Lot[]): { lot: Lot; quantity: number }[] {
  const runs: { lot: Lot; quantity: number }[] = [];
  for (const lot of lots) {
    const run = runs.at(-1);
    if (run?.lot.product === lot.product) run.quantity += lot.quantity;
    else runs.push({ lot, quantity: lot.quantity });
  }
  return runs;
}

function findFault(problem: LotProblem, lot: Lot, makes: Set<string> | undefined): string | undefined {
  const subject = `A lot of ${lot.product} on ${lot.machine}`;
  if (!makes) return `${subject} names a machine that does not exist.`;
  if (!makes.has(lot.product)) return `${lot.machine} cannot make ${lot.product}.`;
  if (!problem.periods[lot.period - 1] || lot.slot < 1 || lot.slot > problem.slotsPerPeriod) {
    return `${subject} lies outside the horizon, in period ${lot.period}, slot ${lot.slot}.`;
  }
  return lot.quantity >= -1e-6 ? undefined : `${subject} has a quantity of ${lot.quantity}.`;
}

function timeMachine(
  problem: LotProblem,
  machine: LotMachine,
  lots: ListedLot[],
  { crews, pins }: { crews: Map<string, number>; pins: Map<string, Lot> },
): MachineUse {
  const availableHours = Array.from({ length: bucketCount(problem) }, (_, bucket) =>
    at(machine.hours, bucket),
  );
  const use: MachineUse = {
    id: machine.id,
    lots: [],
    availableHours,
    runHours: availableHours.map(() => 0),
    changeoverHours: availableHours.map(() => 0),
    closingSetup: [],
  };
  const places = new Map(machine.products.map((rate, place) => [rate.id, place]));
  let setup = machine.initialProduct === undefined ? undefined : places.get(machine.initialProduct);
  const closePeriods = (count: number): void => {
    const product = setup === undefined ? null : machine.products[setup].id;
    while (use.closingSetup.length < count) use.closingSetup.push(product);
  };
  for (const lot of lots.sort((one, other) => slotIndex(problem, one) - slotIndex(problem, other))) {
    closePeriods(lot.period - 1);
    const next = places.get(lot.product) ?? 0;
    const bucket = bucketIndex(problem, lot);
    const changeover =
      setup === undefined || setup === next
        ? null
        : {
            from: machine.products[setup].id,
            hours: machine.changeoverHours?.[setup][next] ?? 0,
            cost: machine.changeoverCost?.[setup][next] ?? 0,
          };
    const runHours = lot.quantity * machine.products[next].hoursPerUnit;
    const pin = pins.size > 0 ? pins.get(placeKey(lot)) : undefined;
    use.lots.push({
      machine: lot.machine,
      period: lot.period,
      slot: lot.slot,
      product: lot.product,
      quantity: lot.quantity,
      index: lot.index,
      bucket,
      startHour: use.runHours[bucket] + use.changeoverHours[bucket],
      changeover,
      runHours,
      productionCost: lot.quantity * machine.products[next].unitCost,
      crews: lot.quantity > NO_QUANTITY ? (crews.get(lot.product) ?? 1) : 0,
      pinned: pin?.product === lot.product && sameQuantity(lot.quantity, pin.quantity),
    });
    use.runHours[bucket] += runHours;
    use.changeoverHours[bucket] += changeover?.hours ?? 0;
    setup = next;
  }
  closePeriods(problem.periods.length);
  return use;
}
