"use server";

import type { ActionResult } from "@/app/components/ui/action-result.ts";
import { attempt } from "@/app/components/ui/attempt.ts";
import { requireActor } from "@/app/session.ts";
import { stopRun } from "@/lib/runs/stop-run.ts";

export async function stopRunAction(runId: string): Promise<ActionResult> {
  const actor = await requireActor();
  return attempt(async () => {
    await stopRun({ actor, runId });
  });
}
