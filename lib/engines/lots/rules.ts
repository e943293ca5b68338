// The rules of a lot schedule, one function each.
import { exceeds, type Violation } from "../evaluation.ts";
import { spell } from "../figures.ts";
import type { LotEvaluation, TimedLot } from "./evaluation.ts";
import type { Lot } from "./plan.ts";
import { isFrozen, slotIndex, type LotProblem } from "./problem.ts";
import { placeKey } from "./time-lots.ts";
import { bucketName, slotName, slotPlace } from "./wording.ts";

type Detail = Pick<LotEvaluation, "machines" | "products" | "crews" | "warehouse">;
type Rule = (problem: LotProblem, detail: Detail) => Iterable<Violation>;

const RULES: Rule[] = [
  oneLotInASlot,
  runFromStart,
  reachMinimumLots,
  fitInMachineHours,
  shareCrews,
  limitFinalBacklog,
  fitInWarehouse,
  keepPinnedLots,
  addNothingToFrozenWork,
];

export function findViolations(problem: LotProblem, detail: Detail): Violation[] {
  return RULES.flatMap((rule) => [...rule(problem, detail)]);
}

function aboutLot(problem: LotProblem, rule: string, lot: Lot, fault: string): Violation {
  const { machine, period, slot, product } = lot;
  const message = `The lot of ${product} on ${machine} in ${slotName(problem, slotIndex(problem, lot))} ${fault}.`;
  return { rule, message, where: { machine, period, slot, product } };
}

function* oneLotInASlot(problem: LotProblem, { machines }: Detail): Iterable<Violation> {
  for (const { lots } of machines) {
    for (let next = 1; next < lots.length; next++) {
      if (slotIndex(problem, lots[next - 1]) !== slotIndex(problem, lots[next])) continue;
      yield aboutLot(problem, "one-lot-a-slot", lots[next], `shares its slot with ${lots[next - 1].product}`);
    }
  }
}

function* runFromStart(problem: LotProblem, { machines }: Detail): Iterable<Violation> {
  for (const [index, { id, lots }] of machines.entries()) {
    if (!problem.machines[index].runsFromStart || lots[0]?.period === 1) continue;
    const message = `${id} must run a lot in ${problem.periods[0].id}.`;
    yield { rule: "runs-from-start", message, where: { machine: id, period: 1 } };
  }
}

function* reachMinimumLots(problem: LotProblem, { machines }: Detail): Iterable<Violation> {
  for (const [index, { lots }] of machines.entries()) {
    const machine = problem.machines[index];
    const minLots = new Map(machine.products.map((rate) => [rate.id, rate.minLot]));
    let setup = machine.initialProduct;
    for (const lot of lots) {
      const minLot = minLots.get(lot.product) ?? 0;
      if (lot.product !== setup && exceeds(minLot, lot.quantity)) {
        const fault = `is ${spell(minLot - lot.quantity)} short of the minimum lot of ${spell(minLot)}`;
        yield aboutLot(problem, "minimum-lot", lot, fault);
      }
      setup = lot.product;
    }
  }
}

function* fitInMachineHours(problem: LotProblem, { machines }: Detail): Iterable<Violation> {
  for (const { id, availableHours, runHours, changeoverHours } of machines) {
    for (const [bucket, available] of availableHours.entries()) {
      const used = runHours[bucket] + changeoverHours[bucket];
      if (!exceeds(used, available)) continue;
      const place = problem.timing === "fixed" ? slotPlace(problem, bucket) : { period: bucket + 1 };
      yield {
        rule: "machine-hours",
        message: `${id} needs ${spell(used)} hours in ${bucketName(problem, bucket)}, ${spell(used - available)} more than the ${spell(available)} it has.`,
        where: { machine: id, ...place },
      };
    }
  }
}

function* shareCrews(problem: LotProblem, { crews }: Detail): Iterable<Violation> {
  for (const [slot, limit] of crews.limit.entries()) {
    const used = crews.used[slot];
    if (limit === null || !exceeds(used, limit)) continue;
    yield {
      rule: "crews",
      message: `The lots in ${slotName(problem, slot)} need ${spell(used)} crews, ${spell(used - limit)} more than the ${spell(limit)} there are.`,
      where: slotPlace(problem, slot),
    };
  }
}

function* limitFinalBacklog(problem: LotProblem, { products }: Detail): Iterable<Violation> {
  const period = problem.periods.length;
  for (const [index, { id, maxFinalBacklog }] of problem.products.entries()) {
    const backlog = products[index].backlog[period - 1];
    if (maxFinalBacklog === null || !exceeds(backlog, maxFinalBacklog)) continue;
    yield {
      rule: "final-backlog",
      message: `${id} ends ${problem.periods[period - 1].id} with a backlog of ${spell(backlog)}, ${spell(backlog - maxFinalBacklog)} over its limit of ${spell(maxFinalBacklog)}.`,
      where: { product: id, period },
    };
  }
}

function* fitInWarehouse(problem: LotProblem, { warehouse }: Detail): Iterable<Violation> {
  for (const [period, limit] of warehouse.limit.entries()) {
    const used = warehouse.used[period];
    if (limit === null || !exceeds(used, limit)) continue;
    yield {
      rule: "warehouse",
      message: `The stock at the end of ${problem.periods[period].id} is ${spell(used)}, ${spell(used - limit)} more than the ${spell(limit)} that the warehouse holds.`,
      where: { period: period + 1 },
    };
  }
}

function* keepPinnedLots(problem: LotProblem, { machines }: Detail): Iterable<Violation> {
  const pinned = (lots: TimedLot[]): string[] => lots.filter((lot) => lot.pinned).map(placeKey);
  const kept = new Set(machines.flatMap(({ lots }) => pinned(lots)));
  for (const pin of problem.pinnedLots ?? []) {
    if (kept.has(placeKey(pin))) continue;
    yield aboutLot(
      problem,
      "pinned-lot",
      pin,
      `is pinned at ${spell(pin.quantity)}, and the plan changes it`,
    );
  }
}

function* addNothingToFrozenWork(problem: LotProblem, { machines }: Detail): Iterable<Violation> {
  const pinnedPlaces = new Set(problem.pinnedLots?.map(placeKey));
  for (const [index, { lots }] of machines.entries()) {
    const machine = problem.machines[index];
    for (const lot of lots) {
      if (!isFrozen(problem, machine, lot.period) || pinnedPlaces.has(placeKey(lot))) continue;
      const frozen = machine.pinned ? "a pinned machine" : "a frozen period";
      yield aboutLot(problem, "frozen", lot, `is new work in ${frozen}`);
    }
  }
}
