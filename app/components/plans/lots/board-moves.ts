// Where the board's cursor and its lots go. In fixed timing a cell is one slot; in flexible timing it is a
// period, which holds a row of lots and then one free place.
import { at } from "@/lib/engines/fields.ts";
import { canMake, type LotDraft, type LotPlace } from "@/lib/engines/lots/edits.ts";
import type { Lot } from "@/lib/engines/lots/plan.ts";
import { slotPlace, bucketCount, bucketIndex } from "@/lib/engines/lots/problem.ts";

/** The board's columns. Nights, weekends and the past would crowd out the work, so they show only if they hold a lot. */
export function openBuckets({ problem, lots }: LotDraft): number[] {
  const all = Array.from({ length: bucketCount(problem) }, (_, bucket) => bucket);
  const filled = new Set(lots.map((lot) => bucketIndex(problem, lot)));
  const open = all.filter(
    (bucket) => filled.has(bucket) || problem.machines.some(({ hours }) => at(hours, bucket) > 0),
  );
  return open.length > 0 ? open : all;
}

function takenSlots({ lots }: LotDraft, machine: string, period: number): number[] {
  const here = lots.filter((lot) => lot.machine === machine && lot.period === period);
  return here.map(({ slot }) => slot).sort((one, other) => one - other);
}

/** A cell's first lot, or with `end` the free place after its last. */
export function placeInCell(
  draft: LotDraft,
  machine: string,
  bucket: number,
  end: boolean = false,
): LotPlace {
  if (draft.problem.timing === "fixed") return { machine, ...slotPlace(draft.problem, bucket) };
  const slots = takenSlots(draft, machine, bucket + 1);
  return { machine, period: bucket + 1, slot: end ? (slots.at(-1) ?? 0) + 1 : (slots[0] ?? 1) };
}

/**
 * The next place along the line, to the left (-1) or right (1). `free` also stops at the free place that
 * ends a period, where a lot can be added.
 */
export function placeAlong(
  draft: LotDraft,
  from: LotPlace,
  direction: number,
  free: boolean,
): LotPlace | undefined {
  const { problem } = draft;
  const stopsIn = (bucket: number | undefined): LotPlace[] => {
    if (bucket === undefined) return [];
    const end = placeInCell(draft, from.machine, bucket, true);
    if (problem.timing === "fixed") return [end];
    const lots = takenSlots(draft, from.machine, bucket + 1).map((slot) => ({ ...end, slot }));
    const stops = lots.length === 0 || (free && lots.length < problem.slotsPerPeriod) ? [...lots, end] : lots;
    return direction > 0 ? stops : stops.reverse();
  };
  const bucket = bucketIndex(problem, from);
  const open = openBuckets(draft);
  const next =
    direction > 0 ? open.find((other) => other > bucket) : open.findLast((other) => other < bucket);
  return stopsIn(bucket).find(({ slot }) => (slot - from.slot) * direction > 0) ?? stopsIn(next)[0];
}

/** Where an arrow key sends a lot: one place along its line, or to the next of `lines` that can make it. */
export function moveTarget(
  draft: LotDraft,
  lot: Lot,
  step: { row: number; column: number },
  lines: readonly string[],
): LotPlace | undefined {
  const { problem } = draft;
  const bucket = bucketIndex(problem, lot);
  if (step.row === 0) {
    const next = placeAlong(draft, lot, step.column, false);
    const joinsEarlierCell = next && bucketIndex(problem, next) < bucket;
    return joinsEarlierCell ? placeInCell(draft, lot.machine, bucketIndex(problem, next), true) : next;
  }
  const onward = step.row > 0 ? lines : lines.toReversed();
  const line = onward.slice(onward.indexOf(lot.machine) + 1).find((id) => canMake(problem, id, lot.product));
  return line === undefined ? undefined : placeInCell(draft, line, bucket, true);
}
