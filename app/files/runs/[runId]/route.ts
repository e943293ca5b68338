import { handle } from "@/app/api/handle.ts";
import { attachment, formatOf } from "@/app/files/respond.ts";
import { exportPlan } from "@/lib/exchange/export/export-plan.ts";

export function GET(request: Request, { params }: { params: Promise<{ runId: string }> }): Promise<Response> {
  return handle(request, async (actor) =>
    attachment(await exportPlan({ actor, ...(await params), ...formatOf(request) })),
  );
}
