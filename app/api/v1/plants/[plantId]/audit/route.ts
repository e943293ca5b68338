import { z } from "zod";
import { operation, pageSchema } from "@/app/api/operation.ts";
import { listAudit } from "@/lib/access/list-audit.ts";
import { pageQuery } from "@/lib/runtime/paging.ts";

const entrySchema = z.object({
  id: z.string(),
  at: z.iso.datetime(),
  actorId: z.string(),
  actorName: z.string(),
  plantId: z.string(),
  action: z.string(),
  parameters: z.record(z.string(), z.unknown()).nullable().describe("What the summary was worded from"),
  summary: z.string(),
  details: z.unknown(),
});

export const GET = operation(
  {
    id: "listAudit",
    summary: "List who changed what in a plant, newest first",
    query: z.strictObject(pageQuery),
    response: pageSchema(entrySchema),
  },
  ({ actor, params: { plantId }, query }) => listAudit({ actor, plantId, ...query }),
);
