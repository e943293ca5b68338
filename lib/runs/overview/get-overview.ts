import type { Actor } from "../../access/actor.ts";
import { evaluatePlan } from "../../engines/documents.ts";
import { KINDS, type Kind } from "../../engines/kinds.ts";
import { countRenames } from "../../plant/identity/rename-store.ts";
import { getPlant, type Plant } from "../../plant/plants/get-plant.ts";
import { db } from "../../runtime/database.ts";
import { remembered } from "../../runtime/remembered.ts";
import { listRuns } from "../list-runs.ts";
import { publicationFrom, type Publication } from "../publishing/publication.ts";
import { getPlannedRun, type LevelOptions } from "../publishing/published-plan.ts";
import { hasPlan, REAL_PURPOSES, UNCHANGED, type Run } from "../run.ts";
import { outlookOf, outlookSchema, type Outlook } from "./outlook.ts";

const PUBLICATIONS_IN_TREND = 30;
const RUNS_LOOKED_AT = 20;

export interface LevelOverview {
  kind: Kind;
  published?: Publication & { outlook: Outlook };
  /** The latest publications, oldest first. */
  trend: Publication[];
  /** A plan that was made since the published one, and waits for a planner. */
  draft?: Run;
}

export interface Overview {
  plant: Plant;
  levels: LevelOverview[];
  /** Queued or running. */
  active: Run[];
  /** What-if runs are left out. */
  latest: Run[];
}

/** Reads only the newest rows of a few indexes, so its time does not grow with the plant's history. */
export async function getOverview({ actor, plantId }: { actor: Actor; plantId: string }): Promise<Overview> {
  const plant = await getPlant({ actor, plantId });
  const [{ items: latest }, { items: active }] = await Promise.all([
    listRuns({ actor, plantId, purpose: REAL_PURPOSES, limit: RUNS_LOOKED_AT }),
    listRuns({ actor, plantId, status: ["queued", "running"], limit: RUNS_LOOKED_AT }),
  ]);
  const renames = await countRenames(plantId);
  const levels = await Promise.all(
    KINDS.map((kind) => levelOverview({ actor, plantId, kind }, latest, renames)),
  );
  return { plant, levels, active, latest };
}

/** As it was stored at publishing, unless a row has been renamed since. */
async function currentOutlook(
  actor: Actor,
  runId: string,
  stored: unknown,
  renames: number,
): Promise<Outlook> {
  if (((stored as { renames?: number }).renames ?? 0) >= renames) return outlookSchema.parse(stored);
  return remembered(`outlook of ${runId}`, String(renames), async () => {
    const planned = await getPlannedRun({ actor, runId });
    return outlookOf(planned, evaluatePlan(planned.problem, planned.plan));
  });
}

async function levelOverview(
  { actor, plantId, kind }: LevelOptions,
  latest: Run[],
  renames: number,
): Promise<LevelOverview> {
  const rows = await db().publication.findMany({
    where: { plantId, kind },
    orderBy: { number: "desc" },
    take: PUBLICATIONS_IN_TREND,
  });
  const trend = rows.map(publicationFrom).toReversed();
  const current = trend.at(-1);
  const draft = latest.find(
    (run) => run.kind === kind && run.status === "done" && hasPlan(run) && run.method !== UNCHANGED,
  );
  return {
    kind,
    published: current && {
      ...current,
      outlook: await currentOutlook(actor, current.runId, rows[0].outlook, renames),
    },
    trend,
    draft: draft && (draft.finishedAt ?? "") > (current?.publishedAt ?? "") ? draft : undefined,
  };
}
