// A sweep's points run one after another, each from the plan of the one before. A plan that fits three crews
// also fits four, so the curve cannot show that more of something costs more.
import { systemActor } from "../../access/actor.ts";
import { db } from "../../runtime/database.ts";
import { getRunProblem } from "../get-run.ts";
import { getPlannedRun } from "../publishing/published-plan.ts";
import { offerRuns } from "../queue/offer-runs.ts";
import { shiftPlan } from "../replan/shift-plan.ts";
import type { Run } from "../run.ts";

/** As JSON, the plan of the nearest lower point that has one; null for any other run. */
export async function sweepStartOf(runId: string): Promise<string | null> {
  const point = await db().sweepPoint.findUnique({ where: { runId } });
  const before =
    point &&
    (await db().sweepPoint.findFirst({
      where: {
        sweepId: point.sweepId,
        value: { lt: point.value },
        run: { status: "done", objective: { not: null } },
      },
      orderBy: { value: "desc" },
    }));
  if (!before) return null;
  const actor = systemActor("Takt");
  const earlier = await getPlannedRun({ actor, runId: before.runId });
  return JSON.stringify(shiftPlan(earlier, await getRunProblem({ actor, runId })));
}

/** No worker can claim a point while a lower one is unfinished, so each that ends offers the next. */
export async function continueSweep({ id, purpose }: Run): Promise<void> {
  const point = purpose === "sweep" && (await db().sweepPoint.findUnique({ where: { runId: id } }));
  if (!point) return;
  const next = await db().sweepPoint.findFirst({
    where: { sweepId: point.sweepId, run: { status: "queued" } },
    orderBy: { value: "asc" },
    select: { run: { select: { id: true, attempt: true, turn: true } } },
  });
  if (next) await offerRuns([next.run]);
}
