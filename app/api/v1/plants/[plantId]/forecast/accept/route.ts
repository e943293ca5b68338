import { operation } from "@/app/api/operation.ts";
import { requireRole } from "@/lib/access/actor.ts";
import { acceptForecast } from "@/lib/forecasting/accept-forecast.ts";
import { acceptanceSchema, acceptRequestSchema } from "@/lib/forecasting/forecast.ts";

export const POST = operation(
  {
    id: "acceptForecast",
    summary: "Write the forecast, with its overrides, to the table `demand`",
    body: acceptRequestSchema,
    response: acceptanceSchema,
  },
  async ({ actor, params: { plantId }, body }) => {
    requireRole(actor, "planner", plantId);
    return acceptForecast({ actor, plantId, request: await body() });
  },
);
