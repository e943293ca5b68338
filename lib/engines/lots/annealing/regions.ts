// A plan's cost is nearly a sum over regions, a few related lines for a few periods. So a region can be planned again
// by itself, and two plans can trade the regions in which each is better.
import type { Random } from "../../search/random.ts";
import type { Instance } from "../instance.ts";
import type { Cells, Schedule } from "./schedule.ts";

/** Up to `count` lines that are linked to the first by the products that they share. */
function relatedLines(
  { lines, makers }: Instance,
  random: Random,
  first: number,
  count: number,
): Set<number> {
  const chosen = [first];
  for (let tries = 0; tries < 10 * count && chosen.length < count && lines[first].items > 0; tries++) {
    const { line } = random.pick(makers[random.pick(lines[random.pick(chosen)].product)]);
    if (!chosen.includes(line)) chosen.push(line);
  }
  return new Set(chosen);
}

/** Those of `blocks` that lie in a region of this size around one of them. */
export function drawRegion(
  instance: Instance,
  random: Random,
  blocks: Int32Array,
  size: { lines: number; periods: number },
): Int32Array {
  const { periods } = instance;
  const centre = random.pick(blocks);
  const lines = relatedLines(instance, random, Math.floor(centre / periods), size.lines);
  const first = Math.max(
    0,
    Math.min(periods - size.periods, (centre % periods) - random.below(size.periods)),
  );
  return blocks.filter((block) => {
    const step = (block % periods) - first;
    return step >= 0 && step < size.periods && lines.has(Math.floor(block / periods));
  });
}

/** Takes over from `donor` each region tried that makes the schedule cheaper by `margin`. Returns whether there was one. */
export function crossOver(
  schedule: Schedule,
  donor: Cells,
  random: Random,
  { tries, margin }: { tries: number; margin: number },
): boolean {
  const { instance, cells } = schedule;
  const { slots, periods, lines } = instance;
  const differs = (block: number): boolean => {
    for (let cell = block * slots; cell < (block + 1) * slots; cell++)
      if (cells[cell] !== donor[cell]) return true;
    return false;
  };
  let different = Int32Array.from(schedule.length.keys()).filter(differs);
  const atFirst = different.length;
  for (let left = Math.min(tries, 6 * different.length); left > 0 && different.length > 0; left--) {
    const size = {
      lines: random.chance(0.3) ? 1 : random.between(1, Math.min(16, lines.length)),
      periods: random.chance(0.2) ? periods : random.between(1, Math.min(24, periods)),
    };
    for (const block of drawRegion(instance, random, different, size)) schedule.copyBlock(block, donor);
    if (schedule.tryEdits(-margin)) different = different.filter(differs);
  }
  return different.length < atFirst;
}
