import type { ReactNode } from "react";
import { formatMinutes } from "@/app/components/ui/format.ts";
import type { explainLateness } from "@/lib/engines/shop/explain-lateness.ts";

export type Explanation = ReturnType<typeof explainLateness>[number];
export type Cause = Explanation["causes"][number];

export const CAUSE_LABELS: Record<Cause["kind"], string> = {
  overdue: "Overdue at the start",
  "released-late": "Released too late",
  "long-route": "Route too long",
  waiting: "Waiting",
  resource: "Waiting for people or tools",
  feeder: "Waiting for parts",
  material: "Waiting for material",
  wait: "Waits between steps",
  changeovers: "Changeovers",
  closed: "Closed time",
  pinned: "Pinned",
  idle: "Left idle",
};

/** The parts of one order's tardiness, largest first. */
export function Causes({ causes }: { causes: readonly Cause[] }): ReactNode {
  return (
    <ul aria-label="Why it is late" className="space-y-0.5 text-xs">
      {causes.map(({ minutes, text }, index) => (
        <li key={index} className="flex gap-3">
          <span className="number w-18 shrink-0 font-medium">{formatMinutes(minutes)}</span>
          <span className="text-muted">{text}</span>
        </li>
      ))}
    </ul>
  );
}
