import { operation } from "@/app/api/operation.ts";
import { getPegging, peggingQuerySchema, peggingSchema } from "@/lib/runs/supply/get-pegging.ts";

export const GET = operation(
  {
    id: "getPegging",
    summary: "Trace an order down to its stock and purchases, or a purchase up to its customers",
    query: peggingQuerySchema,
    response: peggingSchema,
  },
  ({ actor, params: { plantId }, query }) => getPegging({ ...query, actor, plantId }),
);
