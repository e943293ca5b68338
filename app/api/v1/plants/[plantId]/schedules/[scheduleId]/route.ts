import { operation } from "@/app/api/operation.ts";
import { requireRole } from "@/lib/access/actor.ts";
import { deleteSchedule } from "@/lib/runs/schedules/delete-schedule.ts";
import { saveSchedule } from "@/lib/runs/schedules/save-schedule.ts";
import { scheduleRuleSchema, scheduleSchema } from "@/lib/runs/schedules/schedule.ts";

export const PUT = operation(
  {
    id: "replaceSchedule",
    summary: "Change or pause a recurring replan",
    body: scheduleRuleSchema,
    response: scheduleSchema,
  },
  async ({ actor, params: { plantId, scheduleId }, body }) => {
    requireRole(actor, "planner", plantId);
    return saveSchedule({ actor, plantId, scheduleId, rule: await body() });
  },
);

export const DELETE = operation(
  { id: "deleteSchedule", summary: "Delete a recurring replan" },
  ({ actor, params: { plantId, scheduleId } }) => deleteSchedule({ actor, plantId, scheduleId }),
);
