// What queueing a run and saving a finished plan have in common.
import { z } from "zod";
import type { Actor } from "../access/actor.ts";
import { recordAudit } from "../access/record-audit.ts";
import type { Problem } from "../engines/documents.ts";
import { id } from "../engines/fields.ts";
import { InputError, parseInput } from "../engines/input-error.ts";
import type { PlanContext } from "../plant/plan-context.ts";
import { getPlant } from "../plant/plants/get-plant.ts";
import { storableText, type Database, type Prisma } from "../runtime/database.ts";
import { sha256 } from "../runtime/sha256.ts";
import { describeRun } from "./describe-run.ts";
import type { Idempotency } from "./idempotency.ts";
import { runFrom, visibleRuns, WITH_PLANT_NAME } from "./run-row.ts";
import { RUN_PURPOSES, type Run } from "./run.ts";

export const noteField = z.string().trim().max(2000).overwrite(storableText);

const labelsSchema = z.object({
  /** Absent: the problem's name. */
  name: z.string().trim().min(1).max(200).optional(),
  purpose: z.enum(RUN_PURPOSES).default("plan"),
  note: noteField.optional(),
  /** The run at this level whose plan the new one starts from. */
  parentRunId: id.optional(),
  /** Absent: the parent that the context names. */
  upstreamRunId: id.optional(),
});

export interface NewRunOptions extends z.input<typeof labelsSchema> {
  actor: Actor;
  /** Absent or null for an uploaded problem. */
  plantId?: string | null;
  context?: PlanContext;
  idempotency?: Idempotency;
  /** Writes rows that must be saved with the run or not at all. */
  onCreate?(run: Run, transaction: Database): Promise<unknown>;
}

export interface RunContent {
  problem: Problem;
  row: Omit<Prisma.RunCreateManyInput, "kind" | "name" | "requestedById" | "requestedByName" | "problemHash">;
  /** Those besides the problem and the context. */
  documents: Partial<Record<"start" | "baseline" | "plan", object>>;
}

export async function insertRun(
  options: NewRunOptions,
  { problem, row, documents }: RunContent,
  transaction: Database,
): Promise<Run> {
  const { actor, plantId, context } = options;
  const labels = parseInput(labelsSchema, options);
  labels.upstreamRunId ??= context?.parent?.runId;
  if (plantId != null) await getPlant({ actor, plantId, transaction });
  for (const field of ["parentRunId", "upstreamRunId"] as const) {
    const where = { id: labels[field], ...visibleRuns(actor) };
    if (where.id && (await transaction.run.count({ where })) === 0) throw InputError.at(field, "no such run");
  }
  const problemText = JSON.stringify(problem);
  const texts = Object.entries({ ...documents, context }).map(([name, value]) => [
    name,
    JSON.stringify(value),
  ]);
  const stored = await transaction.run.create({
    data: {
      ...row,
      ...labels,
      plantId,
      kind: problem.kind,
      name: storableText(labels.name ?? problem.name),
      note: labels.note || null,
      requestedById: actor.id,
      requestedByName: actor.name,
      problemHash: sha256(problemText),
      documents: { create: { ...Object.fromEntries(texts), problem: problemText } },
    },
    include: WITH_PLANT_NAME,
  });
  const run = runFrom(stored);
  const parameters = { run: describeRun(run), queued: run.status === "queued" };
  await recordAudit(
    { actor, plantId, action: "run.create", parameters, details: { runId: run.id } },
    transaction,
  );
  await options.onCreate?.(run, transaction);
  return run;
}
