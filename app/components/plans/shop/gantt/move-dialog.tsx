import type { ReactNode } from "react";
import { Button } from "@/app/components/ui/button.tsx";
import { Dialog, DialogActions } from "@/app/components/ui/dialog.tsx";
import { Field, Select } from "@/app/components/ui/field.tsx";
import { Form } from "@/app/components/ui/form.tsx";
import { formatMinutes } from "@/app/components/ui/format.ts";
import { optionOf } from "@/lib/engines/shop/plan.ts";
import type { ShopClock } from "../clock.ts";
import type { Edits } from "../edits.ts";
import { describeNeeds } from "../resource-views.ts";
import { describeStep, type Bar } from "../schedule.ts";
import { TimeInput } from "../time-input.tsx";

interface MoveDialogProps {
  bar: Bar;
  clock: ShopClock;
  edits: Edits;
  onClose(): void;
}

export function MoveDialog({ bar, clock, edits, onClose }: MoveDialogProps): ReactNode {
  function submit({ option, start }: Record<string, string>): void {
    const minute = clock.fromField(start);
    if (!Number.isFinite(minute)) return;
    edits.move(bar, bar.options[Number(option)].machine, minute, Number(option) + 1);
    onClose();
  }

  return (
    <Dialog
      open
      onOpenChange={onClose}
      title={`Move ${bar.order}, ${describeStep(bar)}`}
      description="It is pinned there. Work in its way is pushed later, and work that it frees follows it."
    >
      <Form onSubmit={submit}>
        <Field label={bar.options.some(({ needs }) => needs) ? "Machine and people" : "Machine"}>
          <Select
            name="option"
            defaultValue={bar.options.findIndex((option) => option === optionOf(bar, bar))}
          >
            {bar.options.map(({ machine, minutes, needs }, index) => (
              <option key={index} value={index}>
                {machine}
                {needs?.length ? ` with ${describeNeeds(needs)}` : ""} ({formatMinutes(minutes)})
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
