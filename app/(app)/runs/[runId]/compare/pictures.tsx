"use client";

import { useState, type ReactNode } from "react";
import { PlanView } from "@/app/components/plans/plan-view.tsx";
import { Button } from "@/app/components/ui/button.tsx";
import type { PlannedSnapshot } from "@/lib/plant/links/published-plan.ts";

/** Drawn on request, since two large pictures would hold up the figures above them. */
export function Pictures({
  plans,
  names,
}: {
  plans: PlannedSnapshot[];
  names: readonly string[];
}): ReactNode {
  const [shown, setShown] = useState(false);
  return (
    <>
      <Button className="self-start print:hidden" aria-expanded={shown} onClick={() => setShown(!shown)}>
        {shown ? "Hide the pictures" : "Draw both plans"}
      </Button>
      {shown && (
        <div className="grid items-start gap-6 2xl:grid-cols-2">
          {plans.map(({ problem, plan, context }, index) => (
            <section key={names[index]} aria-label={names[index]} className="min-w-0">
              <h2 className="mb-2 text-base font-semibold">{names[index]}</h2>
              <PlanView problem={problem} plan={plan} context={context} />
            </section>
          ))}
        </div>
      )}
    </>
  );
}
