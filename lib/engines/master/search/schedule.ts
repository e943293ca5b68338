import type { Grid, LotCounts } from "../grid.ts";
import { HOURS_TOLERANCE } from "../slot-hours.ts";

const MOST_CHANGES = 16;

/**
 * A schedule that prices small changes quickly. It starts valid, but may overload resources.
 * Call `change` a few times, then `price`, then `keep` or `undo`.
 * Between trials, `stock` is the closing stock, less what is owed, that `counts` gives, and `score` is the objective plus moves.
 */
export class Schedule {
  readonly counts: LotCounts;
  readonly load: Float64Array;
  score: number;
  /** By cell, the free slots that hold lots, as of the last `keep`. */
  readonly occupants: number[][];
  /** The trial's change in the cost of overtime, and in the hours used at their shadow prices. */
  overtimeChange = 0;
  pricedHoursChange = 0;
  /** The trial's change in the hours beyond capacity, each at its cell's fine. */
  fineChange = 0;
  /** The fine up to which a cell counts as not yet full. */
  leeway = 0;
  /** The schedule is valid when no cell is overloaded. */
  overloadedCells = 0;
  overloadedChange = 0;

  private readonly fines: Float64Array;
  private readonly lots: Int32Array;
  private readonly stock: Float64Array;
  private readonly cost: Float64Array;
  private readonly trialStock: Float64Array;
  private readonly trialCost: Float64Array;
  private readonly isOccupant: Uint8Array;
  private readonly changedSlots = new Int32Array(MOST_CHANGES);
  private readonly changedBy = new Int32Array(MOST_CHANGES);
  private changes = 0;
  /** For each product in the trial: the first and last bucket that the trial reaches. */
  private readonly touched = new Int32Array(MOST_CHANGES);
  private readonly from = new Int32Array(MOST_CHANGES);
  private readonly to = new Int32Array(MOST_CHANGES);
  private touches = 0;
  private slotChange = 0;
  private scoreChange = 0;

  constructor(
    readonly grid: Grid,
    counts: LotCounts,
    private readonly prices: Float64Array = new Float64Array(grid.capacity.length),
  ) {
    const buckets = grid.demand.length;
    const leastFine = grid.lotHoldingCost() / grid.typicalLotHours();
    this.fines = prices.map((price) => price + leastFine);
    this.counts = counts.slice();
    this.load = grid.hours.loadOf(counts);
    this.occupants = Array.from(grid.capacity, () => []);
    this.isOccupant = new Uint8Array(grid.slots);
    this.lots = new Int32Array(buckets);
    this.stock = new Float64Array(buckets).fill(NaN);
    this.cost = new Float64Array(buckets);
    this.trialStock = new Float64Array(buckets);
    this.trialCost = new Float64Array(buckets);
    let score = grid.fixedCost();
    counts.forEach((count, slot) => {
      this.lots[grid.bucketOf[slot]] += count;
      score += grid.slotCost(slot, count);
      this.list(slot);
    });
    this.load.forEach((hours, cell) => (score += grid.overtimeCost(cell, hours)));
    for (let product = 0; product < grid.products; product++) {
      this.touched[0] = product;
      this.from[0] = this.to[0] = product * grid.periods;
      score += this.ripple(0);
    }
    this.stock.set(this.trialStock);
    this.cost.set(this.trialCost);
    this.score = score;
  }

  /** Adds lots to a slot, or takes them away. False, and nothing changes, where the slot's limits forbid it. */
  change(slot: number, by: number): boolean {
    const { grid } = this;
    const count = this.counts[slot];
    if (count + by < grid.least[slot] || count + by > grid.most[slot]) return false;
    const { first, cells, hoursPerLot, fixedHours } = grid.hours;
    const starts = Math.sign(count + by) - Math.sign(count);
    for (let use = first[slot]; use < first[slot + 1]; use++) {
      const cell = cells[use];
      const hours = by * hoursPerLot[use] + starts * fixedHours[use];
      const load = this.load[cell];
      this.overtimeChange += grid.overtimeCost(cell, load + hours) - grid.overtimeCost(cell, load);
      this.pricedHoursChange += this.prices[cell] * hours;
      const over = load - grid.capacity[cell] - HOURS_TOLERANCE;
      if (over > 0 || over + hours > 0) {
        this.fineChange += this.fines[cell] * (Math.max(0, over + hours) - Math.max(0, over));
        this.overloadedChange += Number(over + hours > 0) - Number(over > 0);
      }
      this.load[cell] = load + hours;
    }
    this.slotChange += by * grid.lotCost[slot];
    if (grid.stability > 0) this.slotChange += grid.moveCost(slot, count + by) - grid.moveCost(slot, count);
    this.counts[slot] = count + by;
    this.lots[grid.bucketOf[slot]] += by;
    this.changedSlots[this.changes] = slot;
    this.changedBy[this.changes++] = by;
    return true;
  }

  /** Hours beyond a cell's capacity and leeway. */
  excess(cell: number): number {
    return this.load[cell] - this.grid.capacity[cell] - HOURS_TOLERANCE - this.leeway / this.fines[cell];
  }

  /** The cell of a slot's own resource, unless another that it loads is overloaded by more. */
  fullestCell(slot: number): number {
    const { first, cells } = this.grid.hours;
    let fullest = cells[first[slot]];
    for (let use = first[slot] + 1; use < first[slot + 1]; use++) {
      if (this.excess(cells[use]) > Math.max(0, this.excess(fullest))) fullest = cells[use];
    }
    return fullest;
  }

  /** The trial's change in score. */
  price(): number {
    const { grid, changedSlots } = this;
    for (let index = 0; index < this.changes; index++) this.touch(grid.bucketOf[changedSlots[index]]);
    let change = this.overtimeChange + this.slotChange;
    for (let index = 0; index < this.touches; index++) change += this.ripple(index);
    return (this.scoreChange = change);
  }

  keep(): void {
    for (let index = 0; index < this.touches; index++) {
      for (let bucket = this.from[index]; bucket <= this.to[index]; bucket++) {
        this.stock[bucket] = this.trialStock[bucket];
        this.cost[bucket] = this.trialCost[bucket];
      }
    }
    for (let index = 0; index < this.changes; index++) this.list(this.changedSlots[index]);
    this.score += this.scoreChange;
    this.overloadedCells += this.overloadedChange;
    this.endTrial();
  }

  undo(): void {
    const { grid } = this;
    for (let index = this.changes - 1; index >= 0; index--) {
      const slot = this.changedSlots[index];
      const by = this.changedBy[index];
      grid.hours.add(slot, -by, this.load, this.counts[slot]);
      this.counts[slot] -= by;
      this.lots[grid.bucketOf[slot]] -= by;
    }
    this.endTrial();
  }

  private endTrial(): void {
    this.changes = this.touches = this.overloadedChange = 0;
    this.overtimeChange = this.pricedHoursChange = this.slotChange = this.fineChange = 0;
  }

  private touch(bucket: number): void {
    const product = (bucket / this.grid.periods) | 0;
    for (let index = 0; index < this.touches; index++) {
      if (this.touched[index] !== product) continue;
      if (bucket < this.from[index]) this.from[index] = bucket;
      if (bucket > this.to[index]) this.to[index] = bucket;
      return;
    }
    this.touched[this.touches] = product;
    this.from[this.touches] = this.to[this.touches] = bucket;
    this.touches++;
  }

  /** Projects a touched product's stock until it rejoins its old path, and returns the change in cost. */
  private ripple(index: number): number {
    const { grid, stock } = this;
    const product = this.touched[index];
    const first = product * grid.periods;
    const last = first + grid.periods - 1;
    const lastChanged = this.to[index];
    let bucket = this.from[index];
    let closing = bucket === first ? grid.initialStock[product] : stock[bucket - 1];
    let change = 0;
    for (; ; bucket++) {
      const net = closing + this.lots[bucket] * grid.lotSize[bucket] - grid.demand[bucket];
      const cost = grid.closingCost(bucket, bucket - first, net);
      closing = grid.closing(bucket, net);
      change += cost - this.cost[bucket];
      this.trialStock[bucket] = closing;
      this.trialCost[bucket] = cost;
      if (bucket === last || (bucket >= lastChanged && Math.abs(closing - stock[bucket]) < 1e-9)) break;
    }
    this.to[index] = bucket;
    return change;
  }

  private list(slot: number): void {
    const holdsLots = this.counts[slot] > this.grid.least[slot] ? 1 : 0;
    if (holdsLots === this.isOccupant[slot]) return;
    this.isOccupant[slot] = holdsLots;
    const { first, cells } = this.grid.hours;
    for (let use = first[slot]; use < first[slot + 1]; use++) {
      const occupants = this.occupants[cells[use]];
      if (holdsLots) {
        occupants.push(slot);
      } else {
        occupants[occupants.indexOf(slot)] = occupants[occupants.length - 1];
        occupants.pop();
      }
    }
  }
}
