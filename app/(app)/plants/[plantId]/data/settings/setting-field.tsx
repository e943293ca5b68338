"use client";

import { type ReactNode, useId, useState } from "react";
import { Field, Input, Select, Textarea } from "@/app/components/ui/field.tsx";
import { PLANT_FIELDS } from "@/lib/exchange/tables/settings-sheet.ts";
import { isNumeric } from "@/lib/plant/tables/column.ts";
import { choiceLabels } from "../cell-text.ts";

interface SettingFieldProps {
  name: string;
  text: string;
  error?: string;
  onChange(text: string): void;
}

const KNOWN_TO_THE_BROWSER: Record<string, "timeZone" | "currency" | undefined> = {
  timeZone: "timeZone",
  currency: "currency",
};

export function SettingField({ name, text, error, onChange }: SettingFieldProps): ReactNode {
  const column = PLANT_FIELDS[name];
  const listId = useId();
  // Filled on focus, because the server's lists differ from the browser's.
  const [known, setKnown] = useState<string[]>([]);
  const list = KNOWN_TO_THE_BROWSER[name];
  const labels = choiceLabels(column);
  const control = {
    value: text,
    onChange: ({ target }: { target: { value: string } }) => onChange(target.value),
  };
  return (
    <Field
      label={column.label}
      hint={column.help}
      error={error}
      className={name === "description" ? "col-span-full" : undefined}
    >
      {labels ? (
        <Select {...control}>
          {labels.map((label) => (
            <option key={label}>{label}</option>
          ))}
        </Select>
      ) : name === "description" ? (
        <Textarea {...control} rows={2} />
      ) : (
        <Input
          {...control}
          autoComplete="off"
          inputMode={isNumeric(column) ? "decimal" : undefined}
          placeholder={column.type === "dateTime" ? "yyyy-mm-dd hh:mm" : undefined}
          list={list && listId}
          onFocus={() => list && setKnown(Intl.supportedValuesOf(list))}
        />
      )}
      {list && (
        <datalist id={listId}>
          {known.map((value) => (
            <option key={value}>{value}</option>
          ))}
        </datalist>
      )}
    </Field>
  );
}
