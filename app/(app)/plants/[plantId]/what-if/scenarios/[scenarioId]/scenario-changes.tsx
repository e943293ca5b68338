"use client";

import { Plus, X } from "lucide-react";
import { useState, type ReactNode } from "react";
import { Button, IconButton } from "@/app/components/ui/button.tsx";
import { Card } from "@/app/components/ui/card.tsx";
import { Dialog } from "@/app/components/ui/dialog.tsx";
import { useAction } from "@/app/components/ui/use-action.ts";
import type { Scenario } from "@/lib/runs/scenarios/scenario.ts";
import { changeScenarioAction } from "../../actions.ts";
import { describeChange } from "../../describe-change.ts";
import { CHANGE_FORMS } from "./change-forms.tsx";

export function ScenarioChanges({
  scenario,
  canChange,
}: {
  scenario: Scenario;
  canChange: boolean;
}): ReactNode {
  const { id, plantId, version, name, changes } = scenario;
  const remove = useAction(changeScenarioAction, { toastFailure: true });
  return (
    <Card title="Changes" description="Made in this order, to the plant’s data as it is when you plan.">
      <ul className="divide-y">
        {changes.map(describeChange).map(({ title, detail }, index) => (
          <li key={index} className="flex items-center gap-3 py-1.5">
            <span className="font-medium">{title}</span>
            <span className="flex-1 wrap-anywhere text-muted">{detail}</span>
            {canChange && (
              <IconButton
                label={`Take out: ${title}`}
                disabled={remove.pending}
                onClick={() =>
                  remove.run(plantId, id, version, { name, changes: changes.toSpliced(index, 1) })
                }
              >
                <X />
              </IconButton>
            )}
          </li>
        ))}
        {changes.length === 0 && (
          <li className="text-muted">None yet.{canChange && " Add what should be different:"}</li>
        )}
      </ul>
      {canChange && (
        <div className="mt-3 flex flex-wrap gap-2">
          {CHANGE_FORMS.map((form) => (
            <AddChange key={form.label} scenario={scenario} form={form} />
          ))}
        </div>
      )}
    </Card>
  );
}

function AddChange({
  scenario,
  form,
}: {
  scenario: Scenario;
  form: (typeof CHANGE_FORMS)[number];
}): ReactNode {
  const { id, plantId, version, name, changes } = scenario;
  const [open, setOpen] = useState(false);
  const add = useAction(changeScenarioAction, { onDone: () => setOpen(false) });
  const trigger = (
    <Button size="sm">
      <Plus />
      {form.label}
    </Button>
  );
  return (
    <Dialog title={form.label} description={form.help} trigger={trigger} open={open} onOpenChange={setOpen}>
      <form.Form
        plantId={plantId}
        action={add}
        onAdd={(change) => add.run(plantId, id, version, { name, changes: [...changes, change] })}
      />
    </Dialog>
  );
}
