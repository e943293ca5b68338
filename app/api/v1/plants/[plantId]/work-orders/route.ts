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

const open = { code: text, product: text, quantity: z.number().describe("Still to come from it") };
const moved = z.object({ ...open, release: text.nullable(), due: text, wasDue: text.nullable() });
const unneeded = z.object({ ...open, surplus: z.number() });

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
    response: z.object({
      orders: z.array(workOrder).describe("The work orders added"),
      moved: z.array(moved).describe("Open work orders that got new dates"),
      unneeded: z
        .array(unneeded)
        .describe("Open work orders that make more than anything needs; they are left as they are"),
    }),
  },
  async ({ actor, params: { plantId }, body }) => {
    requireRole(actor, "planner", plantId);
    return releasePublished({ actor, plantId, ...(await body()) });
  },
);
