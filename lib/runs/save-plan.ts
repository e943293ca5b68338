import { evaluatePlan, parsePlan, parseProblem, type Plan } from "../engines/documents.ts";
import { InputError } from "../engines/input-error.ts";
import { db, storableText, type Prisma } from "../runtime/database.ts";
import { createOnce } from "./idempotency.ts";
import { insertRun, type NewRunOptions } from "./insert-run.ts";
import { requirePlanner } from "./run-row.ts";
import type { Run } from "./run.ts";

export interface SavePlanOptions extends NewRunOptions {
  problem: unknown;
  /** A plan document. Only its decisions are trusted. */
  plan: unknown;
  /** What the history shows in place of a method. */
  method?: string;
}

/** Saves a plan that no solver made as a finished run. One that breaks a rule is kept, with the status `unknown`. */
export async function savePlan(options: SavePlanOptions): Promise<Run> {
  const { actor, plantId = null, purpose = "edit" } = options;
  requirePlanner(actor, { plantId, requestedById: actor.id });
  const problem = parseProblem(options.problem, ["problem"]);
  const { reasons: _reasons, ...given } = parsePlan(options.plan, ["plan"]);
  const { objective, kpis, violations } = evaluatePlan(problem, given as Plan);
  if (!Number.isFinite(objective)) throw InputError.at("plan", violations[0]?.message ?? "cannot be costed");
  const method = storableText(options.method ?? "manual");
  const status = violations.length === 0 ? "feasible" : "unknown";
  const now = new Date();
  const row = {
    status: "done" as const,
    method,
    settings: { seconds: 0, seed: 1, parameters: {}, stability: 0 },
    objective,
    planStatus: status,
    planVersion: 1,
    kpis: kpis.filter(({ value }) => Number.isFinite(value)) as unknown as Prisma.InputJsonArray,
    violations: violations.length,
    createdAt: now,
    startedAt: now,
    finishedAt: now,
  };
  const plan = { ...given, method, seconds: 0, status, objective, bound: null };
  return db().$transaction((transaction) =>
    createOnce(options, transaction, (key) =>
      insertRun(
        { ...options, purpose },
        { problem, row: { ...row, ...key }, documents: { plan } },
        transaction,
      ),
    ),
  );
}
