import type { Plan, Problem } from "../../engines/documents.ts";
import type { Kind } from "../../engines/kinds.ts";
import type { PlanContext } from "../plan-context.ts";

/** A plan with the snapshot that it answers. */
export interface PlannedSnapshot {
  problem: Problem;
  plan: Plan;
  context: PlanContext;
}

export interface PublishedPlan extends PlannedSnapshot {
  runId: string;
}

/**
 * The level whose published plan each level follows. The shop follows through the work orders that are released,
 * and takes a published lot schedule in the master schedule's place.
 */
export const PARENT_KIND: Record<Kind, Kind | undefined> = {
  aggregate: undefined,
  master: "aggregate",
  materials: "master",
  lots: "master",
  shop: "master",
};
