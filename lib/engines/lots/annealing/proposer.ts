import type { Random } from "../../search/random.ts";
import { completeRuns } from "./complete-runs.ts";
import { EMPTY, FIRST_HELD, ITEM } from "./entries.ts";
import type { Schedule } from "./schedule.ts";
import { SequenceEditor } from "./sequence-editor.ts";
import { SEQUENCE_MOVES } from "./sequence-moves.ts";
import { SlotEditor } from "./slot-editor.ts";
import { SLOT_MOVES } from "./slot-moves.ts";

/** Makes a random move around a block, and returns false if none applied. The edits are left to be tried or undone. */
export type Propose = (block: number) => boolean;

export function createProposer(schedule: Schedule, random: Random): Propose {
  const propose = schedule.instance.fixed
    ? proposeOnSlots(schedule, random)
    : proposeOnSequences(schedule, random);
  const { stablePeriods } = schedule.instance;
  if (stablePeriods === 0) return propose;
  return (block) => {
    if (schedule.periodOf[block] >= stablePeriods || random.chance(0.5)) return propose(block);
    if (random.chance(0.5)) return restore(schedule, random, block);
    release(schedule, random, block);
    return random.chance(0.5) || propose(block);
  };
}

function proposeOnSequences(schedule: Schedule, random: Random): Propose {
  const editor = new SequenceEditor(schedule, random);
  return (block) => random.pick(SEQUENCE_MOVES)(editor, block);
}

function proposeOnSlots(schedule: Schedule, random: Random): Propose {
  const editor = new SlotEditor(schedule, random);
  const hasMinRuns = schedule.instance.lines.some((line) => line.hasMinRuns);
  return (block) => {
    editor.beginMove();
    if (!random.pick(SLOT_MOVES)(editor, block * editor.slots + random.below(editor.slots))) return false;
    editor.settleCrews();
    return !hasMinRuns || completeRuns(schedule);
  };
}

/** Frees the quantity of one or all of a block's lots of the baseline. */
function release(schedule: Schedule, random: Random, block: number): void {
  const only = random.chance(0.7) ? random.below(schedule.length[block]) : -1;
  for (let place = 0; place < schedule.length[block]; place++) {
    const entry = schedule.cells[block * schedule.instance.slots + place];
    if (entry < FIRST_HELD || schedule.held.of(entry).pinned || (only >= 0 && place !== only)) continue;
    schedule.set(block, place, entry & ITEM);
  }
}

/** Puts back one lot of the baseline, or the whole block and perhaps the next. */
function restore(schedule: Schedule, random: Random, block: number): boolean {
  const { instance, held } = schedule;
  const entries = held.entries[block];
  if (entries.length > 0 && random.chance(0.5)) {
    const entry = random.pick(entries);
    const cells = schedule.cells.subarray(block * instance.slots, (block + 1) * instance.slots);
    const place = instance.fixed
      ? held.of(entry).slot
      : cells.includes(entry)
        ? -1
        : cells.indexOf(entry & ITEM);
    if (place >= 0) schedule.set(block, place, entry);
    return place >= 0;
  }
  for (let place = 0; place < instance.slots; place++) schedule.set(block, place, EMPTY);
  entries.forEach((entry, place) => schedule.set(block, instance.fixed ? held.of(entry).slot : place, entry));
  if (!instance.fixed) schedule.length[block] = entries.length;
  if (schedule.periodOf[block] + 1 < instance.stablePeriods && random.chance(0.4))
    restore(schedule, random, block + 1);
  return true;
}
