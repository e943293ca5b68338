// Where a drag or a key would put an operation.
import { canRunOn } from "../edits.ts";
import type { Bar, MachineView } from "../schedule.ts";

export interface Placement {
  machine: MachineView;
  start: number;
}

const SNAPS = [1, 5, 15, 30, 60, 240, 1440];
const SNAP_PIXELS = 2;

/** The round number of minutes by which work moves at this zoom. */
export function snapMinutes(scale: number): number {
  return SNAPS.find((minutes) => minutes * scale >= SNAP_PIXELS) ?? SNAPS[SNAPS.length - 1];
}

/** When the work would end there, at that machine's speed and on its calendar. */
export function endAt(bar: Bar, { machine, start }: Placement): number {
  const minutes = bar.options.find((option) => option.machine === machine.id)?.minutes ?? bar.minutes;
  return machine.openTime.after(start, minutes);
}

/** Left and right move by `minutes` of open time, and left jumps over work that is in the way. */
export function nudge(
  bar: Bar,
  key: string,
  machines: readonly MachineView[],
  minutes: number,
): Placement | undefined {
  const { host, start } = bar;
  const able = machines.filter((machine) => machine === host || canRunOn(bar, machine.id));
  const beside = (by: number): Placement | undefined => {
    const machine = able[able.indexOf(host) + by];
    return machine && { machine, start };
  };
  switch (key) {
    case "ArrowRight":
      return { machine: host, start: host.openTime.after(start, minutes) };
    case "ArrowLeft": {
      const before = host.bars[host.bars.indexOf(bar) - 1];
      const blocked = before && host.openTime.openMinutes(before.end, bar.setupStart) < 1;
      return { machine: host, start: blocked ? before.setupStart : host.openTime.before(start, minutes) };
    }
    case "ArrowUp":
      return beside(-1);
    case "ArrowDown":
      return beside(1);
    default:
      return undefined;
  }
}
