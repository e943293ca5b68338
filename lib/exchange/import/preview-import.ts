import { type ImportOptions, planImport } from "./plan-import.ts";
import type { ImportPreview } from "./preview.ts";

/** What importing the files would add, change, remove and reject. Saves nothing. */
export async function previewImport(options: ImportOptions): Promise<ImportPreview> {
  return (await planImport(options)).preview;
}
