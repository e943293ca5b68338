import { counted } from "../../engines/figures.ts";
import { AppError } from "../../runtime/app-error.ts";
import { db, storableText } from "../../runtime/database.ts";
import { compareRuns } from "../comparison/compare-runs.ts";
import { whyNotPublishable } from "../publishing/publication.ts";
import { publishPlan } from "../publishing/publish-plan.ts";
import type { Run } from "../run.ts";
import { SCHEDULER } from "./fire-schedule.ts";
import { scheduleRuleSchema, type ScheduleRule } from "./schedule.ts";

/** Publishes a schedule's finished run if it is within the planner's limits, and otherwise notes why it waits. */
export async function settleScheduledRun(run: Run): Promise<void> {
  if (run.purpose !== "scheduled") return;
  const replan = await db().replan.findUnique({ where: { runId: run.id }, include: { schedule: true } });
  const isPublished = (await db().publication.count({ where: { runId: run.id } })) > 0;
  if (!replan?.schedule || replan.heldBack !== null || isPublished) return;
  const limits = scheduleRuleSchema.parse(replan.schedule.rule).publishWithin;
  if (!limits) return;

  const heldBack =
    whyNotPublishable(run) ??
    (replan.released.length > 0 ? "Frozen or pinned work had to move." : undefined) ??
    (await findExcess(run, limits)) ??
    (await publishOrSayWhyNot(run, replan.publicationId));
  if (heldBack)
    await db().replan.updateMany({ where: { runId: run.id }, data: { heldBack: storableText(heldBack) } });
}

async function findExcess(
  run: Run,
  limits: NonNullable<ScheduleRule["publishWithin"]>,
): Promise<string | undefined> {
  const { moved, becameLate } = await compareRuns({
    actor: SCHEDULER,
    runId: run.id,
    withRunId: run.parentRunId!,
  });
  if (moved > limits.moved) return `It makes ${counted(moved, "move")}, and the limit is ${limits.moved}.`;
  if (becameLate.length <= limits.becameLate) return undefined;
  return `It makes ${counted(becameLate.length, run.kind === "shop" ? "order" : "product")} late, and the limit is ${limits.becameLate}.`;
}

async function publishOrSayWhyNot(run: Run, replaces: string): Promise<string | undefined> {
  try {
    await publishPlan({
      actor: SCHEDULER,
      runId: run.id,
      replaces,
      note: "Scheduled replan, within its limits",
    });
    return undefined;
  } catch (error) {
    if (error instanceof AppError && error.code === "conflict") return error.message;
    throw error;
  }
}
