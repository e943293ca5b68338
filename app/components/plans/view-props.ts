import type { PlanContext } from "@/lib/plant/plan-context.ts";

export interface PlanViewProps<Problem, Plan> {
  problem: Problem;
  plan: Plan;
  context: PlanContext;
  /** The search is still running, so the plan may change at any moment. */
  live?: boolean;
  /** Lets the planner change and pin work. The plan's header is left as it was, for the caller to restate. */
  editing?: { onChange(next: { problem: Problem; plan: Plan }): void };
}
