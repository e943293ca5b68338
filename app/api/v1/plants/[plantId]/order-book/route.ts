import { operation } from "@/app/api/operation.ts";
import { getOrderBook } from "@/lib/runs/order-book/get-order-book.ts";
import { orderBookQuerySchema, orderBookSchema } from "@/lib/runs/order-book/order-book.ts";

export const GET = operation(
  {
    id: "getOrderBook",
    summary:
      "List open customer orders by due date: when each can ship, what supplies it, and why it is late",
    query: orderBookQuerySchema,
    response: orderBookSchema,
  },
  ({ actor, params: { plantId }, query }) => getOrderBook({ ...query, actor, plantId }),
);
