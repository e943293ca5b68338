import { LoaderCircle } from "lucide-react";
import type { ReactNode } from "react";
import type { RunProgress } from "@/lib/runs/run.ts";
import { Badge } from "../ui/badge.tsx";
import { describeStatus, type StatusWords } from "./run-wording.ts";

export function RunStatusBadge({ run }: { run: RunProgress }): ReactNode {
  return <StatusBadge {...describeStatus(run)} />;
}

export function StatusBadge({ tone, label, busy }: StatusWords): ReactNode {
  return (
    <Badge tone={tone}>
      {busy && <LoaderCircle className="animate-spin" />}
      {label}
    </Badge>
  );
}
