import type { Anchor } from "../model/anchor.ts";
import type { Sequencing } from "../model/sequencing.ts";
import { NONE, type ShopModel } from "../model/shop-model.ts";
import { StepTimer } from "../timing/step-timer.ts";
import { StepTimes } from "../timing/step-times.ts";
import { timeAll } from "../timing/timetable.ts";
import { Costs } from "./costs.ts";
import { Retimer } from "./retimer.ts";
import { TrialList } from "./trial-list.ts";

/** What a trial costs apart from its re-timing, in operations re-timed. */
const WORK_PER_TRIAL = 8;

/**
 * A schedule that is swept from its first operation to its last. What lies before the cursor is settled, with its
 * resources booked. A trial changes the rest, through `order`, `choose` and `delay`; `decide` keeps it or takes it back.
 */
export class LiveSchedule {
  readonly order: TrialList;
  /** The times of the trial, and those without it. They are equal between trials. */
  readonly times: StepTimer;
  readonly kept: StepTimes;
  /** By operation: the work after it on its machine, or NONE. */
  readonly next: Int32Array;
  readonly costs: Costs;
  readonly retimer: Retimer;

  cursor = 0;
  /** Operations timed so far: a measure of effort that does not depend on the clock. */
  work = 0;

  /** By machine: its last operation before the cursor. */
  private readonly lastOn: Int32Array;

  constructor(
    readonly model: ShopModel,
    readonly anchor?: Anchor,
  ) {
    this.times = new StepTimer(model);
    this.kept = new StepTimes(model.operationCount);
    this.order = new TrialList(model, this.times.option);
    this.next = new Int32Array(model.operationCount);
    this.lastOn = new Int32Array(model.machineCount);
    this.costs = new Costs(model, this.times, this.kept, anchor);
    this.retimer = new Retimer(this.times, this.kept, this.next, this.order, this.costs);
  }

  /** Times a sequencing, and puts the cursor at its beginning. */
  load(sequencing: Sequencing): void {
    this.order.load(sequencing.list);
    timeAll(this.times, sequencing);
    this.next.fill(NONE);
    for (let operation = 0; operation < this.next.length; operation++) this.keep(operation);
    this.work += this.next.length;
    this.rewind();
  }

  rewind(): void {
    this.cursor = 0;
    this.lastOn.fill(NONE);
    this.times.reset();
    this.costs.priceAll(this.order.list);
    this.retimer.noteKept(0, this.next.length - 1);
  }

  /** Settles the operation at the cursor. */
  moveOn(): void {
    const { model, times } = this;
    const operation = this.order.list[this.cursor++];
    const machine = model.machineOf[times.option[operation]];
    if (!model.isUnlimited[machine]) this.lastOn[machine] = operation;
    if (model.hasResources) times.resources.take(operation);
  }

  /** Copies the present decisions into arrays that are already there. */
  saveTo({ list, option, notBefore }: Required<Sequencing>): void {
    list.set(this.order.list);
    option.set(this.kept.option);
    notBefore.set(this.kept.notBefore);
  }

  /** Unless it `keepsCrew`, the step takes whichever people and tools suit it best on the option's machine. */
  choose(option: number, keepsCrew: boolean): void {
    const operation = this.model.operationOf[option];
    this.times.option[operation] = option;
    this.order.touch(operation);
    this.retimer.setCrewChoice(operation, keepsCrew);
  }

  delay(operation: number, notBefore: number): void {
    if (this.times.notBefore[operation] === notBefore) return;
    this.times.notBefore[operation] = notBefore;
    this.order.touch(operation);
  }

  /** Keeps the trial if it breaks no rule and costs no more than `costs.allowance`; otherwise takes it back. */
  decide(): boolean {
    const { retimer, costs, order } = this;
    const isAccepted =
      order.touchedCount > 0 && retimer.retime(this.cursor, this.lastOn) && costs.isAffordable();
    this.work += WORK_PER_TRIAL + retimer.count;
    if (!isAccepted) return this.drop();

    const { retimed, count } = retimer;
    for (let at = 0; at < count; at++) {
      const previous = this.kept.previous[retimed[at]];
      if (previous !== NONE && this.next[previous] === retimed[at]) this.next[previous] = NONE;
    }
    costs.commit(retimed, count, order, this.cursor);
    for (let at = 0; at < count; at++) this.keep(retimed[at]);
    retimer.noteKept(this.cursor, Math.max(order.last, order.rank[retimed[count - 1]]));
    retimer.close();
    order.keep();
    return true;
  }

  /** Takes the trial back. */
  drop(): false {
    const { retimer, order, times, kept } = this;
    for (let at = 0; at < retimer.count; at++) times.copyStep(kept, retimer.retimed[at]);
    for (let at = 0; at < order.touchedCount; at++) {
      const operation = order.touched[at];
      times.option[operation] = kept.option[operation];
      times.notBefore[operation] = kept.notBefore[operation];
    }
    retimer.close();
    order.undo();
    return false;
  }

  private keep(operation: number): void {
    const previous = this.times.previous[operation];
    this.kept.copyStep(this.times, operation);
    if (previous !== NONE) this.next[previous] = operation;
  }
}
