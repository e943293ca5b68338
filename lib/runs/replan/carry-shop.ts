import { own } from "../../engines/fields.ts";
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
import { MINUTE } from "../../plant/calendar/days.ts";
import { groupBy } from "../../plant/groups.ts";
import type { PlanContext } from "../../plant/plan-context.ts";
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
    pinOperations(shortenSetups(problem, operations, setups), operations);

  const { released } = releaseBrokenPins(holding(possible), baseline);
  const broken = new Set(released.map(stepKey));
  const held = possible.filter((operation) => !broken.has(stepKey(operation)));
  const planned = operationsByStep(baseline);
  const name = (step: StepRef): string =>
    `Order ${step.order}, step ${routingStep(context, step.order, step.step)}`;
  return {
    problem: unpinOperations(holding(held), released),
    baseline: {
      ...baseline,
      operations: baseline.operations.map((operation) =>
        setups.has(operation) ? { ...operation, setupStart: 0 } : operation,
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

function whyReleased({ problem, context }: CarryOver<"shop">, planned: PlannedOperation | undefined): string {
  if (!planned) return "can no longer start where it is pinned";
  const { machine, setupStart, start, end } = planned;
  const open = new OpenTime(problem.machines.find(({ id }) => id === machine)?.closed ?? []);
  if (open.nextOpen(start) > start) return `was to start while ${machine} is down`;
  const operation = problem.orders.find(({ id }) => id === planned.order)?.operations[planned.step - 1];
  const needed = (operation && optionOf(operation, planned)?.needs) ?? [];
  const absence = context.stops.find(
    ({ kind, id, from, to }) =>
      kind === "absence" && from < end && to > setupStart && needed.some(({ resource }) => resource === id),
  );
  return absence
    ? `was to run during the absence of ${absence.id}`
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
  const routed = (where: PlanContext, { order, step }: StepRef): string =>
    stepKey({ order, step: routingStep(where, order, step) });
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
  const setups = new Map<PlannedOperation, number>();
  for (const [machine, queue] of groupBy(shifted.operations, (operation) => operation.machine)) {
    const [first] = queue.toSorted(byRunningOrder);
    const earlier = published.problem.machines.find(({ id }) => id === machine);
    if (!earlier || first.start < 0 || first.setupStart >= 0) continue;
    setups.set(first, new OpenTime(earlier.closed).openMinutes(passed, passed + first.start));
  }
  return setups;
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
