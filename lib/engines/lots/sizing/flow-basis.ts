/** One variable of a flow problem. It enters the balance of `tail`, and of `head` if it has one. */
export interface Arc {
  tail: number;
  tailFactor: number;
  head?: number;
  headFactor?: number;
  cost: number;
  upper: number;
}

export const BASIC = 0;
export const AT_LOWER = 1;
export const AT_UPPER = -1;

/**
 * A simplex basis of a flow problem with gains, with a journal that takes back all changes since the last commit.
 *
 * Every node owns one basic arc, which leads to its parent. Following parents ends at `ground`, the stand-in head of
 * one-ended arcs, or runs into a cycle whose gain is not 1. So a basis solve is a walk, and needs no factorisation.
 */
export class FlowBasis {
  readonly ground: number;
  readonly cost: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly flow: Float64Array;
  /** The dual value of each node's balance. */
  readonly price: Float64Array;
  /** The dual objective: a lower bound at all times, and the optimum once no flow is out of bounds. */
  objective: number = 0;

  /** An arc's tail is end `2 * arc` and its head end `2 * arc + 1`, so `end ^ 1` is the opposite end. */
  protected readonly node: Int32Array;
  protected readonly factor: Float64Array;
  protected readonly state: Int8Array;
  /** The end, at this node, of the basic arc that it owns. */
  protected readonly owned: Int32Array;
  /** The ends at each node, from `firstEnd` to before `lastEnd`, of arcs that are basic or free to move. */
  protected readonly liveEnds: Int32Array;
  protected readonly firstEnd: Int32Array;
  protected readonly lastEnd: Int32Array;
  /** The journal: the arcs and nodes changed since the last commit. */
  protected readonly changedArcs: Int32Array;
  protected arcChanges: number = 0;

  private readonly changedNodes: Int32Array;
  private nodeChanges = 0;
  private readonly live: Uint8Array;
  private readonly arcSaved: Uint8Array;
  private readonly nodeSaved: Uint8Array;
  private readonly arcJournal: Float64Array;
  private readonly nodeJournal: Float64Array;
  private savedObjective = 0;
  private readonly visit: Int32Array;
  private readonly carried: Float64Array;
  private walk = 0;

  constructor(nodes: number, arcs: Arc[]) {
    const count = arcs.length;
    this.ground = nodes;
    this.cost = Float64Array.from(arcs, (arc) => arc.cost);
    this.lower = new Float64Array(count);
    this.upper = Float64Array.from(arcs, (arc) => arc.upper);
    this.flow = new Float64Array(count);
    this.price = new Float64Array(nodes + 1);
    this.node = Int32Array.from(arcs.flatMap((arc) => [arc.tail, arc.head ?? nodes]));
    this.factor = Float64Array.from(arcs.flatMap((arc) => [arc.tailFactor, arc.headFactor ?? 0]));
    this.state = new Int8Array(count);
    this.owned = new Int32Array(nodes);
    this.liveEnds = new Int32Array(2 * count);
    this.firstEnd = new Int32Array(nodes + 2);
    for (const node of this.node) this.firstEnd[node + 1]++;
    for (let node = 0; node <= nodes; node++) this.firstEnd[node + 1] += this.firstEnd[node];
    this.lastEnd = this.firstEnd.slice();
    this.changedArcs = new Int32Array(count);
    this.changedNodes = new Int32Array(nodes);
    this.live = new Uint8Array(count);
    this.arcSaved = new Uint8Array(count);
    this.nodeSaved = new Uint8Array(nodes);
    this.arcJournal = new Float64Array(4 * count);
    this.nodeJournal = new Float64Array(2 * nodes);
    this.visit = new Int32Array(nodes);
    this.carried = new Float64Array(nodes);
  }

  commit(): void {
    for (let change = 0; change < this.arcChanges; change++) this.closeEntry(this.changedArcs[change]);
    for (let change = 0; change < this.nodeChanges; change++) this.nodeSaved[this.changedNodes[change]] = 0;
    this.arcChanges = this.nodeChanges = 0;
    this.savedObjective = this.objective;
  }

  rollBack(): void {
    const { arcJournal, nodeJournal } = this;
    for (let change = 0; change < this.arcChanges; change++) {
      const arc = this.changedArcs[change];
      this.flow[arc] = arcJournal[4 * change];
      this.lower[arc] = arcJournal[4 * change + 1];
      this.upper[arc] = arcJournal[4 * change + 2];
      this.state[arc] = arcJournal[4 * change + 3];
    }
    for (let change = 0; change < this.nodeChanges; change++) {
      const node = this.changedNodes[change];
      this.price[node] = nodeJournal[2 * change];
      this.owned[node] = nodeJournal[2 * change + 1];
    }
    this.objective = this.savedObjective;
    this.commit();
  }

  reducedCost(arc: number): number {
    const { node, factor, price } = this;
    return (
      this.cost[arc] - price[node[2 * arc]] * factor[2 * arc] - price[node[2 * arc + 1]] * factor[2 * arc + 1]
    );
  }

  protected saveArc(arc: number): void {
    if (this.arcSaved[arc] === 1) return;
    const { arcJournal } = this;
    const change = this.arcChanges++;
    this.arcSaved[arc] = 1;
    this.changedArcs[change] = arc;
    arcJournal[4 * change] = this.flow[arc];
    arcJournal[4 * change + 1] = this.lower[arc];
    arcJournal[4 * change + 2] = this.upper[arc];
    arcJournal[4 * change + 3] = this.state[arc];
  }

  protected saveNode(node: number): void {
    if (this.nodeSaved[node] === 1) return;
    const change = this.nodeChanges++;
    this.nodeSaved[node] = 1;
    this.changedNodes[change] = node;
    this.nodeJournal[2 * change] = this.price[node];
    this.nodeJournal[2 * change + 1] = this.owned[node];
  }

  protected makeLive(arc: number): void {
    if (this.live[arc] === 1) return;
    this.live[arc] = 1;
    for (let end = 2 * arc; end <= 2 * arc + 1; end++) {
      if (this.node[end] !== this.ground) this.liveEnds[this.lastEnd[this.node[end]]++] = end;
    }
  }

  /** Changes the basic flows so that they bring `amount` more to the balance of `start`, and no more elsewhere. */
  protected supply(start: number, amount: number): void {
    const { node, factor, owned, flow, visit, carried, ground } = this;
    if (++this.walk === 0x3fff_ffff) visit.fill((this.walk = 1) - 1);
    const { walk } = this;
    let cycleStart = -1;
    for (let at = start; at !== ground && at !== cycleStart;) {
      if (cycleStart < 0 && visit[at] === walk) {
        // One more lap stands for all the laps that would follow, which form a geometric series.
        amount /= 1 - amount / carried[at];
        cycleStart = at;
      }
      visit[at] = walk;
      carried[at] = amount;
      const end = owned[at];
      const change = amount / factor[end];
      this.saveArc(end >> 1);
      flow[end >> 1] += change;
      amount = -change * factor[end ^ 1];
      at = node[end ^ 1];
    }
  }

  private closeEntry(arc: number): void {
    const { liveEnds, node } = this;
    this.arcSaved[arc] = 0;
    if (this.state[arc] === BASIC || this.lower[arc] < this.upper[arc] || this.live[arc] === 0) return;
    this.live[arc] = 0;
    for (let end = 2 * arc; end <= 2 * arc + 1; end++) {
      if (node[end] === this.ground) continue;
      let place = this.firstEnd[node[end]];
      while (liveEnds[place] !== end) place++;
      liveEnds[place] = liveEnds[--this.lastEnd[node[end]]];
    }
  }
}
