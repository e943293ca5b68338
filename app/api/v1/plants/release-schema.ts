import { z } from "zod";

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

export const releaseSchema = z.object({
  orders: z.array(workOrder).describe("The work orders added"),
  moved: z.array(moved).describe("Open work orders that got new dates"),
  unneeded: z
    .array(unneeded)
    .describe("Open work orders that make more than anything needs; they are left as they are"),
});
