import type { Cells } from "../../plant/tables/table.ts";
import { PLANT_FIELDS } from "../tables/settings-sheet.ts";
import { record } from "./preview.ts";
import type { Upload } from "./read-upload.ts";

/**
 * Fills in the previews of the settings sheets, and returns the fields that change. A blank leaves a setting as
 * it is, so that a half-filled template resets nothing, unless the files are to replace the plant's data.
 */
export function mergeSettings(sheets: Upload["settings"], current: Cells, blankResets: boolean): Cells {
  const changed: Cells = {};
  for (const { rows, preview } of sheets) {
    for (const { row: number, label, field, value: read = null, fault } of rows) {
      if (fault !== undefined || field === undefined) {
        record(preview, "rejected", {
          number,
          values: { setting: label },
          faults: [{ message: fault ?? "" }],
        });
      } else if (Object.hasOwn(current, field)) {
        const value = read ?? (blankResets ? PLANT_FIELDS[field].default : current[field]);
        const row = { number, values: { setting: label, value }, before: { value: current[field] } };
        record(preview, value === current[field] ? "unchanged" : "changed", row);
        if (value !== current[field]) changed[field] = value;
      }
    }
  }
  return changed;
}
