// The schemas that several operations share.
import { z } from "zod";
import { runSettingsSchema } from "@/lib/runs/create-run.ts";
import { noteField } from "@/lib/runs/insert-run.ts";

/** Use cases validate documents themselves, by their `kind`, which gives better messages than a union would. */
export const problemDocument = z.looseObject({}, "must be a problem document");
export const planDocument = z.looseObject({}, "must be a plan document");

export const runRequestFields = {
  ...runSettingsSchema.shape,
  name: z.string().min(1).max(200).optional().describe("Absent: the problem's name"),
  note: noteField.optional(),
  start: planDocument.optional(),
};

export const seenVersion = z.int().describe("The version that you read; 409 if it has changed since");

export const IDEMPOTENCY_HEADER = {
  "Idempotency-Key": "Sending the same key and body again gives the same run. Another body gives 409.",
};
