"use client";

import { Plus } from "lucide-react";
import { useState, type ReactNode } from "react";
import { Button } from "@/app/components/ui/button.tsx";
import { CopyField } from "@/app/components/ui/copy-field.tsx";
import { Dialog, DialogActions } from "@/app/components/ui/dialog.tsx";
import { Field, Input, Select } from "@/app/components/ui/field.tsx";
import { FailureNotice, Form, SubmitButton } from "@/app/components/ui/form.tsx";
import { useAction } from "@/app/components/ui/use-action.ts";
import { ROLE_LABELS, type Role } from "@/lib/access/roles.ts";
import { createTokenAction } from "./actions.ts";

export function NewTokenDialog({ roles }: { roles: Role[] }): ReactNode {
  const [token, setToken] = useState<string>();
  const create = useAction(createTokenAction, { onDone: setToken });
  const trigger = (
    <Button variant="primary">
      <Plus />
      New token
    </Button>
  );
  return (
    <Dialog title="New API token" trigger={trigger} onOpenChange={() => setToken(undefined)}>
      {token ? (
        <>
          <CopyField label="Token" value={token} hint="Copy it now: it is not shown again." />
          <DialogActions cancel="Done" />
        </>
      ) : (
        <Form onSubmit={({ name, role }) => create.run(name, role as Role)}>
          <Field label="Name" hint="What will use it, such as “ERP export”." error={create.errorAt("name")}>
            <Input name="name" required />
          </Field>
          <Field label="Role" hint="A token acts for you, and never does more than you may.">
            <Select name="role">
              {roles.map((role) => (
                <option key={role} value={role}>
                  {ROLE_LABELS[role]}
                </option>
              ))}
            </Select>
          </Field>
          <FailureNotice failure={create.failure} shownAt={["name"]} />
          <DialogActions>
            <SubmitButton busy={create.pending}>Create token</SubmitButton>
          </DialogActions>
        </Form>
      )}
    </Dialog>
  );
}
