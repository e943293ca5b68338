import { z } from "zod";
import { operation } from "@/app/api/operation.ts";
import { releaseSchema } from "@/app/api/v1/plants/release-schema.ts";
import { requireRole } from "@/lib/access/actor.ts";
import { releasePublished } from "@/lib/runs/publishing/release-published.ts";

export const POST = operation(
  {
    id: "releaseWorkOrders",
    summary: "Add work orders for the first weeks of the published master schedule",
    description:
      "Tops up the open work in whole lots, and moves an open work order rather than adding its twin. Releasing twice adds nothing.",
    body: z.strictObject({
      weeks: z.int().min(1).max(104).describe("Counting the current one"),
      preview: z.boolean().default(false).describe("Works the release out without saving it"),
    }),
    response: releaseSchema,
  },
  async ({ actor, params: { plantId }, body }) => {
    requireRole(actor, "planner", plantId);
    return releasePublished({ actor, plantId, ...(await body()) });
  },
);
