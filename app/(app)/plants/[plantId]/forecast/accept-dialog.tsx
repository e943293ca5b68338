"use client";

import { Check } from "lucide-react";
import { useState, type ReactNode } from "react";
import { Button } from "@/app/components/ui/button.tsx";
import { Dialog, DialogActions } from "@/app/components/ui/dialog.tsx";
import { Checkbox } from "@/app/components/ui/field.tsx";
import { FailureNotice } from "@/app/components/ui/form.tsx";
import { formatCount } from "@/app/components/ui/format.ts";
import { Notice } from "@/app/components/ui/notice.tsx";
import { toast } from "@/app/components/ui/toast.tsx";
import { useAction } from "@/app/components/ui/use-action.ts";
import { Working } from "@/app/components/ui/working.tsx";
import { listed } from "@/lib/engines/figures.ts";
import type { Acceptance } from "@/lib/forecasting/forecast.ts";
import { acceptForecastAction } from "./actions.ts";

interface AcceptDialogProps {
  plantId: string;
  number: number;
  disabled: boolean;
}

export function AcceptDialog({ plantId, number, disabled }: AcceptDialogProps): ReactNode {
  // The forecast that was on the screen when the dialog opened.
  const [reviewed, setReviewed] = useState<number>();
  const [replaceTyped, setReplaceTyped] = useState(false);
  const [counts, setCounts] = useState<Acceptance>();
  const preview = useAction(acceptForecastAction, { onDone: setCounts });
  const accept = useAction(acceptForecastAction, {
    onDone() {
      setReviewed(undefined);
      toast("Accepted. The next plans start from this forecast.");
    },
  });

  function count(replace: boolean): void {
    setReplaceTyped(replace);
    preview.run(plantId, { number, replaceTyped: replace, preview: true });
  }

  function openOrClose(open: boolean): void {
    setReviewed(open ? number : undefined);
    if (!open) return;
    setCounts(undefined);
    count(false);
  }

  const trigger = (
    <Button variant="primary" disabled={disabled}>
      <Check />
      Accept…
    </Button>
  );
  return (
    <Dialog
      title="Accept this forecast?"
      description="It goes into the forecast table with your overrides, for every product that has a history. Plans read that table."
      trigger={trigger}
      open={reviewed !== undefined}
      onOpenChange={openOrClose}
    >
      <div className="flex flex-col gap-3">
        {!counts && !preview.failure && <Working>Comparing with the forecast table…</Working>}
        {counts && <p aria-live="polite">{describe(counts)}</p>}
        {counts && counts.typed > 0 && (
          <Notice tone="warn" title={`${formatCount(counts.typed, "row")} that people typed or imported`}>
            <p>They are kept in place of this forecast and its overrides, unless you replace them.</p>
            <Checkbox
              className="mt-1"
              label="Replace typed rows too"
              checked={replaceTyped}
              onChange={({ target }) => count(target.checked)}
            />
          </Notice>
        )}
        <FailureNotice failure={preview.failure ?? accept.failure} />
      </div>
      <DialogActions>
        <Button
          variant="primary"
          busy={accept.pending}
          disabled={!counts || preview.pending}
          onClick={() => accept.run(plantId, { number: reviewed, replaceTyped })}
        >
          Accept
        </Button>
      </DialogActions>
    </Dialog>
  );
}

function describe({ added, changed, deleted }: Acceptance): string {
  const parts = Object.entries({ adds: added, changes: changed, deletes: deleted }).flatMap(
    ([verb, count]) => (count > 0 ? `${verb} ${formatCount(count, "row")}` : []),
  );
  return parts.length > 0 ? `This ${listed(parts)}.` : "No row of the table changes.";
}
