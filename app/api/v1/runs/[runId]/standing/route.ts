import { z } from "zod";
import { operation } from "@/app/api/operation.ts";
import { getRunDocuments } from "@/lib/runs/get-run.ts";
import { planStanding } from "@/lib/runs/publishing/plan-standing.ts";
import { publicationSchema } from "@/lib/runs/publishing/publication.ts";

const departureSchema = z.object({
  product: z.string(),
  period: z.string(),
  expected: z.number(),
  planned: z.number(),
  lead: z.number().describe("Planned less expected, up to the end of this period"),
});

const latenessSchema = z.object({ minutes: z.number(), orders: z.number() });

const standingSchema = z.object({
  current: publicationSchema.nullable().describe("The level's published plan, which may be this one"),
  lastPublication: publicationSchema.nullable().describe("The last time that this plan was published"),
  stale: z.array(z.string()).describe("What has changed since the plan was made"),
  upstream: z
    .object({ publication: publicationSchema, departures: z.array(departureSchema) })
    .nullable()
    .describe("The plan one level up that it follows, and where it makes more or less than that"),
  replan: z
    .object({
      released: z
        .array(z.string())
        .describe("Sentences that name the frozen or pinned work that had to move"),
      heldBack: z.string().nullable().describe("Why its schedule did not publish it"),
      retryRunId: z.string().nullable().describe("The second try, made if no plan can keep the frozen work"),
      stabilityCost: z
        .object({ runId: z.string(), kept: latenessSchema, free: latenessSchema })
        .nullable()
        .describe("A shop schedule with all work free to move, where that is clearly less late"),
    })
    .nullable(),
});

export const GET = operation(
  {
    id: "getStanding",
    summary: "Get whether a run's plan is published or stale, and where it departs from the plan above it",
    response: standingSchema,
  },
  async ({ actor, params: { runId } }): Promise<z.output<typeof standingSchema>> => {
    const documents = await getRunDocuments({ actor, runId });
    const {
      current = null,
      own = null,
      stale,
      upstream = null,
      replan,
    } = await planStanding(actor, documents);
    return {
      current,
      lastPublication: own,
      stale,
      upstream,
      replan: replan
        ? {
            released: replan.released,
            heldBack: replan.heldBack,
            retryRunId: replan.retryRunId ?? null,
            stabilityCost: replan.stabilityCost ?? null,
          }
        : null,
    };
  },
);
