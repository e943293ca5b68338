// A move of fixed timing changes a slot or a few. Where a minimum run takes several, most moves would leave one short.
import { EMPTY, FIRST_HELD, ITEM, SETUP_ONLY } from "./entries.ts";
import type { Schedule } from "./schedule.ts";

const TOLERANCE = 5e-4;

/** Lengthens each run that the edits have left short of its minimum, over the slots after it. False if one cannot be. */
export function completeRuns(schedule: Schedule): boolean {
  const { periods } = schedule.instance;
  for (let block = schedule.nextEdited(0); block >= 0;) {
    if (schedule.lineOf[block].hasMinRuns && !completeFrom(schedule, block)) return false;
    block = schedule.nextEdited(block - (block % periods) + periods);
  }
  return true;
}

/** Follows a line from this block to the end of the horizon. */
function completeFrom(schedule: Schedule, block: number): boolean {
  const { cells, held, spareCrews } = schedule;
  const { slots } = schedule.instance;
  const line = schedule.lineOf[block];
  const { hours, hoursPerUnit } = line;
  const firstBlock = block - schedule.periodOf[block];
  const firstCell = firstBlock * slots;
  let setup = schedule.openingSetup[block];
  let owed = schedule.openingOwed[block];
  let afterRun = schedule.periodOf[block] * slots;
  for (let slot = afterRun; slot <= hours.length; slot++) {
    const entry = slot < hours.length ? cells[firstCell + slot] : ITEM;
    if (entry === EMPTY) continue;
    const item = entry & ITEM;
    if (item !== setup && owed > TOLERANCE) {
      for (slot = afterRun; owed > TOLERANCE; slot++) {
        if (slot === hours.length) return false;
        const own = firstBlock + Math.floor(slot / slots);
        if (cells[firstCell + slot] !== EMPTY) schedule.set(own, slot % slots, EMPTY);
        if (hours[slot] === 0 || spareCrews[slot] < line.crews[setup] - 1e-6) continue;
        schedule.set(own, slot % slots, setup);
        owed -= hours[slot] / hoursPerUnit[setup];
      }
      afterRun = slot--;
    } else if (slot < hours.length) {
      const runHours = Math.max(0, hours[slot] - line.changeoverHours[setup * line.items + item]);
      if (item !== setup) owed = line.minRun[item];
      if (entry < SETUP_ONLY) owed -= runHours / hoursPerUnit[item];
      else if (entry >= FIRST_HELD) owed -= held.of(entry).quantity;
      setup = item;
      afterRun = slot + 1;
    }
  }
  return true;
}
