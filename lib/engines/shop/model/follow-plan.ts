// From an earlier plan, which may be stale, partial or edited, to a sequencing that stays close to it.
import {
  byRunningOrder,
  operationsByStep,
  stepKey,
  type PlannedOperation,
  type ShopDecisions,
} from "../plan.ts";
import { timetableOf } from "../timing/timetable.ts";
import { Board } from "./board.ts";
import { reservePins } from "./reserve-pins.ts";
import { countUpTo, endOfRun, listByPriority, type Sequencing } from "./sequencing.ts";
import { NONE, type ShopModel } from "./shop-model.ts";

/** What a plan asks for, by operation. */
export interface Wishes {
  /** NONE where the plan lacks the step, or has it on a machine that is no longer possible. */
  option: Int32Array;
  start: Float64Array;
  /** Every operation: first those with an option, in running order. */
  priority: Int32Array;
}

export function readWishes(model: ShopModel, plan: ShopDecisions): Wishes {
  const byStep = operationsByStep(plan);
  const option = new Int32Array(model.operationCount).fill(NONE);
  const times = Array.from(option, (_, operation): PlannedOperation | undefined => {
    const step = model.stepOf(operation);
    const planned = byStep.get(stepKey(step));
    const start = model.pinStart[operation];
    if (planned) option[operation] = model.optionIn(operation, planned);
    if (model.isPinned(operation)) {
      if (option[operation] === NONE) option[operation] = model.firstOption[operation];
      const end = model.endOf(option[operation], start);
      return planned?.start === start ? planned : { ...step, machine: "", setupStart: start, start, end };
    }
    return option[operation] === NONE ? undefined : planned;
  });
  const priority = countUpTo(option.length).sort((a, b) => {
    const [first, second] = [times[a], times[b]];
    return first && second ? byRunningOrder(first, second) : Number(!first) - Number(!second);
  });
  return { option, start: Float64Array.from(times, (planned) => planned?.start ?? 0), priority };
}

/**
 * Keeps the machines, the running order and the starts that are wished for, and pushes later what no longer
 * fits. Pushed work hops over pins, and new work goes into gaps. A pin may still be missed.
 */
export function followWishes(model: ShopModel, wishes: Wishes): Sequencing {
  const { option, priority, start: notBefore } = wishes;
  if (!option.includes(NONE)) {
    const direct = { option, list: listByPriority(model, option, priority), notBefore };
    if (timetableOf(model, direct).misses.length === 0) return direct;
  }
  const aroundPins = new Board(model);
  aroundPins.bookPins(option);
  const rebooked = rebook(aroundPins, wishes);
  const misses = timetableOf(model, rebooked).misses.length;
  if (misses === 0) return rebooked;
  const pinsFirst = rebook(reservePins(model, option), wishes);
  return timetableOf(model, pinsFirst).misses.length < misses ? pinsFirst : rebooked;
}

export function followPlan(model: ShopModel, plan: ShopDecisions): Sequencing {
  return followWishes(model, readWishes(model, plan));
}

function rebook(board: Board, { option, priority, start }: Wishes): Sequencing {
  const { model } = board;
  const notBefore = start.map((time, operation) => (board.isBooked(operation) ? 0 : time));
  /** Work that was wished for keeps its running order: it never overtakes into a gap. */
  const lastWished = new Int32Array(model.machineCount).fill(NONE);
  const book = (operation: number): void => {
    if (option[operation] === NONE) return board.book(board.bestSlot(operation));
    const machine = model.machineOf[option[operation]];
    const run: number[] = [];
    const last = endOfRun(model, option, operation);
    for (let step = operation; step <= last && !board.isBooked(step) && board.isReady(step, step - 1); step++)
      run.push(option[step]);
    const from = lastWished[machine] === NONE ? 0 : board.lanes[machine].lastIndexOf(lastWished[machine]) + 1;
    const slot = board.firstSlot(run, from, { notBefore, keepsCrew: true });
    board.book(slot);
    const waitsForMaterial =
      board.times.readyAt(operation) > Math.max(start[operation], board.freeAt(machine, slot.index));
    if (!waitsForMaterial && !model.isUnlimited[machine]) lastWished[machine] = operation + run.length - 1;
  };
  for (const operation of priority) board.bookWithFeeders(operation, book);
  const booked = board.sequencing();
  return { ...booked, notBefore: notBefore.map((time, at) => Math.max(time, booked.notBefore?.[at] ?? 0)) };
}
