import { useState, type ReactNode } from "react";
import { Button } from "@/app/components/ui/button.tsx";
import { Dialog, DialogActions } from "@/app/components/ui/dialog.tsx";
import { Field, Input } from "@/app/components/ui/field.tsx";
import { FailureNotice, Form, SubmitButton } from "@/app/components/ui/form.tsx";
import { formatNumber } from "@/app/components/ui/format.ts";
import { toast } from "@/app/components/ui/toast.tsx";
import { useAction } from "@/app/components/ui/use-action.ts";
import { takeOrderAction } from "./actions.ts";

export interface Wanted {
  product: string;
  quantity: number;
  release: string | null;
}

const pathOf = (column: string): string => `changes[0].values.${column}`;

export function TakeOrderDialog({
  plantId,
  wanted,
  due,
}: {
  plantId: string;
  wanted: Wanted;
  due: string;
}): ReactNode {
  const [open, setOpen] = useState(false);
  const take = useAction(takeOrderAction, {
    onDone() {
      setOpen(false);
      toast("The order is in the order book. The next plan or replan fits it in.");
    },
  });
  return (
    <Dialog
      title="Add to the order book"
      description={`${formatNumber(wanted.quantity)} × ${wanted.product}`}
      trigger={<Button size="sm">Take the order</Button>}
      open={open}
      onOpenChange={setOpen}
    >
      <Form
        onSubmit={(values) => take.run(plantId, { ...wanted, ...values, customer: values.customer || null })}
      >
        <Field label="Order" error={take.errorAt(pathOf("code"))}>
          <Input name="code" required />
        </Field>
        <Field label="Customer">
          <Input name="customer" />
        </Field>
        <Field label="Due" hint="This is the very minute. Leave yourself a margin.">
          <Input name="due" type="datetime-local" defaultValue={due} required />
        </Field>
        <FailureNotice failure={take.failure} shownAt={[pathOf("code")]} />
        <DialogActions>
          <SubmitButton busy={take.pending}>Add the order</SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
