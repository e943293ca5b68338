// The rules of the shop, one function each.
import { exceeds, type Violation } from "../evaluation.ts";
import { capitalise } from "../figures.ts";
import { freeTime, lastPartsTime, readiness, type Booking, type Bookings } from "./bookings.ts";
import { stepKey, type ShopDecisions, type StepRef } from "./plan.ts";
import type { ShopProblem } from "./problem.ts";
import type { ResourceUse } from "./resource-use.ts";
import { formatMinutes, formatNumber, nameStep } from "./wording.ts";

const PIN_TOLERANCE = 1e-6;
const WORK_TOLERANCE = 1e-3;
const UNIT_TOLERANCE = 1e-6;

/** Says what the operation does wrong, as the rest of a sentence that begins with its name. */
type Rule = (booking: Booking, problem: ShopProblem) => string | undefined;

const RULES = Object.entries<Rule>({
  "wrong-machine": usesAnAbleMachine,
  material: waitsForMaterial,
  "last-parts": waitsForLastParts,
  overlap: waitsForMachine,
  setup: leavesTimeForSetup,
  duration: runsItsMinutes,
  pin: staysOnItsPin,
  "keep-together": followsItsPreviousStep,
});

export function findViolations(
  problem: ShopProblem,
  decisions: ShopDecisions,
  { routes }: Bookings,
  resources: readonly ResourceUse[],
): Violation[] {
  const violations = plansEachStepOnce(problem, decisions);
  for (const route of routes) {
    for (const booking of route) {
      for (const [rule, check] of RULES) {
        const fault = check(booking, problem);
        if (fault) violations.push(violation(rule, booking.planned, fault));
      }
    }
  }
  return [...violations, ...resources.flatMap(holdsNoMoreThanThereIs)];
}

function violation(
  rule: string,
  { order, step, machine }: StepRef & { machine?: string },
  fault: string,
): Violation {
  const message = `${capitalise(nameStep({ order, step }))} ${fault}.`;
  return { rule, message, where: { order, step, ...(machine !== undefined && { machine }) } };
}

function plansEachStepOnce(problem: ShopProblem, { operations }: ShopDecisions): Violation[] {
  const violations: Violation[] = [];
  const stepCounts = new Map(problem.orders.map((order) => [order.id, order.operations.length]));
  const machines = new Set(problem.machines.map(({ id }) => id));
  const seen = new Set<string>();
  for (const planned of operations) {
    const key = stepKey(planned);
    if (planned.step > (stepCounts.get(planned.order) ?? 0)) {
      violations.push(
        violation("unknown-operation", planned, "is planned, but the problem has no such step"),
      );
    } else if (seen.has(key)) {
      violations.push(violation("duplicate-operation", planned, "is planned more than once"));
    } else if (!machines.has(planned.machine)) {
      violations.push(violation("wrong-machine", planned, `is on an unknown machine, ${planned.machine}`));
    }
    seen.add(key);
  }
  for (const [order, steps] of stepCounts) {
    for (let step = 1; step <= steps; step++) {
      if (seen.has(stepKey({ order, step }))) continue;
      violations.push(violation("missing-operation", { order, step }, "is not planned"));
    }
  }
  return violations;
}

function usesAnAbleMachine({ option, planned }: Booking): string | undefined {
  if (option) return undefined;
  if (planned.option === undefined) return `is on ${planned.machine}, which cannot do it`;
  return `has no option ${planned.option} on ${planned.machine}`;
}

function waitsForMaterial(booking: Booking): string | undefined {
  const { planned, order } = booking;
  const { ready, feeder } = readiness(booking);
  const begins = order.setupAhead ? planned.start : planned.setupStart;
  if (!exceeds(ready, begins)) return undefined;
  const action = begins === planned.start ? "starts" : "begins its setup";
  let event = ready === order.release ? "the order is released" : "its material comes";
  if (feeder) {
    const name = nameFeeder(feeder, booking);
    event = ready === feeder.planned.end ? `${name} ends` : `the parts from ${name} are ready`;
  }
  return `${action} ${formatMinutes(ready - begins)} before ${event}`;
}

function waitsForLastParts(booking: Booking): string | undefined {
  const { end } = booking.planned;
  const feeder = booking.before.find(
    (step) => (step.operation.overlap ?? 1) < 1 && exceeds(lastPartsTime(step), end),
  );
  if (!feeder) return undefined;
  return `ends ${formatMinutes(lastPartsTime(feeder) - end)} before the last parts from ${nameFeeder(feeder, booking)} are ready`;
}

function nameFeeder(feeder: Booking, { order }: Booking): string {
  return feeder.order === order ? `step ${feeder.planned.step}` : nameStep(feeder.planned);
}

function waitsForMachine(booking: Booking): string | undefined {
  const { planned, previousOnMachine } = booking;
  if (!exceeds(freeTime(booking), planned.setupStart)) return undefined;
  const minutes = formatMinutes(freeTime(booking) - planned.setupStart);
  return previousOnMachine
    ? `overlaps ${nameStep(previousOnMachine.planned)} on ${planned.machine} by ${minutes}`
    : `begins ${minutes} before ${planned.machine} is available`;
}

function leavesTimeForSetup({ planned, terms, setup }: Booking): string | undefined {
  if (exceeds(planned.setupStart, planned.start)) return "starts before its setup begins";
  const given = terms.setupTime.openMinutes(planned.setupStart, planned.start);
  if (!exceeds(setup, given)) return undefined;
  return `needs ${formatMinutes(setup)} of setup on ${planned.machine}, but has ${formatMinutes(given)}`;
}

function runsItsMinutes({ planned, terms, option }: Booking): string | undefined {
  if (exceeds(planned.start, planned.end)) return "ends before it starts";
  const given = terms.workTime.openMinutes(planned.start, planned.end);
  if (!option || Math.abs(given - option.minutes) < WORK_TOLERANCE) return undefined;
  return `takes ${formatMinutes(option.minutes)} on ${planned.machine}, but has ${formatMinutes(given)} of open time`;
}

function staysOnItsPin({ planned, option, operation: { pin, options } }: Booking): string | undefined {
  if (!pin) return undefined;
  if (pin.machine === planned.machine && Math.abs(pin.start - planned.start) < PIN_TOLERANCE) {
    const keepsOption = pin.option === undefined || options[pin.option - 1] === option;
    return keepsOption ? undefined : `is pinned to its option ${pin.option}, but has other people or tools`;
  }
  const pinned = `is pinned on ${pin.machine} at minute ${formatNumber(pin.start)}`;
  return `${pinned}, but starts on ${planned.machine} at minute ${formatNumber(planned.start)}`;
}

function followsItsPreviousStep(booking: Booking, { keepTogether }: ShopProblem): string | undefined {
  const { previousStep, previousOnMachine, queue } = booking;
  if (!keepTogether || queue.machine.unlimited) return undefined;
  if (previousStep?.queue !== queue || previousOnMachine === previousStep) return undefined;
  return `must follow step ${previousStep.planned.step} on ${queue.machine.id} with no other work between them`;
}

/** One violation for each shortage, on the step that came last to it. */
function holdsNoMoreThanThereIs({ id, levels, holds }: ResourceUse): Violation[] {
  const short = levels.filter(
    ({ from, to, used, units }) => used > units + UNIT_TOLERANCE && to - from > WORK_TOLERANCE,
  );
  let begun = 0;
  return short.flatMap(({ from, used, units }, at) => {
    if (short[at - 1]?.to === from) return [];
    while (holds[begun]?.from <= from) begun++;
    let latest = begun - 1;
    while (holds[latest].to <= from) latest--;
    const fault = `needs ${id} at minute ${formatNumber(from)}, when ${formatNumber(used)} are in use and there are ${formatNumber(units)}`;
    const found = violation("resource", holds[latest], fault);
    return [{ ...found, where: { ...found.where, resource: id, minute: from } }];
  });
}
