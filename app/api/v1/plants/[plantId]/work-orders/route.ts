import { z } from "zod";
import { operation } from "@/app/api/operation.ts";
import { requireRole } from "@/lib/access/actor.ts";
import { releasePublished } from "@/lib/runs/publishing/release-published.ts";

const text = z.string();
const workOrder = z.object({
  code: text,
  product: text,
  quantity: z.number(),
  release: text,
  due: text,
  type: z.literal("work"),
  note: text,
});

export const POST = operation(
  {
    id: "releaseWorkOrders",
    summary: "Add work orders for the first weeks of the published master schedule",
    description: "Releasing twice adds nothing.",
    body: z.strictObject({
      weeks: z.int().min(1).max(104).describe("Counting the current one"),
      preview: z.boolean().default(false).describe("Lists the work orders without adding them"),
    }),
    response: z.object({ orders: z.array(workOrder) }),
  },
  async ({ actor, params: { plantId }, body }) => {
    requireRole(actor, "planner", plantId);
    return { orders: await releasePublished({ actor, plantId, ...(await body()) }) };
  },
);
