"use client";

import type { ReactNode } from "react";
import {
  COST_LABELS,
  type AggregateEvaluation,
  type CostPart,
  type TeamFigures,
} from "@/lib/engines/aggregate/evaluate.ts";
import { stockFloor, type AggregateProblem } from "@/lib/engines/aggregate/problem.ts";
import { at } from "@/lib/engines/fields.ts";
import { sum } from "@/lib/engines/figures.ts";
import { CHART_COLOURS } from "../../charts/palette.ts";
import { SeriesChart, withValues, type Series } from "../../charts/series-chart.tsx";
import { SplitBar, type Part } from "../../charts/split-bar.tsx";
import { Card } from "../../ui/card.tsx";
import { formatCount, formatQuantity } from "../../ui/format.ts";
import { addSeries, hasFigures } from "../figure-rows.ts";
import type { PlanWords } from "../plan-words.ts";
import { useSubject } from "../use-subject.tsx";

export interface AggregateShown {
  problem: AggregateProblem;
  evaluation: AggregateEvaluation;
  words: PlanWords;
}

const { teal, amber, violet, blue, red, sky, green, pink, grey, ink } = CHART_COLOURS;
const COST_COLOURS: Record<CostPart, string> = {
  regular: teal,
  overtime: amber,
  subcontract: violet,
  holding: blue,
  backlog: red,
  wages: sky,
  hiring: green,
  layOffs: pink,
  transfers: grey,
};

/** The costs that a plan has, in the evaluator's order. */
export function costParts(parts: Record<string, number | undefined>): Part[] {
  return (Object.keys(COST_LABELS) as CostPart[])
    .map((part) => ({ label: COST_LABELS[part], value: parts[part] ?? 0, colour: COST_COLOURS[part] }))
    .filter(({ value }) => value > 0.005);
}

export function ProductionCharts({ problem, evaluation, words }: AggregateShown): ReactNode {
  const { chosen, isChosen, picker } = useSubject("product", problem.products, words.product);
  const figures = evaluation.products.find(({ id }) => id === chosen) ?? evaluation.totals;
  const products = problem.products.filter(isChosen);
  const floor = words.periods.map((_, t) => sum(products.map((product) => stockFloor(problem, product, t))));
  const room = words.periods.map((_, t) => sum(products.map(({ maxStock }) => at(maxStock, t))));
  const salesDiffer = hasFigures(figures.sales.map((sales, t) => sales - figures.demand[t]));
  const format = (value: number): string => formatQuantity(value, words.unit(chosen));
  return (
    <div className="grid gap-4 @3xl:grid-cols-[3fr_2fr]">
      <Card title="Production against demand" actions={picker}>
        <SeriesChart
          label="Production by source against demand, by period"
          categories={words.periods}
          format={format}
          height={240}
          series={withValues([
            { label: "Regular", values: figures.regular, colour: teal, mark: "bar" },
            { label: "Overtime", values: figures.overtime, colour: amber, mark: "bar" },
            { label: "Subcontracted", values: figures.subcontract, colour: violet, mark: "bar" },
            { label: "Demand", values: figures.demand, colour: ink, mark: "line" },
            { label: "Sales", values: salesDiffer ? figures.sales : [], colour: pink, mark: "line" },
          ])}
        />
      </Card>
      <Card title={chosen ? `Stock and backlog of ${words.product(chosen)}` : "Stock and backlog"}>
        <SeriesChart
          label="Stock and backlog at the end of each period"
          categories={words.periods}
          format={format}
          height={240}
          series={[
            { label: "Stock", values: figures.stock, colour: blue, mark: "bar" },
            { label: "Backlog", values: figures.backlog, colour: red, mark: "bar", below: true },
            ...withValues([
              { label: "Least stock", values: floor, colour: ink, mark: "limit" },
              {
                label: "Most stock",
                values: room.map((most) => (Number.isFinite(most) ? most : null)),
                colour: grey,
                mark: "limit",
              },
            ]),
          ]}
        />
      </Card>
    </div>
  );
}

export function WorkforceChart({ problem, evaluation, words }: AggregateShown): ReactNode {
  const { chosen, isChosen, picker } = useSubject("team", problem.teams, words.team);

  const total = (field: Exclude<keyof TeamFigures, "id">): number[] =>
    addSeries(
      evaluation.teams.filter(isChosen).map((team) => team[field]),
      words.periods.length,
    );
  const [workers, hired] = [total("workers"), total("hired")];
  // Transfers between teams cancel out in the workforce as a whole.
  const [arrived, left] = chosen ? [total("transferredIn"), total("transferredOut")] : [[], []];
  const staying = workers.map((size, t) => Math.max(0, size - hired[t] - (arrived[t] ?? 0)));
  const series: Series[] = [
    { label: "Staying on", values: staying, colour: sky, mark: "bar" },
    { label: "Hired", values: hired, colour: green, mark: "bar" },
    { label: "Transferred in", values: arrived, colour: violet, mark: "bar" },
    { label: "Laid off", values: total("fired"), colour: pink, mark: "bar", below: true },
    { label: "Transferred out", values: left, colour: grey, mark: "bar", below: true },
    { label: "Workforce", values: workers, colour: ink, mark: "line" },
  ];
  return (
    <Card
      title="Workforce"
      description={`${formatCount(sum(problem.teams.filter(isChosen).map(({ initial }) => initial)), "worker")} at the start.`}
      actions={picker}
    >
      <SeriesChart
        label="Workforce with hires and lay-offs, by period"
        categories={words.periods}
        series={withValues(series)}
        wholeNumbers
      />
    </Card>
  );
}

export function CostSplit({ problem, evaluation, words }: AggregateShown): ReactNode {
  const { parts, objective } = evaluation;
  const margin = `Revenue of ${words.money(parts.revenue)} less these costs leaves ${words.money(objective)}.`;
  return (
    <Card title="Cost split" description={problem.goal === "margin" && margin}>
      <SplitBar label="Cost split" parts={costParts(parts)} format={words.money} />
    </Card>
  );
}
