import { z } from "zod";
import { storableText } from "../../runtime/database.ts";
import { anyText } from "../tables/column.ts";

export const plantFieldsSchema = z.strictObject({
  name: anyText.min(1, "is required").max(120, "must be at most 120 characters"),
  description: z.string().trim().max(2000).overwrite(storableText).optional(),
  /** Any of the declared settings. Null restores a setting's default. */
  settings: z.record(z.string(), z.unknown()).optional(),
});

export type PlantFields = z.input<typeof plantFieldsSchema>;
