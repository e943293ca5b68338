import { z } from "zod";
import { operation } from "@/app/api/operation.ts";
import type { Kind } from "@/lib/engines/kinds.ts";
import { checkPlant } from "@/lib/plant/readiness/check-plant.ts";

const issueSchema = z.looseObject({
  severity: z.enum(["error", "warning"]),
  message: z.string(),
  table: z.string().optional(),
  rowId: z.int().optional(),
  column: z.string().optional(),
});

export const GET = operation(
  {
    id: "checkPlant",
    summary: "List what is missing or suspicious in a plant's data for one level",
    response: z.object({ ready: z.boolean(), issues: z.array(issueSchema) }),
  },
  ({ actor, params: { plantId, kind } }) => checkPlant({ actor, plantId, kind: kind as Kind }),
);
