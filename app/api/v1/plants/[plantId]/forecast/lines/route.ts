import { z } from "zod";
import { operation, pageSchema } from "@/app/api/operation.ts";
import { lineSchema } from "@/lib/forecasting/forecast.ts";
import { listForecasts, listQuery } from "@/lib/forecasting/list-forecasts.ts";

export const GET = operation(
  {
    id: "listForecastLines",
    summary: "List the forecast's products or families, those whose errors cost most first",
    query: listQuery,
    response: pageSchema(lineSchema).extend({ total: z.int() }),
  },
  ({ actor, params: { plantId }, query }) => listForecasts({ actor, plantId, ...query }),
);
