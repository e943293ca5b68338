import { LoaderCircle } from "lucide-react";
import type { ReactNode } from "react";
import { hasPlan, type RunProgress } from "@/lib/runs/run.ts";
import { Badge } from "../ui/badge.tsx";
import type { Tone } from "../ui/tone.ts";

function standingOf(run: RunProgress): [Tone, string] {
  switch (run.status) {
    case "queued":
      return ["neutral", "Queued"];
    case "running":
      return ["info", run.stopRequested ? "Stopping" : "Running"];
    case "failed":
      return ["bad", "Failed"];
    case "cancelled":
      return ["neutral", "Cancelled"];
    case "done":
      if (run.planStatus === "infeasible") return ["bad", "Impossible"];
      if (!hasPlan(run)) return ["warn", "No plan in time"];
      return run.violations > 0 ? ["bad", "Breaks rules"] : ["good", "Done"];
  }
}

export function RunStatusBadge({ run }: { run: RunProgress }): ReactNode {
  const [tone, label] = standingOf(run);
  return (
    <Badge tone={tone}>
      {run.status === "running" && <LoaderCircle className="animate-spin" />}
      {label}
    </Badge>
  );
}
