"use client";

import { memo, useMemo, type ReactNode } from "react";
import { evaluateMaterials } from "@/lib/engines/materials/evaluate.ts";
import type { MaterialsPlan } from "@/lib/engines/materials/plan.ts";
import type { MaterialsProblem } from "@/lib/engines/materials/problem.ts";
import { LoadHeatMap } from "../../charts/load-heat-map.tsx";
import { Card } from "../../ui/card.tsx";
import { KpiTiles } from "../../ui/kpi-tiles.tsx";
import { ViolationsNotice } from "../../ui/notice.tsx";
import { planWords } from "../plan-words.ts";
import type { PlanViewProps } from "../view-props.ts";
import { AgainstMrp } from "./against-mrp.tsx";
import { ItemFigures } from "./item-figures.tsx";
import { OrderList } from "./order-list.tsx";

/** Shown only when there is something to report. */
const EXCEPTIONS = new Set(["unserved", "overloadHours", "overtimeHours"]);

/** Memoised, because a live run's screen redraws far more often than its plan changes. */
export const MaterialsPlanView = memo(DrawMaterialsPlan);

function DrawMaterialsPlan({
  problem,
  plan,
  context,
  live,
  editing,
}: PlanViewProps<MaterialsProblem, MaterialsPlan>): ReactNode {
  const evaluation = useMemo(() => evaluateMaterials(problem, plan), [problem, plan]);
  const words = useMemo(
    () => planWords({ periods: problem.periods, products: problem.items }, context),
    [problem, context],
  );
  const { violations, resources, kpis, parts } = evaluation;
  const shown = { problem, evaluation, context, words };
  const isShown = ({ key, value }: (typeof kpis)[number]): boolean =>
    key === "load" ? resources.length > 0 : key !== "score" && (!EXCEPTIONS.has(key) || value > 1e-3);
  const costs = {
    "Placing orders": parts.orders,
    "Holding stock": parts.holding,
    [context.dated ? "Holding parts in work" : "Units"]: parts.units,
    Overtime: parts.overtime,
  };
  const terms = Object.entries(costs).map(([label, value]) => ({ label, value }));

  return (
    <div className="@container flex flex-col gap-4">
      {!editing && <ViolationsNotice violations={violations} />}
      <ItemFigures {...shown} plan={plan} onChange={editing?.onChange} />
      {/* Below the grid while editing, so that a broken rule does not shift the cell being worked on. */}
      {editing && <ViolationsNotice violations={violations} />}
      <KpiTiles
        kpis={kpis.filter(isShown)}
        currency={context.currency}
        sums={{ cost: () => ({ title: "Cost of orders, stock and overtime", terms, format: words.money }) }}
      />
      {resources.length > 0 && (
        <Card
          flush
          title="Load by resource"
          description={`Planned orders with their setups${context.dated ? ", against the hours that open work leaves" : ""}.`}
        >
          <LoadHeatMap
            label="Load by resource"
            noun="Resource"
            periods={words.periods}
            rows={resources.map((resource) => ({ ...resource, name: words.machine(resource.id) }))}
          />
        </Card>
      )}
      {!editing && !live && plan.method !== "mrp" && <AgainstMrp {...shown} />}
      {!editing && <OrderList {...shown} />}
    </div>
  );
}
