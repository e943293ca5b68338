import type { ReactNode } from "react";
import { Select } from "../ui/field.tsx";

interface SubjectPickerProps {
  label: string;
  /** Names the choice of everything together, whose value is "". */
  all: string;
  items: readonly { id: string }[];
  name(id: string): string;
  value: string;
  onChange(id: string): void;
}

/** Narrows a chart to one product or team. With only one there is nothing to choose. */
export function SubjectPicker({ label, all, items, name, value, onChange }: SubjectPickerProps): ReactNode {
  if (items.length < 2) return null;
  return (
    <Select
      aria-label={label}
      value={value}
      onChange={(event) => onChange(event.target.value)}
      className="-my-1 h-7 max-w-44 text-xs"
    >
      <option value="">{all}</option>
      {items.map(({ id }) => (
        <option key={id} value={id}>
          {name(id)}
        </option>
      ))}
    </Select>
  );
}
