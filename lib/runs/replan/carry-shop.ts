import { own } from "../../engines/fields.ts";
import { sum } from "../../engines/figures.ts";
import { OpenTime } from "../../engines/shop/open-time.ts";
import { pinOperations, releaseBrokenPins, unpinOperations } from "../../engines/shop/pins.ts";
import {
  byRunningOrder,
  operationsByStep,
  optionOf,
  stepKey,
  type PlannedOperation,
  type StepRef,
} from "../../engines/shop/plan.ts";
import type { ShopProblem } from "../../engines/shop/problem.ts";
import { stepSpans } from "../../engines/shop/resource-use.ts";
import { MINUTE } from "../../plant/calendar/days.ts";
import { overlap } from "../../plant/calendar/spans.ts";
import { groupBy } from "../../plant/groups.ts";
import type { PlanContext } from "../../plant/plan-context.ts";
import { describePart, lastPart, type Stop } from "../../plant/shop-context.ts";
import type { Carried, CarryOver } from "./carry-over.ts";
import { minutesPassed, routingStep } from "./shift-plan.ts";

/** Holds the frozen zone, setups under way and the planner's pins, and lets go only of what can no longer hold. */
export function carryShop(carry: CarryOver<"shop">): Carried<"shop"> {
  const { context, shifted: baseline, hold } = carry;
  const [fixed, byHand, setups] = [pinnedSteps(carry.problem), pinnedByHand(carry), setupsUnderWay(carry)];
  const wanted = baseline.operations.filter(
    (operation) =>
      hold &&
      !fixed.has(stepKey(operation)) &&
      (isFrozen(context, operation) || byHand(operation) || setups.has(operation)),
  );
  const possible = wanted.filter(({ start }) => start >= 0);
  const problem = withoutHolds(carry, possible);
  const holding = (operations: PlannedOperation[]): ShopProblem =>
    withStandIns(carry, pinOperations(shortenSetups(problem, operations, setups), operations), operations);

  // A step that is let go loses the setup that it had under way, which may hold up more of the others.
  const released: StepRef[] = [];
  let held = possible;
  for (let isSettled = false; !isSettled;) {
    const more = releaseBrokenPins(unpinOperations(holding(held), released), baseline).released;
    const broken = new Set(more.map(stepKey));
    released.push(...more);
    isSettled = !held.some((operation) => broken.has(stepKey(operation)) && setups.has(operation));
    held = held.filter((operation) => !broken.has(stepKey(operation)));
  }
  const planned = operationsByStep(baseline);
  const name = (step: StepRef): string =>
    `Order ${step.order}, step ${routingStep(context, step.order, step.step)}`;
  return {
    problem: unpinOperations(holding(held), released),
    baseline: {
      ...baseline,
      operations: baseline.operations.map((operation) =>
        setups.has(operation) ? { ...operation, setupStart: Math.max(0, operation.setupStart) } : operation,
      ),
    },
    released: [
      ...released.map((step) => `${name(step)} ${whyReleased(carry, planned.get(stepKey(step)))}.`),
      ...wanted
        .filter(({ start }) => start < 0)
        .map(
          (step) => `${name(step)} should have started on ${step.machine}, and is not recorded as running.`,
        ),
    ],
  };
}

/** A key that is the same in every plan, whichever steps are finished. */
function routed(context: PlanContext, { order, step }: StepRef): string {
  return stepKey({ order, step: routingStep(context, order, step) });
}

function isFrozen({ start, frozenUntil }: PlanContext, operation: PlannedOperation): boolean {
  return frozenUntil !== undefined && Date.parse(start) + operation.start * MINUTE < Date.parse(frozenUntil);
}

/** An order that waits so as not to finish too early stops waiting once some of its work is frozen or pinned. */
function withoutHolds({ problem, context }: CarryOver<"shop">, held: readonly StepRef[]): ShopProblem {
  const ids = new Set(held.map(({ order }) => order));
  const orders = problem.orders.map((order) =>
    ids.has(order.id)
      ? { ...order, release: own(context.orders, order.id)?.ownRelease ?? order.release }
      : order,
  );
  return { ...problem, orders };
}

function absenceDuring({ problem, context }: CarryOver<"shop">, planned: PlannedOperation): Stop | undefined {
  const absences = context.stops.filter(
    ({ kind, from, to }) => kind === "absence" && from < planned.end && to > planned.setupStart,
  );
  if (absences.length === 0) return undefined;
  const operation = problem.orders.find(({ id }) => id === planned.order)?.operations[planned.step - 1];
  const needed = (operation && optionOf(operation, planned)?.needs) ?? [];
  return absences.find(({ id }) => needed.some(({ resource }) => resource === id));
}

/** Held work whose person is absent keeps its machine and time, with whoever else can do it. */
function withStandIns(
  carry: CarryOver<"shop">,
  problem: ShopProblem,
  held: readonly PlannedOperation[],
): ShopProblem {
  const open = new Set(held.filter((planned) => absenceDuring(carry, planned)).map(stepKey));
  if (open.size === 0) return problem;
  const orders = problem.orders.map((order) => ({
    ...order,
    operations: order.operations.map((operation, index) =>
      operation.pin && open.has(stepKey({ order: order.id, step: index + 1 }))
        ? { ...operation, pin: { machine: operation.pin.machine, start: operation.pin.start } }
        : operation,
    ),
  }));
  return { ...problem, orders };
}

function whyReleased(carry: CarryOver<"shop">, planned: PlannedOperation | undefined): string {
  if (!planned) return "can no longer start where it is pinned";
  const { machine, start } = planned;
  const open = new OpenTime(carry.problem.machines.find(({ id }) => id === machine)?.closed ?? []);
  if (open.nextOpen(start) > start) return `was to start while ${machine} is down`;
  const absence = absenceDuring(carry, planned);
  if (absence) return `was to run during the absence of ${absence.id}`;
  const part = lastPart(own(carry.context.orders, planned.order)?.steps[planned.step - 1]?.parts);
  return part && Date.parse(part.at!) > Date.parse(carry.context.start) + start * MINUTE
    ? `waits for ${describePart(part, carry.context)}`
    : `cannot start on time on ${machine}, because the work before it is held up`;
}

function pinnedSteps({ orders }: ShopProblem): Set<string> {
  return new Set(
    orders.flatMap(({ id, operations }) =>
      operations.flatMap(({ pin }, index) => (pin ? stepKey({ order: id, step: index + 1 }) : [])),
    ),
  );
}

/** The published pins beyond the frozen zone hold on, unless the table of pinned work has changed: one may have been taken out. */
function pinnedByHand({ published, context, news }: CarryOver<"shop">): (step: StepRef) => boolean {
  const pinned = pinnedSteps(published.problem);
  const isRunning = ({ order, step }: StepRef): boolean =>
    own(published.context.orders, order)?.steps[step - 1]?.running ?? false;
  const kept = published.plan.operations.filter(
    (step) => pinned.has(stepKey(step)) && !isRunning(step) && !isFrozen(published.context, step),
  );
  const keys = new Set(news.includes("pins") ? [] : kept.map((step) => routed(published.context, step)));
  return (step) => keys.has(routed(context, step));
}

/** Nobody reports a setup, so one that the plan has under way on a free machine is taken to be so. Gives its minutes left. */
function setupsUnderWay({ published, context, shifted }: CarryOver<"shop">): Map<PlannedOperation, number> {
  const passed = minutesPassed(published.context, context);
  const spansOf = new Map(
    stepSpans(published.problem, published.plan).map((each) => [routed(published.context, each), each.setup]),
  );
  // One that was under way at the last replan may have paused until now, and still has only its rest to go.
  const pinned = pinnedSteps(published.problem);
  const unset = new Set(
    published.problem.machines.flatMap(({ id, initialFamily }) => (initialFamily ? [] : id)),
  );
  const resumed = new Set(
    firstOnMachines(published.plan.operations)
      .filter((first) => pinned.has(stepKey(first)) && unset.has(first.machine))
      .map((first) => routed(published.context, first)),
  );
  const setups = new Map<PlannedOperation, number>();
  for (const first of firstOnMachines(shifted.operations)) {
    const key = routed(context, first);
    const isBegun = first.setupStart < 0 || (resumed.has(key) && first.setupStart < first.start);
    if (first.start < 0 || !isBegun) continue;
    setups.set(first, sum((spansOf.get(key) ?? []).map((span) => overlap(span, [passed, Infinity]))));
  }
  return setups;
}

function firstOnMachines(operations: readonly PlannedOperation[]): PlannedOperation[] {
  return [...groupBy(operations, ({ machine }) => machine).values()].map(
    (queue) => queue.toSorted(byRunningOrder)[0],
  );
}

function shortenSetups(
  problem: ShopProblem,
  held: readonly PlannedOperation[],
  setups: ReadonlyMap<PlannedOperation, number>,
): ShopProblem {
  const underWay = held.filter((operation) => setups.has(operation));
  const byStep = operationsByStep({ operations: underWay });
  const machines = new Set(underWay.map(({ machine }) => machine));
  return {
    ...problem,
    machines: problem.machines.map((each) =>
      machines.has(each.id) ? { ...each, initialFamily: undefined } : each,
    ),
    orders: problem.orders.map((order) => ({
      ...order,
      operations: order.operations.map((operation, index) => {
        const planned = byStep.get(stepKey({ order: order.id, step: index + 1 }));
        if (!planned) return operation;
        const options = operation.options.map((option) =>
          option.machine === planned.machine ? { ...option, setup: setups.get(planned)! } : option,
        );
        return { ...operation, options };
      }),
    })),
  };
}
