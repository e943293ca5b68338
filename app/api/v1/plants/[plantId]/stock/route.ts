import { operation, pageSchema } from "@/app/api/operation.ts";
import { listStock } from "@/lib/runs/order-book/list-stock.ts";
import { stockQuerySchema, stockRowSchema } from "@/lib/runs/order-book/stock-card.ts";

export const GET = operation(
  {
    id: "listStock",
    summary: "List each product's stock, with what is owed of it and what is on its way",
    query: stockQuerySchema,
    response: pageSchema(stockRowSchema),
  },
  ({ actor, params: { plantId }, query }) => listStock({ ...query, actor, plantId }),
);
