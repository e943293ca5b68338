// The shop problem document. Times are minutes from the start of the horizon.
import { z } from "zod";
import { amount, id, own, position, problemHeader, signedAmount } from "../fields.ts";
import { SHOP_LIMITS } from "./limits.ts";
import { checkShopProblem } from "./problem-checks.ts";

export { SHOP_LIMITS };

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

const closedSchema = z
  .array(z.tuple([signedAmount, signedAmount]))
  .max(SHOP_LIMITS.closedSpansPerMachine)
  .default([]);

const machineSchema = z.strictObject({
  id,
  availableFrom: amount.default(0),
  closed: closedSchema,
  initialFamily: id.optional(),
  changeovers: z.record(id, z.record(id, amount)).optional(),
  /** Does any number of steps at once, as a subcontractor does. */
  unlimited: z.boolean().optional(),
});

/** People or tools. */
const resourceSchema = z.strictObject({
  id,
  closed: closedSchema,
  /** How many there are: always, or from each time on. */
  units: z
    .union(
      [
        amount,
        z
          .array(z.tuple([amount, amount]))
          .min(1)
          .max(SHOP_LIMITS.unitChangesPerResource),
      ],
      "must be a number, or a list of [from, units] that begins at 0",
    )
    .default(1),
  /** Stays with a step while that pauses, as a mould does. */
  keptInPauses: z.boolean().default(false),
});

const needSchema = z.strictObject({
  resource: id,
  units: amount.default(1),
  for: z.enum(["setup", "work", "both"]).default("both"),
});

const optionSchema = z.strictObject({
  machine: id,
  minutes: amount,
  setup: amount.default(0),
  needs: z.array(needSchema).max(SHOP_LIMITS.needsPerOption).optional(),
});

const operationSchema = z.strictObject({
  family: id.optional(),
  options: z.array(optionSchema).min(1, "needs at least one machine").max(SHOP_LIMITS.optionsPerStep),
  /** Fixes the machine, the start of the work and, if given, the option. The setup comes before that start. */
  pin: z.strictObject({ machine: id, start: amount, option: position.optional() }).optional(),
  /** When its own material comes. */
  release: signedAmount.optional(),
  /** More steps that come before it. Without `step`, the order's last. */
  after: z
    .array(z.strictObject({ order: id, step: position.optional() }))
    .max(SHOP_LIMITS.linksPerStep)
    .optional(),
  /** Minutes on the clock from this step to those that follow it. */
  wait: amount.optional(),
  /** The share of its work that those steps wait for; all of it by default. */
  overlap: z.number().min(0).max(1).optional(),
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
  resources: z.array(resourceSchema).max(SHOP_LIMITS.resources).optional(),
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
export type ShopResource = z.output<typeof resourceSchema>;
export type ShopNeed = z.output<typeof needSchema>;

export const shopProblemSchema = documentSchema.superRefine(checkShopProblem);

/** The setup of an operation of `family`, on a machine whose last work was of `previousFamily`. */
export function setupMinutes(
  machine: ShopMachine,
  previousFamily: string | undefined,
  family: string | undefined,
  option: ShopOption | undefined,
): number {
  return own(own(machine.changeovers, previousFamily), family) ?? option?.setup ?? 0;
}

/** How many units a resource has from each time on. */
export function unitsOverTime({ units }: ShopResource): [from: number, units: number][] {
  return typeof units === "number" ? [[0, units]] : units;
}
