"use client";

import { useState, type ReactNode } from "react";
import { Field, Input } from "@/app/components/ui/field.tsx";
import { FailureNotice, Form, SubmitButton } from "@/app/components/ui/form.tsx";
import { toast } from "@/app/components/ui/toast.tsx";
import { useAction } from "@/app/components/ui/use-action.ts";
import { LEAST_PASSWORD_LENGTH } from "@/lib/access/fields.ts";
import { changePasswordAction } from "./actions.ts";

export function PasswordForm(): ReactNode {
  // A new key empties the form.
  const [changes, setChanges] = useState(0);
  const change = useAction(changePasswordAction, {
    onDone() {
      toast("Your password is changed.");
      setChanges(changes + 1);
    },
  });
  return (
    <Form key={changes} onSubmit={(values) => change.run(values.currentPassword, values.newPassword)}>
      <Field label="Current password" error={change.errorAt("currentPassword")}>
        <Input name="currentPassword" type="password" autoComplete="current-password" required />
      </Field>
      <Field
        label="New password"
        hint={`At least ${LEAST_PASSWORD_LENGTH} characters.`}
        error={change.errorAt("newPassword")}
      >
        <Input name="newPassword" type="password" autoComplete="new-password" required />
      </Field>
      <FailureNotice failure={change.failure} shownAt={["currentPassword", "newPassword"]} />
      <SubmitButton busy={change.pending} className="self-start">
        Change password
      </SubmitButton>
    </Form>
  );
}
