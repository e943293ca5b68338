import { z } from "zod";
import { operation } from "@/app/api/operation.ts";
import { changeResultSchema } from "@/app/api/v1/plants/plant-schemas.ts";
import { requireRole } from "@/lib/access/actor.ts";
import { eventsSchema, recordEvents } from "@/lib/plant/record-events.ts";

export const POST = operation(
  {
    id: "recordEvents",
    summary: "Record progress, output, stock counts, breakdowns, headcounts and orders, all or nothing",
    description: "A record with no time is of now. An operator may record progress and breakdowns.",
    body: z.strictObject({ events: eventsSchema }),
    response: changeResultSchema,
  },
  async ({ actor, params: { plantId }, body }) => {
    requireRole(actor, "operator", plantId);
    return recordEvents({ actor, plantId, ...(await body()) });
  },
);
