import { cellRecoder } from "../../plant/identity/recode-cells.ts";
import { codesAfter, type Rename } from "../../plant/identity/renames.ts";
import type { ScenarioChange } from "./scenario.ts";

/** A scenario's changes under the codes that their rows have after these renames. A code that a change gives stays. */
export function changesAfter(changes: ScenarioChange[], renames: readonly Rename[]): ScenarioChange[] {
  if (renames.length === 0) return changes;
  const recode = codesAfter(renames);
  return changes.map((each): ScenarioChange => {
    if (each.type === "demand") return { ...each, product: each.product && recode("products", each.product) };
    if (each.type !== "row") return each;
    const { change } = each;
    const recoded = cellRecoder(change.table, recode);
    if (change.action === "delete") return { ...each, change: { ...change, key: recoded(change.key) } };
    const { code } = change.values;
    const givesCode =
      code !== undefined && (change.action === "add" || ("key" in change && change.key.code !== code));
    const values = { ...recoded(change.values), ...(givesCode && { code }) };
    return {
      ...each,
      change: "key" in change ? { ...change, key: recoded(change.key), values } : { ...change, values },
    };
  });
}
