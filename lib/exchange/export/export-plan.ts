import type { Actor } from "../../access/actor.ts";
import { KIND_LABELS } from "../../engines/kinds.ts";
import { getRunDocuments } from "../../runs/get-run.ts";
import { AppError } from "../../runtime/app-error.ts";
import { type Download, downloadOf, type FileFormat } from "./download.ts";
import { planSheets } from "./plans/plan-sheets.ts";
import { wallClock } from "./plans/sheet-of.ts";

export interface ExportPlanOptions extends FileFormat {
  actor: Actor;
  runId: string;
}

/** A run's best plan so far. A CSV file holds its decisions; a workbook also holds what follows from them. */
export async function exportPlan({ actor, runId, ...format }: ExportPlanOptions): Promise<Download> {
  const { problem, plan, context } = await getRunDocuments({ actor, runId });
  if (!plan || plan.objective === null) throw new AppError("conflict", "This run has no plan to export.");
  const title = `${KIND_LABELS[problem.kind]} ${wallClock(context.start, context).slice(0, 10)} (${problem.name})`;
  return downloadOf(title, planSheets(problem, plan, context), format);
}
