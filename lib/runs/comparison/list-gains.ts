// What a plan gains over the others that a planner could have had. It is what can be said where little is proven.
import type { Actor } from "../../access/actor.ts";
import type { Plan } from "../../engines/documents.ts";
import { levelOf } from "../../engines/levels.ts";
import { db } from "../../runtime/database.ts";
import { runOffThread } from "../../runtime/off-thread/run-off-thread.ts";
import { remembered } from "../../runtime/remembered.ts";
import type { RunWithDocuments } from "../get-run.ts";
import { getPlannedRun, getPublication } from "../publishing/published-plan.ts";
import type { Rival, scoreRivals } from "./score-rivals.ts";

export interface Gain {
  against: Rival;
  /** Of the rival's objective, on this plan's own problem. Negative where the rival is better. */
  percent: number;
}

/** It takes a finished run's documents, which only `getRunDocuments` and its access check can give. */
export async function listGains(actor: Actor, saved: RunWithDocuments): Promise<Gain[]> {
  const { id, plantId, kind } = saved.run;
  const current = plantId === null ? undefined : await getPublication({ actor, plantId, kind });
  const publishedRunId = current?.runId === id ? undefined : current?.runId;
  return remembered(`gains of ${id}`, String(publishedRunId), () => readGains(actor, saved, publishedRunId));
}

async function readGains(
  actor: Actor,
  { run, problem, curve }: RunWithDocuments,
  publishedRunId: string | undefined,
): Promise<Gain[]> {
  const { objective } = run;
  if (objective === null) return [];
  const { start } = await db().runDocuments.findUniqueOrThrow({
    where: { runId: run.id },
    select: { start: true },
  });
  const started = start === null ? undefined : (JSON.parse(start) as Plan);
  const isReplan = run.purpose === "replan" || run.purpose === "scheduled";
  const published = isReplan
    ? started
    : publishedRunId && (await getPlannedRun({ actor, runId: publishedRunId })).plan;
  const scored = await runOffThread<typeof scoreRivals>(
    "lib/runs/comparison/score-rivals.ts",
    "scoreRivals",
    problem,
    {
      published: published || undefined,
      own: run.purpose === "edit" ? started : undefined,
    },
  );
  const first = curve.find((point) => point.objective !== null)?.objective;
  if (scored.length === 0 && first != null && first !== objective)
    scored.push({ against: { kind: "first" }, objective: first });
  const sign = levelOf(problem.kind).maximises?.(problem) ? -1 : 1;
  return scored
    .filter((rival) => rival.objective !== 0)
    .map((rival) => ({
      against: rival.against,
      percent: (100 * sign * (rival.objective - objective)) / Math.abs(rival.objective),
    }));
}
