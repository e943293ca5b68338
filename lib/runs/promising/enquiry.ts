// A customer's enquiry, as a question for the shop engine. Browser-safe.
import { own } from "../../engines/fields.ts";
import type { ShopMachine, ShopProblem } from "../../engines/shop/problem.ts";
import type { PromiseDateOptions } from "../../engines/shop/promise-date.ts";
import type { NewOrderRoute } from "../../plant/route-new-order.ts";

export function askFor(
  { problem, plan }: Pick<PromiseDateOptions, "problem" | "plan">,
  { machines, ...route }: NewOrderRoute,
  release: number,
): PromiseDateOptions {
  const taken = new Set(problem.orders.map((order) => order.id));
  let id = "New order";
  while (taken.has(id)) id += "'";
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
