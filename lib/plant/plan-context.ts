// What screens need beyond the problem to speak of a plan in real dates, names and money. Browser-safe.
import { z } from "zod";
import type { Problem } from "../engines/documents.ts";
import { KINDS } from "../engines/kinds.ts";
import { DAY } from "./calendar/days.ts";
import { materialsContextFields } from "./materials-context.ts";
import { partWaitSchema, shopContextFields } from "./shop-context.ts";

const instant = z.iso.datetime();
const names = z.record(z.string(), z.string()).default({});

const datedSpan = z.object({
  /** Short, for a column head: "Mar 2027", "8 Mar", "Mon 8 Mar". */
  label: z.string(),
  start: instant,
  end: instant,
});

const orderDetail = z.object({
  product: z.string(),
  quantity: z.number(),
  /** The order that it supplies, and whose due date it has taken as the earlier one. */
  neededFor: z.string().optional(),
  /** Minutes on the clock from its last step until it is ready. Its due date in the problem is earlier by as much. */
  finalWait: z.number().optional(),
  /** Its own release, where that of the problem is later so that it does not finish too early. */
  ownRelease: z.number().optional(),
  /** One for each operation of the problem. Finished steps are left out, so `step` is the routing's number. */
  steps: z.array(
    z.object({
      step: z.number(),
      name: z.string().optional(),
      /** Still to be made at this step. */
      quantity: z.number(),
      /** Pinned because it is on the machine now. */
      running: z.boolean().optional(),
      /** Those that are not in stock for it. */
      parts: z.array(partWaitSchema).optional(),
    }),
  ),
});

export const planContextSchema = z.object({
  /** Minute 0 of a shop schedule; the start of the first period's working time elsewhere. */
  start: instant,
  timeZone: z.string(),
  /** An ISO 4217 code; null for an uploaded problem, whose money has no sign. */
  currency: z.string().nullable(),
  /** Whether the dates are the plant's. Those of an uploaded problem are only a way to draw it. */
  dated: z.boolean(),
  /** One for each period of the problem: whole months or weeks, so the first may begin before `start`. */
  periods: z.array(datedSpan).default([]),
  /** One for each slot of every period, in a lot schedule with fixed timing. */
  slots: z.array(datedSpan).default([]),
  /** By id, where there is one. An aggregate plan's families are under `products`, and resources under `machines`. */
  names: z.object({ products: names, machines: names, teams: names }).prefault({}),
  /** By product id, where there is one. */
  units: names,
  /** Shop schedules: by order id. */
  orders: z.record(z.string(), orderDetail).default({}),
  ...shopContextFields,
  ...materialsContextFields,
  /** Master schedules: by product id, the demand of each period that is left out because the aggregate plan buys it in. */
  bought: z.record(z.string(), z.array(z.number())).default({}),
  /** Master schedules: by product id, what was owed at the start. It is part of the first period's orders. */
  overdue: z.record(z.string(), z.number()).default({}),
  /** Master schedules: by product id, the part of each period's safety stock that the aggregate plan builds ahead. */
  builtAhead: z.record(z.string(), z.array(z.number())).default({}),
  /** Aggregate plans: by family, the part of each period's demand that is booked orders. */
  booked: z.record(z.string(), z.array(z.number())).default({}),
  /** Aggregate plans: by family, the part of each period's least stock that is outside the plant, or waiting. */
  inTransit: z.record(z.string(), z.array(z.number())).default({}),
  /** The product codes in each family of an aggregate plan, and the machine codes in each resource that stands for several. */
  members: z
    .object({
      products: z.record(z.string(), z.array(z.string())).default({}),
      machines: z.record(z.string(), z.array(z.string())).default({}),
    })
    .prefault({}),
  /** Shop schedules: machines follow their true calendars up to here, which is well past any sensible plan. */
  calendarUntil: instant.optional(),
  /** The end of the frozen zone, where the level has one. */
  frozenUntil: instant.optional(),
  /** The published plan of the level above that this problem was made from. */
  parent: z.object({ runId: z.string(), kind: z.enum(KINDS) }).optional(),
  /** Aggregate plans: which of their products are families. */
  families: z.array(z.string()).optional(),
  /** The number of the plant's last rename that the codes here take in. See `followRenames`. */
  renames: z.int().default(0),
  /** A hash of the settings, of each table as far as the level reads it, and of each invariant. See `staleInputs`. */
  inputs: names,
  /** Settings that were tried for this plan alone, and the hash that the plant's own settings had. */
  tried: z
    .object({
      settings: z.record(z.string(), z.union([z.string(), z.number(), z.boolean(), z.null()])),
      insteadOf: z.string(),
    })
    .optional(),
});

export type PlanContext = z.output<typeof planContextSchema>;
export type DatedSpan = z.output<typeof datedSpan>;
export type OrderDetail = z.output<typeof orderDetail>;

/** The context of an uploaded problem: it starts at midnight UTC on the day of `now`, and periods keep their ids. */
export function defaultContext(problem: Problem, now: Date = new Date()): PlanContext {
  const start = Math.floor(now.getTime() / DAY) * DAY;
  const spans = (labels: string[], length: number): DatedSpan[] =>
    labels.map((label, index) => ({
      label,
      start: new Date(start + index * length).toISOString(),
      end: new Date(start + (index + 1) * length).toISOString(),
    }));
  const ids = problem.kind === "shop" ? [] : problem.periods.map((period) => period.id);
  const slots = problem.kind === "lots" && problem.timing === "fixed" ? problem.slotsPerPeriod : 0;
  const slotLabels = ids.flatMap((id) => Array.from({ length: slots }, (_, slot) => `${id}.${slot + 1}`));
  return planContextSchema.parse({
    start: new Date(start).toISOString(),
    timeZone: "UTC",
    currency: null,
    dated: false,
    periods: spans(ids, (problem.kind === "aggregate" ? 30 : 7) * DAY),
    slots: spans(slotLabels, (7 * DAY) / slots),
  });
}
