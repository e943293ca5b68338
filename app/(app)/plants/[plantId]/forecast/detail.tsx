"use client";

import type { ReactNode } from "react";
import { CHART_COLOURS } from "@/app/components/charts/palette.ts";
import { SeriesChart, withValues, type Series } from "@/app/components/charts/series-chart.tsx";
import { Card } from "@/app/components/ui/card.tsx";
import { formatCount, formatMoney, formatPercent, formatQuantity } from "@/app/components/ui/format.ts";
import { KpiStrip, KpiTile } from "@/app/components/ui/kpi-tiles.tsx";
import { sum } from "@/lib/engines/figures.ts";
import type { Period } from "@/lib/engines/forecast/series.ts";
import type { ForecastDetail } from "@/lib/forecasting/forecast.ts";
import { ForecastTable, HistoryTable } from "./period-tables.tsx";
import { SafetyStockCard } from "./safety-stock-card.tsx";
import { periodLabel, type View } from "./view.ts";

/** More past periods than this are no longer told apart in the chart. */
const MOST_DRAWN = 210;

export interface DetailProps {
  plantId: string;
  view: View;
  currency: string;
  detail: ForecastDetail;
  period: Period;
  canPlan: boolean;
}

export function Detail(props: DetailProps): ReactNode {
  const { detail, period, currency } = props;
  const { code, name, unit, forecast, error, naiveError, bias, periodsTested } = detail;
  const history = detail.history.slice(-MOST_DRAWN);
  const oneOffs = detail.history.filter(({ oneOff }) => oneOff).length;
  return (
    <div className="flex min-w-0 flex-col gap-4">
      <Card title={name ? `${code} · ${name}` : code} description={`In ${unit ?? "units"} a ${period}`}>
        <SeriesChart
          label={`Sales and forecast of ${code}`}
          categories={[...history, ...forecast].map(({ date }) => periodLabel(date, period))}
          series={seriesOf({ ...detail, history })}
          height={260}
        />
        <p className="mt-3 text-muted">
          {detail.explanation}
          {oneOffs > 0 && ` It ignores ${formatCount(oneOffs, "one-off")}, marked in the history below.`}
        </p>
      </Card>
      <KpiStrip>
        <KpiTile
          label={`Next ${formatCount(forecast.length, period)}`}
          value={formatQuantity(sum(forecast.map(({ quantity }) => quantity)), unit)}
          note="With overrides"
        />
        <KpiTile
          label="Error"
          value={formatPercent(error ?? NaN)}
          note={
            periodsTested > 0
              ? `Over the last ${formatCount(periodsTested, period)}`
              : "Too little history to test"
          }
        />
        <KpiTile
          label="Naive error"
          value={formatPercent(naiveError ?? NaN)}
          note="Repeating earlier sales"
        />
        <KpiTile
          label="Bias"
          value={formatPercent(Math.abs(bias ?? NaN))}
          note={
            bias !== null && Math.abs(bias) >= 0.05 && (bias > 0 ? "Too high overall" : "Too low overall")
          }
        />
        <KpiTile
          label="Cost of error"
          value={formatMoney(Math.round(detail.errorCost), currency)}
          note="A year’s misses, at cost"
        />
      </KpiStrip>
      <div className="grid items-start gap-4 min-[86rem]:grid-cols-2">
        <ForecastTable {...props} />
        <HistoryTable {...props} />
      </div>
      {detail.safetyStock && <SafetyStockCard {...props} safetyStock={detail.safetyStock} />}
    </div>
  );
}

function seriesOf({ history, forecast }: ForecastDetail): Series[] {
  const past = (value: (period: (typeof history)[number]) => number | null): (number | null)[] => [
    ...history.map(value),
    ...forecast.map(() => null),
  ];
  const ahead = (field: "quantity" | "computed" | "low" | "high"): (number | null)[] => [
    ...history.map(() => null),
    ...forecast.map((period) => period[field]),
  ];
  const { grey, amber, teal, violet } = CHART_COLOURS;
  const overridden = forecast.some(({ override }) => override);
  return [
    ...withValues([
      {
        label: "Sold",
        mark: "bar",
        colour: grey,
        values: past((each) => (each.leftOut || each.oneOff ? null : each.quantity)),
      },
      {
        label: "Left out or one-off",
        mark: "bar",
        colour: amber,
        values: past((each) => (each.leftOut || each.oneOff ? each.quantity : null)),
      },
      { label: "Would have forecast", mark: "limit", colour: teal, values: past(({ tested }) => tested) },
      { label: "80% range", mark: "band", colour: teal, values: ahead("high"), lows: ahead("low") },
    ]),
    ...(overridden
      ? [{ label: "With overrides", mark: "line", colour: violet, values: ahead("quantity") } as const]
      : []),
    { label: "Takt’s forecast", mark: "line", colour: teal, values: ahead("computed") },
  ];
}
