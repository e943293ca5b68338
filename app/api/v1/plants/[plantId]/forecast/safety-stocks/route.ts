import { z } from "zod";
import { operation } from "@/app/api/operation.ts";
import { requireRole } from "@/lib/access/actor.ts";
import { safetyStocksRequestSchema, setSafetyStocks } from "@/lib/forecasting/safety-stocks.ts";

export const POST = operation(
  {
    id: "setSafetyStocks",
    summary: "Give products the safety stock that their forecast errors suggest",
    body: safetyStocksRequestSchema,
    response: z.object({ changed: z.int() }),
  },
  async ({ actor, params: { plantId }, body }) => {
    requireRole(actor, "planner", plantId);
    return setSafetyStocks({ actor, plantId, request: await body() });
  },
);
