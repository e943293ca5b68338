import { KIND_LABELS } from "../engines/kinds.ts";
import type { Run, RunPurpose } from "./run.ts";

const AS: Record<RunPurpose, string> = {
  plan: "the",
  replan: "a replan of the",
  alternative: "an alternative to a replan of the",
  scheduled: "a scheduled replan of the",
  scenario: "a what-if",
  sweep: "a what-if",
  edit: "an adjusted",
};

/** For the audit trail, to follow a verb: "a replan of the shop schedule: Lathe 2 is down". */
export function describeRun({ purpose, kind, plantName, name, note }: Run): string {
  const named = name === plantName ? "" : ` "${name}"`;
  return `${AS[purpose]} ${KIND_LABELS[kind].toLowerCase()}${named}${note ? `: ${note}` : ""}`;
}
