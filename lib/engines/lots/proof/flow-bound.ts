// Bounds that leave changeovers, minimum lots and crews aside. They are weak, but take milliseconds at any size.
import { Instance } from "../instance.ts";
import { Sizing } from "../sizing/sizing.ts";

/** No plan costs less. */
export function leastCost(instance: Instance): number {
  return solveWithoutSetups(instance, 0);
}

/** No plan exceeds the limits on closing backlog by fewer units in all. */
export function leastShortfall({ problem }: Instance): number {
  const products = problem.products.map((product) => ({
    ...product,
    holdingCost: 0,
    backlogCost: 0,
    belowTargetCost: 0,
  }));
  const machines = problem.machines.map((machine) => ({
    ...machine,
    products: machine.products.map((rate) => ({ ...rate, unitCost: 0 })),
  }));
  return solveWithoutSetups(new Instance({ ...problem, products, machines }), 1);
}

function solveWithoutSetups(instance: Instance, shortfallPrice: number): number {
  const sizing = new Sizing(instance, true);
  const { lines, periods, pins } = instance;
  for (let block = 0; block < instance.blocks; block++) {
    const line = lines[Math.floor(block / periods)];
    const hours = instance.periodHours(line, block % periods);
    line.product.forEach((product, item) => {
      const pinned = pins[block].reduce((sum, pin) => sum + (pin.item === item ? pin.quantity : 0), 0);
      const most = block % periods < line.frozenPeriods ? pinned : hours / line.hoursPerUnit[item];
      sizing.simplex.upper[sizing.lotArc(block, item)] = most * sizing.unit[product];
    });
  }
  sizing.shortfallPrice.fill(shortfallPrice);
  // The dual simplex method holds a bound even where it stops short of the optimum.
  sizing.solveAfresh();
  return sizing.cost - 1e-10 * Math.abs(sizing.cost);
}
