import type { ComponentProps, ReactNode } from "react";
import { KIND_LABELS, KINDS } from "@/lib/engines/kinds.ts";
import { Field, Select } from "../ui/field.tsx";

/** Its value is sent as `kind`. Children are further options. */
export function LevelField({ children, ...select }: ComponentProps<"select">): ReactNode {
  return (
    <Field label="Level">
      <Select name="kind" {...select}>
        {KINDS.map((kind) => (
          <option key={kind} value={kind}>
            {KIND_LABELS[kind]}
          </option>
        ))}
        {children}
      </Select>
    </Field>
  );
}
