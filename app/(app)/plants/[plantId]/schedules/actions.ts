"use server";

import { refresh } from "next/cache";
import type { ActionResult } from "@/app/components/ui/action-result.ts";
import { attempt } from "@/app/components/ui/attempt.ts";
import { requireActor } from "@/app/session.ts";
import { deleteSchedule } from "@/lib/runs/schedules/delete-schedule.ts";
import { saveSchedule } from "@/lib/runs/schedules/save-schedule.ts";
import type { ScheduleRule } from "@/lib/runs/schedules/schedule.ts";

export async function saveScheduleAction(
  plantId: string,
  rule: ScheduleRule,
  scheduleId?: string,
): Promise<ActionResult> {
  const actor = await requireActor();
  return attempt(async () => {
    await saveSchedule({ actor, plantId, scheduleId, rule });
    refresh();
  });
}

export async function deleteScheduleAction(plantId: string, scheduleId: string): Promise<ActionResult> {
  const actor = await requireActor();
  return attempt(async () => {
    await deleteSchedule({ actor, plantId, scheduleId });
    refresh();
  });
}
