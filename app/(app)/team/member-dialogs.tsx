"use client";

import { useState, type ReactNode } from "react";
import type { PlantName } from "@/app/components/frame/plant-switcher.tsx";
import { Button } from "@/app/components/ui/button.tsx";
import { CopyField } from "@/app/components/ui/copy-field.tsx";
import { Dialog, DialogActions } from "@/app/components/ui/dialog.tsx";
import { FailureNotice, Form, SubmitButton } from "@/app/components/ui/form.tsx";
import { useAction } from "@/app/components/ui/use-action.ts";
import type { TeamMember } from "@/lib/access/team/list-users.ts";
import { resetPasswordAction, setRolesAction } from "./actions.ts";
import { readRoles, RoleFields } from "./role-fields.tsx";

export function RolesDialog({ member, plants }: { member: TeamMember; plants: PlantName[] }): ReactNode {
  const [open, setOpen] = useState(false);
  const save = useAction(setRolesAction, { onDone: () => setOpen(false) });
  const trigger = (
    <Button variant="ghost" size="sm">
      Change roles
    </Button>
  );
  return (
    <Dialog title={`Roles of ${member.name}`} trigger={trigger} open={open} onOpenChange={setOpen}>
      <Form onSubmit={(values) => save.run(member.id, readRoles(values, plants))}>
        <RoleFields roles={member} plants={plants} error={save.errorAt("role")} />
        <FailureNotice failure={save.failure} shownAt={["role"]} />
        <DialogActions>
          <SubmitButton busy={save.pending}>Save</SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  );
}

export function ResetPasswordDialog({ member }: { member: TeamMember }): ReactNode {
  const [password, setPassword] = useState<string>();
  const reset = useAction(resetPasswordAction, { onDone: setPassword });
  const trigger = (
    <Button variant="ghost" size="sm">
      Reset password
    </Button>
  );
  return (
    <Dialog
      title={`Reset the password of ${member.name}`}
      description="They are signed out everywhere, and you get a new password to pass on."
      trigger={trigger}
      onOpenChange={() => setPassword(undefined)}
    >
      <FailureNotice failure={reset.failure} />
      {password && <CopyField label="New password" value={password} hint="It is not shown again." />}
      <DialogActions cancel={password ? "Done" : "Cancel"}>
        {!password && (
          <Button variant="danger" busy={reset.pending} onClick={() => reset.run(member.email)}>
            Reset password
          </Button>
        )}
      </DialogActions>
    </Dialog>
  );
}
