"use client";

import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "@/app/components/ui/button.tsx";
import { Dialog, DialogActions } from "@/app/components/ui/dialog.tsx";
import { Field, Input } from "@/app/components/ui/field.tsx";
import { FailureNotice, Form, SubmitButton } from "@/app/components/ui/form.tsx";
import { useAction } from "@/app/components/ui/use-action.ts";
import { createPlantAction } from "./actions.ts";
import { LocaleFields, ownLocale } from "./locale-fields.tsx";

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
      description="It starts empty, with a checklist that leads to its first plan."
      trigger={trigger}
    >
      <NewPlantForm />
    </Dialog>
  );
}

function NewPlantForm(): ReactNode {
  const create = useAction(createPlantAction);
  const [locale, setLocale] = useState(ownLocale);
  return (
    <Form onSubmit={({ name }) => create.run(name, locale)}>
      <Field label="Name" error={create.errorAt("name")}>
        <Input name="name" required />
      </Field>
      <LocaleFields locale={locale} onChange={setLocale} />
      <FailureNotice failure={create.failure} shownAt={["name"]} />
      <DialogActions>
        <SubmitButton busy={create.pending}>Create plant</SubmitButton>
      </DialogActions>
    </Form>
  );
}
