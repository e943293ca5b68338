// The checks on a shop problem that span its fields.
import type { z } from "zod";
import { CrossChecks } from "../fields.ts";
import { listed, sum } from "../figures.ts";
import { changeoverFamilies } from "./changeover-families.ts";
import { SHOP_LIMITS } from "./limits.ts";
import { predecessorsOf, sortSteps } from "./precedence.ts";
import type { ShopMachine, ShopOperation, ShopOption, ShopProblem, ShopResource } from "./problem.ts";
import { nameStep } from "./wording.ts";

type Path = PropertyKey[];

interface Known {
  machines: ReadonlySet<string>;
  resources: ReadonlySet<string>;
  stepCounts: ReadonlyMap<string, number>;
}

const MOST_NAMED_IN_LOOP = 8;

export function checkShopProblem(problem: ShopProblem, context: z.RefinementCtx): void {
  const checks = new CrossChecks(context);
  const { objective, machines, resources = [], orders } = problem;
  if (Object.values(objective).every((weight) => weight === undefined)) {
    const terms = "tardiness, tardyOrders, flowTime, maxTardiness, makespan, setupTime";
    checks.fail(["objective"], `needs a weight on at least one of ${terms}`);
  }
  const known: Known = {
    machines: checks.uniqueIds(machines, ["machines"]),
    resources: checks.uniqueIds(resources, ["resources"]),
    stepCounts: new Map(orders.map(({ id, operations }) => [id, operations.length])),
  };
  checks.uniqueIds(orders, ["orders"]);
  machines.forEach((machine, index) => checkMachine(checks, machine, ["machines", index]));
  resources.forEach((resource, index) => checkResource(checks, resource, ["resources", index]));
  orders.forEach((order, index) =>
    order.operations.forEach((operation, step) => {
      const path = ["orders", index, "operations", step];
      checkOptions(checks, known, operation, path);
      checkPin(checks, known, operation, path);
      checkLinks(checks, known, operation, path);
    }),
  );
  checkLoops(checks, problem);
  checkSize(checks, problem);
}

function checkMachine(checks: CrossChecks, machine: ShopMachine, path: Path): void {
  checkClosedSpans(checks, machine.closed, path);
  if (machine.unlimited && changeoverFamilies(machine).size > 0) {
    checks.fail([...path, "changeovers"], "an unlimited machine has no changeovers");
  }
}

function checkResource(checks: CrossChecks, { closed, units }: ShopResource, path: Path): void {
  checkClosedSpans(checks, closed, path);
  if (typeof units === "number") return;
  units.forEach(([from], index) => {
    const place = [...path, "units", index];
    if (index === 0 && from !== 0) checks.fail(place, `begins at ${from}, but the list must begin at 0`);
    if (index > 0 && from <= units[index - 1][0]) {
      checks.fail(place, `begins at ${from}, which is not after ${units[index - 1][0]}`);
    }
  });
}

function checkClosedSpans(checks: CrossChecks, closed: ShopMachine["closed"], owner: Path): void {
  const spans = closed.map(([from, to], index) => ({ from, to, index }));
  let reached = -Infinity;
  for (const { from, to, index } of spans.sort((a, b) => a.from - b.from || a.to - b.to)) {
    const path = [...owner, "closed", index];
    if (to < from) checks.fail(path, `ends at ${to}, before it begins at ${from}`);
    else if (from < reached) checks.fail(path, `overlaps another closed span, which ends at ${reached}`);
    reached = Math.max(reached, to);
  }
}

function checkOptions(checks: CrossChecks, known: Known, { options }: ShopOperation, path: Path): void {
  const offered = new Set<string>();
  options.forEach((option, index) => {
    const place = [...path, "options", index];
    checks.known(known.machines, option.machine, "machine", [...place, "machine"]);
    option.needs?.forEach(({ resource }, at) =>
      checks.known(known.resources, resource, "resource", [...place, "needs", at, "resource"]),
    );
    if (options.length === 1) return;
    const key = machineAndNeeds(option);
    if (offered.has(key)) {
      const how = option.needs?.length ? " with the same needs" : "";
      checks.fail([...place, "machine"], `machine "${option.machine}" is listed twice${how}`);
    }
    offered.add(key);
  });
}

/** Ids hold no control characters, so a line break separates them safely. */
function machineAndNeeds({ machine, needs = [] }: ShopOption): string {
  return [machine, ...needs.map((need) => `${need.units} ${need.for} ${need.resource}`).sort()].join("\n");
}

function checkPin(checks: CrossChecks, known: Known, { options, pin }: ShopOperation, path: Path): void {
  if (!pin) return;
  if (!options.some(({ machine }) => machine === pin.machine)) {
    const fault = known.machines.has(pin.machine)
      ? `machine "${pin.machine}" is not among this step's options`
      : `unknown machine "${pin.machine}"`;
    checks.fail([...path, "pin", "machine"], fault);
  } else if (pin.option !== undefined && options[pin.option - 1]?.machine !== pin.machine) {
    checks.fail([...path, "pin", "option"], `this step has no option ${pin.option} on "${pin.machine}"`);
  }
}

function checkLinks(checks: CrossChecks, { stepCounts }: Known, { after }: ShopOperation, path: Path): void {
  after?.forEach(({ order, step }, index) => {
    const steps = stepCounts.get(order);
    if (steps === undefined) checks.fail([...path, "after", index, "order"], `unknown order "${order}"`);
    else if (step !== undefined && step > steps) {
      checks.fail([...path, "after", index, "step"], `order "${order}" has no step ${step}`);
    }
  });
}

function checkLoops(checks: CrossChecks, { orders }: ShopProblem): void {
  if (!orders.some(({ operations }) => operations.some(({ after }) => after))) return;
  const { loop } = sortSteps(predecessorsOf(orders));
  if (!loop) return;
  const steps = orders.flatMap(({ id, operations }, index) =>
    operations.map(({ after }, at) => ({ order: id, step: at + 1, index, after })),
  );
  const linked = loop.findIndex((step, at) => {
    return steps[step].step === 1 || loop[(at + 1) % loop.length] !== step - 1;
  });
  const [first, ...others] = [...loop.slice(linked), ...loop.slice(0, linked)].map((step) => steps[step]);
  const through = others.length > 0 ? `, through ${listed(others.map(nameStep), MOST_NAMED_IN_LOOP)}` : "";
  checks.fail(
    ["orders", first.index, "operations", first.step - 1, "after"],
    `makes a loop: ${nameStep(first)} waits for itself${through}`,
  );
}

function checkSize(checks: CrossChecks, { machines, orders }: ShopProblem): void {
  const operations = orders.flatMap((order) => order.operations);
  const options = sum(operations.map((operation) => operation.options.length));
  const links = sum(operations.map(({ after }) => after?.length ?? 0));
  const cells = sum(machines.map((machine) => changeoverFamilies(machine).size ** 2));
  const limit = (field: string, count: number, most: number, noun: string): void => {
    if (count > most) checks.fail([field], `has ${count} ${noun}; the most is ${most}`);
  };
  limit("orders", operations.length, SHOP_LIMITS.operations, "operations");
  limit("orders", options, SHOP_LIMITS.options, "machine options");
  limit("orders", links, SHOP_LIMITS.links, "links between steps");
  limit("machines", cells, SHOP_LIMITS.changeoverCells, "pairs of changeover families");
}
