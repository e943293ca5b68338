import type { ReactNode } from "react";
import { Button } from "@/app/components/ui/button.tsx";
import { Dialog, DialogActions } from "@/app/components/ui/dialog.tsx";
import { Field, Select } from "@/app/components/ui/field.tsx";
import { Form } from "@/app/components/ui/form.tsx";
import { formatMinutes } from "@/app/components/ui/format.ts";
import type { ShopClock } from "../clock.ts";
import type { Edits } from "../edits.ts";
import { describeStep, type Bar } from "../schedule.ts";
import { TimeInput } from "../time-input.tsx";

interface MoveDialogProps {
  bar: Bar;
  clock: ShopClock;
  edits: Edits;
  onClose(): void;
}

export function MoveDialog({ bar, clock, edits, onClose }: MoveDialogProps): ReactNode {
  function submit({ machine, start }: Record<string, string>): void {
    const minute = clock.fromField(start);
    if (!Number.isFinite(minute)) return;
    edits.move(bar, machine, minute);
    onClose();
  }

  return (
    <Dialog
      open
      onOpenChange={onClose}
      title={`Move ${bar.order}, ${describeStep(bar)}`}
      description="It is pinned there, and work that must follow it is pushed later."
    >
      <Form onSubmit={submit}>
        <Field label="Machine">
          <Select name="machine" defaultValue={bar.machine}>
            {bar.options.map(({ machine, minutes }) => (
              <option key={machine} value={machine}>
                {machine} ({formatMinutes(minutes)})
              </option>
            ))}
          </Select>
        </Field>
        <TimeInput label="Start of work" name="start" clock={clock} minute={bar.start} required />
        <DialogActions>
          <Button type="submit" variant="primary">
            Move
          </Button>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
