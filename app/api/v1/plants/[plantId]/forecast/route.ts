import { operation } from "@/app/api/operation.ts";
import { requireRole } from "@/lib/access/actor.ts";
import { forecastRequestSchema, forecastSchema } from "@/lib/forecasting/forecast.ts";
import { getForecast } from "@/lib/forecasting/get-forecast.ts";
import { requestForecast } from "@/lib/forecasting/request-forecast.ts";

export const GET = operation(
  { id: "getForecast", summary: "Get the state of a plant's sales forecast", response: forecastSchema },
  ({ actor, params: { plantId } }) => getForecast({ actor, plantId }),
);

export const POST = operation(
  {
    id: "requestForecast",
    summary: "Ask a worker to forecast from the plant's sales and deliveries",
    description: "Get the forecast until its status is no longer `working`.",
    body: forecastRequestSchema,
    status: 202,
    response: forecastSchema,
  },
  async ({ actor, params: { plantId }, body }) => {
    requireRole(actor, "planner", plantId);
    await requestForecast({ actor, plantId, request: await body() });
    return getForecast({ actor, plantId });
  },
);
