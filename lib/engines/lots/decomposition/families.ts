import { mean } from "../../figures.ts";
import type { Line } from "../instance.ts";

/**
 * For each item, the items around it between which changeovers are light, while those from outside are heavy. The
 * item is among them. An item that has no such neighbours has no family, which is an empty set.
 */
export function findFamilies({ items, changeoverCost, changeoverHours }: Line): Set<number>[] {
  if (items === 0) return [];
  const [cost, hours] = [changeoverCost, changeoverHours].map((matrix) => mean([...matrix]) || 1);
  const weight = (from: number, to: number): number =>
    changeoverCost[from * items + to] / cost + changeoverHours[from * items + to] / hours;
  return Array.from({ length: items }, (_, item) => {
    // Grows the set by the lightest way in, and keeps the size at which entering is heaviest for most of the line.
    const members = [item];
    const wayIn = Float64Array.from({ length: items }, (_each, from) =>
      from === item ? Infinity : weight(from, item),
    );
    const lightest = Math.min(...wayIn);
    let [size, best] = [0, 0];
    while (members.length < items) {
      const entry = Math.min(...wayIn);
      const worth = (entry - lightest) * (items - members.length);
      if (worth > best) [size, best] = [members.length, worth];
      const next = wayIn.indexOf(entry);
      members.push(next);
      wayIn[next] = Infinity;
      for (let from = 0; from < items; from++)
        if (wayIn[from] < Infinity) wayIn[from] = Math.min(wayIn[from], weight(from, next));
    }
    return new Set(members.slice(0, size));
  });
}
