import type { HoursTaken } from "./lot-hours.ts";

/** Forgives round-off in sums of hours. It is far inside what the evaluator forgives. */
export const HOURS_TOLERANCE = 1e-7;

type RouteHours = (Omit<HoursTaken, "resource"> & { resource: number })[];

/**
 * The hours that each slot of a `Grid` takes, in flat arrays. A use is one cell that a slot loads, and a slot's uses
 * run from `first[slot]` up to `first[slot + 1]`. Hours that would fall before the first period are left out.
 */
export class SlotHours {
  readonly first: Int32Array;
  /** By use. */
  readonly cells: Int32Array;
  readonly hoursPerLot: Float64Array;
  readonly fixedHours: Float64Array;
  /** By slot: the hours of a lot on its own resource. */
  readonly perLot: Float64Array;
  /** By cell: the slots that load it. */
  readonly slotsOf: number[][];

  constructor(
    private readonly routes: RouteHours[],
    /** By slot. */
    lotSize: Float64Array,
    /** By cell. */
    private readonly capacity: Float64Array,
    private readonly periods: number,
  ) {
    const [cells, hoursPerLot, fixedHours]: number[][] = [[], [], []];
    this.first = new Int32Array(lotSize.length + 1);
    this.slotsOf = Array.from(capacity, () => []);
    this.perLot = lotSize.map((size, slot) => size * routes[Math.floor(slot / periods)][0].hoursPerUnit);
    lotSize.forEach((size, slot) => {
      const period = slot % periods;
      for (const use of routes[Math.floor(slot / periods)]) {
        if (use.before > period) continue;
        const cell = use.resource * periods + period - use.before;
        this.slotsOf[cell].push(slot);
        cells.push(cell);
        hoursPerLot.push(size * use.hoursPerUnit);
        fixedHours.push(use.fixedHours);
      }
      this.first[slot + 1] = cells.length;
    });
    this.cells = Int32Array.from(cells);
    this.hoursPerLot = Float64Array.from(hoursPerLot);
    this.fixedHours = Float64Array.from(fixedHours);
  }

  loadOf(counts: Int32Array): Float64Array {
    const load = new Float64Array(this.capacity.length);
    counts.forEach((count, slot) => this.add(slot, count, load));
    return load;
  }

  /** Changes `load` for lots that join or leave a slot that has `had`. */
  add(slot: number, lots: number, load: Float64Array, had: number = 0): void {
    const starts = Math.sign(had + lots) - Math.sign(had);
    for (let use = this.first[slot]; use < this.first[slot + 1]; use++) {
      load[this.cells[use]] += lots * this.hoursPerLot[use] + starts * this.fixedHours[use];
    }
  }

  /** How many lots fit in an empty slot, when the cells have this load and these limits. */
  room(slot: number, load: Float64Array, limits: Float64Array = this.capacity): number {
    let room = Infinity;
    for (let use = this.first[slot]; use < this.first[slot + 1]; use++) {
      const cell = this.cells[use];
      const hours = limits[cell] + HOURS_TOLERANCE - load[cell] - this.fixedHours[use];
      room = Math.min(room, hours <= 0 ? 0 : Math.floor(hours / this.hoursPerLot[use]));
    }
    return room;
  }

  /** For bounds: the price of a lot's hours, with fixed ones shared among the `most` lots that the slot can have. */
  priceOfLot(slot: number, most: number, prices: Float64Array): number {
    let price = 0;
    for (let use = this.first[slot]; use < this.first[slot + 1]; use++) {
      price += prices[this.cells[use]] * (this.hoursPerLot[use] + this.fixedHours[use] / most);
    }
    return price;
  }

  /** Adds to `load` the hours that `priceOfLot` counts. */
  addShare(slot: number, lots: number, most: number, load: Float64Array): void {
    for (let use = this.first[slot]; use < this.first[slot + 1]; use++) {
      load[this.cells[use]] += lots * (this.hoursPerLot[use] + this.fixedHours[use] / most);
    }
  }

  perLotIn(slot: number, cell: number): number {
    for (let use = this.first[slot]; use < this.first[slot + 1]; use++) {
      if (this.cells[use] === cell) return this.hoursPerLot[use];
    }
    return 0;
  }

  /** A slot of the route that loads the cell, or -1. */
  slotLoading(route: number, cell: number): number {
    const { periods } = this;
    const resource = (cell / periods) | 0;
    for (const use of this.routes[route]) {
      const period = (cell % periods) + use.before;
      if (use.resource === resource && period < periods) return route * periods + period;
    }
    return -1;
  }
}
