import { z } from "zod";
import { operation } from "@/app/api/operation.ts";
import { requireRole } from "@/lib/access/actor.ts";
import { saveSchedule } from "@/lib/runs/schedules/save-schedule.ts";
import { listSchedules } from "@/lib/runs/schedules/list-schedules.ts";
import { scheduleRuleSchema, scheduleSchema } from "@/lib/runs/schedules/schedule.ts";

export const GET = operation(
  {
    id: "listSchedules",
    summary: "List a plant's recurring replans",
    response: z.object({ items: z.array(scheduleSchema) }),
  },
  async ({ actor, params: { plantId } }) => ({ items: await listSchedules({ actor, plantId }) }),
);

export const POST = operation(
  {
    id: "createSchedule",
    summary: "Add a recurring replan",
    body: scheduleRuleSchema,
    status: 201,
    response: scheduleSchema,
  },
  async ({ actor, params: { plantId }, body }) => {
    requireRole(actor, "planner", plantId);
    return saveSchedule({ actor, plantId, rule: await body() });
  },
);
