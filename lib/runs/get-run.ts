import type { Actor } from "../access/actor.ts";
import type { Plan, Problem } from "../engines/documents.ts";
import { defaultContext, planContextSchema, type PlanContext } from "../plant/plan-context.ts";
import { AppError } from "../runtime/app-error.ts";
import { db, storableText } from "../runtime/database.ts";
import { maySeeRun, runFrom, WITH_PLANT_NAME } from "./run-row.ts";
import type { CurvePoint, Run } from "./run.ts";

export interface GetRunOptions {
  actor: Actor;
  runId: string;
}

export interface RunWithPlan {
  run: Run;
  /** The best so far; null until there is one. It is never older than `run`. */
  plan: Plan | null;
  curve: CurvePoint[];
}

export interface RunWithDocuments extends RunWithPlan {
  problem: Problem;
  context: PlanContext;
}

/** The run without its documents. */
export async function getRun({ actor, runId }: GetRunOptions): Promise<Run> {
  const row = await db().run.findUnique({ where: { id: storableText(runId) }, include: WITH_PLANT_NAME });
  if (!row || !maySeeRun(actor, row)) throw AppError.notFound("run");
  return runFrom(row);
}

/** What changes while a run goes on. */
export async function getRunPlan(options: GetRunOptions): Promise<RunWithPlan> {
  const run = await getRun(options);
  const stored = await db().runDocuments.findUnique({
    where: { runId: run.id },
    select: { plan: true, curve: true },
  });
  if (!stored) throw AppError.notFound("run");
  return {
    run,
    plan: JSON.parse(stored.plan ?? "null") as Plan | null,
    curve: JSON.parse(stored.curve) as CurvePoint[],
  };
}

/** What never changes. */
export async function getRunProblem(
  options: GetRunOptions,
): Promise<{ problem: Problem; context: PlanContext }> {
  return loadProblem(await getRun(options));
}

export async function getRunDocuments(options: GetRunOptions): Promise<RunWithDocuments> {
  const withPlan = await getRunPlan(options);
  return { ...withPlan, ...(await loadProblem(withPlan.run)) };
}

async function loadProblem(run: Run): Promise<{ problem: Problem; context: PlanContext }> {
  const stored = await db().runDocuments.findUnique({
    where: { runId: run.id },
    select: { problem: true, context: true },
  });
  if (!stored) throw AppError.notFound("run");
  const problem = JSON.parse(stored.problem) as Problem;
  const context = stored.context
    ? planContextSchema.parse(JSON.parse(stored.context))
    : defaultContext(problem, new Date(run.createdAt));
  return { problem, context };
}
