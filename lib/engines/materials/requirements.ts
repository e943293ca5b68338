// Textbook material requirements planning: level by level, lot for lot, with no regard for capacity.
import { FREE, roundUp, type Instance, type Item, type Quantities } from "./instance.ts";

/** Which needs orders are planned for. Components and reservations always count. */
export type Needs = "all" | "firm";

/** What should be free for customers and safety stock by the end of a period. */
export function wantedBy(item: Item, t: number, needs: Needs): number {
  if (needs === "all") return item.demand[t] + item.safetyStock[t];
  return item.mayWait ? 0 : item.demand[t];
}

/**
 * Each net requirement is ordered one lead time ahead, or in the last open period before that. Where that time has
 * passed it is ordered as soon as can be, and comes late.
 */
export function planRequirements({ items, periods }: Instance, needs: Needs = "all"): Quantities {
  const starts = new Float64Array(items.length * periods);
  const used = new Float64Array(starts.length);
  for (const item of items) {
    const { row, leadTime, fixed, supply } = item;
    let start = fixed.indexOf(FREE);
    // `covered` is what orders bring, less what users take; `asked` is what the order at `start` must cover.
    let [covered, asked] = [0, 0];
    for (let t = 0; t < periods; t++) {
      const latest = t - leadTime;
      if (latest >= 0 && fixed[latest] !== FREE) covered += starts[row + latest] = fixed[latest];
      else if (latest > start) {
        covered += starts[row + start];
        start = latest;
        asked = 0;
      }
      covered -= used[row + t];
      if (start < 0) continue;
      const lacking = wantedBy(item, t, needs) - supply[t] - covered;
      // What is lacking before an order can arrive may be made good by a receipt, which is then to be hurried.
      if (latest < start || lacking <= asked) continue;
      asked = lacking;
      starts[row + start] = roundUp(item, asked);
    }
    for (const part of item.parts) {
      for (let t = 0; t < periods; t++) used[part.item.row + t] += part.quantity[t] * starts[row + t];
    }
  }
  return starts;
}
