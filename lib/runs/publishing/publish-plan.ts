import { z } from "zod";
import type { Actor } from "../../access/actor.ts";
import { recordAudit } from "../../access/record-audit.ts";
import { evaluatePlan } from "../../engines/documents.ts";
import { percentOf } from "../../engines/figures.ts";
import { id } from "../../engines/fields.ts";
import { parseInput } from "../../engines/input-error.ts";
import { KIND_LABELS, type Kind } from "../../engines/kinds.ts";
import { loadPlantData } from "../../plant/plants/load-plant-data.ts";
import { AppError } from "../../runtime/app-error.ts";
import { db, lockUntilCommit, type Prisma } from "../../runtime/database.ts";
import { compareLoaded } from "../comparison/compare-runs.ts";
import { getRun } from "../get-run.ts";
import { noteField } from "../insert-run.ts";
import { outlookOf } from "../overview/outlook.ts";
import { planAgainstActual } from "../overview/plan-against-actual.ts";
import { requirePlanner } from "../run-row.ts";
import { publicationFrom, whyNotPublishable, type Publication } from "./publication.ts";
import { getPlannedRun, getPublication, loadPublishedPlan, type PlannedRun } from "./published-plan.ts";

export const publishRequestSchema = z.strictObject({
  replaces: id
    .nullable()
    .describe("The id of the publication that you last saw at this level; null if there was none"),
  note: noteField.optional(),
});

export interface PublishPlanOptions extends z.input<typeof publishRequestSchema> {
  actor: Actor;
  runId: string;
}

/** Makes a run's plan the published one. If `replaces` is no longer current, that is a conflict with details `{ current }`. */
export async function publishPlan({ actor, runId, ...request }: PublishPlanOptions): Promise<Publication> {
  const run = await getRun({ actor, runId });
  requirePlanner(actor, run);
  const { replaces, note } = parseInput(publishRequestSchema, request);
  const refusal = whyNotPublishable(run);
  if (refusal) throw new AppError("conflict", refusal);
  const planned = await getPlannedRun({ actor, runId });
  if (!planned.context.dated) throw new AppError("conflict", "This plan was not made from the plant's data.");
  const evaluation = evaluatePlan(planned.problem, planned.plan);
  if (evaluation.violations.length > 0)
    throw new AppError("conflict", `This plan breaks a rule. ${evaluation.violations[0].message}`);

  const level = { actor, plantId: run.plantId!, kind: run.kind };
  const { plantId, kind } = level;
  const previous = await loadPublishedPlan(level);
  requireCurrent(kind, previous?.publication, replaces);
  if (previous?.runId === run.id) throw new AppError("conflict", "This plan is already the published one.");
  const kpis = evaluation.kpis.filter(({ value }) => Number.isFinite(value));
  const figures = { kpis, ...(await measureAgainst(actor, previous, planned)) };

  return db().$transaction(async (transaction) => {
    await lockUntilCommit(transaction, `publications of ${plantId} ${kind}`);
    const current = await getPublication(level, transaction);
    requireCurrent(kind, current, replaces);
    const number = (current?.number ?? 0) + 1;
    const row = await transaction.publication.create({
      data: {
        plantId,
        kind,
        number,
        runId: run.id,
        publishedById: actor.id,
        publishedByName: actor.name,
        note: note || null,
        figures: figures as unknown as Prisma.InputJsonObject,
        outlook: { ...outlookOf(planned, evaluation), renames: planned.context.renames },
      },
    });
    const parameters = { kind, number, note };
    await recordAudit(
      { actor, plantId, action: "plan.publish", parameters, details: { runId: run.id } },
      transaction,
    );
    return publicationFrom(row);
  });
}

function requireCurrent(kind: Kind, current: Publication | undefined, replaces: string | null): void {
  if ((current?.id ?? null) === replaces) return;
  const level = KIND_LABELS[kind].toLowerCase();
  const message = current
    ? `${current.publishedByName} has published another ${level} in the meantime. Look at it before you replace it.`
    : `No ${level} is published, so there is none to replace.`;
  throw new AppError("conflict", message, { current: current ?? null });
}

async function measureAgainst(
  actor: Actor,
  previous: PlannedRun | undefined,
  next: PlannedRun,
): Promise<Omit<Publication["figures"], "kpis">> {
  if (!previous) return { moved: null, kept: null, attainment: null };
  const { moved, compared } = await compareLoaded(previous, next);
  const data = await loadPlantData({ actor, plantId: next.run.plantId! });
  const { attainment } = planAgainstActual(data, previous, new Date(next.context.start));
  return { moved, kept: percentOf(compared - moved, compared, 100), attainment };
}
