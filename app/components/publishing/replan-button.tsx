"use client";

import { RefreshCw } from "lucide-react";
import type { ReactNode } from "react";
import { KIND_LABELS, type Kind } from "@/lib/engines/kinds.ts";
import { REPLAN_SECONDS, type Stability } from "@/lib/runs/replan/stability.ts";
import { SettleField, TimeField } from "../runs/solve-fields.tsx";
import { Button } from "../ui/button.tsx";
import { Dialog, DialogActions } from "../ui/dialog.tsx";
import { Checkbox, Field, Input } from "../ui/field.tsx";
import { FailureNotice, Form, SubmitButton } from "../ui/form.tsx";
import { useAction } from "../ui/use-action.ts";
import { replanAction } from "./actions.ts";
import { StabilityField } from "./stability-field.tsx";

interface ReplanButtonProps {
  plantId: string;
  kind: Kind;
  /** The server's limit. */
  mostSeconds: number;
  primary?: boolean;
  small?: boolean;
}

export function ReplanButton({ plantId, kind, mostSeconds, primary, small }: ReplanButtonProps): ReactNode {
  const replan = useAction(replanAction);
  const level = KIND_LABELS[kind].toLowerCase();
  const trigger = (
    <Button variant={primary ? "primary" : "secondary"} size={small ? "sm" : "md"}>
      <RefreshCw />
      Replan<span className="sr-only"> the {level}</span>
    </Button>
  );
  function submit({ stability, seconds, untilSettled, start, unfreeze, note }: Record<string, string>): void {
    replan.run(plantId, {
      kind,
      stability: stability as Stability,
      seconds: Number(seconds),
      untilSettled: Boolean(untilSettled),
      start: start || undefined,
      unfreeze: Boolean(unfreeze),
      note,
    });
  }
  return (
    <Dialog
      title={`Replan the ${level}`}
      description="Starts from the published plan and what has been recorded since. Nothing changes until you publish the result."
      trigger={trigger}
    >
      <Form onSubmit={submit}>
        <StabilityField />
        <Checkbox name="unfreeze" label="Let frozen and pinned work move too" />
        <div className="grid grid-cols-2 gap-3">
          <TimeField usual={REPLAN_SECONDS[kind]} most={mostSeconds} />
          <Field
            label="Start from"
            hint="Blank: now, unless the plant has a planning start."
            error={replan.errorAt("start")}
          >
            <Input type="datetime-local" name="start" />
          </Field>
        </div>
        <SettleField />
        <Field label="Note">
          <Input name="note" maxLength={200} autoComplete="off" placeholder="Why this replan? (optional)" />
        </Field>
        <FailureNotice failure={replan.failure} shownAt={["start"]} />
        <DialogActions>
          <SubmitButton busy={replan.pending}>Replan</SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
