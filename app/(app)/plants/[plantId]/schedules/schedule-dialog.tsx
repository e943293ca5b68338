"use client";

import { Plus } from "lucide-react";
import { useState, type ReactNode } from "react";
import { LevelField } from "@/app/components/publishing/level-field.tsx";
import { StabilityField } from "@/app/components/publishing/stability-field.tsx";
import { TimeField } from "@/app/components/runs/solve-fields.tsx";
import { Button } from "@/app/components/ui/button.tsx";
import { Dialog, DialogActions } from "@/app/components/ui/dialog.tsx";
import { Checkbox, Field, Input } from "@/app/components/ui/field.tsx";
import { FailureNotice, Form, SubmitButton } from "@/app/components/ui/form.tsx";
import { Segmented } from "@/app/components/ui/segmented.tsx";
import { useAction } from "@/app/components/ui/use-action.ts";
import type { Kind } from "@/lib/engines/kinds.ts";
import { formatWeekdays } from "@/lib/plant/tables/weekdays.ts";
import type { Stability } from "@/lib/runs/replan/stability.ts";
import {
  LAST_DAY_OF_MONTH,
  SCHEDULED_LABELS,
  type Schedule,
  type Scheduled,
} from "@/lib/runs/schedules/schedule.ts";
import { saveScheduleAction } from "./actions.ts";

const WEEKDAYS = [1, 2, 3, 4, 5, 6, 7];
const USUAL = { time: "05:30", weekdays: [1, 2, 3, 4, 5], seconds: 30, moved: 10 };
const RHYTHMS = [
  { value: "weekly", label: "Every week" },
  { value: "monthly", label: "Once a month" },
];

interface ScheduleDialogProps {
  plantId: string;
  timeZone: string;
  mostSeconds: number;
  usualKind: Kind;
  /** Absent: a new one. */
  schedule?: Schedule;
}

export function ScheduleDialog(props: ScheduleDialogProps): ReactNode {
  const [open, setOpen] = useState(false);
  const trigger = props.schedule ? (
    <Button variant="ghost" size="sm">
      Change
    </Button>
  ) : (
    <Button variant="primary">
      <Plus />
      New recurring replan
    </Button>
  );
  return (
    <Dialog title="Recurring replan" trigger={trigger} open={open} onOpenChange={setOpen}>
      <ScheduleForm {...props} onDone={() => setOpen(false)} />
    </Dialog>
  );
}

function ScheduleForm({
  plantId,
  timeZone,
  mostSeconds,
  usualKind,
  schedule,
  onDone,
}: ScheduleDialogProps & { onDone(): void }): ReactNode {
  const rule = schedule?.rule;
  const save = useAction(saveScheduleAction, { onDone });
  const [kind, setKind] = useState<Scheduled>(rule?.kind ?? usualKind);
  const forecasts = kind === "forecast";
  const [rhythm, setRhythm] = useState(rule?.dayOfMonth ? "monthly" : "weekly");
  const [publishes, setPublishes] = useState(Boolean(rule?.publishWithin));

  function submit(values: Record<string, string>): void {
    const next = {
      kind,
      time: values.time,
      weekdays: WEEKDAYS.filter((day) => `day${day}` in values),
      dayOfMonth: rhythm === "monthly" ? Number(values.dayOfMonth) : null,
      stability: (values.stability ?? "balanced") as Stability,
      seconds: forecasts ? null : Number(values.seconds),
      accept: forecasts ? "accept" in values : undefined,
      publishWithin:
        publishes && !forecasts
          ? { moved: Number(values.moved), becameLate: Number(values.becameLate) }
          : null,
      paused: rule?.paused ?? false,
    };
    save.run(plantId, next, schedule?.id);
  }

  return (
    <Form onSubmit={submit}>
      <div className="grid grid-cols-2 gap-3">
        <LevelField value={kind} onChange={({ target }) => setKind(target.value as Scheduled)}>
          <option value="forecast">{SCHEDULED_LABELS.forecast}</option>
        </LevelField>
        <Field label="Time" hint={timeZone}>
          <Input type="time" name="time" required defaultValue={rule?.time ?? USUAL.time} />
        </Field>
      </div>
      <Segmented label="How often" value={rhythm} options={RHYTHMS} onChange={setRhythm} />
      {rhythm === "weekly" ? (
        <fieldset aria-label="Weekdays" className="flex flex-wrap gap-x-3 gap-y-1">
          {WEEKDAYS.map((day) => (
            <Checkbox
              key={day}
              name={`day${day}`}
              label={formatWeekdays([day - 1])}
              className="gap-1!"
              defaultChecked={(rule?.weekdays ?? USUAL.weekdays).includes(day)}
            />
          ))}
        </fieldset>
      ) : (
        <Field label="Day of the month" className="w-32">
          <Input
            type="number"
            name="dayOfMonth"
            required
            min={1}
            max={LAST_DAY_OF_MONTH}
            defaultValue={rule?.dayOfMonth ?? 1}
          />
        </Field>
      )}
      {forecasts ? (
        <Checkbox
          name="accept"
          label="Accept it by itself, keeping typed rows"
          defaultChecked={rule?.accept}
        />
      ) : (
        <>
          <div className="grid grid-cols-[1fr_auto] gap-3">
            <StabilityField usual={rule?.stability} />
            <TimeField usual={rule?.seconds ?? USUAL.seconds} most={mostSeconds} />
          </div>
          <Checkbox
            label="Publish it by itself when it stays within limits"
            checked={publishes}
            onChange={({ target }) => setPublishes(target.checked)}
          />
        </>
      )}
      {publishes && !forecasts && (
        <div className="grid grid-cols-2 gap-3">
          <Field label="Most moves" hint="Operations, lots or quantities.">
            <Input
              type="number"
              name="moved"
              required
              min={0}
              defaultValue={rule?.publishWithin?.moved ?? USUAL.moved}
            />
          </Field>
          <Field label="Most newly late" hint="Orders or products.">
            <Input
              type="number"
              name="becameLate"
              required
              min={0}
              defaultValue={rule?.publishWithin?.becameLate ?? 0}
            />
          </Field>
        </div>
      )}
      <FailureNotice failure={save.failure} />
      <DialogActions>
        <SubmitButton busy={save.pending}>Save</SubmitButton>
      </DialogActions>
    </Form>
  );
}

export function PauseButton({
  plantId,
  schedule: { id, rule },
}: {
  plantId: string;
  schedule: Schedule;
}): ReactNode {
  const save = useAction(saveScheduleAction, { toastFailure: true });
  return (
    <Button
      variant="ghost"
      size="sm"
      disabled={save.pending}
      onClick={() => save.run(plantId, { ...rule, paused: !rule.paused }, id)}
    >
      {rule.paused ? "Resume" : "Pause"}
    </Button>
  );
}
