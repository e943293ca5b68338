import { useState, type ReactNode } from "react";
import { Select } from "../ui/field.tsx";

interface Subject {
  /** An id, or "" for everything together. */
  chosen: string;
  isChosen(item: { id: string }): boolean;
  /** Null where there is nothing to choose between. */
  picker: ReactNode;
}

/** Lets the reader narrow a chart to one product, team or resource. */
export function useSubject(
  noun: string,
  items: readonly { id: string }[],
  name: (id: string) => string,
): Subject {
  const [chosen, setChosen] = useState("");
  const picker =
    items.length < 2 ? null : (
      <Select
        aria-label={`Which ${noun} to chart`}
        value={chosen}
        onChange={(event) => setChosen(event.target.value)}
        className="-my-1 h-7 max-w-32 text-xs"
      >
        <option value="">All {noun}s</option>
        {items.map(({ id }) => (
          <option key={id} value={id}>
            {name(id)}
          </option>
        ))}
      </Select>
    );
  return { chosen, isChosen: ({ id }) => chosen === "" || id === chosen, picker };
}
