// Pins that no plan can keep. Each conflict found here is a proof; some harder ones are found only by search.
import { exceeds } from "../evaluation.ts";
import { capitalise, listed } from "../figures.ts";
import { routeTimes, type RouteTimes } from "./bounds/route-times.ts";
import { Board } from "./model/board.ts";
import { NONE, ShopModel } from "./model/shop-model.ts";
import type { StepRef } from "./plan.ts";
import type { ShopProblem } from "./problem.ts";
import { StepTimer } from "./timing/step-timer.ts";
import { formatMinutes, formatNumber, nameStep } from "./wording.ts";

export interface PinConflict {
  /** What the pin is at odds with. */
  code: "machine" | "keep-together" | "material" | "resource";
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
  return [
    ...board.lanes.flatMap((_, machine) => machineConflicts(board, machine)),
    ...routeConflicts(model, routeTimes(model)),
    ...resourceConflicts(model),
  ];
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
  const isInstant = (operation: number): boolean => model.minutes[model.firstOption[operation]] === 0;
  const leastEnd = (operation: number): number =>
    Math.min(...model.optionsOf(operation).map((option) => model.endOf(option, model.pinStart[operation])));
  // Pinned steps of no minutes may share an instant in any order, so the step before another is not certain.
  const isOrderCertain = !lane.some(isInstant);
  let kept = NONE;
  lane.forEach((operation, index) => {
    const follows = isOrderCertain && kept === (lane[index - 1] ?? NONE);
    const [{ gap, setupTime }] = model
      .optionsOf(operation)
      .map((option) => ({
        gap: follows
          ? leastGap(model, board.option[kept] ?? NONE, option, unpinned)
          : model.setups.least[option],
        setupTime: model.hasChoice(operation) ? model.openTimes[machine] : model.terms[option].setupTime,
      }))
      .sort((a, b) => a.gap - b.gap);
    const free = kept === NONE ? model.availableFrom[machine] : leastEnd(kept);
    const earliest = setupTime.after(free, gap);
    const sharesInstant =
      kept !== NONE && isInstant(operation) && board.times.start[kept] === board.times.start[operation];
    if (!sharesInstant && exceeds(earliest, board.times.start[operation])) {
      conflicts.push(tooSoon(board, kept, operation, free, gap, earliest));
    } else if (isOrderCertain && kept !== NONE && splits(board, kept, operation)) {
      const [pin, { order, step }] = [describePin(model, operation), model.stepOf(operation)];
      const message = `${capitalise(pin)} and must follow its step ${step - 1} directly, but ${describePin(model, kept)}.`;
      conflicts.push({ code: "keep-together", message, steps: [model.stepOf(kept), { order, step }] });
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
  return sharesMachine && board.times.start[before] < board.times.start[between];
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
  const shortfall = formatMinutes(earliest - board.times.start[operation]);
  return {
    code: "machine",
    message: `${capitalise(describePin(model, operation))}, but ${obstacle}${setup}: ${shortfall} short.`,
    steps: (before === NONE ? [operation] : [before, operation]).map((step) => model.stepOf(step)),
  };
}

function routeConflicts(model: ShopModel, { earliestStart }: RouteTimes): PinConflict[] {
  return [...model.pinned].flatMap((operation): PinConflict[] => {
    const pin = model.pinStart[operation];
    const option = model.optionsOf(operation).reduce((a, b) => (earliestStart[b] < earliestStart[a] ? b : a));
    if (!exceeds(earliestStart[option], pin)) return [];
    const [machine, setup] = [model.machineOf[option], model.setups.least[option]];
    const isReportedForMachine = exceeds(
      model.openTimes[machine].after(model.availableFrom[machine], setup),
      pin,
    );
    if (isReportedForMachine && !model.isUnlimited[machine]) return [];
    const allowed = `it can start only at minute ${formatNumber(earliestStart[option])}`;
    const shortfall = formatMinutes(earliestStart[option] - pin);
    const cause = isReportedForMachine ? "its machine opens" : nameWhatComesFirst(model, operation);
    const message = `${capitalise(describePin(model, operation))}, but after ${cause} ${allowed}: ${shortfall} short.`;
    return [{ code: "material", message, steps: [model.stepOf(operation)] }];
  });
}

function nameWhatComesFirst(model: ShopModel, operation: number): string {
  const ownSteps = Number(model.previousStep[operation] !== NONE);
  const hasOwnMaterial = model.releaseOf[operation] > model.release[model.orderOf[operation]];
  const causes = [
    ...(ownSteps > 0 ? ["its earlier steps"] : []),
    ...(model.before.countOf(operation) > ownSteps ? ["the orders that feed it"] : []),
    ...(hasOwnMaterial ? ["its material"] : []),
  ];
  return causes.length > 0 ? listed(causes) : "the order's release";
}

/** Books the pins in order of time, each with its least setup. One that leaves its crew open takes nothing. */
function resourceConflicts(model: ShopModel): PinConflict[] {
  if (!model.hasResources) return [];
  const times = new StepTimer(model);
  const conflicts: PinConflict[] = [];
  for (const operation of model.pinned.toSorted((a, b) => model.pinStart[a] - model.pinStart[b])) {
    const shortages = model.optionsOf(operation).flatMap((option) => {
      times.placeAfter(option, 0, model.setups.least[option]);
      const hold = model.terms[option].holds[times.resources.firstShortHold(operation)];
      return hold ? [{ ...hold, holder: times.resources.profiles[hold.resource].holder }] : [];
    });
    if (shortages.length < model.optionsOf(operation).length) {
      if (!model.hasChoice(operation)) times.resources.take(operation);
      continue;
    }
    const [{ resource, units, holder }] = shortages;
    const need = `needs ${formatNumber(units)} of ${model.resources[resource].id}`;
    const obstacle =
      holder === NONE ? "there are not that many then" : `${describePin(model, holder)} and leaves too few`;
    conflicts.push({
      code: "resource",
      message: `${capitalise(describePin(model, operation))} and ${need}, but ${obstacle}.`,
      steps: (holder === NONE ? [operation] : [holder, operation]).map((step) => model.stepOf(step)),
    });
  }
  return conflicts;
}
