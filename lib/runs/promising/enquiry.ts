// A customer's enquiry, as a question for the shop engine. Browser-safe.
import { own } from "../../engines/fields.ts";
import type { ShopMachine } from "../../engines/shop/problem.ts";
import type { PromiseDateOptions } from "../../engines/shop/promise-date.ts";
import { MINUTE } from "../../plant/calendar/days.ts";
import { subtract, union } from "../../plant/calendar/spans.ts";
import type { PlanContext } from "../../plant/plan-context.ts";
import type { NewOrderRoute } from "../../plant/route-new-order.ts";
import { describePart, lastPart, sameMachines, type PartWait } from "../../plant/shop-context.ts";

type KnownMachine = NewOrderRoute["machines"][number];
type Closed = ShopMachine["closed"];

/** Adds to the problem only what it lacks. Its own figures stay, or the plan would no longer fit them. */
export function askFor(
  { problem, plan, context }: Pick<PromiseDateOptions, "problem" | "plan"> & { context: PlanContext },
  route: NewOrderRoute,
  release: number,
): PromiseDateOptions {
  const taken = new Set(problem.orders.map((order) => order.id));
  let id = "New order";
  while (taken.has(id)) id += "'";
  const { calendarUntil = "", copies = context.copies, setupAhead } = route;
  const { start, calendarUntil: ownUntil = calendarUntil } = context;
  const continued = (closed: Closed, now: { closed: Closed } | undefined): Closed =>
    now && calendarUntil > ownUntil
      ? continueCalendar(closed, now.closed, (Date.parse(ownUntil) - Date.parse(start)) / MINUTE)
      : closed;
  const inPlan = sameMachines({ copies }, context);
  const known = new Map(route.machines.map((machine) => [inPlan(machine.id), machine]));
  const machines = problem.machines.map((machine) => {
    const now = known.get(machine.id);
    return now ? { ...withChangeovers(machine, now), closed: continued(machine.closed, now) } : machine;
  });
  const resources = new Map(route.resources?.map((resource) => [resource.id, resource]));
  for (const each of problem.resources ?? [])
    resources.set(each.id, { ...each, closed: continued(each.closed, resources.get(each.id)) });

  const ids = new Set(machines.map((machine) => machine.id));
  const operations = route.operations.map((operation, index) => {
    const options = operation.options.map((option) => ({ ...option, machine: inPlan(option.machine) }));
    const possible = options.filter(({ machine }) => ids.has(machine));
    const parts = partsInPlan(route.parts?.[index] ?? [], problem);
    const [last, after] = [lastPart(parts), parts.flatMap(({ order, at }) => (at ? [] : { order: order! }))];
    return {
      ...operation,
      options: possible.length > 0 ? possible : options,
      ...(last && { release: Math.max(release, (Date.parse(last.at!) - Date.parse(start)) / MINUTE) }),
      ...(after.length > 0 && { after }),
    };
  });
  return {
    problem: { ...problem, machines, ...(resources.size > 0 && { resources: [...resources.values()] }) },
    plan,
    order: { id, release, setupAhead, operations },
  };
}

/** A part comes when the plan makes it. Its own date counts only if the plan does not. */
function partsInPlan(parts: readonly PartWait[], { orders }: PromiseDateOptions["problem"]): PartWait[] {
  return parts.map((part) =>
    orders.some(({ id }) => id === part.order) ? { ...part, at: undefined } : part,
  );
}

/** In words, the parts that a new order would wait for. */
export function awaitedParts(
  { problem, context }: Pick<PromiseDateOptions, "problem"> & { context: PlanContext },
  { parts = [] }: NewOrderRoute,
): string[] {
  return [...new Set(partsInPlan(parts.flat(), problem).map((part) => describePart(part, context)))];
}

function withChangeovers(machine: ShopMachine, { changeovers = {} }: KnownMachine): ShopMachine {
  const rows = Object.entries(changeovers).map(([from, row]) => [
    from,
    { ...row, ...own(machine.changeovers, from) },
  ]);
  if (rows.length === 0) return machine;
  return { ...machine, changeovers: { ...machine.changeovers, ...Object.fromEntries(rows) } };
}

/** A problem's closed time is the true calendar only up to the minute `until`. */
function continueCalendar(closed: Closed, now: Closed, until: number): Closed {
  return union([...subtract(closed, [[until, Infinity]]), ...subtract(now, [[0, until]])]);
}
