"use client";

import dynamic from "next/dynamic";
import type { ReactNode } from "react";
import type { Plan, Problem } from "@/lib/engines/documents.ts";
import { Working } from "../ui/working.tsx";
import type { PlanPlant } from "./plan-plant.ts";
import type { PlanViewProps } from "./view-props.ts";

// Each picture is its own download, and is drawn in the browser only: evaluating a large plan for every
// reader would hold up the server.
const loading = (): ReactNode => <Working>Drawing the plan</Working>;
const Aggregate = dynamic(
  async () => (await import("./aggregate/aggregate-plan-view.tsx")).AggregatePlanView,
  { ssr: false, loading },
);
const Master = dynamic(async () => (await import("./master/master-plan-view.tsx")).MasterPlanView, {
  ssr: false,
  loading,
});
const Materials = dynamic(
  async () => (await import("./materials/materials-plan-view.tsx")).MaterialsPlanView,
  { ssr: false, loading },
);
const Lots = dynamic(async () => (await import("./lots/lots-plan-view.tsx")).LotsPlanView, {
  ssr: false,
  loading,
});
const Shop = dynamic(async () => (await import("./shop/shop-plan-view.tsx")).ShopPlanView, {
  ssr: false,
  loading,
});

type AnyPlanViewProps = PlanViewProps<Problem, Plan> & { plant?: PlanPlant };

/** The picture, figures and tables of a plan of any level. */
export function PlanView({ problem, plan, plant, ...rest }: AnyPlanViewProps): ReactNode {
  if (problem.kind === "aggregate" && plan.kind === "aggregate")
    return <Aggregate problem={problem} plan={plan} {...rest} />;
  if (problem.kind === "master" && plan.kind === "master")
    return <Master problem={problem} plan={plan} {...rest} />;
  if (problem.kind === "materials" && plan.kind === "materials")
    return <Materials problem={problem} plan={plan} {...rest} />;
  if (problem.kind === "lots" && plan.kind === "lots")
    return <Lots problem={problem} plan={plan} {...rest} />;
  if (problem.kind === "shop" && plan.kind === "shop")
    return <Shop problem={problem} plan={plan} plant={plant} {...rest} />;
  return null;
}
