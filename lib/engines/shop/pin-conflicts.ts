// Pins that no plan can keep. Each conflict found here is a proof; some harder ones are found only by search.
import { exceeds } from "../evaluation.ts";
import { capitalise } from "../figures.ts";
import { routeTimes } from "./bounds/route-times.ts";
import { Board } from "./model/board.ts";
import { NONE, ShopModel } from "./model/shop-model.ts";
import type { StepRef } from "./plan.ts";
import type { ShopProblem } from "./problem.ts";
import { formatMinutes, formatNumber, nameStep } from "./wording.ts";

export interface PinConflict {
  message: string;
  /** The pinned steps at odds. Unpinning the last one ends this conflict. */
  steps: StepRef[];
}

export function findPinConflicts(problem: ShopProblem): PinConflict[] {
  return pinConflictsOf(new ShopModel(problem));
}

export function pinConflictsOf(model: ShopModel): PinConflict[] {
  if (!model.hasPins) return [];
  const board = new Board(model);
  board.bookPins();
  return [...board.lanes.flatMap((_, machine) => machineConflicts(board, machine)), ...routeConflicts(model)];
}

export function describePin(model: ShopModel, operation: number): string {
  const { id } = model.problem.machines[model.machineOf[model.firstOption[operation]]];
  return `${nameStep(model.stepOf(operation))} is pinned on ${id} at minute ${formatNumber(model.pinStart[operation])}`;
}

function machineConflicts(board: Board, machine: number): PinConflict[] {
  const { model } = board;
  const conflicts: PinConflict[] = [];
  const lane = board.lanes[machine];
  const unpinned = model.optionsOn[machine].filter((option) => !model.isPinned(model.operationOf[option]));
  const isInstant = (operation: number): boolean => model.minutes[board.option[operation]] === 0;
  // Pinned steps of no minutes may share an instant in any order, so the step before another is not certain.
  const isOrderCertain = !lane.some(isInstant);
  let kept = NONE;
  lane.forEach((operation, index) => {
    const option = board.option[operation];
    const follows = isOrderCertain && kept === (lane[index - 1] ?? NONE);
    const gap = follows
      ? leastGap(model, board.option[kept] ?? NONE, option, unpinned)
      : model.setups.least[option];
    const free = kept === NONE ? model.availableFrom[machine] : board.end[kept];
    const earliest = model.openTimes[machine].after(free, gap);
    const sharesInstant =
      kept !== NONE && isInstant(operation) && board.start[kept] === board.start[operation];
    if (!sharesInstant && exceeds(earliest, board.start[operation])) {
      conflicts.push(tooSoon(board, kept, operation, free, gap, earliest));
    } else if (isOrderCertain && kept !== NONE && splits(board, kept, operation)) {
      const [pin, { order, step }] = [describePin(model, operation), model.stepOf(operation)];
      const message = `${capitalise(pin)} and must follow its step ${step - 1} directly, but ${describePin(model, kept)}.`;
      conflicts.push({ message, steps: [model.stepOf(kept), { order, step }] });
    } else {
      kept = operation;
    }
  });
  return conflicts;
}

/** The least open time from one pinned option to the next: the changeover, or a way round it through other work. */
function leastGap(
  { setups, minutes }: ShopModel,
  from: number,
  to: number,
  unpinned: readonly number[],
): number {
  let gap = setups.between(from, to);
  if (gap === setups.least[to]) return gap;
  for (const other of unpinned)
    gap = Math.min(gap, setups.between(from, other) + minutes[other] + setups.least[to]);
  return gap;
}

/** Whether pinned work comes between two pinned steps that must stay together. */
function splits(board: Board, between: number, operation: number): boolean {
  const { keepTogether, previousStep, machineOf } = board.model;
  const before = previousStep[operation];
  if (!keepTogether || before === NONE || before === between || !board.isBooked(before)) return false;
  const sharesMachine = machineOf[board.option[before]] === machineOf[board.option[operation]];
  return sharesMachine && board.start[before] < board.start[between];
}

function tooSoon(
  board: Board,
  before: number,
  operation: number,
  free: number,
  gap: number,
  earliest: number,
): PinConflict {
  const { model } = board;
  const { id } = model.problem.machines[model.machineOf[board.option[operation]]];
  const obstacle =
    before === NONE
      ? `${id} is available only from minute ${formatNumber(free)}`
      : `${describePin(model, before)} and runs until minute ${formatNumber(free)}`;
  const setup = gap > 0 ? `, and the setup takes at least ${formatMinutes(gap)}` : "";
  const shortfall = formatMinutes(earliest - board.start[operation]);
  return {
    message: `${capitalise(describePin(model, operation))}, but ${obstacle}${setup}: ${shortfall} short.`,
    steps: (before === NONE ? [operation] : [before, operation]).map((step) => model.stepOf(step)),
  };
}

function routeConflicts(model: ShopModel): PinConflict[] {
  const { earliestStart } = routeTimes(model);
  return [...model.pinStart].flatMap((pin, operation) => {
    const option = model.firstOption[operation];
    if (pin === NONE || !exceeds(earliestStart[option], pin)) return [];
    const [machine, setup] = [model.machineOf[option], model.setups.least[option]];
    const isMachineAtFault = exceeds(
      model.openTimes[machine].after(model.availableFrom[machine], setup),
      pin,
    );
    if (isMachineAtFault) return [];
    const cause = model.previousStep[operation] === NONE ? "the order's release" : "its earlier steps";
    const allowed = `it can start only at minute ${formatNumber(earliestStart[option])}`;
    const shortfall = formatMinutes(earliestStart[option] - pin);
    const message = `${capitalise(describePin(model, operation))}, but after ${cause} ${allowed}: ${shortfall} short.`;
    return [{ message, steps: [model.stepOf(operation)] }];
  });
}
