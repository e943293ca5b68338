import { z } from "zod";
import { operation } from "@/app/api/operation.ts";
import { findQuerySchema, findRows, foundRowSchema } from "@/lib/plant/rows/find-rows.ts";

export const GET = operation(
  {
    id: "searchPlant",
    summary: "Find orders, products, machines and other rows by their code or name",
    query: findQuerySchema,
    response: z.object({ items: z.array(foundRowSchema) }),
  },
  async ({ actor, params: { plantId }, query }) => ({ items: await findRows({ ...query, actor, plantId }) }),
);
