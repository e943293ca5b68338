import { operation } from "@/app/api/operation.ts";
import { getStockCard } from "@/lib/runs/order-book/get-stock-card.ts";
import { stockCardQuerySchema, stockCardSchema } from "@/lib/runs/order-book/stock-card.ts";

export const GET = operation(
  {
    id: "getStockCard",
    summary: "Get a product's ledger lines with their running balance, and its planned future",
    query: stockCardQuerySchema,
    response: stockCardSchema,
  },
  ({ actor, params: { plantId }, query }) => getStockCard({ ...query, actor, plantId }),
);
