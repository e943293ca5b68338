import { parseProblem, type ProblemOf } from "../../engines/documents.ts";
import type { Kind } from "../../engines/kinds.ts";
import { followRenames } from "../identity/follow-renames.ts";
import { lastRename } from "../identity/renames.ts";
import { invariantsOf } from "../links/invariants.ts";
import { PARENT_KIND, type PlannedSnapshot, type PublishedPlan } from "../links/published-plan.ts";
import { inputFingerprints } from "../links/stale-inputs.ts";
import { planContextSchema, type PlanContext } from "../plan-context.ts";
import type { PlantData } from "../plant-data.ts";
import { planningInstant } from "../position/planning-instant.ts";
import { viewPlant, type PlantView } from "../position/plant-view.ts";
import { blockers } from "../readiness/blockers.ts";
import { NotReadyError } from "../readiness/finding.ts";
import { aggregateSnapshot } from "./aggregate-snapshot.ts";
import { columnByCode, type LevelSnapshot } from "./level-snapshot.ts";
import { lotsSnapshot } from "./lots-snapshot.ts";
import { masterSnapshot } from "./master-snapshot.ts";
import { materialsSnapshot } from "./materials-snapshot.ts";
import { followsLots } from "./shop-lot-terms.ts";
import { shopSnapshot } from "./shop-snapshot.ts";

export interface SnapshotOptions {
  /** Absent: the plant's `planningInstant`. */
  start?: Date;
  /** The published plan of the level's `PARENT_KIND`. Without one, the level is planned alone. */
  parent?: PublishedPlan;
  /** The level's own published plan, in a replan, under the codes of `data`. It settles what the records leave open. */
  previous?: PlannedSnapshot;
}

export interface Snapshot<K extends Kind = Kind> {
  problem: ProblemOf<K>;
  context: PlanContext;
}

const LEVELS: Record<
  Kind,
  (view: PlantView, parent?: PublishedPlan, previous?: PlannedSnapshot) => LevelSnapshot<object>
> = {
  aggregate: aggregateSnapshot,
  master: masterSnapshot,
  materials: materialsSnapshot,
  lots: lotsSnapshot,
  shop: shopSnapshot,
};

/** One level's problem, net of all that has been recorded. Throws an InputError where the data is not ready. */
export function snapshot<K extends Kind>(
  data: PlantData,
  kind: K,
  { start = planningInstant(data), parent, previous }: SnapshotOptions = {},
): Snapshot<K> {
  const { settings, tables, renames = [] } = data;
  const view = viewPlant(data, start);
  const errors = blockers(view, kind);
  if (errors.length > 0) throw new NotReadyError(errors);
  const level = LEVELS[kind](view, parent && followRenames(parent, renames), previous);
  const follows =
    parent &&
    (parent.problem.kind === PARENT_KIND[kind] || (kind === "shop" && followsLots(view, parent))) &&
    (level.usedParent ??
      (parent.problem.kind === "lots" || tables.orders.some(({ type }) => type === "work")));
  const document = { format: 1, name: data.name, source: data.description || undefined, ...level.document };
  const context = {
    start: start.toISOString(),
    timeZone: settings.timeZone,
    currency: settings.currency,
    dated: true,
    names: {
      products: columnByCode(tables.products, "name"),
      machines: columnByCode(tables.machines, "name"),
    },
    units: columnByCode(tables.products, "unit"),
    parent: follows ? { runId: parent.runId, kind: parent.problem.kind } : undefined,
    renames: lastRename(renames),
    inputs: {
      ...inputFingerprints(data, kind),
      ...invariantsOf(view, kind, { start: start.toISOString(), ...level.context }),
    },
    ...level.context,
  };
  return { problem: parseProblem(document) as ProblemOf<K>, context: planContextSchema.parse(context) };
}
