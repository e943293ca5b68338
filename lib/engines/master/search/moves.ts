import type { Random } from "../../search/random.ts";
import type { Grid } from "../grid.ts";
import type { Schedule } from "./schedule.ts";

const NOWHERE = -1;
const LONGEST_CHAIN = 3;
/** Hours worth more than overtime are hard to fill well, so more chains start there. */
const SCARCE_WEIGHT = 4;
/** How a chain begins: these shares add lots or drop them, and the rest move them. */
const [ADDING, DROPPING] = [0.15, 0.05];

interface Start {
  cell: number;
  slots: number[];
}

/**
 * Random ejection chains: lots are added, dropped or moved, and where they land they may push out as many hours of
 * another product, which go back the other way, move on or are dropped.
 */
export class Moves {
  /** The free slots of each cell that has any. A scarce cell is listed several times. */
  private readonly starts: Start[] = [];
  private start: Start = { cell: NOWHERE, slots: [] };
  /** Trials in a row start in one cell, whose figures are then in the processor's cache. */
  private burstLeft = 0;

  constructor(
    private readonly grid: Grid,
    private readonly random: Random,
    prices: Float64Array,
  ) {
    prices.forEach((price, cell) => {
      const slots = grid.hours.slotsOf[cell].filter((slot) => grid.isFree(slot));
      const copies = price > grid.weights.overtime ? SCARCE_WEIGHT : 1;
      if (slots.length > 0) this.starts.push(...Array.from({ length: copies }, () => ({ cell, slots })));
    });
  }

  get size(): number {
    return this.starts.length;
  }

  /** Begins a trial on the schedule. False when the chain broke off, and the trial must be undone. */
  propose(schedule: Schedule): boolean {
    const { grid, random } = this;
    if (this.burstLeft-- === 0) {
      this.start = random.pick(this.starts);
      this.burstLeft = this.start.slots.length;
    }
    const { cell: origin, slots } = this.start;
    const drawn = slots[random.below(slots.length)];
    const kind = random.next();
    if (kind < ADDING) return this.land(schedule, drawn, this.someOf(grid.most[drawn]), NOWHERE, 1);
    const source = this.occupantOf(schedule, origin);
    if (source === NOWHERE) return false;
    const count = this.someOf(schedule.counts[source]);
    schedule.change(source, -count);
    return kind > 1 - DROPPING || this.land(schedule, this.near(source), count, origin, 1);
  }

  /** Puts lots in a slot as one link of a chain, whose first lots left the cell `origin`. */
  private land(schedule: Schedule, target: number, count: number, origin: number, link: number): boolean {
    const { grid, random } = this;
    if (target === NOWHERE || !schedule.change(target, count)) return false;
    const cell = schedule.fullestCell(target);
    const excess = schedule.excess(cell);
    if (link > LONGEST_CHAIN) return excess <= 0;
    if (excess <= 0 && (link === LONGEST_CHAIN || random.chance(link > 1 ? 0.85 : 0.4))) return true;

    const pushed = this.occupantOf(schedule, cell);
    if (pushed === NOWHERE || pushed === target || schedule.counts[pushed] === 0) return excess <= 0;
    const hoursPerLot = grid.hours.perLotIn(pushed, cell) || Infinity;
    const asManyHours = random.chance(0.7)
      ? Math.floor((count * grid.hours.perLotIn(target, cell)) / hoursPerLot + random.next())
      : 0;
    const leaving = Math.min(
      schedule.counts[pushed],
      Math.max(1, Math.ceil(excess / hoursPerLot), asManyHours),
    );
    schedule.change(pushed, -leaving);
    if (schedule.excess(cell) > 0 && !this.makeRoom(schedule, cell, origin)) return false;

    const fate = random.next();
    if (fate < (origin === NOWHERE ? 0.6 : 0.05)) return true;
    const back = fate < 0.75 ? this.slotIn(pushed, origin) : NOWHERE;
    return this.land(schedule, back === NOWHERE ? this.near(pushed) : back, leaving, origin, link + 1);
  }

  /** One product did not make room enough, so a second is dropped or sent back as well. */
  private makeRoom(schedule: Schedule, cell: number, origin: number): boolean {
    const pushed = this.occupantOf(schedule, cell);
    const hoursPerLot = this.grid.hours.perLotIn(pushed, cell);
    const count = hoursPerLot > 0 ? Math.ceil(schedule.excess(cell) / hoursPerLot) : schedule.counts[pushed];
    if (!schedule.change(pushed, -count)) return false;
    if (origin === NOWHERE) return true;
    const back = this.slotIn(pushed, origin);
    return schedule.change(
      back === NOWHERE ? this.onAnyRoute(pushed, pushed % this.grid.periods) : back,
      count,
    );
  }

  private occupantOf(schedule: Schedule, cell: number): number {
    const occupants = schedule.occupants[cell];
    return occupants.length === 0 ? NOWHERE : occupants[this.random.below(occupants.length)];
  }

  /** Mostly one lot; otherwise any order of magnitude, so that small lots travel in useful numbers. */
  private someOf(most: number): number {
    if (most === 1 || this.random.chance(0.6)) return 1;
    return Math.min(most, Math.floor(Math.exp(this.random.next() * Math.log(most + 1))));
  }

  /** Another slot of the same product, mostly in the same period or the next one either way. */
  private near(slot: number): number {
    const { periods, routeProduct, firstRoute } = this.grid;
    const product = routeProduct[(slot / periods) | 0];
    const hasChoice = firstRoute[product + 1] - firstRoute[product] > 1;
    let period = slot % periods;
    if (!hasChoice || this.random.chance(0.6)) {
      let distance = 1;
      while (this.random.chance(0.3)) distance++;
      period += this.random.chance(0.5) ? distance : -distance;
      if (period < 0 || period >= periods) return NOWHERE;
    }
    const other = this.onAnyRoute(slot, period);
    return other === slot ? NOWHERE : other;
  }

  private onAnyRoute(slot: number, period: number): number {
    const { periods, routeProduct, firstRoute } = this.grid;
    const product = routeProduct[(slot / periods) | 0];
    return this.random.between(firstRoute[product], firstRoute[product + 1] - 1) * periods + period;
  }

  /** A slot of the same product that loads another cell, if it has one. */
  private slotIn(slot: number, cell: number): number {
    if (cell === NOWHERE) return NOWHERE;
    const { periods, routeProduct, firstRoute, hours } = this.grid;
    const product = routeProduct[(slot / periods) | 0];
    for (let route = firstRoute[product]; route < firstRoute[product + 1]; route++) {
      const other = hours.slotLoading(route, cell);
      if (other !== NOWHERE) return other;
    }
    return NOWHERE;
  }
}
