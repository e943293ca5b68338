import { z } from "zod";
import { requireRole, type Actor } from "../../access/actor.ts";
import { parseInput } from "../../engines/input-error.ts";
import { KIND_LABELS, KINDS, type Kind } from "../../engines/kinds.ts";
import { PlantClock } from "../../plant/calendar/plant-clock.ts";
import { loadPlantData } from "../../plant/plants/load-plant-data.ts";
import { dateTime } from "../../plant/tables/column.ts";
import { AppError } from "../../runtime/app-error.ts";
import type { Database } from "../../runtime/database.ts";
import { settings } from "../../runtime/settings.ts";
import { countPins } from "../adjusting/pins.ts";
import { createRun, runSettingsSchema } from "../create-run.ts";
import type { Idempotency } from "../idempotency.ts";
import { noteField } from "../insert-run.ts";
import { loadParentPlan, loadPublishedPlan } from "../publishing/published-plan.ts";
import { UNCHANGED, type Run } from "../run.ts";
import { savePlan } from "../save-plan.ts";
import { prepareReplan } from "./prepare-replan.ts";
import { REPLAN_SECONDS, STABILITIES } from "./stability.ts";

export const replanRequestSchema = z.strictObject({
  kind: z.enum(KINDS),
  stability: z
    .enum(STABILITIES)
    .default("balanced")
    .describe("How much the replan minds moving published work"),
  start: (dateTime("Start|Início").schema as z.ZodType<string, string>)
    .optional()
    .describe("On the plant's clock. Absent: where any plan would start"),
  unfreeze: z.boolean().default(false).describe("Lets frozen and pinned work move too"),
  seconds: runSettingsSchema.shape.seconds.unwrap().optional(),
  untilSettled: runSettingsSchema.shape.untilSettled,
  note: noteField.optional(),
});

export type ReplanRequest = z.input<typeof replanRequestSchema>;

export interface ReplanPlantOptions {
  actor: Actor;
  plantId: string;
  request: ReplanRequest;
  idempotency?: Idempotency;
  /** For replans that Takt starts by itself. */
  origin?: {
    scheduleId?: string | null;
    occurrence?: string;
    retryOfRunId?: string;
    purpose?: "alternative";
  };
}

const MOST_RELEASED = 500;
const SECOND_TRY = "No plan can keep all of the frozen and pinned work, so it was free to move.";

/** Queues a run that starts from the published plan. With no news, the run is that plan, and is finished at once. */
export async function replanPlant({
  actor,
  plantId,
  request,
  idempotency,
  origin: { purpose: givenPurpose, ...origin } = {},
}: ReplanPlantOptions): Promise<Run> {
  requireRole(actor, "planner", plantId);
  const {
    kind,
    stability,
    start,
    unfreeze,
    note,
    untilSettled,
    seconds = usualSeconds(kind),
  } = parseInput(replanRequestSchema, request);
  const data = await loadPlantData({ actor, plantId, since: start });
  const published = await loadPublishedPlan({ actor, plantId, kind });
  if (!published) {
    throw new AppError(
      "conflict",
      `No ${KIND_LABELS[kind].toLowerCase()} is published yet. Plan and publish one first.`,
    );
  }
  const { problem, context, baseline, released, price, unchanged } = prepareReplan({
    data,
    published,
    parent: await loadParentPlan({ actor, plantId, kind }),
    stability,
    start: start === undefined ? undefined : new Date(new PlantClock(data.settings.timeZone).startOf(start)),
    hold: !unfreeze,
  });

  async function onCreate({ id: runId }: Run, transaction: Database): Promise<void> {
    const holdsWork = !unfreeze && countPins(problem) > 0;
    const said = origin.retryOfRunId && !givenPurpose ? [SECOND_TRY] : released.slice(0, MOST_RELEASED);
    await transaction.replan.create({
      data: {
        runId,
        publicationId: published!.publication.id,
        stability,
        released: said,
        holdsWork,
        ...origin,
      },
    });
    if (unchanged && origin.scheduleId)
      await transaction.run.update({ where: { id: runId }, data: { followUpDue: true } });
  }
  const purpose = givenPurpose ?? (origin.scheduleId ? ("scheduled" as const) : ("replan" as const));
  const common = {
    actor,
    plantId,
    problem,
    context,
    note,
    purpose,
    parentRunId: published.runId,
    idempotency,
    onCreate,
  };
  if (unchanged) return savePlan({ ...common, plan: baseline, method: UNCHANGED });
  return createRun({
    ...common,
    start: baseline,
    baseline,
    settings: { seconds, untilSettled, stability: price },
  });
}

export function usualSeconds(kind: Kind): number {
  return Math.min(REPLAN_SECONDS[kind], settings().TAKT_MAX_SECONDS);
}
