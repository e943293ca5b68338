import { operation } from "@/app/api/operation.ts";
import { detailSchema } from "@/lib/forecasting/forecast.ts";
import { detailQuery, getForecastDetail } from "@/lib/forecasting/get-forecast-detail.ts";

export const GET = operation(
  {
    id: "getForecastDetail",
    summary: "Get the history, forecast and safety stock of one product or family",
    description: "Overrides and periods left out are rows of the tables `overrides` and `exclusions`.",
    query: detailQuery,
    response: detailSchema,
  },
  ({ actor, params: { plantId }, query }) => getForecastDetail({ actor, plantId, ...query }),
);
