import type { Random } from "../../search/random.ts";
import { NONE, type ShopModel } from "../model/shop-model.ts";
import { BatchMoves } from "./batch-moves.ts";
import type { CriticalTree } from "./critical-tree.ts";
import { Edits } from "./edits.ts";
import type { LiveSchedule } from "./live-schedule.ts";
import { ANNEALING } from "./parameters.ts";
import { RestoringMoves } from "./restoring-moves.ts";
import { EVERY_MACHINE } from "./trial-list.ts";

/** Proposes another choice of what comes next at the cursor, mostly where the work there holds up something costly. */
export class Moves {
  /** About how many operations run at once. */
  width = 1;

  private readonly model: ShopModel;
  private readonly tree: CriticalTree;
  private readonly edits: Edits;
  private readonly batches: BatchMoves;
  private readonly restoring: RestoringMoves;
  private readonly anywhere: number;
  private readonly mayWait: boolean;

  constructor(
    private readonly schedule: LiveSchedule,
    private readonly random: Random,
  ) {
    const model = (this.model = schedule.model);
    this.tree = schedule.costs.tree;
    this.edits = new Edits(schedule, random);
    this.batches = new BatchMoves(schedule, this.edits, random);
    this.restoring = new RestoringMoves(schedule, this.edits, random);
    const setupsHold = model.terms.some(({ holdsInSetup }, at) => holdsInSetup && model.setups.mean[at] > 0);
    this.mayWait = setupsHold && model.operationCount <= ANNEALING.mostOperationsToWait;
    const setupsCount = model.goal.setupTime > 0 && (model.setups.dependsOnSequence || model.hasAlternatives);
    this.anywhere = setupsCount || schedule.anchor ? ANNEALING.anywhereIfPriced : ANNEALING.anywhere;
  }

  measureWidth(): void {
    const { order, kept } = this.schedule;
    const overlaps = Array.from(
      order.list,
      (operation, place) => this.edits.placeBefore(kept.end[operation]) - place,
    );
    this.width = Math.max(1, overlaps.sort((a, b) => a - b)[overlaps.length >> 1] + 1);
  }

  /** False if the move drawn does not apply here. It may then have changed the trial all the same. */
  propose(): boolean {
    const { model, random, schedule } = this;
    const { odds } = ANNEALING;
    const operation = schedule.order.list[schedule.cursor];
    const isFree = random.chance(schedule.costs.misses > 0 ? ANNEALING.anywhereIfPriced : this.anywhere);
    const blocks = isFree || this.runHoldsUp(operation);
    let draw =
      random.next() *
      (odds.queue +
        odds.resource +
        odds.reassign +
        odds.pull +
        odds.order +
        odds.swap +
        odds.batch +
        odds.restore);
    if ((draw -= odds.queue) < 0) return blocks && this.changeQueue(operation, isFree);
    if ((draw -= odds.resource) < 0) return model.hasResources && this.yieldResource(operation);
    if ((draw -= odds.reassign) < 0)
      return (isFree || this.tree.pressure[operation] > 0) && this.reassign(operation);
    if ((draw -= odds.pull) < 0) return (model.hasAlternatives || model.hasResources) && this.pull(isFree);
    if ((draw -= odds.order) < 0) return this.shiftOrder(operation, blocks);
    if ((draw -= odds.swap) < 0) return blocks && this.swap(operation);
    if (draw < odds.batch)
      return (isFree || this.tree.pressure[operation] > 0) && this.batches.propose(operation);
    return this.mayWait && random.chance(0.3)
      ? this.waitForOther(operation)
      : this.restoring.propose(operation);
  }

  /** Where setups need resources, starting early is not always best: this starts a step as another starts or ends. */
  private waitForOther(operation: number): boolean {
    const { random, schedule } = this;
    const { setupStart, start, end, setup } = schedule.kept;
    const moment = random.pick([setupStart, start, end])[random.below(start.length)];
    const time = moment + (random.chance(0.5) ? setup[operation] : 0);
    if (time <= start[operation]) return false;
    schedule.delay(operation, time);
    return true;
  }

  private runHoldsUp(operation: number): boolean {
    const last = this.edits.runEnd(operation);
    return this.tree.holdsUp(last, this.schedule.next[last]);
  }

  /**
   * A block is work that runs back to back for the sake of its last operation alone. Its inner order changes no cost
   * at once, so this mostly gives it another first or last run.
   */
  private changeQueue(operation: number, isFree: boolean): boolean {
    const { edits, random, schedule } = this;
    if (edits.runStart(operation) !== operation) return false;
    let runs = edits.distance();
    if (!isFree && !this.opensBlock(operation) && random.chance(ANNEALING.blockEdge)) {
      const toEnd = this.runsToBlockEnd(operation, runs);
      if (toEnd > runs) return false;
      runs = toEnd;
    }
    const other = edits.behind(operation, runs);
    if (other === edits.runEnd(operation)) return false;
    const crosses = random.chance(0.1) ? EVERY_MACHINE : edits.machineOf(operation);
    return random.chance(0.5)
      ? edits.advance(other, schedule.cursor, crosses)
      : edits.postpone(operation, schedule.order.rank[other], crosses);
  }

  private opensBlock(operation: number): boolean {
    return this.tree.parent[operation] !== this.schedule.kept.previous[operation];
  }

  /** To the first run behind this one whose pressure does not all come from the work behind it; above `most` if further. */
  private runsToBlockEnd(operation: number, most: number): number {
    const { edits, tree } = this;
    const { next } = this.schedule;
    let last = edits.behind(operation, 1);
    let runs = 1;
    while (
      runs <= most &&
      tree.holdsUp(last, next[last]) &&
      tree.pressure[next[last]] >= tree.pressure[last] - 1e-9
    ) {
      last = edits.behind(last, 1);
      runs++;
    }
    return runs;
  }

  /** Lets a step that waits for this one's people or tools go first, or gives this one others. */
  private yieldResource(operation: number): boolean {
    const { edits, random, schedule, model } = this;
    const waiter = this.tree.waiter[operation];
    if (!this.tree.holdsUp(operation, waiter)) return false;
    const option = schedule.times.option[operation];
    if (model.hasOtherCrew[option] && random.chance(0.4)) return this.changeCrew(option);
    const crosses = random.chance(0.5) ? EVERY_MACHINE : NONE;
    if (random.chance(0.5)) return edits.advance(waiter, schedule.cursor, crosses);
    const to = schedule.order.rank[waiter] + edits.distance() - 1;
    return edits.postpone(operation, Math.min(to, model.operationCount - 1), crosses);
  }

  /** Mostly to one of the quicker crews. */
  private changeCrew(present: number): boolean {
    const { quickestCrew } = this.model;
    const first = quickestCrew[present];
    let count = 0;
    while (quickestCrew[first + count] === first) count++;
    const other = first + Math.min(this.random.below(count - 1), this.random.below(count - 1));
    this.schedule.choose(other >= present ? other + 1 : other, true);
    return true;
  }

  /** To another machine at the same time or a little later, sometimes in exchange for the next work there. */
  private reassign(operation: number): boolean {
    const { edits, random, schedule, model } = this;
    const former = schedule.times.option[operation];
    const option = this.otherOption(operation);
    if (option === NONE) return false;
    if (model.machineOf[option] === model.machineOf[former]) return this.changeCrew(former);
    this.chooseForRun(option);
    const partner = random.chance(0.3) ? this.nextOn(model.machineOf[option]) : NONE;
    const back = partner === NONE ? NONE : model.optionOn(partner, model.machineOf[former]);
    if (back !== NONE) schedule.choose(back, false);
    else if (random.chance(0.3)) {
      const time =
        schedule.kept.start[operation] + edits.minutesFor(random.next() * edits.distance(), operation);
      edits.postpone(operation, edits.placeBefore(time));
    }
    edits.releaseOrder(operation);
    return true;
  }

  /** Brings a later step up to the cursor, on another machine where it has one. */
  private pull(isFree: boolean): boolean {
    const { edits, random, schedule, model, tree } = this;
    const place = schedule.cursor + 1 + random.below(this.width * (edits.distance() + 1));
    if (place >= model.operationCount) return false;
    const operation = schedule.order.list[place];
    if (!isFree && tree.pressure[operation] === 0) return false;
    if (edits.firstPlaceFor(operation) > schedule.cursor && random.chance(0.8)) return false;
    const option = !model.hasResources || random.chance(0.7) ? this.otherOption(operation) : NONE;
    if (option !== NONE) this.chooseForRun(option);
    else if (!model.hasResources) return false;
    return edits.advance(operation, schedule.cursor);
  }

  private otherOption(operation: number): number {
    const { firstOption } = this.model;
    if (!this.model.hasChoice(operation)) return NONE;
    const option = this.random.between(firstOption[operation], firstOption[operation + 1] - 2);
    return option >= this.schedule.times.option[operation] ? option + 1 : option;
  }

  /** The steps that are tied behind it mostly go along. */
  private chooseForRun(option: number): void {
    const { model, schedule } = this;
    const operation = model.operationOf[option];
    const last = this.random.chance(0.7) ? this.edits.runEnd(operation) : operation;
    schedule.choose(model.quickestCrew[option], false);
    for (let step = operation + 1; step <= last; step++) {
      const same = model.optionOn(step, model.machineOf[option]);
      if (same === NONE) break;
      schedule.choose(same, false);
    }
  }

  /** The first work behind the cursor that a machine had before the trial, if it is near. */
  private nextOn(machine: number): number {
    const { order, kept, cursor } = this.schedule;
    const last = Math.min(order.list.length, cursor + 4 * this.width + 4);
    for (let place = cursor + 1; place < last; place++) {
      if (this.model.machineOf[kept.option[order.list[place]]] === machine) return order.list[place];
    }
    return NONE;
  }

  /** Puts off the rest of this order, or brings forward the rest of one that waits behind it. */
  private shiftOrder(operation: number, blocks: boolean): boolean {
    const { edits, random, schedule, model } = this;
    const resourceWaiter = this.tree.waiter[operation];
    const holdsResource = this.tree.holdsUp(operation, resourceWaiter);
    if (!blocks && !holdsResource) return false;
    if (random.chance(0.5)) {
      // Where late orders are counted, one that is late anyway does best to get out of the way.
      const givesUp = random.chance(model.goal.tardyOrders > 0 ? 0.3 : 0.03);
      const reach = givesUp ? (2 * model.operationCount) / this.width : 2 * edits.distance();
      edits.shiftRoute(operation, edits.minutesFor(0.5 + random.next() * reach, operation));
    } else {
      const other = holdsResource
        ? resourceWaiter
        : edits.runStart(edits.behind(operation, edits.distance()));
      if (schedule.order.rank[other] <= schedule.cursor) return false;
      edits.shiftRoute(other, Math.min(-1e-6, schedule.kept.start[operation] - schedule.kept.start[other]));
    }
    return schedule.order.touchedCount > 0;
  }

  /** Exchanges the operation with one some way behind it on its machine. */
  private swap(operation: number): boolean {
    const { edits, schedule } = this;
    const between = edits.behind(operation, edits.distance());
    const other = schedule.next[between];
    if (other === NONE || edits.runStart(operation) !== operation) return false;
    return edits.advance(other, schedule.cursor) && edits.postpone(operation, schedule.order.rank[between]);
  }
}
