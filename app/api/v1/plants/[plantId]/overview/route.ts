import { z } from "zod";
import { operation } from "@/app/api/operation.ts";
import { KINDS } from "@/lib/engines/kinds.ts";
import { checkActuals } from "@/lib/runs/overview/check-actuals.ts";
import { getOverview } from "@/lib/runs/overview/get-overview.ts";
import { LATENESS_CLASSES, outlookSchema } from "@/lib/runs/overview/outlook.ts";
import { DELIVERY_DAYS } from "@/lib/runs/overview/plan-against-actual.ts";
import { publicationSchema } from "@/lib/runs/publishing/publication.ts";

const levelSchema = z.object({
  kind: z.enum(KINDS),
  publication: publicationSchema,
  outlook: outlookSchema,
  stale: z.array(z.string()).describe("What has changed since the plan was made"),
  attainment: z.number().nullable().describe("The percentage of the output due so far that was made"),
  products: z.array(z.object({ id: z.string(), planned: z.number(), made: z.number() })),
});

export const GET = operation(
  {
    id: "getOverview",
    summary: "Get each level's published plan, with its loads, its late work and how it is being kept",
    response: z.object({
      levels: z.array(levelSchema).describe("Those that have a published plan"),
      delivered: z
        .array(z.object({ lateness: z.string(), orders: z.int() }))
        .describe(`The customer orders finished in the last ${DELIVERY_DAYS} days`),
    }),
  },
  async ({ actor, params: { plantId } }) => {
    const overview = await getOverview({ actor, plantId });
    const actuals = await checkActuals(actor, overview);
    return {
      levels: overview.levels.flatMap(({ kind, published }) => {
        if (!published) return [];
        const { outlook, ...publication } = published;
        return { kind, publication, outlook, ...actuals.levels[kind] };
      }),
      delivered: actuals.delivered.map((orders, rank) => ({
        lateness: LATENESS_CLASSES[rank].label,
        orders,
      })),
    };
  },
);
