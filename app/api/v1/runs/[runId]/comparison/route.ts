import { z } from "zod";
import { operation } from "@/app/api/operation.ts";
import { id } from "@/lib/engines/fields.ts";
import { InputError } from "@/lib/engines/input-error.ts";
import { compareRuns } from "@/lib/runs/comparison/compare-runs.ts";
import { getRun } from "@/lib/runs/get-run.ts";
import { runProgressSchema } from "@/lib/runs/run.ts";

const place = z.object({ machine: z.string(), start: z.iso.datetime() });
const lateness = z
  .array(z.object({ id: z.string(), before: z.number().nullable(), after: z.number() }))
  .describe("Orders with their minutes late; at the other levels, products with their units short");

const comparisonSchema = z.object({
  kpis: z.array(
    runProgressSchema.shape.kpis.element.omit({ value: true }).extend({
      before: z.number(),
      after: z.number(),
      verdict: z.enum(["better", "worse", "same", "changed"]),
    }),
  ),
  moved: z.int(),
  compared: z.int(),
  operations: z.array(z.object({ order: z.string(), step: z.number(), before: place, after: place })),
  quantities: z.array(
    z.object({
      item: z.string(),
      place: z.string(),
      when: z.string(),
      before: z.number(),
      after: z.number(),
    }),
  ),
  becameLate: lateness,
  noLongerLate: lateness,
  stillLate: lateness,
  added: z.array(z.string()),
  removed: z.array(z.string()),
  sameHorizon: z.boolean(),
});

export const GET = operation(
  {
    id: "compareRuns",
    summary: "Get how the run's plan differs from another of its level",
    query: z.strictObject({
      with: id.optional().describe("The run that is `before`. Absent: the one that this run started from"),
    }),
    response: comparisonSchema,
  },
  async ({ actor, params: { runId }, query }) => {
    const withRunId = query.with ?? (await getRun({ actor, runId })).parentRunId;
    if (withRunId === null) throw InputError.at("with", "is required, as this run started from no other");
    return compareRuns({ actor, runId, withRunId });
  },
);
