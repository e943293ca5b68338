import { useState, type ReactNode } from "react";
import { formatMinutes } from "@/app/components/ui/format.ts";
import { sum } from "@/lib/engines/figures.ts";
import type { LateCause, LateOrder } from "@/lib/plant/late-causes.ts";

export type Explanation = LateOrder;
export type Cause = LateCause;

export const CAUSE_LABELS: Record<Cause["kind"], string> = {
  overdue: "Overdue at the start",
  "released-late": "Released too late",
  "long-route": "Route too long",
  waiting: "Waiting",
  resource: "Waiting for people or tools",
  feeder: "Waiting for other orders",
  material: "Waiting for material",
  wait: "Waits between steps",
  breakdown: "Breakdowns",
  maintenance: "Maintenance",
  absence: "Absences",
  changeovers: "Changeovers",
  closed: "Closed time",
  pinned: "Pinned",
  idle: "Left idle",
};

const LEADING_CAUSES = 3;

/** The parts of one order's tardiness, largest first. The small ones are folded, but never a breakdown or an absence. */
export function Causes({ causes }: { causes: readonly Cause[] }): ReactNode {
  const [unfolded, setUnfolded] = useState(false);
  const worth = causes.filter(({ minutes }, index) => index === 0 || minutes >= 0.5);
  const small = worth.filter(({ stop }, index) => index >= LEADING_CAUSES && !stop);
  const folded = unfolded || small.length < 2 ? [] : small;
  return (
    <ul aria-label="Why it is late" className="space-y-0.5 text-xs">
      {worth
        .filter((cause) => !folded.includes(cause))
        .map(({ minutes, text, stop }, index) => (
          <CauseLine key={index} minutes={minutes}>
            <span className={stop ? "font-medium" : "text-muted"}>{text}</span>
          </CauseLine>
        ))}
      {folded.length > 0 && (
        <CauseLine minutes={sum(folded.map(({ minutes }) => minutes))}>
          <button type="button" className="link" onClick={() => setUnfolded(true)}>
            {folded.length} other causes
          </button>
        </CauseLine>
      )}
    </ul>
  );
}

function CauseLine({ minutes, children }: { minutes: number; children: ReactNode }): ReactNode {
  return (
    <li className="flex gap-3">
      <span className="number w-18 shrink-0 font-medium">{formatMinutes(minutes)}</span>
      {children}
    </li>
  );
}
