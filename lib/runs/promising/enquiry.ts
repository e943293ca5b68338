// A customer's enquiry, as a question for the shop engine. Browser-safe.
import { own } from "../../engines/fields.ts";
import type { ShopMachine } from "../../engines/shop/problem.ts";
import type { PromiseDateOptions } from "../../engines/shop/promise-date.ts";
import { MINUTE } from "../../plant/calendar/days.ts";
import { subtract, union } from "../../plant/calendar/spans.ts";
import type { PlanContext } from "../../plant/plan-context.ts";
import type { NewOrderRoute } from "../../plant/route-new-order.ts";

type KnownMachine = NewOrderRoute["machines"][number];

/** Adds to the problem only what it lacks. Its own figures stay, or the plan would no longer fit them. */
export function askFor(
  { problem, plan, context }: Pick<PromiseDateOptions, "problem" | "plan"> & { context: PlanContext },
  { machines: known, calendarUntil = "", ...route }: NewOrderRoute,
  release: number,
): PromiseDateOptions {
  const taken = new Set(problem.orders.map((order) => order.id));
  let id = "New order";
  while (taken.has(id)) id += "'";
  const { start, calendarUntil: ownUntil = calendarUntil } = context;
  const machines = problem.machines.map((machine) => {
    const now = known.find((other) => other.id === machine.id);
    if (!now) return machine;
    const closed =
      calendarUntil > ownUntil
        ? continueCalendar(machine, now, (Date.parse(ownUntil) - Date.parse(start)) / MINUTE)
        : machine.closed;
    return { ...withChangeovers(machine, now), closed };
  });
  return { problem: { ...problem, machines }, plan, order: { ...route, id, release } };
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
function continueCalendar(machine: ShopMachine, now: KnownMachine, until: number): ShopMachine["closed"] {
  return union([...subtract(machine.closed, [[until, Infinity]]), ...subtract(now.closed, [[0, until]])]);
}
