import { z } from "zod";
import { operation } from "@/app/api/operation.ts";
import { getShopFloor, type Station } from "@/lib/runs/overview/shop-floor.ts";
import type { WorkItem } from "@/lib/runs/overview/work-list.ts";

const itemSchema = z.object({
  machine: z.string(),
  which: z.int().nullable().describe("Of identical machines"),
  station: z.string().describe('As the schedule names it, such as "SAW #2"'),
  needs: z.array(z.string()).describe("The people and tools that the schedule gives it"),
  resource: z.string().nullable().describe("The person to name in a report, where the step has a choice"),
  order: z.string(),
  product: z.string().describe("Its name, or else its code"),
  step: z.number().describe("The routing's number, as progress is recorded"),
  quantity: z.number(),
  done: z.number(),
  operation: z.string().nullable(),
  expected: z.number().describe("The good units in all, after the routing's scrap"),
  scrapped: z.number().nullable().describe("As last reported"),
  waitsForStep: z.number().nullable().describe("An earlier step of the order that has not yet begun"),
  state: z.enum(["waiting", "running", "paused"]),
  start: z.iso.datetime(),
  end: z.iso.datetime(),
}) satisfies z.ZodType<WorkItem>;

const stationSchema = itemSchema.pick({ machine: true, which: true, station: true }).extend({
  name: z.string().nullable(),
  breakdown: z
    .object({ which: z.int().nullable(), from: z.string(), to: z.string(), note: z.string().nullable() })
    .nullable()
    .describe("The one in force now"),
}) satisfies z.ZodType<Station>;

export const GET = operation(
  {
    id: "listWork",
    summary: "List what has begun and what is next on each machine, by the published shop schedule",
    description: "Open to operators.",
    query: z.strictObject({
      station: z.string().max(600).optional().describe("Absent: all of them"),
      ahead: z.int().min(1).max(50).optional().describe("How many jobs of each machine. Absent: 2"),
    }),
    response: z.object({
      items: z.array(itemSchema).describe("Empty if none is published"),
      stations: z.array(stationSchema),
      publication: z.int().nullable().describe("The number of the published shop schedule"),
      now: z.iso.datetime().describe("The time that a record made now would get"),
      timeZone: z.string(),
    }),
  },
  ({ actor, params: { plantId }, query }) => getShopFloor({ ...query, actor, plantId }),
);
