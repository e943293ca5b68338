import type { ReactNode } from "react";
import { formatSeconds } from "@/app/components/ui/format.ts";
import { Notice } from "@/app/components/ui/notice.tsx";
import type { Plan } from "@/lib/engines/documents.ts";
import { hasPlan, type Run } from "@/lib/runs/run.ts";

/** Says why a finished run has no plan, or ended early. Shows nothing for one that went as asked. */
export function OutcomeNotice({ run, plan }: { run: Run; plan: Plan | null }): ReactNode {
  if (run.status === "failed") {
    return (
      <Notice tone="bad" title="This run failed">
        <p className="whitespace-pre-line">{run.reason}</p>
      </Notice>
    );
  }
  if (run.status === "cancelled") {
    return <Notice title="This run was cancelled">It was stopped before it had found a plan.</Notice>;
  }
  if (plan?.status === "infeasible") {
    return (
      <Notice tone="bad" title="No plan can meet all the limits">
        <ul className="list-disc pl-4">
          {plan.reasons?.map((reason, index) => (
            <li key={index}>{reason}</li>
          ))}
        </ul>
        <p className="mt-1 text-muted">More time will not help. Ease one of these limits and plan again.</p>
      </Notice>
    );
  }
  if (!hasPlan(run)) {
    return (
      <Notice tone="warn" title={`No plan was found in ${formatSeconds(run.seconds)}`}>
        That does not mean that there is none. Plan again with more time
        {run.method !== "auto" && ", or with the method “Best plan”"}.
      </Notice>
    );
  }
  return run.reason && <Notice tone="warn">{run.reason}</Notice>;
}
