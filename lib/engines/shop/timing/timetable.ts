// From a sequencing to its times, its objective and its plan document, plainly and without shortcuts.
import { objectiveOf } from "../model/objective.ts";
import type { Sequencing } from "../model/sequencing.ts";
import { NONE, type ShopModel } from "../model/shop-model.ts";
import { byRunningOrder, type PlannedOperation, type ShopDecisions } from "../plan.ts";
import { StepTimer } from "./step-timer.ts";
import type { StepTimes } from "./step-times.ts";

export interface Timetable {
  times: StepTimer;
  /** The operations that break a rule, most often their pin. They are shown on it all the same. */
  misses: number[];
  objective: number;
}

/** Starts every operation as early as the sequencing allows. */
export function timetableOf(model: ShopModel, sequencing: Sequencing): Timetable {
  const times = new StepTimer(model);
  timeAll(times, sequencing);
  const setupTime = times.setup.reduce((total, minutes) => total + minutes, 0);
  return {
    times,
    misses: Array.from(sequencing.list).filter((operation) => times.miss[operation] > 0),
    objective: objectiveOf(model, (order) => times.end[model.lastStep(order)], setupTime),
  };
}

/** `revise` may place an operation again, before it takes its resources. */
export function timeAll(
  times: StepTimer,
  { list, option, notBefore }: Sequencing,
  revise?: (operation: number) => void,
): void {
  const { machineOf, isUnlimited, machineCount, hasResources } = times.model;
  const lastOn = new Int32Array(machineCount).fill(NONE);
  if (notBefore) times.notBefore.set(notBefore);
  else times.notBefore.fill(0);
  times.reset();
  for (let rank = 0; rank < list.length; rank++) {
    const operation = list[rank];
    const machine = machineOf[option[operation]];
    times.place(option[operation], lastOn[machine]);
    revise?.(operation);
    if (hasResources) times.resources.take(operation);
    if (!isUnlimited[machine]) lastOn[machine] = operation;
  }
}

/** The same schedule, with `notBefore` only where work would otherwise start sooner. */
export function withoutNeedlessDelays(model: ShopModel, sequencing: Sequencing): Sequencing {
  const times = new StepTimer(model);
  timeAll(times, sequencing, (operation) => {
    const [start, notBefore] = [times.start[operation], times.notBefore[operation]];
    for (const attempt of [0, notBefore]) {
      times.notBefore[operation] = attempt;
      times.place(times.option[operation], times.previous[operation]);
      if (times.start[operation] >= start - 1e-6) break;
    }
  });
  return { ...sequencing, notBefore: times.notBefore };
}

/** The plan, order by order. */
export function decisionsOf(model: ShopModel, sequencing: Sequencing): ShopDecisions {
  const { times } = timetableOf(model, sequencing);
  const operations = Array.from<PlannedOperation>({ length: model.operationCount });
  for (const operation of sequencing.list) {
    const previous = times.previous[operation];
    operations[operation] = plannedOperation(model, times, operation);
    if (previous !== NONE)
      keepBehind(model, operations[previous], operations[operation], previous < operation);
  }
  return { operations };
}

export function plannedOperation(model: ShopModel, times: StepTimes, operation: number): PlannedOperation {
  const option = times.option[operation];
  const { order, step } = model.stepOf(operation);
  const machine = model.problem.machines[model.machineOf[option]].id;
  const { options } = model.problem.orders[model.orderOf[operation]].operations[step - 1];
  const isFirstOnMachine =
    options.find((other) => other.machine === machine) === options[model.numberOf[option] - 1];
  return {
    order,
    step,
    machine,
    ...(!isFirstOnMachine && { option: model.numberOf[option] }),
    setupStart: times.setupStart[operation],
    start: times.start[operation],
    end: times.end[operation],
  };
}

const TIE_BREAK = 1e-7;

/**
 * A plan holds only times, so steps of no minutes at one instant are read in the problem's order. Where the
 * machine's true order differs and matters, an invisible delay of the setup records it.
 */
function keepBehind(
  model: ShopModel,
  previous: PlannedOperation,
  planned: PlannedOperation,
  readsFirst: boolean,
): void {
  if (!model.keepTogether && !model.setups.dependsOnSequence) return;
  if (previous.start !== planned.start || previous.end !== planned.end) return;
  const order = byRunningOrder(previous, planned);
  if (order > 0 || (order === 0 && !readsFirst)) planned.setupStart = previous.setupStart + TIE_BREAK;
}
