import type { ReactNode } from "react";
import { STABILITIES, STABILITY_LABELS, type Stability } from "@/lib/runs/replan/stability.ts";
import { Field, Select } from "../ui/field.tsx";

/** Its value is sent as `stability`. */
export function StabilityField({ usual = "balanced" }: { usual?: Stability }): ReactNode {
  return (
    <Field label="Published work">
      <Select name="stability" defaultValue={usual}>
        {STABILITIES.map((stability) => (
          <option key={stability} value={stability}>
            {STABILITY_LABELS[stability]}
          </option>
        ))}
      </Select>
    </Field>
  );
}
