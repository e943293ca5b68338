import { z } from "zod";
import { operation } from "@/app/api/operation.ts";
import { changeResultSchema } from "@/app/api/v1/plants/plant-schemas.ts";
import { requireRole } from "@/lib/access/actor.ts";
import { eventsSchema, recordEvents } from "@/lib/plant/record-events.ts";

export const POST = operation(
  {
    id: "recordEvents",
    summary: "Record progress, output, stock counts, breakdowns, headcounts and orders, all or nothing",
    description: "A record with no time is of now.",
    body: z.strictObject({ events: eventsSchema }),
    response: changeResultSchema,
  },
  async ({ actor, params: { plantId }, body }) => {
    requireRole(actor, "planner", plantId);
    return recordEvents({ actor, plantId, ...(await body()) });
  },
);
