"use client";

import clsx from "clsx";
import { useDeferredValue, useMemo, useRef, useState, type ReactNode } from "react";
import { Card } from "@/app/components/ui/card.tsx";
import { EmptyState } from "@/app/components/ui/empty-state.tsx";
import { formatCount, formatKpi, formatMinutes } from "@/app/components/ui/format.ts";
import { KpiStrip, KpiTile } from "@/app/components/ui/kpi-tiles.tsx";
import { ViolationsNotice } from "@/app/components/ui/notice.tsx";
import { Tabs } from "@/app/components/ui/tabs.tsx";
import type { ShopPlan, StepRef } from "@/lib/engines/shop/plan.ts";
import type { ShopProblem } from "@/lib/engines/shop/problem.ts";
import { lateCauses } from "@/lib/plant/late-causes.ts";
import type { PlanPlant } from "../plan-plant.ts";
import type { PlanViewProps } from "../view-props.ts";
import { Causes } from "./details/causes.tsx";
import { LateOrders } from "./details/late-orders.tsx";
import { MachinesTable } from "./details/machines-table.tsx";
import { Measures } from "./details/measures.tsx";
import { OrdersTable } from "./details/orders-table.tsx";
import { ResourcesTable } from "./details/resources-table.tsx";
import { RulesTable } from "./details/rules-table.tsx";
import { WorkLists } from "./details/work-lists.tsx";
import { editsOf } from "./edits.ts";
import { Gantt } from "./gantt/gantt.tsx";
import { PromisePanel } from "./promise/promise-panel.tsx";
import { readSchedule, type OrderView, type Schedule } from "./schedule.ts";

const HEADLINE_KPIS = 7;

interface ShopPlanViewProps extends PlanViewProps<ShopProblem, ShopPlan> {
  plant?: PlanPlant;
}

export function ShopPlanView({ problem, plan, context, live, editing, plant }: ShopPlanViewProps): ReactNode {
  const schedule = useMemo(() => readSchedule(problem, plan, context), [problem, plan, context]);
  // In a large shop the causes take longer than the chart, so a move is drawn first and the tables follow.
  const settled = useDeferredValue(schedule);
  const explanations = useMemo(() => lateCauses(settled.problem, settled.plan, settled.context), [settled]);
  const [selection, setSelection] = useState<StepRef>();
  const [tab, setTab] = useState(explanations.length > 0 ? "late" : "orders");
  const picture = useRef<HTMLDivElement>(null);

  if (problem.orders.length === 0) {
    return (
      <Card>
        <EmptyState title="Nothing to schedule">
          There are no open orders. Add some and plan again.
        </EmptyState>
      </Card>
    );
  }

  function show({ id, bars }: OrderView): void {
    setSelection({ order: id, step: bars[0]?.step ?? 1 });
    picture.current?.scrollIntoView({ block: "start", behavior: "smooth" });
  }

  // The reasons of the plan before a move must not stand beside the chart after it.
  const causes =
    settled === schedule ? explanations.find(({ order }) => order === selection?.order)?.causes : undefined;
  const { summary, violations } = schedule.evaluation;
  const tabs = [
    {
      id: "late",
      label: "Late orders",
      count: summary.lateOrders,
      content: <LateOrders schedule={settled} explanations={explanations} onShow={show} />,
    },
    {
      id: "orders",
      label: "Orders",
      count: problem.orders.length,
      content: <OrdersTable schedule={schedule} onShow={show} />,
    },
    {
      id: "machines",
      label: "Machines",
      count: problem.machines.length,
      content: <MachinesTable schedule={schedule} />,
    },
    ...(schedule.resources.length > 0
      ? [
          {
            id: "resources",
            label: "People and tools",
            count: schedule.resources.length,
            content: <ResourcesTable schedule={schedule} />,
          },
        ]
      : []),
    { id: "measures", label: "Measures", content: <Measures summary={summary} /> },
    { id: "rules", label: "Rules compared", content: <RulesTable schedule={schedule} /> },
  ];
  const forSettledPlans = [
    { id: "work", label: "Work lists", content: <WorkLists schedule={schedule} /> },
    { id: "promise", label: "Promise a date", content: <PromisePanel schedule={schedule} plant={plant} /> },
  ];

  return (
    <div className="flex flex-col gap-4 print:block">
      <div
        ref={picture}
        className={clsx("flex scroll-mt-4 flex-col gap-4", tab === "work" && "print:hidden")}
      >
        <Gantt
          schedule={schedule}
          selection={selection}
          causes={causes && <Causes causes={causes} />}
          edits={editing && editsOf(problem, plan, editing)}
          onSelect={setSelection}
        />
        <Headlines schedule={schedule} />
      </div>
      <ViolationsNotice violations={violations} />
      <Tabs
        label="Details of the schedule"
        value={tab}
        onChange={setTab}
        tabs={live ? tabs : [...tabs, ...forSettledPlans]}
      />
    </div>
  );
}

function Headlines({ schedule: { evaluation, orders, clock } }: { schedule: Schedule }): ReactNode {
  const overdue = [...orders.values()].filter((order) => order.punctuality === "overdue").length;
  const notes: Record<string, string | false> = {
    lateOrders: overdue > 0 && `${overdue} overdue at the start`,
    onTimeRate: `of ${formatCount(orders.size, "order")}`,
    avoidableTardiness:
      evaluation.summary.unavoidableTardiness.total > 0 &&
      `of ${formatMinutes(evaluation.summary.tardiness.total)} in all`,
    makespan: `until ${clock.day(evaluation.summary.makespan)}`,
  };
  return (
    <KpiStrip>
      {evaluation.kpis.slice(0, HEADLINE_KPIS).map((kpi) => (
        <KpiTile key={kpi.key} label={kpi.label} value={formatKpi(kpi)} note={notes[kpi.key]} />
      ))}
    </KpiStrip>
  );
}
