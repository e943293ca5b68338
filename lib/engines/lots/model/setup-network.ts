// A line's setups through time as a network, with a node for each period and item. To make an item, the line must
// have come to it along this network, so any cut of the network bounds the setups that the item gets. That is much
// stronger than counting changeovers into the item, which a fraction of a line can repeat cheaply within a family.
import type { Variable } from "../../milp/model.ts";
import type { LotModel } from "./lot-model.ts";
import type { Cover } from "./stock-cuts.ts";

const NOTHING = 1e-6;
const AT_SINK = -1;
const UNREACHED = -2;

/** Holds the arcs that a solution of the relaxation uses, and finds least cuts by augmenting paths. */
export class SetupNetwork {
  private readonly items: number;
  /** By node: its arcs. Arc `a ^ 1` is the reverse of arc `a`. */
  private readonly arcsAt: number[][];
  private readonly head: number[] = [];
  private readonly amount: number[] = [];
  /** By period, and one more: its first arc. */
  private readonly firstArc: number[] = [];
  private readonly spare: Float64Array;
  /** By node: what the source can still send to it, and what it can still send to the sink. */
  private readonly supply: Float64Array;
  private readonly demand: Float64Array;
  /** By node: the arc by which it reaches the sink, or one of the marks below. */
  private readonly towards: Int32Array;
  private readonly queue: Int32Array;

  constructor(
    private readonly lotModel: LotModel,
    private readonly line: number,
    private readonly values: Float64Array,
  ) {
    const { periods, lines } = lotModel.instance;
    const items = (this.items = lines[line].items);
    this.arcsAt = Array.from({ length: periods * items }, () => []);
    for (let period = 0; period < periods; period++) {
      const { opening } = lotModel.blocks[line * periods + period];
      this.firstArc.push(this.head.length);
      for (let to = 0; to < items; to++) {
        const node = period * items + to;
        if (period > 0) this.addArc(node - items, node, values[opening[to]]);
        for (let from = 0; from < items; from++)
          this.addArc(period * items + from, node, this.total(this.changeovers(period, from, to)));
      }
    }
    this.firstArc.push(this.head.length);
    this.spare = new Float64Array(this.head.length);
    this.supply = new Float64Array(periods * items);
    this.demand = new Float64Array(periods * items);
    this.towards = new Int32Array(periods * items);
    this.queue = new Int32Array(periods * items);
  }

  /**
   * The least that the line can be credited with for an item in the periods from `first` on: in each, either its
   * output at `perUnit`, or the way into a set of items that holds it, at that period's `worth`, which must not rise.
   */
  cover(item: number, first: number, worth: number[], perUnit: number): Cover {
    const { items, spare, supply, demand, amount, firstArc, values } = this;
    const { blocks, instance } = this.lotModel;
    const [start, end] = [first * items, (first + worth.length) * items];
    demand.fill(0, start, end);
    worth.forEach((share, step) => {
      const period = first + step;
      const { opening, output, ready } = blocks[this.line * instance.periods + period];
      for (let arc = firstArc[period]; arc < firstArc[period + 1]; arc++) spare[arc] = share * amount[arc];
      for (let to = 0; to < items; to++) {
        const entering =
          this.total(this.changeovers(period, items, to)) + (step === 0 ? values[opening[to]] : 0);
        supply[period * items + to] = share * entering;
      }
      demand[period * items + item] = Math.min(perUnit * values[output[item]], share * values[ready[item]]);
    });
    let sum = 0;
    for (let node = this.findPath(start, end); node >= 0; node = this.findPath(start, end))
      sum += this.augment(node);
    const inside = this.towards.slice(start, end).map((arc) => Number(arc !== UNREACHED));
    return { sum, terms: () => this.termsOf(inside, item, first, worth, perUnit) };
  }

  private termsOf(
    inside: Int32Array,
    item: number,
    first: number,
    worth: number[],
    perUnit: number,
  ): [Variable, number][] {
    const { items, values } = this;
    const { blocks, instance } = this.lotModel;
    const terms: [Variable, number][] = [];
    worth.forEach((share, step) => {
      const { opening, output, ready, arrivals } = blocks[this.line * instance.periods + first + step];
      const isInside = (state: number): boolean => state < items && inside[step * items + state] === 1;
      const byOutput = perUnit * values[output[item]] <= share * values[ready[item]];
      if (!isInside(item)) terms.push(byOutput ? [output[item], perUnit] : [ready[item], share]);
      const states = [...opening.keys()];
      const set = states.filter(isInside);
      // The changeovers into a small set are fewer to write as all its arrivals, less those from within.
      const isSmall = 2 * set.length <= items;
      for (const to of set) {
        if (step === 0 || inside[(step - 1) * items + to] === 0) terms.push([opening[to], share]);
        if (isSmall) terms.push([arrivals[to], share]);
        for (const from of isSmall ? set : states.filter((state) => !isInside(state))) {
          for (const count of this.changeovers(first + step, from, to))
            terms.push([count, isSmall ? -share : share]);
        }
      }
    });
    return terms;
  }

  /** Searches back from the sink among the nodes from `start` to `end`. Returns one with supply, or -1. */
  private findPath(start: number, end: number): number {
    const { towards, queue, spare, head, supply, demand } = this;
    let length = 0;
    for (let node = start; node < end; node++) {
      towards[node] = demand[node] > NOTHING ? AT_SINK : UNREACHED;
      if (demand[node] > NOTHING) queue[length++] = node;
    }
    for (let next = 0; next < length; next++) {
      const node = queue[next];
      if (supply[node] > NOTHING) return node;
      for (const arc of this.arcsAt[node]) {
        const other = head[arc];
        if (other < start || other >= end || towards[other] !== UNREACHED || spare[arc ^ 1] <= NOTHING)
          continue;
        towards[other] = arc ^ 1;
        queue[length++] = other;
      }
    }
    return -1;
  }

  private augment(source: number): number {
    const { towards, spare, head, supply, demand } = this;
    let [sent, node] = [supply[source], source];
    for (; towards[node] !== AT_SINK; node = head[towards[node]]) sent = Math.min(sent, spare[towards[node]]);
    sent = Math.min(sent, demand[node]);
    demand[node] -= sent;
    supply[source] -= sent;
    for (node = source; towards[node] !== AT_SINK; node = head[towards[node]]) {
      spare[towards[node]] -= sent;
      spare[towards[node] ^ 1] += sent;
    }
    return sent;
  }

  private addArc(from: number, to: number, amount: number): void {
    if (amount <= NOTHING) return;
    this.arcsAt[from].push(this.head.push(to) - 1);
    this.arcsAt[to].push(this.head.push(from) - 1);
    this.amount.push(amount, 0);
  }

  private changeovers(period: number, from: number, to: number): Variable[] {
    const { forms, instance } = this.lotModel;
    return forms[this.line * instance.periods + period].changeovers[from * this.items + to] ?? [];
  }

  private total(variables: Variable[]): number {
    let sum = 0;
    for (const variable of variables) sum += this.values[variable];
    return sum;
  }
}
