import { own } from "@/lib/engines/fields.ts";
import { levelOf } from "@/lib/engines/levels.ts";
import type { Run } from "@/lib/runs/run.ts";

/** For the server only: the registry leads to the solvers. */
export function methodLabel({ kind, method }: Pick<Run, "kind" | "method">): string {
  return own(levelOf(kind).methods, method)?.label ?? method;
}
