"use client";

import type { ReactNode } from "react";
import type { LotEvaluation } from "@/lib/engines/lots/evaluation.ts";
import type { LotProblem } from "@/lib/engines/lots/problem.ts";
import { CHART_COLOURS } from "../../charts/palette.ts";
import { SeriesChart, withValues, type Series } from "../../charts/series-chart.tsx";
import { SplitBar, type Part } from "../../charts/split-bar.tsx";
import { Card } from "../../ui/card.tsx";
import { formatHours, formatQuantity } from "../../ui/format.ts";
import { addSeries } from "../figure-rows.ts";
import { useSubject } from "../use-subject.tsx";
import { openBuckets } from "./board-moves.ts";
import type { LotWords } from "./lot-words.ts";

export interface LotsShown {
  problem: LotProblem;
  evaluation: LotEvaluation;
  words: LotWords;
}

const { teal, amber, blue, red, ink } = CHART_COLOURS;
const HEIGHT = 176;
const PRICED_NOT_PAID = "Backlog and missing stock are priced to steer the plan, not paid out.";

export function lotCosts({ parts }: LotEvaluation): Part[] {
  return [
    { label: "Production", value: parts.production, colour: teal },
    { label: "Changeovers", value: parts.changeover, colour: amber },
    { label: "Holding stock", value: parts.holding, colour: blue },
    { label: "Backlog", value: parts.backlog, colour: red },
    ...(parts.belowTarget === undefined
      ? []
      : [{ label: "Stock below target", value: parts.belowTarget, colour: ink }]),
  ];
}

export function LotCharts(shown: LotsShown): ReactNode {
  const { problem, evaluation, words } = shown;
  return (
    <div className="grid gap-4 @4xl:grid-cols-[1fr_1fr_19rem]">
      {problem.crews === null ? <HoursChart {...shown} /> : <CrewChart {...shown} />}
      <StockChart {...shown} />
      <Card
        title="Cost split"
        description={
          evaluation.parts.backlog + (evaluation.parts.belowTarget ?? 0) > 0 ? PRICED_NOT_PAID : undefined
        }
      >
        <SplitBar label="Cost split" parts={lotCosts(evaluation)} format={words.money} />
      </Card>
    </div>
  );
}

/** Like the board, charts over slots leave out the times when every line is closed. */
function whileOpen(
  { problem, evaluation, words }: LotsShown,
  series: Series[],
): { categories: string[]; series: Series[] } {
  const buckets = openBuckets({ problem, lots: evaluation.machines.flatMap(({ lots }) => lots) });
  return {
    categories: buckets.map((bucket) => words.buckets[bucket]),
    series: series.map((each) => ({ ...each, values: buckets.map((bucket) => each.values[bucket]) })),
  };
}

function CrewChart(shown: LotsShown): ReactNode {
  const { crews } = shown.evaluation;
  const within = crews.used.map((used, slot) => Math.min(used, crews.limit[slot] ?? used));
  return (
    <Card title="Crews against the limit">
      <SeriesChart
        wholeNumbers
        height={HEIGHT}
        label="Crews at work and crews available, by slot"

        {...whileOpen(shown, [
          { label: "At work", values: within, colour: teal, mark: "bar" },
          ...withValues([
            {
              label: "Over the limit",
              values: crews.used.map((used, slot) => used - within[slot]),
              colour: red,
              mark: "bar",
            },
          ]),
          { label: "Available", values: crews.limit, colour: ink, mark: "limit" },
        ])}
      />
    </Card>
  );
}

function HoursChart(shown: LotsShown): ReactNode {
  const {
    evaluation: { machines },
    words,
  } = shown;
  const total = (field: "runHours" | "changeoverHours" | "availableHours"): number[] =>
    addSeries(
      machines.map((machine) => machine[field]),
      words.buckets.length,
    );
  return (
    <Card title="Hours on all lines">
      <SeriesChart
        height={HEIGHT}
        label="Running and changeover hours against the hours available"

        format={formatHours}
        {...whileOpen(shown, [
          { label: "Running", values: total("runHours"), colour: teal, mark: "bar" },
          { label: "Changeovers", values: total("changeoverHours"), colour: amber, mark: "bar" },
          { label: "Available", values: total("availableHours"), colour: ink, mark: "limit" },
        ])}
      />
    </Card>
  );
}

function StockChart({ evaluation: { products, warehouse }, words }: LotsShown): ReactNode {
  const { chosen, picker } = useSubject("product", products, words.product);
  const product = products.find(({ id }) => id === chosen);
  const backlog =
    product?.backlog ??
    addSeries(
      products.map((each) => each.backlog),
      words.periods.length,
    );
  return (
    <Card
      title={
        warehouse.limit.some((limit) => limit !== null) && !product
          ? "Warehouse and backlog"
          : "Stock and backlog"
      }
      actions={picker}
    >
      <SeriesChart
        height={HEIGHT}
        label="Stock and backlog at the end of each period"
        categories={words.periods}
        format={(value) => formatQuantity(value, words.unit(chosen))}
        series={[
          {
            label: "Stock",
            values: product?.stock ?? warehouse.used,
            colour: product ? words.colour(chosen) : blue,
            mark: "bar",
          },
          { label: "Backlog", values: backlog, colour: red, mark: "bar", below: true },
          ...withValues([
            { label: "Target stock", values: product?.target ?? [], colour: amber, mark: "limit" },
            product
              ? { label: "Demand", values: product.demand, colour: ink, mark: "line" }
              : { label: "Warehouse limit", values: warehouse.limit, colour: ink, mark: "limit" },
          ]),
        ]}
      />
    </Card>
  );
}
