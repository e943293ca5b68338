import type { ComponentProps, ReactNode } from "react";
import { Field, Input } from "@/app/components/ui/field.tsx";
import type { ShopClock } from "./clock.ts";

type TimeInputProps = ComponentProps<"input"> & {
  label: string;
  hint?: string;
  clock: ShopClock;
  minute?: number;
};

/** A time in the schedule. Read its value with `clock.fromField`. */
export function TimeInput({ label, hint, clock, minute, ...rest }: TimeInputProps): ReactNode {
  return (
    <Field label={clock.dated ? label : `${label} (minutes from the start)`} hint={hint}>
      <Input
        type={clock.dated ? "datetime-local" : "number"}
        defaultValue={minute === undefined ? undefined : clock.toField(minute)}
        min={clock.toField(0)}
        {...rest}
      />
    </Field>
  );
}
