// Moves of a critical operation to another machine, at the places that Mastrolilli and Gambardella show to suffice.
import { mean } from "../../../figures.ts";
import { NONE, type ShopModel } from "../../model/shop-model.ts";
import { larger } from "../ticks.ts";
import type { LongestPaths } from "./longest-paths.ts";
import type { MoveChoice } from "./move-choice.ts";
import { TABU } from "./parameters.ts";
import type { TabuList } from "./tabu-list.ts";

/** Prices are whole numbers of parts in 2 to this power. */
const PRICE_BITS = 8;

/**
 * The path through the moved operation alone makes any idle slot look good, however slow its machine. So each
 * machine's time also has a price, which rises steeply as its load nears the length of the schedule, and a move
 * pays for the strain that it adds.
 */
export class MachineMoves {
  /** By machine. */
  private readonly priceOfMore: Int32Array;
  private readonly priceOfLess: Int32Array;
  /** The last node that ends before the present operation is ready. It only moves back, as the path does. */
  private readonly cursor: Int32Array;
  private readonly meanLength: number;

  constructor(
    private readonly model: ShopModel,
    private readonly paths: LongestPaths,
    private readonly tabu: TabuList,
    private readonly choice: MoveChoice,
  ) {
    this.priceOfMore = new Int32Array(model.machineCount);
    this.priceOfLess = new Int32Array(model.machineCount);
    this.cursor = new Int32Array(model.machineCount);
    this.meanLength = mean(paths.optionLength);
  }

  tryAll(): void {
    const { path, pathLength, load, longest, toEnd, lanes } = this.paths;
    const span = 1 + toEnd[path[0]];
    for (let machine = 0; machine < load.length; machine++) {
      this.priceOfMore[machine] = priceAt((load[machine] + this.meanLength / 2) / span);
      this.priceOfLess[machine] = priceAt((load[machine] - this.meanLength / 2) / span);
      this.cursor[machine] = lanes.previous[lanes.size + machine];
    }
    const least = (longest - Math.ceil(TABU.mostGain * this.meanLength)) | 0;
    for (let place = 0; place < pathLength; place++) this.tryOperation(path[place], least);
  }

  private tryOperation(operation: number, least: number): void {
    const { paths, choice } = this;
    const { firstOption, machineOf } = this.model;
    const { toEnd, fromStart, optionLength, lanes, length } = paths;
    const { previous, next, size } = lanes;
    const { handovers } = paths;
    let ready = paths.ready[operation];
    let tail = paths.tail[operation];
    const readsClocks =
      this.model.hasCalendars &&
      (ready >= handovers.plainHeadBelow[operation] || tail <= handovers.plainTailAbove[operation]);
    const without = larger(least, toEnd[previous[operation]] + fromStart[next[operation]]);
    const relief = this.priceOfLess[lanes.machine[operation]] * length[operation];
    for (let option = firstOption[operation]; option < firstOption[operation + 1]; option++) {
      if (option === lanes.option[operation]) continue;
      const machine = machineOf[option];
      if (readsClocks) {
        ready = handovers.readyOn(machine, operation);
        tail = handovers.tailOn(machine, operation);
      }
      const strain = this.priceOfMore[machine] * optionLength[option] - relief;
      const toll = strain > 0 ? (strain / 2 ** PRICE_BITS) | 0 : 0;
      if (larger(without, ready + optionLength[option] + tail) + toll > choice.estimate) continue;

      let node = this.cursor[machine];
      while (node < size && toEnd[node] > ready) node = previous[node];
      for (this.cursor[machine] = node; ; node = next[node]) {
        const behind = next[node];
        const through = larger(ready, toEnd[node]) + optionLength[option] + larger(tail, fromStart[behind]);
        const estimate = larger(through, without) + toll;
        const isOpen =
          estimate <= choice.estimate &&
          !paths.mayLeadOnTo(operation, node) &&
          !paths.mayLeadUpTo(behind, operation);
        if (isOpen && choice.takes(estimate, strain, this.tabu.forbidsOption(option))) {
          choice.operation = operation;
          choice.option = option;
          choice.after = node;
          choice.nearest = choice.farthest = NONE;
        }
        if (behind >= size || fromStart[behind] <= tail) break;
      }
    }
  }
}

/** The eighth power of the share of its time that a machine is busy. */
function priceAt(share: number): number {
  const square = share < 1.1 ? share * share : 1.21;
  const fourth = square * square;
  return fourth * fourth * 2 ** PRICE_BITS;
}
