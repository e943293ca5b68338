"use client";

import type { ReactNode } from "react";
import { loadOfAll, type MasterEvaluation } from "@/lib/engines/master/evaluate.ts";
import type { ProductGrid } from "@/lib/engines/master/stock.ts";
import { capitalise } from "@/lib/engines/figures.ts";
import { CHART_COLOURS } from "../../charts/palette.ts";
import { SeriesChart, withValues, type Series } from "../../charts/series-chart.tsx";
import { SplitBar } from "../../charts/split-bar.tsx";
import { Card } from "../../ui/card.tsx";
import { formatHours, formatNumber } from "../../ui/format.ts";
import { addSeries } from "../figure-rows.ts";
import type { PlanWords } from "../plan-words.ts";
import { useSubject } from "../use-subject.tsx";

interface ChartProps {
  evaluation: MasterEvaluation;
  words: PlanWords;
  /** What to call the stock that the schedule tries to keep. */
  target: string;
}

/** More colours than this in one stack cannot be told apart. */
const MOST_STACKED = 12;

export function SupplyChart({ evaluation, words }: ChartProps): ReactNode {
  const { isChosen, picker } = useSubject("product", evaluation.products, words.product);
  const products = evaluation.products.filter(isChosen);
  const total = (field: Exclude<keyof ProductGrid, "id">): number[] =>
    addSeries(
      products.map((product) => product[field]),
      words.periods.length,
    );
  const lots: Series[] =
    products.length <= MOST_STACKED
      ? products.map(({ id, output }) => ({
          label: id,
          values: output,
          colour: words.colour(id),
          mark: "bar",
        }))
      : [{ label: "Planned lots", values: total("output"), colour: CHART_COLOURS.teal, mark: "bar" }];
  return (
    <Card title="Planned lots against demand" actions={picker}>
      <SeriesChart
        label="Planned lots against demand, by period"
        categories={words.periods}
        series={withValues([
          ...lots,
          { label: "Under way", values: total("receipts"), colour: CHART_COLOURS.grey, mark: "bar" },
          {
            label: "Unmet demand",
            values: total("unmet"),
            colour: CHART_COLOURS.red,
            mark: "bar",
            below: true,
          },
          {
            label: "Orders waiting",
            values: total("late"),
            colour: CHART_COLOURS.pink,
            mark: "bar",
            below: true,
          },
          { label: "Demand to serve", values: total("demand"), colour: CHART_COLOURS.ink, mark: "line" },
        ])}
      />
    </Card>
  );
}

export function HoursChart({ evaluation, words }: ChartProps): ReactNode {
  const { isChosen, picker } = useSubject("resource", evaluation.resources, words.machine);
  const { load, overtime, hours, overtimeHours } = loadOfAll(
    evaluation.resources.filter(isChosen),
    words.periods.length,
  );
  const limit = (value: number): number | null => (Number.isFinite(value) ? value : null);
  return (
    <Card title="Load and overtime" actions={picker}>
      <SeriesChart
        label="Regular and overtime hours against the hours available, by period"
        categories={words.periods}
        format={formatHours}
        series={withValues([
          {
            label: "Regular hours",
            values: load.map((used, t) => used - overtime[t]),
            colour: CHART_COLOURS.teal,
            mark: "bar",
          },
          { label: "Overtime", values: overtime, colour: CHART_COLOURS.amber, mark: "bar" },
          { label: "Hours available", values: hours.map(limit), colour: CHART_COLOURS.ink, mark: "limit" },
          {
            label: "With all overtime",
            values: hours.map((regular, t) =>
              overtimeHours[t] > 0 ? limit(regular + overtimeHours[t]) : null,
            ),
            colour: CHART_COLOURS.grey,
            mark: "limit",
          },
        ])}
      />
    </Card>
  );
}

export function StockChart({ evaluation: { products }, words, target }: ChartProps): ReactNode {
  const total = (field: "stock" | "belowSafety" | "safetyStock"): number[] =>
    addSeries(
      products.map((product) => product[field]),
      words.periods.length,
    );
  return (
    <Card
      title="Projected stock"
      description="All products together. One product's surplus does not cover another's gap."
    >
      <SeriesChart
        height={168}
        label={`Projected stock against ${target}, by period`}
        categories={words.periods}
        series={[
          { label: "Stock", values: total("stock"), colour: CHART_COLOURS.blue, mark: "bar" },
          ...withValues([
            {
              label: `Below ${target}`,
              values: total("belowSafety"),
              colour: CHART_COLOURS.violet,
              mark: "bar",
              below: true,
            },
            {
              label: capitalise(target),
              values: total("safetyStock"),
              colour: CHART_COLOURS.ink,
              mark: "limit",
            },
          ]),
        ]}
      />
    </Card>
  );
}

export function ScoreSplit({ evaluation: { parts }, target }: ChartProps): ReactNode {
  return (
    <Card title="What makes up the score" description="Each aim, weighted by its priority. Lower is better.">
      <SplitBar
        label="Parts of the weighted score"
        format={formatNumber}
        parts={[
          { label: "Stock", value: parts.stock, colour: CHART_COLOURS.blue },
          { label: "Unmet demand", value: parts.unmet, colour: CHART_COLOURS.red },
          ...(parts.late ? [{ label: "Late orders", value: parts.late, colour: CHART_COLOURS.pink }] : []),
          { label: `Below ${target}`, value: parts.belowSafety, colour: CHART_COLOURS.violet },
          { label: "Overtime", value: parts.overtime, colour: CHART_COLOURS.amber },
          ...(parts.production
            ? [{ label: "Slower or dearer lines", value: parts.production, colour: CHART_COLOURS.grey }]
            : []),
        ]}
      />
    </Card>
  );
}
