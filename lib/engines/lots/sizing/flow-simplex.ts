import { AT_LOWER, AT_UPPER, BASIC, FlowBasis, type Arc } from "./flow-basis.ts";

const FLOW_TOLERANCE = 1e-8;
const PIVOT_TOLERANCE = 1e-7;
/** After a change to more arcs than this, the search for the worst one looks at a part of them only. */
const MOST_SCANNED = 400;

/**
 * The dual simplex method for flows with gains. It re-optimises after a few bounds change in some microseconds, and
 * as its objective only rises on the way, it gives up as soon as the change is known to cost too much.
 */
export class FlowSimplex extends FlowBasis {
  /** The changes of non-basic flows that the basic flows have yet to make up for. */
  private readonly shiftedArcs: Int32Array;
  private readonly shifts: Float64Array;
  private shiftCount = 0;
  /** The leaving arc's row of the basis inverse: `weight` on the nodes of `subtree`, and 0 elsewhere. */
  private readonly subtree: Int32Array;
  private readonly weight: Float64Array;
  private readonly scanned: Uint8Array;
  private subtreeSize = 0;
  private readonly candidates: Int32Array;
  private readonly slopes: Float64Array;
  private readonly ratios: Float64Array;
  private candidateCount = 0;
  private scanFrom = 0;

  constructor(nodes: number, arcs: Arc[]) {
    super(nodes, arcs);
    this.shiftedArcs = new Int32Array(2 * arcs.length);
    this.shifts = new Float64Array(2 * arcs.length);
    this.subtree = new Int32Array(nodes);
    this.weight = new Float64Array(nodes + 1);
    this.scanned = new Uint8Array(nodes + 1);
    this.candidates = new Int32Array(arcs.length);
    this.slopes = new Float64Array(arcs.length);
    this.ratios = new Float64Array(arcs.length);
  }

  /**
   * Starts afresh with these balances. Each node owns the arc that `basis` gives it, whose tail it is and whose head
   * is a later node or none. No arc without an upper bound may then have a negative reduced cost.
   */
  restart(balances: Float64Array, basis: Int32Array): void {
    const { node, factor, flow, price, state, cost } = this;
    this.shiftCount = 0;
    state.fill(AT_LOWER);
    for (let at = this.ground - 1; at >= 0; at--) {
      const arc = basis[at];
      this.owned[at] = 2 * arc;
      state[arc] = BASIC;
      price[at] = (cost[arc] - price[node[2 * arc + 1]] * factor[2 * arc + 1]) / factor[2 * arc];
    }
    const open = new Float64Array(this.ground + 1);
    open.set(balances);
    const carry = (arc: number, amount: number): void => {
      flow[arc] = amount;
      open[node[2 * arc]] -= amount * factor[2 * arc];
      open[node[2 * arc + 1]] -= amount * factor[2 * arc + 1];
    };
    for (let arc = 0; arc < flow.length; arc++) {
      this.saveArc(arc);
      if (state[arc] === BASIC || this.lower[arc] < this.upper[arc]) this.makeLive(arc);
      if (state[arc] !== BASIC) carry(arc, this.rest(arc, this.reducedCost(arc)));
    }
    basis.forEach((arc, at) => carry(arc, open[at] / factor[2 * arc]));
    this.objective = flow.reduce((sum, amount, arc) => sum + amount * cost[arc], 0);
  }

  /** An arc may be given new bounds once between two solves. */
  setBounds(arc: number, lower: number, upper: number): void {
    if (this.lower[arc] === lower && this.upper[arc] === upper) return;
    this.saveArc(arc);
    this.lower[arc] = lower;
    this.upper[arc] = upper;
    if (this.state[arc] === BASIC) return;
    if (lower < upper) this.makeLive(arc);
    const reducedCost = this.reducedCost(arc);
    const target = this.rest(arc, reducedCost);
    this.objective += reducedCost * (target - this.flow[arc]);
    this.shift(arc, target);
  }

  /** Whether an optimum of at most `limit` was reached. If not, roll back or restart. */
  solve(limit: number, mostPivots: number): boolean {
    for (let pivot = 0; pivot <= mostPivots && this.objective <= limit; pivot++) {
      this.settleShifts();
      const leaving = this.findWorstArc();
      if (leaving < 0) return true;
      const done = this.pivot(leaving, limit);
      for (let place = 0; place < this.subtreeSize; place++) {
        this.weight[this.subtree[place]] = this.scanned[this.subtree[place]] = 0;
      }
      if (!done) break;
    }
    return false;
  }

  override rollBack(): void {
    this.shiftCount = 0;
    super.rollBack();
  }

  /** Puts a non-basic arc's state on the bound that its reduced cost favours, and returns that bound. */
  private rest(arc: number, reducedCost: number): number {
    const high = reducedCost < -1e-9 && this.upper[arc] < Infinity;
    this.state[arc] = high ? AT_UPPER : AT_LOWER;
    return high ? this.upper[arc] : this.lower[arc];
  }

  private shift(arc: number, target: number): void {
    if (target === this.flow[arc]) return;
    this.shiftedArcs[this.shiftCount] = arc;
    this.shifts[this.shiftCount++] = target - this.flow[arc];
    this.flow[arc] = target;
  }

  private settleShifts(): void {
    const { node, factor } = this;
    for (let place = 0; place < this.shiftCount; place++) {
      const tail = 2 * this.shiftedArcs[place];
      this.supply(node[tail], -this.shifts[place] * factor[tail]);
      this.supply(node[tail + 1], -this.shifts[place] * factor[tail + 1]);
    }
    this.shiftCount = 0;
  }

  /** Only an arc in the journal can be out of bounds. */
  private findWorstArc(): number {
    const { changedArcs, arcChanges, flow, lower, upper } = this;
    let worst = -1;
    let most = FLOW_TOLERANCE;
    let place = this.scanFrom < arcChanges ? this.scanFrom : 0;
    for (let seen = 0; seen < arcChanges && (worst < 0 || seen < MOST_SCANNED); seen++) {
      const arc = changedArcs[place];
      const below = lower[arc] - flow[arc];
      const excess = below > 0 ? below : flow[arc] - upper[arc];
      if (excess > most) {
        most = excess;
        worst = arc;
      }
      if (++place === arcChanges) place = 0;
    }
    this.scanFrom = place;
    return worst;
  }

  private pivot(leaving: number, limit: number): boolean {
    const { node, factor, weight, flow, lower, upper, state, candidates, slopes, ratios } = this;
    const ownEnd = this.owned[node[2 * leaving]] === 2 * leaving ? 2 * leaving : 2 * leaving + 1;
    const top = node[ownEnd];
    this.collectSubtree(top, leaving);
    const isLow = flow[leaving] < lower[leaving];
    const target = isLow ? lower[leaving] : upper[leaving];
    const scale = (isLow ? -1 : 1) / (factor[ownEnd] + weight[node[ownEnd ^ 1]] * factor[ownEnd ^ 1]);
    let count = this.rankCandidates(scale);
    let excess = Math.abs(flow[leaving] - target);
    let step = 0;
    // A long step: an arc that cannot absorb the whole excess goes to its other bound, and the next is tried.
    while (count > 0) {
      let best = 0;
      for (let place = 1; place < count; place++) if (ratios[place] < ratios[best]) best = place;
      const arc = candidates[best];
      this.objective += excess * (ratios[best] - step);
      if (this.objective > limit) return false;
      step = ratios[best];
      const absorbed = slopes[best] * (upper[arc] - lower[arc]);
      this.saveArc(arc);
      if (absorbed >= excess - FLOW_TOLERANCE) {
        this.exchange(arc, top, step * scale);
        state[leaving] = isLow ? AT_LOWER : AT_UPPER;
        this.shift(leaving, target);
        return true;
      }
      excess -= absorbed;
      state[arc] = -state[arc];
      this.shift(arc, state[arc] === AT_LOWER ? lower[arc] : upper[arc]);
      count--;
      candidates[best] = candidates[count];
      slopes[best] = slopes[count];
      ratios[best] = ratios[count];
    }
    return false;
  }

  /** Weighs the nodes that hang from `top`, and lists the non-basic arcs that touch them. */
  private collectSubtree(top: number, leaving: number): void {
    const { node, factor, state, subtree, weight, scanned, liveEnds, firstEnd, lastEnd, candidates } = this;
    let size = 1;
    let count = 0;
    subtree[0] = top;
    weight[top] = 1;
    for (let next = 0; next < size; next++) {
      const at = subtree[next];
      scanned[at] = 1;
      for (let place = firstEnd[at], last = lastEnd[at]; place < last; place++) {
        const end = liveEnds[place];
        const other = node[end ^ 1];
        if (scanned[other] === 1) continue;
        const arc = end >> 1;
        if (state[arc] !== BASIC) candidates[count++] = arc;
        else if (arc !== leaving) {
          weight[other] = (-weight[at] * factor[end]) / factor[end ^ 1];
          subtree[size++] = other;
        }
      }
    }
    this.subtreeSize = size;
    this.candidateCount = count;
  }

  /** Keeps the candidates that can move the leaving arc towards its bound, with the dual step that each allows. */
  private rankCandidates(scale: number): number {
    const { node, factor, weight, state, candidates, slopes, ratios, lower, upper } = this;
    let count = 0;
    for (let place = 0; place < this.candidateCount; place++) {
      const arc = candidates[place];
      const along = weight[node[2 * arc]] * factor[2 * arc] + weight[node[2 * arc + 1]] * factor[2 * arc + 1];
      const slope = along * scale * state[arc];
      if (slope < PIVOT_TOLERANCE || lower[arc] === upper[arc]) continue;
      const slack = this.reducedCost(arc) * state[arc];
      candidates[count] = arc;
      slopes[count] = slope;
      ratios[count++] = slack > 0 ? slack / slope : 0;
    }
    return count;
  }

  /** Reprices the subtree, and hangs it from the entering arc by turning round the path up to `top`. */
  private exchange(entering: number, top: number, step: number): void {
    const { node, owned, price, weight, subtree } = this;
    for (let place = 0; place < this.subtreeSize; place++) {
      this.saveNode(subtree[place]);
      price[subtree[place]] += step * weight[subtree[place]];
    }
    this.state[entering] = BASIC;
    let end = this.scanned[node[2 * entering]] === 1 ? 2 * entering : 2 * entering + 1;
    for (;;) {
      const at = node[end];
      const former = owned[at];
      owned[at] = end;
      if (at === top) return;
      end = former ^ 1;
    }
  }
}
