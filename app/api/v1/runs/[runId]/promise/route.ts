import { operation } from "@/app/api/operation.ts";
import { enquirySchema, promiseOrder, promiseSchema } from "@/lib/runs/promising/promise-order.ts";

export const GET = operation(
  {
    id: "promiseOrder",
    summary: "Find when a new order could be done in a plant's shop schedule, and what a rush would cost",
    description: "Nothing is saved.",
    query: enquirySchema,
    response: promiseSchema,
  },
  ({ actor, params: { runId }, query }) => promiseOrder({ ...query, actor, runId }),
);
