"use server";

import { refresh } from "next/cache";
import type { ActionResult } from "@/app/components/ui/action-result.ts";
import { attempt } from "@/app/components/ui/attempt.ts";
import { requireActor } from "@/app/session.ts";
import { recordEvents, type RecordEventsOptions } from "@/lib/plant/record-events.ts";

export async function recordAction(
  plantId: string,
  events: RecordEventsOptions["events"],
): Promise<ActionResult> {
  const actor = await requireActor();
  return attempt(async () => {
    await recordEvents({ actor, plantId, events });
    refresh();
  });
}
