"use client";

import { Plus } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/app/components/ui/button.tsx";
import { Dialog, DialogActions } from "@/app/components/ui/dialog.tsx";
import { Field, Input, Select } from "@/app/components/ui/field.tsx";
import { FailureNotice, Form, SubmitButton } from "@/app/components/ui/form.tsx";
import { useBrowserTimeZone } from "@/app/components/ui/moment.tsx";
import { useAction } from "@/app/components/ui/use-action.ts";
import { createPlantAction } from "./actions.ts";

export function NewPlantDialog(): ReactNode {
  const trigger = (
    <Button variant="primary">
      <Plus />
      New plant
    </Button>
  );
  return (
    <Dialog
      title="New plant"
      description="It starts empty. You then type, paste or import its data."
      trigger={trigger}
    >
      <NewPlantForm />
    </Dialog>
  );
}

function NewPlantForm(): ReactNode {
  const create = useAction(createPlantAction);
  const ownZone = useBrowserTimeZone();
  const zones = new Set([ownZone, "UTC", ...Intl.supportedValuesOf("timeZone")]);
  return (
    <Form onSubmit={({ name, timeZone, currency }) => create.run(name, { timeZone, currency })}>
      <Field label="Name" error={create.errorAt("name")}>
        <Input name="name" required />
      </Field>
      <div className="grid grid-cols-[1fr_6rem] gap-3">
        <Field label="Time zone" hint="Shifts and due dates are on this clock.">
          <Select name="timeZone" defaultValue={ownZone}>
            {[...zones].map((zone) => (
              <option key={zone}>{zone}</option>
            ))}
          </Select>
        </Field>
        <Field label="Currency">
          <Select name="currency" defaultValue="EUR">
            {Intl.supportedValuesOf("currency").map((currency) => (
              <option key={currency}>{currency}</option>
            ))}
          </Select>
        </Field>
      </div>
      <FailureNotice failure={create.failure} shownAt={["name"]} />
      <DialogActions>
        <SubmitButton busy={create.pending}>Create plant</SubmitButton>
      </DialogActions>
    </Form>
  );
}
