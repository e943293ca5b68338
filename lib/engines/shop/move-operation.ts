import { InputError } from "../input-error.ts";
import { repair } from "./annealing/repair.ts";
import { followPlan, followWishes, type Wishes } from "./model/follow-plan.ts";
import { startOfRun, type Sequencing } from "./model/sequencing.ts";
import { NONE, ShopModel } from "./model/shop-model.ts";
import { pinOperation, unpinOperation } from "./pins.ts";
import type { ShopDecisions, StepRef } from "./plan.ts";
import { unitsOverTime, type ShopProblem } from "./problem.ts";
import { StepTimer } from "./timing/step-timer.ts";
import type { StepTimes } from "./timing/step-times.ts";
import { decisionsOf, timetableOf, withoutNeedlessDelays } from "./timing/timetable.ts";
import { nameStep } from "./wording.ts";

export interface MoveOperationOptions<Plan extends ShopDecisions> extends StepRef {
  problem: ShopProblem;
  plan: Plan;
  machine: string;
  /** Which of the step's options, from 1. Without it, the people and tools with which it starts soonest. */
  option?: number;
  /** When the work should start. It starts later if its material, its machine, its people or pinned work make it wait. */
  start: number;
}

/** Each crew that is tried costs a whole schedule. */
const MOST_CREWS_TRIED = 8;
const TINY = 1e-6;

/**
 * Puts one step on a machine at a time. Work in its way is pushed later, around pins. The steps that wait for it go
 * along, earlier as well as later, and other work that waited for it moves up. Work that was put off on purpose
 * stays. A pinned step takes its pin along. The plan's header is left as it was.
 */
export function moveOperation<Plan extends ShopDecisions>(
  options: MoveOperationOptions<Plan>,
): { problem: ShopProblem; plan: Plan } {
  const { problem, order, step } = options;
  const orderIndex = problem.orders.findIndex(({ id }) => id === order);
  const target = problem.orders[orderIndex]?.operations[step - 1];
  if (!target) throw InputError.at("step", `the problem has no ${nameStep(options)}`);
  if (!Number.isFinite(options.start)) throw InputError.at("start", "must be a number of minutes");
  const model = new ShopModel(target.pin ? unpinOperation(options) : problem);
  const operation = model.firstStep[orderIndex] + step - 1;
  const present = withoutNeedlessDelays(model, followPlan(model, options.plan));
  const { times } = timetableOf(model, present);

  const [best] = crewsToTry(model, options, present.option[operation])
    .map((option) => {
      const sequencing = followWishes(
        model,
        wishesAfterMove(model, present, times, option, Math.max(0, options.start)),
      );
      const timetable = timetableOf(model, sequencing);
      const begins = model.terms[option].workTime.nextOpen(timetable.times.start[operation]);
      return { sequencing, misses: timetable.misses, begins };
    })
    .sort((a, b) => a.misses.length - b.misses.length || a.begins - b.begins);
  // A missed pin is shown, for the planner to release. Anything else that the move breaks is mended.
  const needsRepair = best.misses.some((missed) => !model.isPinned(missed));
  const sequencing = (needsRepair && repair(model, best.sequencing)) || best.sequencing;
  const plan = { ...options.plan, ...decisionsOf(model, sequencing) };
  return { problem: target.pin ? pinOperation({ problem, plan, order, step }) : problem, plan };
}

/** The options on the wished machine, those with the step's present people and tools first. */
function crewsToTry(model: ShopModel, wish: MoveOperationOptions<ShopDecisions>, present: number): number[] {
  const machine = model.machineIndex.get(wish.machine) ?? NONE;
  const onMachine = model
    .optionsOf(model.operationOf[present])
    .filter((option) => model.machineOf[option] === machine);
  if (onMachine.length === 0) throw InputError.at("machine", `${wish.machine} cannot do ${nameStep(wish)}`);
  const named = onMachine.filter(
    (option) => wish.option === undefined || model.numberOf[option] === wish.option,
  );
  if (named.length === 0)
    throw InputError.at("option", `${nameStep(wish)} has no option ${wish.option} on ${wish.machine}`);
  const crewOf = (option: number): string => model.terms[option].holds.map(({ resource }) => resource).join();
  const likeness = (option: number): number =>
    Number(option === present) + Number(crewOf(option) === crewOf(present));
  return named.sort((a, b) => likeness(b) - likeness(a)).slice(0, MOST_CREWS_TRIED);
}

function wishesAfterMove(
  model: ShopModel,
  present: Sequencing,
  times: StepTimes,
  chosen: number,
  wishedStart: number,
): Wishes {
  const operation = model.operationOf[chosen];
  const option = present.option.slice();
  const notBefore = times.notBefore.slice();
  const turn = times.start.slice();
  const isOnSameMachine = model.quickestCrew[option[operation]] === model.quickestCrew[chosen];
  const first = isOnSameMachine ? startOfRun(model, option, operation) : operation;
  option[operation] = chosen;

  // Where the moved step and all that waits for it would be, if they had the machines to themselves.
  const alone = new StepTimer(model);
  const follows = model.after.reachedFrom([first]);
  const { workTime } = model.terms[chosen];
  const gain = (): number => Math.max(0, times.end[operation] - alone.end[operation]);
  for (const step of present.list) {
    alone.copyStep(times, step);
    if (!follows[step] || model.isPinned(step)) continue;
    // Steps that are tied in front of the moved one go along with it.
    const isMoved = step >= first && step <= operation;
    if (isMoved)
      notBefore[step] = workTime.before(
        wishedStart,
        workTime.openMinutes(times.start[step], times.start[operation]),
      );
    alone.notBefore[step] = isMoved ? notBefore[step] : times.start[step] - gain();
    alone.placeAfter(option[step], 0, 0);
    turn[step] = alone.start[step];
    if (!isMoved && turn[step] < times.start[step] - TINY) notBefore[step] = 0;
  }
  // Each takes its turn before any work that it would start in the first half of.
  for (const step of present.list.filter(
    (at) => follows[at] && (at === first || turn[at] < times.start[at] - TINY),
  )) {
    const start = turn[step];
    for (const other of present.list) {
      const isUnder = times.start[other] <= start && start < (times.start[other] + times.end[other]) / 2;
      if (!isUnder || follows[other] || model.orderOf[other] === model.orderOf[step] || model.isPinned(other))
        continue;
      if (areExclusive(model, option[step], option[other]))
        turn[step] = Math.min(turn[step], turn[other] - TINY);
    }
  }
  return { option, start: notBefore, priority: present.list.toSorted((a, b) => turn[a] - turn[b]) };
}

/** Whether two options can never run at once, as they need one machine or one person. */
function areExclusive(
  { machineOf, isUnlimited, terms, resources }: ShopModel,
  first: number,
  second: number,
): boolean {
  if (machineOf[first] === machineOf[second] && !isUnlimited[machineOf[first]]) return true;
  return terms[first].holds.some(({ resource, units }) =>
    terms[second].holds.some(
      (other) =>
        other.resource === resource &&
        unitsOverTime(resources[resource]).every(([, most]) => most < units + other.units),
    ),
  );
}
