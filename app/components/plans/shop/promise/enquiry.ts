// A customer's enquiry, as a question for the shop engine.
import { own } from "@/lib/engines/fields.ts";
import type { ShopMachine, ShopOrder, ShopProblem } from "@/lib/engines/shop/problem.ts";
import type { PromiseDateOptions } from "@/lib/engines/shop/promise-date.ts";
import type { NewOrderRoute } from "@/lib/plant/route-new-order.ts";
import type { Schedule } from "../schedule.ts";

/** The route of an order in the plan, with `times` as much work: an uploaded problem has no routings. */
export function routeLike({ operations, setupAhead }: ShopOrder, times: number): NewOrderRoute {
  return {
    setupAhead,
    machines: [],
    operations: operations.map(({ family, options }) => ({
      family,
      options: options.map((option) => ({ ...option, minutes: option.minutes * times })),
    })),
  };
}

export function askFor(
  { problem, plan, orders }: Schedule,
  { machines, ...route }: NewOrderRoute,
  release: number,
): PromiseDateOptions {
  let id = "New order";
  while (orders.has(id)) id += "'";
  return { problem: withChangeovers(problem, machines), plan, order: { ...route, id, release } };
}

/** Adds what the problem lacks. Its own figures stay, or the plan would no longer fit them. */
function withChangeovers(problem: ShopProblem, known: NewOrderRoute["machines"]): ShopProblem {
  const extend = (machine: ShopMachine): ShopMachine => {
    const rows = Object.entries(known.find(({ id }) => id === machine.id)?.changeovers ?? {});
    const merged = rows.map(([from, row]) => [from, { ...row, ...own(machine.changeovers, from) }]);
    return rows.length === 0
      ? machine
      : { ...machine, changeovers: { ...machine.changeovers, ...Object.fromEntries(merged) } };
  };
  return { ...problem, machines: problem.machines.map(extend) };
}
