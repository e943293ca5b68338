"use client";
import type { ReactNode } from "react";
import { planAgainAction } from "@/app/components/runs/actions.ts";
import { TimeField } from "@/app/components/runs/solve-fields.tsx";
import { Button, LinkButton } from "@/app/components/ui/button.tsx";
import { Dialog, DialogActions } from "@/app/components/ui/dialog.tsx";
import { FailureNotice, Form, SubmitButton } from "@/app/components/ui/form.tsx";
import { useAction } from "@/app/components/ui/use-action.ts";
import type { Run } from "@/lib/runs/run.ts";
import { placeOfRun } from "./place-of-run.ts";

/** The way on from a run that ended without a plan. */
export function NextSteps({ run, mostSeconds }: { run: Run; mostSeconds: number }): ReactNode {
  const again = useAction(planAgainAction);
  const impossible = run.planStatus === "infeasible";
  if (run.purpose === "edit" && run.parentRunId) {
    return (
      <LinkButton variant="primary" href={`/runs/${run.parentRunId}/adjust`}>
        Adjust again
      </LinkButton>
    );
  }
  if (run.plantId) {
    return (
      <>
        {impossible && <LinkButton href={`/plants/${run.plantId}/data`}>Open the data</LinkButton>}
        <LinkButton variant="primary" href={placeOfRun(run)}>
          Plan again
        </LinkButton>
      </>
    );
  }
  if (impossible) return null;
  return (
    <Dialog
      title="Plan this problem again"
      description="With the method “Best plan”, in a new run."
      trigger={<Button variant="primary">Plan again</Button>}
    >
      <Form onSubmit={({ seconds }) => again.run(run.id, Number(seconds))}>
        <TimeField usual={Math.max(10, run.settings.seconds)} most={mostSeconds} />
        <FailureNotice failure={again.failure} />
        <DialogActions>
          <SubmitButton busy={again.pending}>Plan</SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
