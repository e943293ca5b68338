import { useState, type ReactNode } from "react";
import { readQuantity } from "@/app/components/charts/typed-quantity.ts";
import { Dialog } from "@/app/components/ui/dialog.tsx";
import { Field, Input } from "@/app/components/ui/field.tsx";
import { formatNumber } from "@/app/components/ui/format.ts";
import type { Cells } from "@/lib/plant/tables/table.ts";
import type { WorkItem } from "@/lib/runs/overview/work-list.ts";
import { RecordButton } from "./record-button.tsx";

interface QuantityDialogProps {
  job: WorkItem;
  status: "paused" | "finished";
  report(values: Cells): Promise<void>;
  onClose(): void;
}

const LARGE_FIELD = "h-14! text-right text-xl!";
const NOT_A_QUANTITY = "must be a quantity such as 40 or 12.5";

export function QuantityDialog({ job, status, report, onClose }: QuantityDialogProps): ReactNode {
  const [typedGood, setGood] = useState<string>();
  const [typedScrap, setScrap] = useState(String(job.scrapped ?? ""));
  const scrapped = typedScrap.trim() === "" ? null : readQuantity(typedScrap);
  // Until the operator types a figure of their own, a finished job has given all that was not scrapped.
  const usual =
    status === "paused"
      ? job.done
      : scrapped == null
        ? job.expected
        : Math.max(0, job.quantity + (job.scrapped ?? 0) - scrapped);
  const good = typedGood === undefined ? usual : readQuantity(typedGood);
  const verb = status === "paused" ? "Pause" : "Finish";
  return (
    <Dialog
      open
      onOpenChange={onClose}
      title={`${verb} ${job.order}`}
      description="Count all so far, not only since the last pause."
    >
      <div className="grid grid-cols-2 gap-3">
        <Field
          label="Good units"
          error={good === undefined ? NOT_A_QUANTITY : undefined}
          hint={
            (good ?? 0) > job.quantity
              ? `More than the ${formatNumber(job.quantity)} planned`
              : `of ${formatNumber(job.quantity)}`
          }
        >
          <Input
            inputMode="decimal"
            className={LARGE_FIELD}
            value={typedGood ?? String(usual)}
            onFocus={({ target }) => target.select()}
            onChange={({ target }) => setGood(target.value)}
          />
        </Field>
        <Field label="Scrapped" error={scrapped === undefined ? NOT_A_QUANTITY : undefined}>
          <Input
            inputMode="decimal"
            className={LARGE_FIELD}
            value={typedScrap}
            onFocus={({ target }) => target.select()}
            onChange={({ target }) => setScrap(target.value)}
          />
        </Field>
      </div>
      <div className="mt-4 flex">
        <RecordButton
          variant="primary"
          disabled={good === undefined || scrapped === undefined}
          onPress={() =>
            report({ status, quantityDone: good ?? null, scrapped: scrapped ?? null }).then(onClose)
          }
        >
          {verb}
          {good !== undefined && ` at ${formatNumber(good)}`}
        </RecordButton>
      </div>
    </Dialog>
  );
}
