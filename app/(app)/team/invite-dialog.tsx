"use client";

import { UserPlus } from "lucide-react";
import { useState, type ReactNode } from "react";
import type { PlantName } from "@/app/components/frame/plant-switcher.tsx";
import { Button } from "@/app/components/ui/button.tsx";
import { CopyField } from "@/app/components/ui/copy-field.tsx";
import { Dialog, DialogActions } from "@/app/components/ui/dialog.tsx";
import { Field, Input } from "@/app/components/ui/field.tsx";
import { FailureNotice, Form, SubmitButton } from "@/app/components/ui/form.tsx";
import { useAction } from "@/app/components/ui/use-action.ts";
import { inviteAction } from "./actions.ts";
import { readRoles, RoleFields } from "./role-fields.tsx";

interface InviteProps {
  plants: PlantName[];
  validDays: number;
  /** The server's public address, where one is set. */
  origin: string | undefined;
}

export function InviteDialog(props: InviteProps): ReactNode {
  const trigger = (
    <Button variant="primary">
      <UserPlus />
      Invite
    </Button>
  );
  return (
    <Dialog
      title="Invite a colleague"
      description="You get a link to pass on. Takt sends no email."
      trigger={trigger}
    >
      <InviteForm {...props} />
    </Dialog>
  );
}

function InviteForm({ plants, validDays, origin }: InviteProps): ReactNode {
  const [link, setLink] = useState<string>();
  const invite = useAction(inviteAction, {
    onDone: (path) => setLink(new URL(path, origin ?? location.origin).href),
  });
  if (link) {
    return (
      <>
        <CopyField
          label="Invitation link"
          value={link}
          hint={`It works once, within ${validDays} days, and is not shown again.`}
        />
        <DialogActions cancel="Done" />
      </>
    );
  }
  return (
    <Form
      onSubmit={(values) => invite.run({ email: values.email || undefined, ...readRoles(values, plants) })}
    >
      <Field
        label="Email"
        hint="Optional. With it, only that address can use the link."
        error={invite.errorAt("email")}
      >
        <Input name="email" type="email" />
      </Field>
      <RoleFields
        roles={{ role: "planner", plantRoles: {} }}
        plants={plants}
        error={invite.errorAt("role")}
      />
      <FailureNotice failure={invite.failure} shownAt={["email", "role"]} />
      <DialogActions>
        <SubmitButton busy={invite.pending}>Create link</SubmitButton>
      </DialogActions>
    </Form>
  );
}
