"use client";

import { ChartSpline, Plus } from "lucide-react";
import { useState, type ReactNode } from "react";
import { LevelField } from "@/app/components/publishing/level-field.tsx";
import { TimeField } from "@/app/components/runs/solve-fields.tsx";
import { Button } from "@/app/components/ui/button.tsx";
import { Dialog, DialogActions } from "@/app/components/ui/dialog.tsx";
import { Field, Input, Select } from "@/app/components/ui/field.tsx";
import { FailureNotice, Form, SubmitButton } from "@/app/components/ui/form.tsx";
import { formatNumber } from "@/app/components/ui/format.ts";
import { useAction } from "@/app/components/ui/use-action.ts";
import type { Kind } from "@/lib/engines/kinds.ts";
import type { PlantSettings } from "@/lib/plant/tables/settings.ts";
import type { Cells } from "@/lib/plant/tables/table.ts";
import { countedRow, sweepLabel, sweepVariables } from "@/lib/runs/scenarios/sweep.ts";
import { createScenarioAction, startSweepAction } from "./actions.ts";

export function NewScenarioDialog({ plantId }: { plantId: string }): ReactNode {
  const create = useAction(createScenarioAction);
  const trigger = (
    <Button variant="primary">
      <Plus />
      New scenario
    </Button>
  );
  return (
    <Dialog title="New scenario" description="Name the question. You add its changes next." trigger={trigger}>
      <Form onSubmit={({ name }) => create.run(plantId, name)}>
        <Field label="Name" error={create.errorAt("name")}>
          <Input
            name="name"
            required
            maxLength={200}
            autoComplete="off"
            placeholder="A night shift from March"
          />
        </Field>
        <FailureNotice failure={create.failure} shownAt={["name"]} />
        <DialogActions>
          <SubmitButton busy={create.pending}>Create</SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  );
}

const RANGE_LABELS = { from: "From", to: "To", step: "In steps of" };
const USUAL_SECONDS = 10;

interface NewSweepDialogProps {
  plantId: string;
  settings: PlantSettings;
  /** By variable, how many the plant has of each machine, person and tool. */
  counts: Record<string, number>;
  usualKind: Kind;
  mostSeconds: number;
}

/** Around the plant's own value, where it has one. */
function usualRange(variable: string, now: unknown): Partial<Record<keyof typeof RANGE_LABELS, number>> {
  if (variable === "demand") return { from: -20, to: 20, step: 5 };
  if (typeof now !== "number") return { step: 1 };
  const step = 10 ** Math.max(0, Math.floor(Math.log10(Math.max(1, now) / 5)));
  return { from: Math.max(Math.min(now, step), now - step), to: now + 5 * step, step };
}

export function NewSweepDialog({
  plantId,
  settings,
  counts,
  usualKind,
  mostSeconds,
}: NewSweepDialogProps): ReactNode {
  const start = useAction(startSweepAction);
  const [kind, setKind] = useState(usualKind);
  const [chosen, setChosen] = useState("crews");
  const rows = Object.keys(counts).filter((name) => countedRow(kind, name));
  const variables = {
    ...sweepVariables(kind),
    ...Object.fromEntries(rows.map((name) => [name, sweepLabel(kind, name)])),
  };
  const variable = chosen in variables ? chosen : "demand";
  const now = counts[variable] ?? (settings as Cells)[variable];
  const trigger = (
    <Button>
      <ChartSpline />
      New sweep
    </Button>
  );
  function submit({ from, to, step, seconds }: Record<string, string>): void {
    start.run(plantId, {
      kind,
      variable,
      from: Number(from),
      to: Number(to),
      step: Number(step),
      seconds: Number(seconds),
    });
  }
  return (
    <Dialog
      title="New sweep"
      description="Plans once for each value, and draws the curve. The plant is not touched."
      trigger={trigger}
    >
      <Form onSubmit={submit}>
        <div className="grid grid-cols-2 gap-3">
          <LevelField value={kind} onChange={({ target }) => setKind(target.value as Kind)} />
          <Field label="Vary" hint={typeof now === "number" ? `Now ${formatNumber(now)}.` : undefined}>
            <Select value={variable} onChange={({ target }) => setChosen(target.value)}>
              {Object.entries(variables).map(([name, label]) => (
                <option key={name} value={name}>
                  {label}
                </option>
              ))}
            </Select>
          </Field>
        </div>
        <div key={variable} className="grid grid-cols-3 gap-3">
          {(["from", "to", "step"] as const).map((name) => (
            <Field key={name} label={RANGE_LABELS[name]} error={start.errorAt(name)}>
              <Input
                type="number"
                step="any"
                name={name}
                required
                defaultValue={usualRange(variable, now)[name]}
              />
            </Field>
          ))}
        </div>
        <TimeField usual={USUAL_SECONDS} most={mostSeconds} />
        <FailureNotice failure={start.failure} shownAt={Object.keys(RANGE_LABELS)} />
        <DialogActions>
          <SubmitButton busy={start.pending}>Start</SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
