import { applyImport } from "@/lib/exchange/import/apply-import.ts";
import { previewImport } from "@/lib/exchange/import/preview-import.ts";
import { planner } from "../../support/database.ts";

export function filesOf(contents: Record<string, string | Buffer>) {
  return Object.entries(contents).map(([name, content]) => ({ name, content: Buffer.from(content) }));
}

/** Previews and confirms, as a planner does. Without a plant, makes a new one. */
export async function importFiles(
  plantId: string | undefined,
  contents: Record<string, string | Buffer>,
  choices = {},
) {
  const options = { actor: planner, plantId, files: filesOf(contents), choices };
  const preview = await previewImport(options);
  return { preview, ...(await applyImport({ ...options, fingerprint: preview.fingerprint })) };
}
