import { z } from "zod";
import { operation } from "@/app/api/operation.ts";
import { getPlant } from "@/lib/plant/plants/get-plant.ts";
import { listWork, type WorkItem } from "@/lib/runs/overview/work-list.ts";

const itemSchema = z.object({
  machine: z.string(),
  which: z.int().nullable().describe("Of identical machines"),
  station: z.string().describe('As the schedule names it, such as "SAW #2"'),
  needs: z.array(z.string()).describe("The people and tools that the schedule gives it"),
  resource: z.string().nullable().describe("The person to name in a report, where the step has a choice"),
  order: z.string(),
  product: z.string().describe("Its name, or else its code"),
  step: z.number().describe("The routing's number, as progress is recorded"),
  quantity: z.number(),
  done: z.number(),
  state: z.enum(["waiting", "running", "paused"]),
  start: z.iso.datetime(),
  end: z.iso.datetime(),
}) satisfies z.ZodType<WorkItem>;

export const GET = operation(
  {
    id: "listWork",
    summary: "List what has begun and what is next on each machine, by the published shop schedule",
    response: z.object({ items: z.array(itemSchema).describe("Empty if none is published") }),
  },
  async ({ actor, params: { plantId } }) => {
    await getPlant({ actor, plantId });
    return { items: (await listWork({ actor, plantId })) ?? [] };
  },
);
