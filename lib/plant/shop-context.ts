// What a shop schedule's context says of the floor, and how its ids lead back to the plant's rows. Browser-safe.
import { DateTime } from "luxon";
import { z } from "zod";
import { own } from "../engines/fields.ts";
import { highest } from "./groups.ts";
import type { PlanContext } from "./plan-context.ts";

const stopSchema = z.object({
  kind: z.enum(["breakdown", "maintenance", "absence"]),
  /** Of the machine or, for an absence, the resource. */
  id: z.string(),
  /** Minutes from the start. */
  from: z.number(),
  to: z.number(),
  /** How many are absent. */
  units: z.number().optional(),
  note: z.string().optional(),
});

export type Stop = z.output<typeof stopSchema>;

/** A part that a step waits for. With neither a purchase nor an order, nobody has ordered it yet. */
export const partWaitSchema = z.object({
  product: z.string(),
  purchase: z.string().optional(),
  order: z.string().optional(),
  /** When it comes. Absent where the order that makes it is in the schedule. */
  at: z.iso.datetime().optional(),
});

export type PartWait = z.output<typeof partWaitSchema>;

export const shopContextFields = {
  /** By machine id, for identical machines: their row's code, and which of them it is. */
  copies: z.record(z.string(), z.object({ machine: z.string(), which: z.int() })).default({}),
  /** By id, the people and tools. `units` is their number with nobody absent. */
  resources: z
    .record(
      z.string(),
      z.object({ name: z.string().optional(), type: z.enum(["person", "tool"]), units: z.number() }),
    )
    .default({}),
  /** Why a machine is closed, or a resource short, at a time when its calendar has it open. */
  stops: z.array(stopSchema).default([]),
};

type Copies = Pick<PlanContext, "copies">;

/** The row that a problem's machine stands for and, if that has several alike, which of them. */
export function machineRowOf({ copies }: Copies, id: string): { machine: string; which?: number } {
  return own(copies, id) ?? { machine: id };
}

export function machineName(context: PlanContext, id: string): string | undefined {
  return own(context.names.machines, machineRowOf(context, id).machine);
}

/** Finds one problem's machines in another. A lone saw is the first of two, once a second is bought. */
export function sameMachines(from: Copies, to: Copies): (id: string) => string {
  const ids = new Map(
    Object.entries(to.copies).map(([id, { machine, which }]) => [`${which} ${machine}`, id]),
  );
  return (id) => {
    const { machine, which = 1 } = machineRowOf(from, id);
    return ids.get(`${which} ${machine}`) ?? (which === 1 ? machine : id);
  };
}

/** The minutes that an order still waits after its last step. Its due date in the problem is earlier by as much. */
export function finalWaitOf({ orders }: Pick<PlanContext, "orders">, order: string): number {
  return own(orders, order)?.finalWait ?? 0;
}

/** Such as "Hinge, PO-17, due Thu 4 Mar". */
export function describePart(
  { product, purchase, order, at }: PartWait,
  { names, timeZone }: PlanContext,
): string {
  const name = own(names.products, product) ?? product;
  if (at === undefined) return `${name} from ${order}`;
  const day = (instant: number): string =>
    DateTime.fromMillis(instant, { zone: timeZone, locale: "en-US" }).toFormat("ccc d LLL");
  const source = purchase ?? order;
  if (source === undefined) return `${name}, not ordered yet, so not before ${day(Date.parse(at))}`;
  // Midnight is the end of the day that was entered.
  return `${name}, ${source}, due ${day(Date.parse(at) - 1)}`;
}

/** Of the parts that have a date, the one that comes last. */
export function lastPart(parts: readonly PartWait[] = []): PartWait | undefined {
  return highest(
    parts.filter(({ at }) => at),
    ({ at }) => Date.parse(at!),
  );
}
