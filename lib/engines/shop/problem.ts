// The shop problem document. Times are minutes from the start of the horizon.
import { z } from "zod";
import { amount, CrossChecks, id, own, problemHeader, signedAmount } from "../fields.ts";

export const SHOP_LIMITS = {
  machines: 2_000,
  orders: 50_000,
  operations: 100_000,
  stepsPerOrder: 1_000,
  options: 1_000_000,
  closedSpansPerMachine: 20_000,
  /** The square of the number of families that a machine's changeovers name, summed over machines. */
  changeoverCells: 25_000_000,
} as const;

export const SHOP_OBJECTIVES = [
  "tardiness",
  "tardyOrders",
  "flowTime",
  "maxTardiness",
  "makespan",
  "setupTime",
] as const;
export type ShopObjective = (typeof SHOP_OBJECTIVES)[number];

const objectiveSchema = z.strictObject({
  tardiness: amount.optional(),
  tardyOrders: amount.optional(),
  flowTime: amount.optional(),
  maxTardiness: amount.optional(),
  makespan: amount.optional(),
  setupTime: amount.optional(),
});

const machineSchema = z.strictObject({
  id,
  availableFrom: amount.default(0),
  closed: z
    .array(z.tuple([signedAmount, signedAmount]))
    .max(SHOP_LIMITS.closedSpansPerMachine)
    .default([]),
  initialFamily: id.optional(),
  changeovers: z.record(id, z.record(id, amount)).optional(),
});

const optionSchema = z.strictObject({ machine: id, minutes: amount, setup: amount.default(0) });

const operationSchema = z.strictObject({
  family: id.optional(),
  options: z.array(optionSchema).min(1, "needs at least one machine").max(SHOP_LIMITS.machines),
  /** Fixes the machine and the start of the work. The setup comes before that start. */
  pin: z.strictObject({ machine: id, start: amount }).optional(),
});

const orderSchema = z.strictObject({
  id,
  release: signedAmount.default(0),
  due: signedAmount.optional(),
  weight: amount.default(1),
  customer: z.string().max(200).optional(),
  setupAhead: z.boolean().default(true),
  operations: z.array(operationSchema).min(1, "needs at least one step").max(SHOP_LIMITS.stepsPerOrder),
});

const documentSchema = z.strictObject({
  ...problemHeader,
  kind: z.literal("shop"),
  objective: objectiveSchema,
  keepTogether: z.boolean().default(false),
  machines: z.array(machineSchema).min(1).max(SHOP_LIMITS.machines),
  orders: z.array(orderSchema).max(SHOP_LIMITS.orders),
});

export type ShopProblem = z.output<typeof documentSchema>;
/** A problem as it may be written, with defaults left out. */
export type ShopProblemInput = z.input<typeof documentSchema>;
export type ShopMachine = z.output<typeof machineSchema>;
export type ShopOrder = z.output<typeof orderSchema>;
export type ShopOrderInput = z.input<typeof orderSchema>;
export type ShopOperation = z.output<typeof operationSchema>;
export type ShopOption = z.output<typeof optionSchema>;

export const shopProblemSchema = documentSchema.superRefine((problem, context) => {
  const checks = new CrossChecks(context);
  if (SHOP_OBJECTIVES.every((name) => problem.objective[name] === undefined)) {
    checks.fail(["objective"], `needs a weight on at least one of ${SHOP_OBJECTIVES.join(", ")}`);
  }
  const machines = checks.uniqueIds(problem.machines, ["machines"]);
  checks.uniqueIds(problem.orders, ["orders"]);
  problem.machines.forEach((machine, index) => checkClosedSpans(checks, machine, index));
  problem.orders.forEach((order, index) =>
    order.operations.forEach((operation, step) =>
      checkOperation(checks, machines, operation, ["orders", index, "operations", step]),
    ),
  );
  checkSize(checks, problem);
});

/** The setup of an operation of `family`, on a machine whose last work was of `previousFamily`. */
export function setupMinutes(
  machine: ShopMachine,
  previousFamily: string | undefined,
  family: string | undefined,
  option: ShopOption | undefined,
): number {
  return own(own(machine.changeovers, previousFamily), family) ?? option?.setup ?? 0;
}

/** Every family that a machine's changeovers name. */
export function changeoverFamilies({ changeovers = {} }: ShopMachine): Set<string> {
  const families = new Set(Object.keys(changeovers));
  for (const row of Object.values(changeovers)) for (const family of Object.keys(row)) families.add(family);
  return families;
}

function checkClosedSpans(checks: CrossChecks, machine: ShopMachine, machineIndex: number): void {
  const spans = machine.closed.map(([from, to], index) => ({ from, to, index }));
  let reached = -Infinity;
  for (const { from, to, index } of spans.sort((a, b) => a.from - b.from || a.to - b.to)) {
    const path = ["machines", machineIndex, "closed", index];
    if (to < from) checks.fail(path, `ends at ${to}, before it begins at ${from}`);
    else if (from < reached) checks.fail(path, `overlaps another closed span, which ends at ${reached}`);
    reached = Math.max(reached, to);
  }
}

function checkOperation(
  checks: CrossChecks,
  machines: ReadonlySet<string>,
  { options, pin }: ShopOperation,
  path: PropertyKey[],
): void {
  const offered = new Set<string>();
  options.forEach(({ machine }, index) => {
    const place = [...path, "options", index, "machine"];
    checks.known(machines, machine, "machine", place);
    if (offered.has(machine)) checks.fail(place, `machine "${machine}" is listed twice`);
    offered.add(machine);
  });
  if (!pin || offered.has(pin.machine)) return;
  const fault = machines.has(pin.machine)
    ? `machine "${pin.machine}" is not among this step's options`
    : `unknown machine "${pin.machine}"`;
  checks.fail([...path, "pin", "machine"], fault);
}

function checkSize(checks: CrossChecks, { machines, orders }: ShopProblem): void {
  const operations = orders.flatMap((order) => order.operations);
  const options = operations.reduce((total, operation) => total + operation.options.length, 0);
  const cells = machines.reduce((total, machine) => total + changeoverFamilies(machine).size ** 2, 0);
  const limit = (field: string, count: number, most: number, noun: string): void => {
    if (count > most) checks.fail([field], `has ${count} ${noun}; the most is ${most}`);
  };
  limit("orders", operations.length, SHOP_LIMITS.operations, "operations");
  limit("orders", options, SHOP_LIMITS.options, "machine options");
  limit("machines", cells, SHOP_LIMITS.changeoverCells, "pairs of changeover families");
}
