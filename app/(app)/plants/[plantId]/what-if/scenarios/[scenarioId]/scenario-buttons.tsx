"use client";

import { Play } from "lucide-react";
import { useState, type ReactNode } from "react";
import { LevelField } from "@/app/components/publishing/level-field.tsx";
import { StabilityField } from "@/app/components/publishing/stability-field.tsx";
import { TimeField } from "@/app/components/runs/solve-fields.tsx";
import { Button } from "@/app/components/ui/button.tsx";
import { Dialog, DialogActions } from "@/app/components/ui/dialog.tsx";
import { FailureNotice, Form, SubmitButton } from "@/app/components/ui/form.tsx";
import { formatCount } from "@/app/components/ui/format.ts";
import { useAction } from "@/app/components/ui/use-action.ts";
import type { Kind } from "@/lib/engines/kinds.ts";
import type { Stability } from "@/lib/runs/replan/stability.ts";
import type { Scenario } from "@/lib/runs/scenarios/scenario.ts";
import { applyScenarioAction, planScenarioAction } from "../../actions.ts";

const USUAL_SECONDS = 10;

interface TrialFormProps {
  scenario: Scenario;
  usualKind: Kind;
  /** The levels that have a published plan to start from. */
  published: Kind[];
  mostSeconds: number;
}

export function TrialForm({
  scenario: { id, plantId },
  usualKind,
  published,
  mostSeconds,
}: TrialFormProps): ReactNode {
  const plan = useAction(planScenarioAction);
  const [kind, setKind] = useState(usualKind);
  return (
    <Form
      onSubmit={({ stability, seconds }) =>
        plan.run(plantId, id, {
          kind,
          stability: stability as Stability | undefined,
          seconds: Number(seconds),
        })
      }
    >
      <div className="flex flex-wrap items-end gap-3">
        <LevelField value={kind} onChange={({ target }) => setKind(target.value as Kind)} />
        {published.includes(kind) && <StabilityField />}
        <TimeField usual={USUAL_SECONDS} most={mostSeconds} />
        <SubmitButton busy={plan.pending}>
          <Play className="fill-current" />
          Plan and compare
        </SubmitButton>
      </div>
      <FailureNotice failure={plan.failure} />
    </Form>
  );
}

export function ApplyButton({
  scenario: { id, plantId, version, changes },
}: {
  scenario: Scenario;
}): ReactNode {
  const apply = useAction(applyScenarioAction);
  return (
    <Dialog
      title="Apply this scenario to the plant?"
      description={`Its ${formatCount(changes.length, "change")} will be made to the plant’s own data. Published plans stay as they are until you replan and publish.`}
      trigger={<Button>Apply to the plant</Button>}
    >
      <FailureNotice failure={apply.failure} />
      <DialogActions>
        <Button variant="primary" busy={apply.pending} onClick={() => apply.run(plantId, id, version)}>
          Apply
        </Button>
      </DialogActions>
    </Dialog>
  );
}
