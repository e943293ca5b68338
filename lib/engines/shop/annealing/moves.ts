import type { Random } from "../../search/random.ts";
import { NONE, type ShopModel } from "../model/shop-model.ts";
import type { Lanes } from "./lanes.ts";
import type { LiveSchedule } from "./live-schedule.ts";

export const K: Record<string, number> = {
  far: 0.35,
  order: 0.1,
  swap: 0.05,
  any: 0.03,
  reassign: 0.3,
  batch: 0.25,
  exchange: 0.3,
};

const MOST_DRAWS = 60;
const FAMILY_REACH = 40;

/** Proposes changes to a live schedule, mostly to work that holds up something costly. */
export class Moves {
  /** Only operations between these ranks are drawn. */
  fromRank = 0;
  rankCount: number;
  kind = 0;

  private readonly model: ShopModel;
  private readonly lanes: Lanes;
  private readonly anywhereShare: number;
  private readonly batchShare: number;

  constructor(
    private readonly schedule: LiveSchedule,
    private readonly random: Random,
  ) {
    const model = (this.model = schedule.model);
    this.lanes = schedule.lanes;
    this.rankCount = model.operationCount;
    const setupsCount = model.goal.setupTime > 0 && (model.setups.dependsOnSequence || model.hasAlternatives);
    this.anywhereShare = setupsCount || schedule.anchor ? 0.4 : K.any;
    this.batchShare = model.setups.dependsOnSequence ? K.batch : 0;
  }

  /** May change nothing, or something impossible: the schedule decides. */
  propose(): void {
    const { random, model, lanes } = this;
    const operation = this.draw();
    const hasChoice = model.firstOption[operation + 1] - model.firstOption[operation] > 1;
    if (this.schedule.anchor && random.next() < 0.3) return this.changeHolds(operation);
    if (hasChoice && random.next() < K.reassign) {
      this.kind = 1;
      this.reassign(operation);
    } else {
      let choice = random.next();
      if ((choice -= K.order) < 0) {
        this.kind = 2;
        this.shiftOrder(operation);
      } else if ((choice -= K.swap) < 0) {
        this.kind = 3;
        this.swap(operation);
      } else if ((choice -= this.batchShare) < 0) {
        this.kind = 4;
        this.joinBatch(operation);
      } else if (random.next() < 0.5) {
        this.kind = 5;
        this.advance(operation);
      } else if (lanes.previous[operation] < lanes.size) {
        this.kind = 6;
        this.postpone(lanes.previous[this.runStart(operation)]);
      }
    }
    if (this.schedule.anchor && random.next() < 0.7) this.releaseOrder(operation);
  }

  /** An operation under pressure, and preferably one that waits for its machine. */
  private draw(): number {
    const { random, lanes, model } = this;
    const { pressure, parent } = this.schedule.tree;
    let operation = lanes.list[this.fromRank + random.below(this.rankCount)];
    if (random.next() < this.anywhereShare) return operation;
    for (let draws = 0; draws < MOST_DRAWS; draws++) {
      if (pressure[operation] > 0) {
        if (parent[operation] !== lanes.stepBefore[operation]) break;
        if (model.firstOption[operation + 1] - model.firstOption[operation] > 1 && random.next() < 0.3) break;
      }
      operation = lanes.list[this.fromRank + random.below(this.rankCount)];
    }
    return operation;
  }

  /** Mostly 1, and now and then far. */
  private distance(): number {
    let distance = 1;
    while (this.random.next() < K.far) distance += 1 + (distance >> 2);
    return distance;
  }

  private isTied(node: number): boolean {
    const { lanes } = this;
    return this.model.keepTogether && node < lanes.size && lanes.next[node] === lanes.stepAfter[node];
  }

  private runStart(node: number): number {
    let first = node;
    while (this.isTied(this.lanes.previous[first])) first--;
    return first;
  }

  private runEnd(node: number): number {
    let last = node;
    while (this.isTied(last)) last++;
    return last;
  }

  /** Moves `first` to `last` of one lane behind `after`, which is not among them. */
  private moveStretch(first: number, last: number, after: number): void {
    const { lanes } = this;
    for (let operation = first, behind = after; ;) {
      const next = lanes.next[operation];
      lanes.place(operation, lanes.option[operation], behind);
      if (operation === last) return;
      behind = operation;
      operation = next;
    }
  }

  private advance(operation: number): void {
    const { previous, size } = this.lanes;
    const first = this.runStart(operation);
    let after = previous[first];
    for (let hops = this.distance(); hops > 0 && after < size; hops--) after = previous[this.runStart(after)];
    this.moveStretch(first, this.runEnd(operation), after);
  }

  private postpone(operation: number): void {
    const { next, size } = this.lanes;
    if (operation >= size) return;
    const last = this.runEnd(operation);
    let after = last;
    for (let hops = this.distance(); hops > 0 && next[after] < size; hops--) after = this.runEnd(next[after]);
    if (after !== last) this.moveStretch(this.runStart(operation), last, after);
  }

  /** Exchanges the operation with one some way before it. */
  private swap(operation: number): void {
    const { previous, size } = this.lanes;
    const first = this.runStart(operation);
    const before = previous[first];
    let other = before;
    for (let hops = this.distance(); hops > 0 && other < size; hops--) other = previous[this.runStart(other)];
    if (other >= size) return;
    const otherFirst = this.runStart(other);
    this.moveStretch(first, this.runEnd(operation), previous[otherFirst]);
    this.moveStretch(otherFirst, other, before);
  }

  /** Moves the operation, with some of its neighbours, to a place where it needs little setup. */
  private joinBatch(operation: number): void {
    const { lanes, random } = this;
    const { previous, next, option, size } = lanes;
    const { setups } = this.model;
    const { setup } = this.schedule.times;
    let first = this.runStart(operation);
    let last = this.runEnd(operation);
    const cheap = setups.least[option[first]] + random.next() * 0.5 * setups.mean[option[first]];
    if (random.next() < 0.5)
      while (previous[first] < size && setup[first] <= cheap) first = this.runStart(previous[first]);
    if (random.next() < 0.5)
      while (next[last] < size && setup[next[last]] <= cheap) last = this.runEnd(next[last]);
    const forward = random.next() < 0.5;
    let after = forward ? last : previous[first];
    for (let hops = 0; hops < FAMILY_REACH; hops++) {
      if ((forward ? next[after] : after) >= size) return;
      after = forward ? this.runEnd(next[after]) : previous[this.runStart(after)];
      const followsCheaply = setups.between(option[after], option[first]) <= cheap;
      const leadsCheaply = next[after] < size && setups.between(option[last], option[next[after]]) <= cheap;
      if ((followsCheaply || leadsCheaply) && random.next() < 0.6)
        return this.moveStretch(first, last, after);
    }
  }

  private startOf(operation: number): number {
    return this.schedule.times.end[operation] - this.schedule.times.minutes[operation];
  }

  /** The last node that starts before `time`, walking along the lane from `near`. It never splits a run. */
  private nodeBefore(near: number, time: number): number {
    const { previous, next, size } = this.lanes;
    let node = near;
    while (node < size && this.startOf(node) >= time) node = previous[node];
    while (next[node] < size && this.startOf(next[node]) < time) node = next[node];
    return this.runEnd(node);
  }

  /** A node on the machine at about the operation's time. */
  private nodeNear(operation: number, machine: number): number {
    const { lanes } = this;
    let rank = lanes.rank[operation];
    while (rank >= 0 && lanes.machine[lanes.list[rank]] !== machine) rank--;
    return rank < 0 ? lanes.size + machine : lanes.list[rank];
  }

  /** Brings the order forward, or puts off the one that it waits for, along the whole route or one side of it. */
  private shiftOrder(operation: number): void {
    const { model, lanes, random } = this;
    const blocker = lanes.previous[operation];
    const forward = blocker >= lanes.size || random.next() < 0.5;
    const pivot = forward ? operation : blocker;
    const order = model.orderOf[pivot];
    const isWhole = random.next() < 0.6;
    const first = forward || isWhole ? model.firstStep[order] : this.runStart(pivot);
    const last = !forward || isWhole ? model.lastStep(order) : this.runEnd(pivot);
    const unit = model.meanMinutes * this.schedule.prices.stretch[lanes.machine[pivot]];
    const reach = random.next() < 0.05 ? model.operationCount / model.machineCount : 2 * this.distance();
    const shift = (forward ? -1 : 1) * unit * (0.5 + random.next() * reach);
    for (let step = first; step <= last; step++) {
      const runEnd = this.runEnd(step);
      const after = this.nodeBefore(step, this.startOf(step) + shift);
      if (after < step || after > runEnd) this.moveStretch(step, runEnd, after);
      step = runEnd;
    }
  }

  private reassign(operation: number): void {
    const { model, lanes, random } = this;
    const former = lanes.option[operation];
    let option = model.firstOption[operation];
    option += random.below(model.firstOption[operation + 1] - option - 1);
    if (option >= former) option++;
    const machine = model.machineOf[option];
    const ready = this.schedule.times.end[lanes.stepBefore[operation]];
    const unit = model.meanMinutes * this.schedule.prices.stretch[machine];
    const start = this.startOf(operation);
    const time = Math.max(ready, start - unit * this.distance()) + random.next() * unit * this.distance();
    const formerAfter = lanes.previous[operation];
    const after = this.tiedPlace(
      operation,
      machine,
      this.nodeBefore(this.nodeNear(operation, machine), time),
    );
    const runEnd = random.next() < 0.7 ? this.runEnd(operation) : operation;
    lanes.place(operation, option, after);
    for (let step = operation + 1; step <= runEnd && model.optionOn(step, machine) !== NONE; step++) {
      lanes.place(step, model.optionOn(step, machine), step - 1);
    }
    if (random.next() < K.exchange) {
      const other = random.next() < 0.5 ? after : lanes.next[operation];
      const back = other < lanes.size ? model.optionOn(other, model.machineOf[former]) : NONE;
      if (back !== NONE) lanes.place(other, back, formerAfter);
    }
  }

  /** `keepTogether` leaves only one place on a machine that has the step before or after. */
  private tiedPlace(operation: number, machine: number, otherwise: number): number {
    const { lanes } = this;
    if (!this.model.keepTogether) return otherwise;
    if (lanes.machine[lanes.stepBefore[operation]] === machine) return operation - 1;
    return lanes.machine[lanes.stepAfter[operation]] === machine ? lanes.previous[operation + 1] : otherwise;
  }

  private releaseOrder(operation: number): void {
    const last = this.model.lastStep(this.model.orderOf[operation]);
    for (let step = this.runStart(operation); step <= last; step++) this.schedule.hold(step, 0);
  }

  /** Lets held work start earlier, or returns moved work to where the earlier plan had it. */
  private changeHolds(operation: number): void {
    const { schedule, lanes, model, random } = this;
    const { anchor } = schedule;
    if (!anchor) return;
    if (random.next() < 0.4) {
      for (let node = operation, left = this.distance(); left > 0 && node < lanes.size; left--) {
        this.releaseOrder(node);
        node = lanes.previous[this.runStart(node)];
      }
      return;
    }
    const isWhole = random.next() < 0.5;
    const order = model.orderOf[operation];
    const last = isWhole ? model.lastStep(order) : this.runEnd(operation);
    for (let step = isWhole ? model.firstStep[order] : this.runStart(operation); step <= last; step++) {
      const option = anchor.option[step];
      if (option === NONE) continue;
      const machine = model.machineOf[option];
      const near = lanes.machine[step] === machine ? step : this.nodeNear(step, machine);
      const isTied = model.keepTogether && lanes.machine[lanes.stepBefore[step]] === machine;
      const middle = anchor.start[step] + (random.next() - 0.25) * model.minutes[option];
      lanes.place(step, option, isTied ? step - 1 : this.nodeBefore(near, middle));
      schedule.hold(step, anchor.start[step]);
    }
  }
}
