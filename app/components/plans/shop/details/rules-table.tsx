import clsx from "clsx";
import { Check } from "lucide-react";
import { useState, type ReactNode } from "react";
import { Badge } from "@/app/components/ui/badge.tsx";
import { Card } from "@/app/components/ui/card.tsx";
import { formatMinutes, formatNumber } from "@/app/components/ui/format.ts";
import { Notice } from "@/app/components/ui/notice.tsx";
import { Segmented } from "@/app/components/ui/segmented.tsx";
import { Table } from "@/app/components/ui/table.tsx";
import { Working } from "@/app/components/ui/working.tsx";
import {
  MACHINE_MEASURES,
  ORDER_MEASURES,
  type MeasureName,
  type Spread,
} from "@/lib/engines/shop/measures.ts";
import type { RuleResult } from "../background-jobs.ts";
import type { Schedule } from "../schedule.ts";
import { useBackgroundJob } from "../use-background-job.ts";

const STATISTICS = [
  { value: "mean", label: "Mean" },
  { value: "max", label: "Maximum" },
  { value: "total", label: "Total" },
] as const;

const UNITS = [
  { value: "days", label: "Days and hours" },
  { value: "minutes", label: "Minutes" },
] as const;

interface Measure {
  label: string;
  value(result: RuleResult): number;
  format(value: number): string;
}

/** Less is better in each. The part that was overdue at the start is the same in every plan, so it is left out. */
function measuresOf(statistic: keyof Spread, duration: Measure["format"]): Measure[] {
  const spreads = Object.entries({ ...ORDER_MEASURES, ...MACHINE_MEASURES }).filter(
    ([name]) => name !== "overdue",
  );
  return [
    { label: "Objective", value: ({ objective }) => objective, format: formatNumber },
    { label: "Late orders", value: ({ summary }) => summary.lateOrders, format: formatNumber },
    { label: "Makespan", value: ({ summary }) => summary.makespan, format: duration },
    ...spreads.map(([name, label]): Measure => ({
      label,
      value: ({ summary }) => summary[name as MeasureName][statistic],
      format: duration,
    })),
  ];
}

export function RulesTable({ schedule: { problem, evaluation } }: { schedule: Schedule }): ReactNode {
  const [statistic, setStatistic] = useState<keyof Spread>("mean");
  const [unit, setUnit] = useState<"days" | "minutes">("days");
  const rules = useBackgroundJob("scoreRules", problem);
  if (rules?.error !== undefined) return <Notice tone="bad">{rules.error}</Notice>;
  const own: RuleResult = { ...evaluation, label: "This plan", valid: evaluation.violations.length === 0 };
  return (
    <Card
      flush
      title="This plan beside the dispatching rules"
      description="What each rule of thumb would make of the same orders. The lowest figure of each measure is ticked."
      actions={
        <>
          <Segmented label="Statistic" value={statistic} options={STATISTICS} onChange={setStatistic} />
          <Segmented label="Unit" value={unit} options={UNITS} onChange={setUnit} />
        </>
      }
    >
      {rules ? (
        <Comparison
          results={[own, ...rules.value]}
          measures={measuresOf(
            statistic,
            unit === "days" ? formatMinutes : (value) => formatNumber(value, 2),
          )}
        />
      ) : (
        <Working>Applying each rule</Working>
      )}
    </Card>
  );
}

function Comparison({ results, measures }: { results: RuleResult[]; measures: Measure[] }): ReactNode {
  const valid = results.filter((result) => result.valid);
  const isLowest = (measure: Measure, result: RuleResult): boolean => {
    const margins = valid.map((other) => measure.value(other) - measure.value(result));
    return (
      result.valid && margins.every((margin) => margin > -1e-6) && margins.some((margin) => margin > 1e-6)
    );
  };
  return (
    <Table label="Rules side by side" className="text-xs [&_:is(td,th)]:px-2">
      <thead>
        <tr>
          <th scope="col">Rule</th>
          {measures.map(({ label }) => (
            <th key={label} scope="col" className="text-right whitespace-normal">
              {label}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {results.map((result, index) => (
          <tr key={result.label} className={clsx(index === 0 && "bg-accent-soft")}>
            <th scope="row" className="whitespace-nowrap">
              {result.label} {!result.valid && <Badge tone="bad">Not valid</Badge>}
            </th>
            {measures.map((measure) => {
              const lowest = isLowest(measure, result);
              return (
                <td key={measure.label} className={clsx("number", lowest && "font-semibold text-good")}>
                  {lowest && <Check aria-label="best" className="mr-0.5 inline size-3" />}
                  {measure.format(measure.value(result))}
                </td>
              );
            })}
          </tr>
        ))}
      </tbody>
    </Table>
  );
}
