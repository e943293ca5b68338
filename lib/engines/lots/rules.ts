// The rules of a lot schedule, one function each.
import { exceeds, type Violation } from "../evaluation.ts";
import type { LotEvaluation, TimedLot } from "./evaluation.ts";
import type { Lot } from "./plan.ts";
import { isFrozen, slotIndex, slotPlace, type LotProblem } from "./problem.ts";
import { placeKey, runsOf } from "./time-lots.ts";
import { wordFault, type Fault, type NameTime } from "./wording.ts";

type Detail = Pick<LotEvaluation, "machines" | "products" | "crews" | "warehouse">;
type Rule = (problem: LotProblem, detail: Detail) => Iterable<Fault>;

const RULES: Rule[] = [
  oneLotInASlot,
  runFromStart,
  reachMinimumLots,
  reachMinimumRuns,
  fitInMachineHours,
  shareCrews,
  limitFinalBacklog,
  fitInWarehouse,
  keepPinnedLots,
  addNothingToFrozenWork,
];

export function findViolations(problem: LotProblem, detail: Detail, nameTime: NameTime): Violation[] {
  return RULES.flatMap((rule) => [...rule(problem, detail)]).map((fault) =>
    wordFault(problem, fault, nameTime),
  );
}

function aboutLot(rule: Fault["rule"], { machine, period, slot, product }: Lot): Fault {
  return { rule, where: { machine, period, slot, product } };
}

function* oneLotInASlot(problem: LotProblem, { machines }: Detail): Iterable<Fault> {
  for (const { lots } of machines) {
    for (let next = 1; next < lots.length; next++) {
      if (slotIndex(problem, lots[next - 1]) !== slotIndex(problem, lots[next])) continue;
      yield { ...aboutLot("one-lot-a-slot", lots[next]), other: lots[next - 1].product };
    }
  }
}

function* runFromStart(problem: LotProblem, { machines }: Detail): Iterable<Fault> {
  for (const [index, { id, lots }] of machines.entries()) {
    if (!problem.machines[index].runsFromStart || lots[0]?.period === 1) continue;
    yield { rule: "runs-from-start", where: { machine: id, period: 1 } };
  }
}

function* reachMinimumLots(problem: LotProblem, { machines }: Detail): Iterable<Fault> {
  for (const [index, { lots }] of machines.entries()) {
    const machine = problem.machines[index];
    const minLots = new Map(machine.products.map((rate) => [rate.id, rate.minLot]));
    let setup = machine.initialProduct;
    for (const lot of lots) {
      const minLot = minLots.get(lot.product) ?? 0;
      if (lot.product !== setup && exceeds(minLot, lot.quantity)) {
        yield { ...aboutLot("minimum-lot", lot), amount: lot.quantity, limit: minLot };
      }
      setup = lot.product;
    }
  }
}

function* reachMinimumRuns(problem: LotProblem, { machines }: Detail): Iterable<Fault> {
  for (const [index, { lots }] of machines.entries()) {
    const { products, initialProduct } = problem.machines[index];
    const minRuns = new Map(products.map((rate) => [rate.id, rate.minRun ?? 0]));
    for (const [place, { lot, quantity }] of runsOf(lots).entries()) {
      const minimum = place === 0 && lot.product === initialProduct ? 0 : (minRuns.get(lot.product) ?? 0);
      if (!exceeds(minimum, quantity)) continue;
      yield { ...aboutLot("minimum-run", lot), amount: quantity, limit: minimum };
    }
  }
}

function* fitInMachineHours(problem: LotProblem, { machines }: Detail): Iterable<Fault> {
  for (const { id, availableHours, runHours, changeoverHours } of machines) {
    for (const [bucket, available] of availableHours.entries()) {
      const used = runHours[bucket] + changeoverHours[bucket];
      if (!exceeds(used, available)) continue;
      const place = problem.timing === "fixed" ? slotPlace(problem, bucket) : { period: bucket + 1 };
      yield {
        rule: "machine-hours",
        amount: used,
        limit: available,
        where: { machine: id, ...place },
      };
    }
  }
}

function* shareCrews(problem: LotProblem, { crews }: Detail): Iterable<Fault> {
  for (const [slot, limit] of crews.limit.entries()) {
    const used = crews.used[slot];
    if (limit === null || !exceeds(used, limit)) continue;
    yield {
      rule: "crews",
      amount: used,
      limit,
      where: slotPlace(problem, slot),
    };
  }
}

function* limitFinalBacklog(problem: LotProblem, { products }: Detail): Iterable<Fault> {
  const period = problem.periods.length;
  for (const [index, { id, maxFinalBacklog }] of problem.products.entries()) {
    const backlog = products[index].backlog[period - 1];
    if (maxFinalBacklog === null || !exceeds(backlog, maxFinalBacklog)) continue;
    yield {
      rule: "final-backlog",
      amount: backlog,
      limit: maxFinalBacklog,
      where: { product: id, period },
    };
  }
}

function* fitInWarehouse(problem: LotProblem, { warehouse }: Detail): Iterable<Fault> {
  for (const [period, limit] of warehouse.limit.entries()) {
    const used = warehouse.used[period];
    if (limit === null || !exceeds(used, limit)) continue;
    yield {
      rule: "warehouse",
      amount: used,
      limit,
      where: { period: period + 1 },
    };
  }
}

function* keepPinnedLots(problem: LotProblem, { machines }: Detail): Iterable<Fault> {
  const pinned = (lots: TimedLot[]): string[] => lots.filter((lot) => lot.pinned).map(placeKey);
  const kept = new Set(machines.flatMap(({ lots }) => pinned(lots)));
  for (const pin of problem.pinnedLots ?? []) {
    if (kept.has(placeKey(pin))) continue;
    yield { ...aboutLot("pinned-lot", pin), limit: pin.quantity };
  }
}

function* addNothingToFrozenWork(problem: LotProblem, { machines }: Detail): Iterable<Fault> {
  const pinnedPlaces = new Set(problem.pinnedLots?.map(placeKey));
  for (const [index, { lots }] of machines.entries()) {
    const machine = problem.machines[index];
    for (const lot of lots) {
      if (!isFrozen(problem, machine, lot.period) || pinnedPlaces.has(placeKey(lot))) continue;
      yield aboutLot("frozen", lot);
    }
  }
}
