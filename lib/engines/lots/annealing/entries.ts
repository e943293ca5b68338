// An entry is a lot without its quantity, packed in one integer: its item, and above that a tag.
import type { Instance, PlacedLot } from "../instance.ts";
import { sameQuantity } from "../plan.ts";

export const EMPTY = -1;
/** `entry & ITEM` is the item, and as an entry it is a lot whose quantity is free. */
export const ITEM = 1023;
/** The tag of a changeover alone. */
export const SETUP_ONLY = 1024;
/** Entries from here on are held at the quantity of a pinned lot or of a lot of the baseline. */
export const FIRST_HELD = 2048;

export interface HeldLot extends PlacedLot {
  block: number;
  pinned: boolean;
  inBaseline: boolean;
}

export class HeldLots {
  /** By block: the entries that run its pinned lots and, where those leave room, its baseline. */
  readonly entries: number[][];
  private readonly lots: HeldLot[] = [];

  constructor(private readonly instance: Instance) {
    this.entries = instance.pins.map((pins, block) => {
      const baseline = instance.baseline[block];
      return this.mergeWithPins(block, baseline).map((lot) => {
        const inBaseline = baseline.some((other) => isSameLot(lot, other));
        this.lots.push({ ...lot, block, pinned: pins.includes(lot), inBaseline });
        return ((this.lots.length + 1) << 10) | lot.item;
      });
    });
  }

  of(entry: number): HeldLot {
    return this.lots[(entry >> 10) - 2];
  }

  /** A block's pinned lots with those of `lots` that may run beside them, in slot order. */
  mergeWithPins(block: number, lots: PlacedLot[]): PlacedLot[] {
    const pins = this.instance.pins[block];
    const allowed = lots.filter(
      ({ line, period, slot }) =>
        period >= this.instance.lines[line].frozenPeriods && !pins.some((pin) => pin.slot === slot),
    );
    return [...pins, ...allowed].sort((one, other) => one.slot - other.slot);
  }

  /** The entry that runs a lot of a plan: held, where it is a pinned lot or one of the baseline. */
  entryFor(block: number, lot: PlacedLot): number {
    const held = this.entries[block].find((entry) => isSameLot(this.of(entry), lot));
    return held ?? (this.instance.fixed && lot.quantity === 0 ? lot.item | SETUP_ONLY : lot.item);
  }
}

function isSameLot(one: PlacedLot, other: PlacedLot): boolean {
  return one.slot === other.slot && one.item === other.item && sameQuantity(one.quantity, other.quantity);
}
