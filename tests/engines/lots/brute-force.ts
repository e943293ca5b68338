// The optimum of a tiny problem: every way to fill the slots, each with a linear program written from the rules alone.
import { at } from "@/lib/engines/fields.ts";
import { isFrozen, slotCount, slotIndex, type LotProblem } from "@/lib/engines/lots/problem.ts";
import { Model, sumOf, type Variable } from "@/lib/engines/milp/model.ts";
import { solveModel } from "@/lib/engines/milp/solver.ts";

interface Choice {
  machine: number;
  slot: number;
  item: number;
  least: number;
  most: number;
  changeoverHours: number;
}

/** Infinity when no plan is valid. */
export function bruteForce(problem: LotProblem) {
  const slots = slotCount(problem);
  const crews = Array.from({ length: slots }, (_, slot) => at(problem.crews, slot));
  let best = Infinity;
  const known = new Map<string, number>();

  function fill(cell: number, carried: number, chosen: Choice[], cost: number) {
    if (cost >= best) return;
    if (cell === problem.machines.length * slots) {
      const key = JSON.stringify(
        problem.timing === "fixed"
          ? chosen
          : chosen.map((lot) => ({ ...lot, slot: Math.floor(lot.slot / problem.slotsPerPeriod) })),
      );
      if (!known.has(key)) known.set(key, cheapestQuantities(problem, chosen));
      best = Math.min(best, cost + known.get(key)!);
      return;
    }
    const [index, slot] = [Math.floor(cell / slots), cell % slots];
    const machine = problem.machines[index];
    const setup =
      slot === 0 ? machine.products.findIndex(({ id }) => id === machine.initialProduct) : carried;
    const pin = problem.pinnedLots?.find(
      (lot) => lot.machine === machine.id && slotIndex(problem, lot) === slot,
    );
    const lastChance =
      machine.runsFromStart && slot === problem.slotsPerPeriod - 1 && chosen.at(-1)?.machine !== index;
    if (!pin && !lastChance) fill(cell + 1, setup, chosen, cost);
    if (!pin && isFrozen(problem, machine, Math.floor(slot / problem.slotsPerPeriod) + 1)) return;
    machine.products.forEach(({ id, minLot }, item) => {
      if (pin && pin.product !== id) return;
      const changes = setup >= 0 && setup !== item;
      const least = Math.max(setup === item ? 0 : minLot, pin?.quantity ?? 0);
      const changeoverHours = changes ? machine.changeoverHours![setup][item] : 0;
      const idleMatters = problem.crews !== null && (setup !== item || lastChance);
      for (const most of pin ? [pin.quantity] : idleMatters ? [Infinity, 0] : [Infinity]) {
        const busy = most > 0 ? problem.products.find((product) => product.id === id)!.crews : 0;
        if (least > most || busy > crews[slot]) continue;
        crews[slot] -= busy;
        const choice = { machine: index, slot, item, least, most, changeoverHours };
        fill(
          cell + 1,
          item,
          [...chosen, choice],
          cost + (changes ? machine.changeoverCost![setup][item] : 0),
        );
        crews[slot] += busy;
      }
    });
  }

  fill(0, -1, [], 0);
  return best;
}

function cheapestQuantities(problem: LotProblem, chosen: Choice[]) {
  const model = new Model();
  const lots = chosen.map((choice) => {
    const rate = problem.machines[choice.machine].products[choice.item];
    const period = Math.floor(choice.slot / problem.slotsPerPeriod);
    const quantity = model.variable({ lower: choice.least, upper: choice.most, cost: rate.unitCost });
    return { ...choice, rate, period, quantity, bucket: problem.timing === "fixed" ? choice.slot : period };
  });
  for (const { machine, bucket } of lots) {
    const together = lots.filter((lot) => lot.machine === machine && lot.bucket === bucket);
    const hours = together.reduce(
      (left, lot) => left - lot.changeoverHours,
      at(problem.machines[machine].hours, bucket),
    );
    if (hours < 0) return Infinity;
    model.atMost(
      together.map((lot) => [lot.quantity, lot.rate.hoursPerUnit] as const),
      hours,
    );
  }
  problem.machines.forEach(({ products, initialProduct }, machine) => {
    const runs: (typeof lots)[] = [];
    for (const lot of lots.filter((each) => each.machine === machine)) {
      if (runs.at(-1)?.[0].item === lot.item) runs.at(-1)!.push(lot);
      else runs.push([lot]);
    }
    runs.forEach((run, place) => {
      const { id, minRun = 0 } = products[run[0].item];
      if (place > 0 || id !== initialProduct) model.atLeast(sumOf(run.map((lot) => lot.quantity)), minRun);
    });
  });
  const stocks = problem.periods.map((): Variable[] => []);
  for (const product of problem.products) {
    let net = product.initialStock + (product.inProcess ?? 0) - product.initialBacklog;
    stocks.forEach((stored, period) => {
      const last = period === stocks.length - 1;
      const stock = model.variable({ lower: last ? product.finalStock : 0, cost: product.holdingCost });
      const backlog = model.variable({
        upper: last ? at(product.maxFinalBacklog, 0) : Infinity,
        cost: product.backlogCost,
      });
      const made = lots
        .filter((lot) => lot.rate.id === product.id && lot.period <= period)
        .map((lot) => lot.quantity);
      net -= at(product.demand, period);
      model.equal([[stock, 1], ...sumOf([backlog, ...made], -1)], net);
      const below = model.variable({ cost: product.belowTargetCost ?? product.backlogCost / 2 });
      model.atLeast(sumOf([stock, below]), at(product.targetStock ?? 0, period));
      stored.push(stock);
    });
  }
  stocks.forEach((stored, period) => model.atMost(sumOf(stored), at(problem.warehouse, period)));
  return solveModel(model, { highs: { presolve: "off" } }).objective ?? Infinity;
}
