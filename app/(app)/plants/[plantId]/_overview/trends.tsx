"use client";

import dynamic from "next/dynamic";
import type { ReactNode } from "react";
import { CHART_COLOURS } from "@/app/components/charts/palette.ts";
import { Card } from "@/app/components/ui/card.tsx";
import { formatDate } from "@/app/components/ui/format-date.ts";
import { formatKpi } from "@/app/components/ui/format.ts";
import type { Kpi } from "@/lib/engines/evaluation.ts";
import type { Kind } from "@/lib/engines/kinds.ts";
import type { Publication } from "@/lib/runs/publishing/publication.ts";
import { headlineKpis } from "./headline-kpis.ts";

// Drawn in the browser only, so that the page is neither held up by the charts nor by their download.
const SeriesChart = dynamic(
  async () => (await import("@/app/components/charts/series-chart.tsx")).SeriesChart,
  { ssr: false },
);

interface TrendsProps {
  kind: Kind;
  /** Oldest first. */
  trend: Publication[];
  timeZone: string;
  currency: string;
}

interface Line extends Pick<Kpi, "label" | "unit"> {
  about?: string;
  values: (number | null)[];
}

export function Trends({ kind, trend, timeZone, currency }: TrendsProps): ReactNode {
  if (trend.length < 2) {
    return (
      <p className="text-muted">
        Trends, and how stable the plans are, show here once a second plan is published.
      </p>
    );
  }
  const figures = trend.map((publication) => publication.figures);
  const lines: Line[] = [
    ...headlineKpis(kind, figures.at(-1)!.kpis).map(({ key, label, unit }) => ({
      label,
      unit,
      values: figures.map(({ kpis }) => kpis.find((kpi) => kpi.key === key)?.value ?? null),
    })),
    {
      label: "Plan stability",
      about: "Work kept as the plan before had it",
      unit: "percent",
      values: figures.map(({ kept }) => kept),
    },
    {
      label: "Plan attainment",
      about: "Output of the plan before that was made",
      unit: "percent",
      values: figures.map(({ attainment }) => attainment),
    },
  ];
  const categories = trend.map(({ publishedAt }) => formatDate(publishedAt, timeZone, "dayAndMonth"));
  return (
    <div className="grid gap-3 md:grid-cols-2 xl:grid-cols-3">
      {lines
        .filter(({ values }) => values.some((value) => value !== null))
        .map(({ label, about = "At each publishing", unit, values }) => {
          const format = (value: number): string => formatKpi({ value, unit }, currency);
          // An axis in hours is easier to read than one in thousands of minutes.
          const scale = unit === "minutes" ? 60 : 1;
          return (
            <Card
              key={label}
              title={label}
              description={unit === "minutes" ? `${about}, in hours` : about}
              actions={
                <span className="text-base font-semibold">
                  {format(values.findLast((value) => value !== null)!)}
                </span>
              }
            >
              <div className="min-h-32">
                <SeriesChart
                  label={`${label} at each publishing`}
                  categories={categories}
                  series={[
                    {
                      label,
                      mark: "line",
                      colour: CHART_COLOURS.teal,
                      values: values.map((value) => value && value / scale),
                    },
                  ]}
                  format={(value) => format(value * scale)}
                  wholeNumbers={unit === "count"}
                  height={128}
                  fitAxis={unit !== "percent"}
                  reach={unit === "percent" ? 100 : undefined}
                />
              </div>
            </Card>
          );
        })}
    </div>
  );
}
