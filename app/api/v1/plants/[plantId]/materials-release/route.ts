import { z } from "zod";
import { operation } from "@/app/api/operation.ts";
import { releaseSchema } from "@/app/api/v1/plants/release-schema.ts";
import { requireRole } from "@/lib/access/actor.ts";
import { materialsReleaseSchema, releaseMaterials } from "@/lib/runs/supply/release-materials.ts";

const text = z.string();
const purchase = z.object({
  code: text,
  product: text,
  quantity: z.number(),
  due: text,
  supplier: text.nullable(),
  note: text,
});

export const POST = operation(
  {
    id: "releaseMaterials",
    summary: "Add work orders and purchase orders for the next orders of the published materials plan",
    description: "Releasing twice adds nothing.",
    body: materialsReleaseSchema,
    response: releaseSchema.extend({ purchases: z.array(purchase).describe("By supplier") }),
  },
  async ({ actor, params: { plantId }, body }) => {
    requireRole(actor, "planner", plantId);
    return releaseMaterials({ actor, plantId, ...(await body()) });
  },
);
