"use client";

import { RefreshCw } from "lucide-react";
import { useState, type ReactNode } from "react";
import { Button } from "@/app/components/ui/button.tsx";
import { Dialog, DialogActions } from "@/app/components/ui/dialog.tsx";
import { Field, Input, Select } from "@/app/components/ui/field.tsx";
import { FailureNotice, Form, SubmitButton } from "@/app/components/ui/form.tsx";
import { useAction } from "@/app/components/ui/use-action.ts";
import { PERIODS } from "@/lib/engines/forecast/series.ts";
import { MOST_PERIODS, type Forecast } from "@/lib/forecasting/forecast.ts";
import { requestForecastAction } from "./actions.ts";

interface ForecastButtonProps {
  plantId: string;
  label: string;
  working: boolean;
  primary?: boolean;
}

export function ForecastButton({ plantId, label, working, primary }: ForecastButtonProps): ReactNode {
  const request = useAction(requestForecastAction, { toastFailure: true });
  return (
    <Button
      variant={primary ? "primary" : "secondary"}
      busy={working || request.pending}
      onClick={() => request.run(plantId, {})}
    >
      <RefreshCw />
      {label}
    </Button>
  );
}

export function OptionsDialog({ plantId, asked }: { plantId: string; asked: Forecast["asked"] }): ReactNode {
  const [open, setOpen] = useState(false);
  const request = useAction(requestForecastAction, { onDone: () => setOpen(false) });
  const submit = ({ period, periods }: Record<string, string>): void =>
    request.run(plantId, {
      period: PERIODS.find((each) => each === period) ?? null,
      periods: periods === "" ? null : Number(periods),
    });
  return (
    <Dialog
      title="Forecast options"
      description="Later forecasts keep them, recurring ones too."
      trigger={<Button variant="ghost">Options</Button>}
      open={open}
      onOpenChange={setOpen}
    >
      <Form onSubmit={submit}>
        <Field label="Forecast by" hint="Never shorter than the periods of the sales history.">
          <Select name="period" defaultValue={asked.period ?? ""}>
            <option value="">Week, or month for a monthly history</option>
            <option value="day">Day</option>
            <option value="week">Week</option>
            <option value="month">Month</option>
          </Select>
        </Field>
        <Field label="Periods ahead" hint="Blank: a year, or the aggregate horizon if that is longer.">
          <Input type="number" name="periods" min={1} max={MOST_PERIODS} defaultValue={asked.periods ?? ""} />
        </Field>
        <FailureNotice failure={request.failure} />
        <DialogActions>
          <SubmitButton busy={request.pending}>Forecast</SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
