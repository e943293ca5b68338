import { z } from "zod";
import { id } from "../../engines/fields.ts";
import { parseInput } from "../../engines/input-error.ts";
import type { Offer, promiseDate } from "../../engines/shop/promise-date.ts";
import { MINUTE } from "../../plant/calendar/days.ts";
import { PlantClock } from "../../plant/calendar/plant-clock.ts";
import { routeNewOrder } from "../../plant/route-new-order.ts";
import { dateTime } from "../../plant/tables/column.ts";
import { AppError } from "../../runtime/app-error.ts";
import { runOffThread } from "../../runtime/off-thread/run-off-thread.ts";
import type { GetRunOptions } from "../get-run.ts";
import { getPlannedRun } from "../publishing/published-plan.ts";
import { askFor, awaitedParts } from "./enquiry.ts";

export const enquirySchema = z.strictObject({
  product: id,
  quantity: z.number().positive().max(1e9),
  release: (dateTime("Release|Liberação").schema as z.ZodType<string, string>)
    .optional()
    .describe("The soonest that work may begin, on the plant's clock. Absent: now"),
});

const offerSchema = z.object({
  doneAt: z.iso.datetime(),
  delayed: z
    .array(
      z.object({
        order: z.string(),
        minutes: z.number(),
        addedTardiness: z.number(),
        becomesLate: z.boolean(),
      }),
    )
    .describe("The other orders that would finish later, the worst hit first"),
});

export const promiseSchema = z.object({
  earliest: offerSchema.describe("The soonest found that makes no other order late, or later than it is"),
  rush: offerSchema.describe("With the new order ahead of all work that is not pinned"),
  waitsFor: z.array(z.string()).describe("The parts that are not in stock for it, and when they come"),
});

/** Fits a new order into a plant's shop schedule. Nothing is saved, so a viewer may ask. */
export async function promiseOrder({
  actor,
  runId,
  ...enquiry
}: GetRunOptions & z.input<typeof enquirySchema>): Promise<z.output<typeof promiseSchema>> {
  const { run, problem, plan, context } = await getPlannedRun({ actor, runId });
  const { product, quantity, release } = parseInput(enquirySchema, enquiry);
  if (problem.kind !== "shop" || plan.kind !== "shop" || run.plantId === null || run.violations > 0) {
    throw new AppError("conflict", "A date can be promised only from a valid shop schedule of a plant.");
  }
  const start = Date.parse(context.start);
  const wanted = release === undefined ? start : new PlantClock(context.timeZone).startOf(release);
  // Nothing can be made in the past, however long ago the plan began.
  const from = Math.ceil((Math.max(start, wanted, Date.now()) - start) / MINUTE);
  const timing = { start: context.start, release: from };
  const route = await routeNewOrder({ actor, plantId: run.plantId, product, quantity, timing });
  const { earliest, rush } = await runOffThread<typeof promiseDate>(
    "lib/engines/shop/promise-date.ts",
    "promiseDate",
    askFor({ problem, plan, context }, route, from),
  );
  const dated = ({ completion, delayed }: Offer): z.output<typeof offerSchema> => ({
    doneAt: new Date(start + Math.ceil(completion + (route.finalWait ?? 0)) * MINUTE).toISOString(),
    delayed,
  });
  return {
    earliest: dated(earliest),
    rush: dated(rush),
    waitsFor: awaitedParts({ problem, context }, route),
  };
}
