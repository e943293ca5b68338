// Where a plan stands: whether it is published, what it came from, and whether the plant has moved on.
import type { Actor } from "../../access/actor.ts";
import { departures, type Reconciliation } from "../../plant/links/departures.ts";
import type { Cells } from "../../plant/tables/table.ts";
import { db } from "../../runtime/database.ts";
import { compareLoaded } from "../comparison/compare-runs.ts";
import type { RunWithDocuments } from "../get-run.ts";
import { mayGetAlternative, stabilityCost, type StabilityCost } from "../replan/stability-cost.ts";
import { runFrom, WITH_PLANT_NAME } from "../run-row.ts";
import { hasPlan, isFinished, isWhatIf } from "../run.ts";
import { publicationFrom, type Publication } from "./publication.ts";
import { getPlannedRun, getPublication, underCurrentCodes, type PlannedRun } from "./published-plan.ts";
import { staleReasons } from "./stale-reasons.ts";

export interface PlanStanding {
  /** The level's published plan, which may be this one. */
  current?: Publication;
  /** The last time that this plan was published. */
  own?: Publication;
  /** What has changed since it was made, by name. */
  stale: string[];
  /** The plan shows the codes that it was made with. These have since changed. */
  renamed?: PlannedRun["renamed"];
  upstream?: { publication: Publication; departures: Reconciliation[] };
  /** A published lot schedule whose lines and sequence this shop schedule does not keep. */
  unfollowed?: Publication;
  /** Against the plan of the same level that it started from. */
  changes?: { runId: string; moved: number; compared: number; becameLate: string[] };
  replan?: {
    released: string[];
    heldBack: string | null;
    retryRunId?: string;
    /** Whether a second try is, or may be, on its way. */
    willRetry: boolean;
    stabilityCost?: StabilityCost;
    /** The replan to which this plan is the alternative. */
    alternativeTo?: string;
  };
  /** The settings that were tried for this plan alone. */
  tried?: Cells;
}

/** It takes a run's documents, which only `getRunDocuments` and its access check can give. */
export async function planStanding(
  actor: Actor,
  { run, problem, plan, context }: RunWithDocuments,
): Promise<PlanStanding> {
  const { plantId, kind } = run;
  const planned =
    plan && hasPlan(run) && isFinished(run)
      ? await underCurrentCodes(run, { problem, plan, context })
      : undefined;
  const changes = planned && (await changesFromParent(actor, planned));
  if (plantId === null) return { stale: [], changes };
  const upstream = planned && run.upstreamRunId ? await lastPublicationOf(run.upstreamRunId) : undefined;
  const canBeStale = planned && context.dated && !isWhatIf(run);
  return {
    current: await getPublication({ actor, plantId, kind }),
    own: await lastPublicationOf(run.id),
    stale: canBeStale ? await staleReasons(actor, planned) : [],
    renamed: planned?.renamed,
    upstream: upstream && {
      publication: upstream,
      departures: departures(planned!, await getPlannedRun({ actor, runId: upstream.runId })),
    },
    unfollowed:
      canBeStale && kind === "shop" && context.parent?.kind !== "lots"
        ? await getPublication({ actor, plantId, kind: "lots" })
        : undefined,
    changes,
    tried: context.tried?.settings,
    replan: await replanOf(run),
  };
}

async function lastPublicationOf(runId: string): Promise<Publication | undefined> {
  const row = await db().publication.findFirst({
    where: { runId },
    orderBy: { number: "desc" },
    omit: { outlook: true },
  });
  return row ? publicationFrom(row) : undefined;
}

async function changesFromParent(actor: Actor, planned: PlannedRun): Promise<PlanStanding["changes"]> {
  const runId = planned.run.parentRunId;
  if (runId === null) return undefined;
  const parent = await db().run.findUnique({
    where: { id: runId },
    select: { objective: true, kind: true, plantId: true },
  });
  if (
    !parent ||
    !hasPlan(parent) ||
    parent.kind !== planned.run.kind ||
    parent.plantId !== planned.run.plantId
  )
    return undefined;
  const { moved, compared, becameLate } = await compareLoaded(await getPlannedRun({ actor, runId }), planned);
  return { runId, moved, compared, becameLate: becameLate.map(({ id }) => id) };
}

async function replanOf(run: RunWithDocuments["run"]): Promise<PlanStanding["replan"]> {
  const replan = await db().replan.findUnique({ where: { runId: run.id } });
  if (!replan) return undefined;
  const { released, heldBack, holdsWork, retryOfRunId } = replan;
  const retry = await db().run.findFirst({
    where: { replan: { retryOfRunId: run.id } },
    include: WITH_PLANT_NAME,
  });
  if (run.planStatus === "infeasible")
    return { released, heldBack, retryRunId: retry?.id, willRetry: holdsWork };
  const alternative = retry && runFrom(retry);
  return {
    released,
    heldBack,
    willRetry: alternative ? !isFinished(alternative) : await mayGetAlternative(run),
    stabilityCost: alternative ? stabilityCost(run, alternative) : undefined,
    alternativeTo: (run.purpose === "alternative" && retryOfRunId) || undefined,
  };
}
