import type { Run } from "@/lib/runs/run.ts";

/** The screen that a run lies under in the sidebar. */
export function placeOfRun({ plantId, kind }: Run): string {
  return plantId ? `/plants/${plantId}/plan/${kind}` : "/runs";
}
