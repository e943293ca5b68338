// A publication as screens and the API see it. Browser-safe.
import { z } from "zod";
import { KINDS } from "../../engines/kinds.ts";
import { hasPlan, isFinished, isWhatIf, runProgressSchema, type Run } from "../run.ts";

const figuresSchema = z.object({
  kpis: runProgressSchema.shape.kpis,
  moved: z.int().nullable().describe("Operations or quantities that differ from the plan that it replaced"),
  kept: z.number().nullable().describe("The percentage of that plan's work that stays as it was"),
  attainment: z
    .number()
    .nullable()
    .describe("The percentage of that plan's output, due by then, that was made"),
});

export const publicationSchema = z.object({
  id: z.string(),
  plantId: z.string(),
  kind: z.enum(KINDS),
  number: z.int().describe("Counts from 1 for each plant and level. The highest is the published plan"),
  runId: z.string(),
  publishedById: z.string(),
  publishedByName: z.string(),
  publishedAt: z.iso.datetime(),
  note: z.string().nullable(),
  figures: figuresSchema,
});

export type Publication = z.output<typeof publicationSchema>;

export function publicationFrom(row: { publishedAt: Date }): Publication {
  return publicationSchema.parse({ ...row, publishedAt: row.publishedAt.toISOString() });
}

/** A sentence, or undefined for a run that can be published. */
export function whyNotPublishable(run: Run): string | undefined {
  if (run.plantId === null)
    return "This plan is of an uploaded problem, so it has no plant to be published in.";
  if (isWhatIf(run)) return "This is a what-if plan. Apply its changes to the plant, and plan again.";
  if (!isFinished(run)) return "This run is still searching. Stop it, or wait for it.";
  if (!hasPlan(run)) return "This run has no plan.";
  return run.violations > 0 ? "This plan breaks rules. Mend it by hand, or optimise the rest." : undefined;
}
