import type { Random } from "../../search/random.ts";
import type { Anchor } from "../model/anchor.ts";
import { NONE, type ShopModel } from "../model/shop-model.ts";
import { LaneWalker } from "./lane-walker.ts";
import type { Lanes } from "./lanes.ts";
import type { LiveSchedule } from "./live-schedule.ts";

/** How often each kind of move is drawn where it applies. The rest move one run along its lane. */
const SHARE = { holds: 0.3, reassign: 0.3, order: 0.05, swap: 0.05, batch: 0.2, blockEdge: 0.75 };
const MOST_DRAWS = 60;
const MOST_RUNS_TO_A_BATCH = 40;
/** Moves come from this many neighbouring operations at a time, which then stay in the processor's cache. */
const FOCUS = 400;

/** Proposes changes to a live schedule, mostly to work that holds up something costly. */
export class Moves {
  private readonly model: ShopModel;
  private readonly lanes: Lanes;
  private readonly walker: LaneWalker;
  /** How often an operation is drawn whatever its pressure: setups and moved work cost something anywhere. */
  private readonly anywhereShare: number;
  private readonly batchShare: number;
  private fromRank = 0;
  private rankCount: number;

  constructor(
    private readonly schedule: LiveSchedule,
    private readonly random: Random,
  ) {
    const model = (this.model = schedule.model);
    this.lanes = schedule.lanes;
    this.walker = new LaneWalker(schedule.lanes, schedule.times, model.keepTogether);
    this.rankCount = model.operationCount;
    const setupsCount = model.goal.setupTime > 0 && (model.setups.dependsOnSequence || model.hasAlternatives);
    this.anywhereShare = setupsCount || schedule.anchor ? 0.4 : 0.03;
    this.batchShare = model.setups.dependsOnSequence ? SHARE.batch : 0;
  }

  /** In a large shop, turns to the part of the horizon around an operation that is worth moving. */
  refocus(): void {
    const { size, rank } = this.lanes;
    if (size <= 2 * FOCUS) return;
    this.fromRank = 0;
    this.rankCount = size;
    const middle = rank[this.draw()];
    this.fromRank = Math.max(0, middle - FOCUS / 2);
    this.rankCount = Math.min(size, middle + FOCUS / 2) - this.fromRank;
  }

  /** May change nothing, or something impossible: the schedule decides. */
  propose(): void {
    const { random } = this;
    const { anchor } = this.schedule;
    const operation = this.draw();
    if (anchor && random.chance(SHARE.holds)) {
      return random.chance(0.4) ? this.releaseQueue(operation) : this.restore(operation, anchor);
    }
    let choice = random.next();
    if (this.hasChoice(operation) && random.chance(SHARE.reassign)) this.reassign(operation);
    else if ((choice -= SHARE.order) < 0) this.shiftOrder(operation);
    else if ((choice -= SHARE.swap) < 0) this.swap(operation);
    else if (choice < this.batchShare) this.joinBatch(operation);
    else if (random.chance(SHARE.blockEdge)) this.changeBlockEdge(operation);
    else if (random.chance(0.5)) this.advance(operation);
    else this.postponeBlocker(operation);
    if (anchor && random.chance(0.7)) this.releaseOrder(operation);
  }

  private hasChoice(operation: number): boolean {
    return this.model.firstOption[operation + 1] - this.model.firstOption[operation] > 1;
  }

  /** An operation under pressure that does not just wait for its material, unless another machine may be quicker. */
  private draw(): number {
    const { random, fromRank, rankCount } = this;
    const { list, stepBefore } = this.lanes;
    const { pressure, parent } = this.schedule.tree;
    let operation = list[fromRank + random.below(rankCount)];
    if (random.chance(this.anywhereShare)) return operation;
    for (let draws = 0; draws < MOST_DRAWS; draws++) {
      if (pressure[operation] > 0) {
        if (parent[operation] !== stepBefore[operation] || (this.hasChoice(operation) && random.chance(0.3)))
          break;
      }
      operation = list[fromRank + random.below(rankCount)];
    }
    return operation;
  }

  /** Mostly 1, and now and then far. */
  private distance(): number {
    let distance = 1;
    while (this.random.chance(0.4)) distance += 1 + (distance >> 2);
    return distance;
  }

  /** The length of a mean operation on the wall clock. */
  private strideOn(machine: number): number {
    return this.model.meanMinutes * this.schedule.prices.stretch[machine];
  }

  private advance(operation: number): void {
    const { walker } = this;
    const first = walker.runStart(operation);
    walker.moveStretch(
      first,
      walker.runEnd(operation),
      walker.back(this.lanes.previous[first], this.distance()),
    );
  }

  private postponeBlocker(operation: number): void {
    const { walker, lanes } = this;
    const blocker = lanes.previous[walker.runStart(operation)];
    if (blocker < lanes.size)
      walker.moveStretch(walker.runStart(blocker), blocker, walker.ahead(blocker, this.distance()));
  }

  /**
   * A block is work that runs back to back for the sake of its last operation alone. Its inner order changes no cost
   * at once, so this gives it another first or last run.
   */
  private changeBlockEdge(operation: number): void {
    const { walker, random } = this;
    const { tree } = this.schedule;
    const { previous, next } = this.lanes;
    const atFront = random.chance(0.5);
    const edge = atFront ? tree.blockStart(operation) : tree.blockEnd(operation);
    const first = atFront
      ? walker.runStart(edge)
      : next[walker.back(previous[walker.runStart(edge)], this.distance())];
    const last = atFront ? walker.ahead(walker.runEnd(edge), this.distance()) : walker.runEnd(edge);
    if (walker.runEnd(first) === last) return;
    if (random.chance(0.5)) walker.moveStretch(first, walker.runEnd(first), last);
    else walker.moveStretch(walker.runStart(last), last, previous[first]);
  }

  /** Exchanges the operation with one some way before it. */
  private swap(operation: number): void {
    const { walker, lanes } = this;
    const first = walker.runStart(operation);
    const before = lanes.previous[first];
    const other = walker.back(before, this.distance());
    if (other >= lanes.size) return;
    const otherFirst = walker.runStart(other);
    walker.moveStretch(first, walker.runEnd(operation), lanes.previous[otherFirst]);
    walker.moveStretch(otherFirst, other, before);
  }

  /** Moves the operation, alone or with its batch, to a place where it needs little setup. */
  private joinBatch(operation: number): void {
    const { walker, random } = this;
    const { previous, next, option, size } = this.lanes;
    const { setups } = this.model;
    const { setup } = this.schedule.times;
    let first = walker.runStart(operation);
    let last = walker.runEnd(operation);
    const least = setups.least[option[first]];
    if (setups.mean[option[first]] === least) return this.advance(operation);
    const cheap = least + 0.5 * random.next() * (setups.mean[option[first]] - least);
    if (random.chance(0.5))
      while (previous[first] < size && setup[first] <= cheap) first = walker.runStart(previous[first]);
    if (random.chance(0.5))
      while (next[last] < size && setup[next[last]] <= cheap) last = walker.ahead(last, 1);
    const goesLater = random.chance(0.5);
    let after = goesLater ? last : previous[first];
    for (let runs = 0; runs < MOST_RUNS_TO_A_BATCH && (goesLater ? next[after] : after) < size; runs++) {
      after = goesLater ? walker.ahead(after, 1) : walker.back(after, 1);
      const followsCheaply = setups.between(option[after], option[first]) <= cheap;
      const leadsCheaply = next[after] < size && setups.between(option[last], option[next[after]]) <= cheap;
      if ((followsCheaply || leadsCheaply) && random.chance(0.6))
        return walker.moveStretch(first, last, after);
    }
  }

  /** Brings the order forward, or puts off the one that it waits for, along the whole route or one side of it. */
  private shiftOrder(operation: number): void {
    const { model, lanes, random, walker } = this;
    const blocker = lanes.previous[operation];
    const goesEarlier = blocker >= lanes.size || random.chance(0.5);
    // Where late orders are counted, one that is late anyway does best to get out of the way.
    const givesUp = model.goal.tardyOrders > 0 && random.chance(0.3);
    const pivot = goesEarlier ? operation : blocker;
    const order = model.orderOf[pivot];
    const isWhole = random.chance(0.6);
    const first = goesEarlier || isWhole ? model.firstStep[order] : walker.runStart(pivot);
    const last = !goesEarlier || isWhole ? model.lastStep(order) : walker.runEnd(pivot);
    const reach =
      givesUp || random.chance(0.03) ? (2 * lanes.size) / model.machineCount : 2 * this.distance();
    const shift =
      (goesEarlier ? -1 : 1) * this.strideOn(lanes.machine[pivot]) * (0.5 + random.next() * reach);
    for (let step = first; step <= last; step++) {
      const runEnd = walker.runEnd(step);
      const after = walker.before(this.schedule.times.startOf(step) + shift, lanes.machine[step], step);
      if (after < step || after > runEnd) walker.moveStretch(step, runEnd, after);
      step = runEnd;
    }
  }

  /** To another machine at about the same time, sometimes in exchange for a neighbour there. */
  private reassign(operation: number): void {
    const { model, lanes, random, walker } = this;
    const { times } = this.schedule;
    const former = lanes.option[operation];
    const formerAfter = lanes.previous[operation];
    let option = random.between(model.firstOption[operation], model.firstOption[operation + 1] - 2);
    if (option >= former) option++;
    const machine = model.machineOf[option];
    const stride = this.strideOn(machine);
    const earliest = Math.max(
      times.end[lanes.stepBefore[operation]],
      times.startOf(operation) - stride * this.distance(),
    );
    const after = walker.placeFor(operation, machine, earliest + random.next() * stride * this.distance());
    const last = random.chance(0.7) ? walker.runEnd(operation) : operation;
    lanes.place(operation, option, after);
    for (let step = operation + 1; step <= last && model.optionOn(step, machine) !== NONE; step++) {
      lanes.place(step, model.optionOn(step, machine), step - 1);
    }
    if (random.chance(0.7)) return;
    const other = random.chance(0.5) ? after : lanes.next[operation];
    const back = other < lanes.size ? model.optionOn(other, model.machineOf[former]) : NONE;
    if (back !== NONE) lanes.place(other, back, formerAfter);
  }

  /** Lets the order's work, from this operation on, start as early as it can. */
  private releaseOrder(operation: number): void {
    const last = this.model.lastStep(this.model.orderOf[operation]);
    for (let step = this.walker.runStart(operation); step <= last; step++) this.schedule.hold(step, 0);
  }

  private releaseQueue(operation: number): void {
    for (let node = operation, left = this.distance(); left > 0 && node < this.lanes.size; left--) {
      this.releaseOrder(node);
      node = this.walker.back(node, 1);
    }
  }

  /** Returns the run, or its whole order, to where the earlier plan had it. */
  private restore(operation: number, anchor: Anchor): void {
    const { model, random, walker } = this;
    const isWhole = random.chance(0.5);
    const order = model.orderOf[operation];
    const last = isWhole ? model.lastStep(order) : walker.runEnd(operation);
    for (let step = isWhole ? model.firstStep[order] : walker.runStart(operation); step <= last; step++) {
      const option = anchor.option[step];
      if (option === NONE) continue;
      const time = anchor.start[step] + (random.next() - 0.25) * model.minutes[option];
      this.lanes.place(step, option, walker.placeFor(step, model.machineOf[option], time));
      this.schedule.hold(step, anchor.start[step]);
    }
  }
}
