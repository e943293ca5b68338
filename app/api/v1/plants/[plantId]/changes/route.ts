import { z } from "zod";
import { operation } from "@/app/api/operation.ts";
import { changeResultSchema, revisionField } from "@/app/api/v1/plants/plant-schemas.ts";
import { requireRole } from "@/lib/access/actor.ts";
import { changeRows } from "@/lib/plant/rows/change-rows.ts";
import { rowChangesSchema } from "@/lib/plant/rows/row-change.ts";

export const POST = operation(
  {
    id: "changeRows",
    summary: "Add, change and delete rows of any tables, all or nothing",
    body: z.strictObject({ changes: rowChangesSchema, revision: revisionField }),
    response: changeResultSchema,
  },
  async ({ actor, params: { plantId }, body }) => {
    requireRole(actor, "planner", plantId);
    return changeRows({ actor, plantId, ...(await body()) });
  },
);
