import type { Random } from "../../search/random.ts";
import type { Instance } from "../instance.ts";
import { LimitPrices } from "../sizing/limit-prices.ts";
import { createProposer, type Propose } from "./proposer.ts";
import { Schedule, type Cells } from "./schedule.ts";

/** How a schedule ranks: first by the rules that it breaks, then by the units that it misses, then by cost. */
export interface Standing {
  faults: number;
  miss: number;
  cost: number;
}

export interface Snapshot extends Standing {
  cells: Cells;
}

export interface Cooling {
  /** As multiples of the typical cost of a changeover. */
  hot: number;
  cold: number;
  /** How far the run has come, from 0; it ends at 1. */
  progress(): number;
  /** Where moves start. Everywhere, unless given. */
  blocks?: Int32Array;
}

export function isValid({ faults, miss }: Standing): boolean {
  return faults === 0 && miss === 0;
}

export function outranks(one: Standing, other: Standing): boolean {
  if (Math.abs(one.faults - other.faults) > 1e-6) return one.faults < other.faults;
  if (Math.abs(one.miss - other.miss) > 1e-5) return one.miss < other.miss;
  return one.cost < other.cost - 1e-9 * Math.abs(other.cost) - 1e-9;
}

const BATCH = 100;

/** Simulated annealing over the setups, with every move judged at its cheapest quantities. */
export class Annealer {
  readonly schedule: Schedule;
  /** The blocks in which anything can change. */
  readonly openBlocks: Int32Array;
  readonly typicalCost: number;
  readonly prices: LimitPrices;
  moves: number = 0;

  private readonly propose: Propose;
  /** Looking at the limits and starting the sizing afresh both take time in proportion to its size. */
  private readonly movesPerLook: number;
  private readonly movesPerRestart: number;
  private nextRestart: number;

  constructor(
    instance: Instance,
    private readonly random: Random,
  ) {
    this.schedule = new Schedule(instance);
    const { lineOf, periodOf, sizing } = this.schedule;
    const isOpen = (block: number): boolean =>
      lineOf[block].items > 0 && periodOf[block] >= lineOf[block].frozenPeriods;
    this.openBlocks = Int32Array.from(lineOf.keys()).filter(isOpen);
    this.typicalCost = typicalCost(instance);
    this.propose = createProposer(this.schedule, random);
    this.prices = new LimitPrices(sizing, instance, this.typicalCost);
    this.movesPerLook = Math.floor(sizing.simplex.flow.length / 200);
    this.nextRestart = this.movesPerRestart = 200 + 8 * sizing.simplex.flow.length;
    sizing.solveAfresh();
  }

  standing(): Standing {
    const { faults, cost, sizing } = this.schedule;
    return { faults, miss: sizing.miss(), cost: cost - sizing.storageCharge() };
  }

  snapshot(): Snapshot {
    return { ...this.standing(), cells: this.schedule.cells.slice() };
  }

  /** Goes on from the schedule as it stands, and returns the best that it passed. */
  anneal({ hot, cold, progress, blocks = this.openBlocks }: Cooling): Snapshot {
    const { schedule, random, propose } = this;
    let best = this.snapshot();
    let nextLook = 0;
    // Damage that a hot move did outside the blocks would stay, as no move starts there to mend it.
    const allowed = new Uint8Array(schedule.length.length);
    for (const block of blocks) allowed[block] = 1;
    const starts = this.weigh(blocks);
    const look = (): void => {
      nextLook = this.moves + this.movesPerLook;
      if (outranks(this.standing(), best)) best = this.snapshot();
    };
    for (let done = progress(); done < 1 && blocks.length > 0; done = progress()) {
      const temperature = this.typicalCost * hot * (cold / hot) ** done;
      for (const end = this.moves + BATCH; this.moves < end; this.moves++) {
        if (!propose(starts[random.below(starts.length)]) || !schedule.editsWithin(allowed)) schedule.undo();
        else if (schedule.tryEdits(-temperature * Math.log(1 - random.next())) && this.moves >= nextLook) {
          if (schedule.cost < best.cost || !isValid(best)) look();
        }
      }
      if (this.moves >= this.nextRestart) this.restart();
    }
    look();
    return best;
  }

  /** Repeats each block by the number of its items, as a line with more of them has more to gain from a move. */
  private weigh(blocks: Int32Array): number[] {
    const starts: number[] = [];
    for (const block of blocks) {
      for (let left = Math.min(20, this.schedule.lineOf[block].items); left > 0; left--) starts.push(block);
    }
    return starts;
  }

  private restart(): void {
    this.nextRestart = this.moves + this.movesPerRestart;
    this.prices.adjust();
    this.schedule.sizing.solveAfresh();
  }
}

/** What one more or one less lot tends to be worth, which sets the scale of temperatures. */
function typicalCost({ lines, problem, periods, needs }: Instance): number {
  let [changeovers, total] = [0, 0];
  for (const line of lines) {
    for (let from = 0; from < line.items; from++) {
      const costs = line.changeoverCost.subarray(from * line.items, (from + 1) * line.items);
      total += costs.reduce((sum, cost) => sum + cost) / Math.max(1, line.items - 1);
      changeovers++;
    }
  }
  let [holding, backlog] = [0, 0];
  problem.products.forEach(({ holdingCost, backlogCost }, product) => {
    const demand =
      Math.max(
        0,
        needs[product].reduce((sum, need) => sum + need),
      ) / periods;
    holding += (holdingCost * demand) / needs.length;
    backlog += (backlogCost * demand) / needs.length;
  });
  return Math.max(total / Math.max(1, changeovers), 0.1 * holding, 0.002 * backlog) || 1;
}
