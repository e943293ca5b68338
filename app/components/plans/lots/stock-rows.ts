import { exceeds } from "@/lib/engines/evaluation.ts";
import type { LotProblem } from "@/lib/engines/lots/problem.ts";
import type { PlanContext } from "@/lib/plant/plan-context.ts";
import type { FigureRow } from "../../charts/figure-row.ts";
import { formatCount } from "../../ui/format.ts";
import { flow, hasFigures, inGroup, productGroup } from "../figure-rows.ts";
import { faultsBy } from "../find-faults.ts";
import type { LotsShown } from "./lot-charts.tsx";

export function stockNote({ products }: LotProblem, { parent }: PlanContext): string {
  const hasTargets = products.some(({ targetStock }) => targetStock !== undefined);
  const notes = [
    "At the end of each period.",
    parent
      ? "The target is the master schedule’s stock, and demand leaves out what that schedule buys in or gives up."
      : hasTargets && "The target is the safety stock.",
    products.some(({ leadDays }) => leadDays) &&
      "Where a product waits or goes outside after the line, its demand is shown that much earlier, and its stock as it will be that much later.",
  ];
  return notes.filter(Boolean).join(" ");
}

export function stockRows({ problem, evaluation, words }: LotsShown): FigureRow[] {
  const fault = faultsBy(evaluation.violations, "product");
  return evaluation.products.flatMap(({ id, demand, output, stock, backlog, target }, index) => {
    const { inProcess = 0, leadDays } = problem.products[index];
    return inGroup(productGroup(words, id), [
      flow(leadDays ? `Demand ${formatCount(leadDays, "day")} later` : "Demand", demand),
      inProcess > 0 &&
        flow(
          "Already off the line",
          demand.map((_, t) => (t === 0 ? inProcess : 0)),
        ),
      { ...flow("Made", output), look: "strong" },
      {
        label: "Stock",
        values: stock,
        flag: (t) =>
          target && target[t] - stock[t] >= 0.5 ? { tone: "warn", text: "Below the target" } : undefined,
      },
      target !== undefined && { label: "Target stock", values: target },
      hasFigures(backlog) && {
        label: "Backlog",
        values: backlog,
        flag: (t) =>
          fault(id, t, ["final-backlog"]) ??
          (exceeds(backlog[t], 0)
            ? { tone: "warn", text: stock[t] > 0 ? "Short of the closing stock target" : "Served late" }
            : undefined),
      },
    ]);
  });
}
