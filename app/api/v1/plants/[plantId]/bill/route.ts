import { operation } from "@/app/api/operation.ts";
import { billQuerySchema, billSchema, getBill } from "@/lib/runs/supply/get-bill.ts";

export const GET = operation(
  {
    id: "getBill",
    summary: "Get a product's bill through every level, and where it is used",
    query: billQuerySchema,
    response: billSchema,
  },
  ({ actor, params: { plantId }, query }) => getBill({ ...query, actor, plantId }),
);
