// Pinning and unpinning. Each function returns a new problem and leaves the given one as it is.
import { InputError } from "../input-error.ts";
import { repair } from "./annealing/repair.ts";
import { followPlan } from "./model/follow-plan.ts";
import { ShopModel } from "./model/shop-model.ts";
import { timetableOf } from "./timing/timetable.ts";
import { pinConflictsOf } from "./pin-conflicts.ts";
import {
  operationsByStep,
  optionOf,
  stepKey,
  type PlannedOperation,
  type ShopDecisions,
  type StepRef,
} from "./plan.ts";
import type { ShopOperation, ShopProblem } from "./problem.ts";
import { nameStep } from "./wording.ts";

/** How hard to try to keep a pin by rearranging other work, before it is released. */
const REPAIR_BATCHES = 60;

type Pin = ShopOperation["pin"];

/** Holds one step where the plan has it. */
export function pinOperation(options: { problem: ShopProblem; plan: ShopDecisions } & StepRef): ShopProblem {
  const planned = operationsByStep(options.plan).get(stepKey(options));
  if (!planned) throw InputError.at("step", `${nameStep(options)} is not in the plan`);
  return pinOperations(options.problem, [planned]);
}

export function unpinOperation(options: { problem: ShopProblem } & StepRef): ShopProblem {
  return unpinOperations(options.problem, [options]);
}

/** Holds all of a machine's work where the plan has it. */
export function pinMachine(options: {
  problem: ShopProblem;
  plan: ShopDecisions;
  machine: string;
}): ShopProblem {
  const onMachine = options.plan.operations.filter(({ machine }) => machine === options.machine);
  return pinOperations(options.problem, onMachine);
}

export function unpinMachine({ problem, machine }: { problem: ShopProblem; machine: string }): ShopProblem {
  return mapPins(problem, (_, { pin }) => (pin?.machine === machine ? undefined : pin));
}

/** Pins each step where it is planned, with its people and tools, unless that machine cannot do it. */
export function pinOperations(problem: ShopProblem, operations: PlannedOperation[]): ShopProblem {
  const byStep = operationsByStep({ operations });
  return mapPins(problem, (key, { options, pin }) => {
    const planned = byStep.get(key);
    const onMachine = options.filter(({ machine }) => machine === planned?.machine);
    if (!planned || onMachine.length === 0) return pin;
    const chosen = onMachine.length > 1 ? optionOf({ options }, planned) : undefined;
    const crew = chosen && { option: options.indexOf(chosen) + 1 };
    return { machine: planned.machine, start: Math.max(0, planned.start), ...crew };
  });
}

export function unpinOperations(problem: ShopProblem, steps: readonly StepRef[]): ShopProblem {
  const keys = new Set(steps.map(stepKey));
  return mapPins(problem, (key, { pin }) => (keys.has(key) ? undefined : pin));
}

/**
 * After a breakdown or a delay: unpins the steps that can no longer start on their pins, and no others.
 * Of two that collide, the earlier one stays. `plan`, the plan before the event, helps to keep more of them.
 */
export function releaseBrokenPins(
  given: ShopProblem,
  plan: ShopDecisions = { operations: [] },
): { problem: ShopProblem; released: StepRef[] } {
  const released: StepRef[] = [];
  for (let problem = given; ;) {
    const broken = brokenPins(new ShopModel(problem), plan);
    if (broken.length === 0) return { problem, released };
    released.push(...new Map(broken.map((step) => [stepKey(step), step])).values());
    problem = unpinOperations(problem, broken);
  }
}

function brokenPins(model: ShopModel, plan: ShopDecisions): StepRef[] {
  const inClosedTime = [...model.pinStart.keys()].filter(
    // A pin at 0 is work under way, which pauses while its machine is closed.
    (operation) =>
      model.pinStart[operation] > 0 &&
      model.optionsOf(operation).every((option) => startsWhileClosed(model, option)),
  );
  if (inClosedTime.length > 0) return inClosedTime.map((operation) => model.stepOf(operation));
  const conflicts = pinConflictsOf(model);
  if (conflicts.length > 0) return conflicts.flatMap(({ steps }) => steps.slice(-1));
  const sequencing = followPlan(model, plan);
  if (repair(model, sequencing, (batches) => batches < REPAIR_BATCHES)) return [];
  const missed = timetableOf(model, sequencing).misses.filter((operation) => model.isPinned(operation));
  return missed.map((operation) => model.stepOf(operation));
}

/** A plan may end a setup, and so start a step, before the people for its work have come. That breaks no pin. */
function startsWhileClosed(
  { terms, minutes, pinStart, operationOf, setups, openTimes, machineOf }: ShopModel,
  option: number,
): boolean {
  const { workTime, setupTime, holdsInSetup, keepsForSetupAlone } = terms[option];
  const start = pinStart[operationOf[option]];
  if (minutes[option] === 0 || workTime.nextOpen(start) === start) return false;
  if (!holdsInSetup || setups.mean[option] === 0) return true;
  const machineTime = openTimes[machineOf[option]];
  return keepsForSetupAlone ? machineTime.endOfOpenTimeBy(start) < start : setupTime.nextOpen(start) > start;
}

function mapPins(problem: ShopProblem, pinOf: (key: string, operation: ShopOperation) => Pin): ShopProblem {
  const orders = problem.orders.map((order) => ({
    ...order,
    operations: order.operations.map((operation, index) => {
      const pin = pinOf(stepKey({ order: order.id, step: index + 1 }), operation);
      if (pin === operation.pin) return operation;
      const { pin: _former, ...rest } = operation;
      return pin ? { ...rest, pin } : rest;
    }),
  }));
  return { ...problem, orders };
}
