"use client";

import { useState, type ReactElement, type ReactNode } from "react";
import type { ActionResult } from "./action-result.ts";
import { Button } from "./button.tsx";
import { Dialog, DialogActions } from "./dialog.tsx";
import { FailureNotice } from "./form.tsx";
import { useAction } from "./use-action.ts";

interface ConfirmButtonProps {
  /** The verb, on this button and on the one that confirms. */
  label: string;
  question: string;
  consequence: string;
  action(): Promise<ActionResult>;
  /** In place of a quiet button with the label. */
  trigger?: ReactElement;
}

/** A button for what cannot be undone. */
export function ConfirmButton({
  label,
  question,
  consequence,
  action,
  trigger,
}: ConfirmButtonProps): ReactNode {
  const [open, setOpen] = useState(false);
  const confirm = useAction(action, { onDone: () => setOpen(false) });
  const quiet = (
    <Button variant="ghost" size="sm">
      {label}
    </Button>
  );
  return (
    <Dialog
      title={question}
      description={consequence}
      trigger={trigger ?? quiet}
      open={open}
      onOpenChange={setOpen}
    >
      <FailureNotice failure={confirm.failure} />
      <DialogActions>
        <Button variant="danger" busy={confirm.pending} onClick={() => confirm.run()}>
          {label}
        </Button>
      </DialogActions>
    </Dialog>
  );
}
