import { mean } from "../../figures.ts";
import type { Board } from "../model/board.ts";
import { NONE, type ShopModel } from "../model/shop-model.ts";
import { OpenTime } from "../open-time.ts";
import type { WaitingStep } from "./rules.ts";

const TINY = 1e-9;

/** Estimates the work still ahead of each order and customer, and describes waiting steps to the rules. */
export class Outlook {
  /**
   * By operation: the due date that presses it most, which may be that of an assembly that it feeds; the work, the
   * waits and the steps between it and that date; and the weight of the weightiest order that waits for it.
   */
  private readonly due: Float64Array;
  private readonly laterWork: Float64Array;
  private readonly stepsLeft: Int32Array;
  private readonly weight: Float64Array;
  /** By operation: the order whose due date that is. By order: the unplanned work that counts towards it. */
  private readonly finalOrder: Int32Array;
  private readonly workLeft: Float64Array;
  /** By order: its customer's number, and its due date less its unplanned work, or NaN once out of the count. */
  private readonly customerOf: Int32Array;
  private readonly latestStart: Float64Array;
  /** By customer, over the orders that have a due date and unplanned work. */
  private readonly latestStarts: Float64Array;
  private readonly openOrders: Int32Array;
  private readonly meanMinutes: number[];
  private readonly meanSetup: number[];
  /** Reused, as a large dispatch describes millions of steps. */
  private readonly step: WaitingStep = {
    free: NaN,
    ready: NaN,
    time: NaN,
    due: NaN,
    weight: NaN,
    setup: NaN,
    minutes: NaN,
    setupAhead: NaN,
    remaining: NaN,
    stepsLeft: 0,
    workLeft: NaN,
    openTime: new OpenTime([]),
    customerSlack: NaN,
    meanMinutes: NaN,
    meanSetup: NaN,
  };

  constructor(private readonly model: ShopModel) {
    this.laterWork = new Float64Array(model.operationCount);
    this.due = Float64Array.from(model.orderOf, (order) => model.due[order]);
    this.stepsLeft = new Int32Array(model.operationCount).fill(1);
    this.weight = Float64Array.from(model.orderOf, (order) => model.weight[order]);
    this.finalOrder = model.orderOf.slice();
    this.workLeft = new Float64Array(model.orderCount);
    for (const operation of model.sorted.toReversed()) {
      this.lookAheadFrom(operation);
      this.workLeft[this.finalOrder[operation]] += this.workOf(operation);
    }
    const customers = new Map<string, number>();
    this.customerOf = Int32Array.from(model.problem.orders, ({ customer }, order) => {
      if (!customer) return order;
      if (!customers.has(customer)) customers.set(customer, order);
      return customers.get(customer) ?? order;
    });
    this.latestStart = new Float64Array(model.orderCount).fill(NaN);
    this.latestStarts = new Float64Array(model.orderCount);
    this.openOrders = new Int32Array(model.orderCount);
    const meanOver = (values: Float64Array): number[] =>
      model.optionsOn.map((options) => TINY + mean(options.map((option) => values[option])));
    this.meanMinutes = meanOver(model.minutes);
    this.meanSetup = meanOver(model.setups.mean);
  }

  /** Records the order's first unplanned step, or NONE once it is planned in full. */
  advance(order: number, operation: number): void {
    const customer = this.customerOf[order];
    if (!Number.isNaN(this.latestStart[order])) {
      this.latestStarts[customer] -= this.latestStart[order];
      this.openOrders[customer]--;
      this.latestStart[order] = NaN;
    }
    const due = operation === NONE ? Infinity : this.due[operation];
    if (due === Infinity) return;
    this.latestStart[order] = due - expectedWork(this.model, operation) - this.laterWork[operation];
    this.latestStarts[customer] += this.latestStart[order];
    this.openOrders[customer]++;
  }

  noteBooked(operation: number): void {
    this.workLeft[this.finalOrder[operation]] -= this.workOf(operation);
  }

  /** The option as the next work at place `index` of its machine. Valid until the next call. */
  describe(board: Board, option: number, index: number, clock: number): WaitingStep {
    const { model, step } = this;
    const operation = model.operationOf[option];
    const machine = model.machineOf[option];
    const order = model.orderOf[operation];
    const customer = this.customerOf[order];
    // With resources a machine may have stood waiting for them, and that time is gone whatever it picks.
    step.free = Math.max(board.freeAt(machine, index), model.hasResources ? clock : 0);
    step.openTime = model.terms[option].workTime;
    step.workLeft = this.workLeft[this.finalOrder[operation]];
    step.ready = board.times.readyAt(operation);
    step.time = Math.max(step.free, step.ready);
    step.due = this.due[operation];
    step.weight = this.weight[operation];
    step.setup = model.setups.between(board.optionBefore(machine, index), option);
    step.minutes = model.minutes[option];
    const canSetUpAhead = model.setupAhead[operation] === 1 && step.setup > 0 && step.time > step.free;
    step.setupAhead = canSetUpAhead
      ? Math.min(step.setup, model.openTimes[machine].openMinutes(step.free, step.time))
      : 0;
    step.remaining = Math.max(TINY, step.setup - step.setupAhead + step.minutes + this.laterWork[operation]);
    step.stepsLeft = this.stepsLeft[operation];
    const openOrders = this.openOrders[customer];
    step.customerSlack = openOrders > 0 ? this.latestStarts[customer] - openOrders * step.free : Infinity;
    step.meanMinutes = this.meanMinutes[machine];
    step.meanSetup = this.meanSetup[machine];
    return step;
  }

  private workOf(operation: number): number {
    const option = this.model.firstOption[operation];
    return this.model.minutes[option] + this.model.setups.mean[option];
  }

  private lookAheadFrom(operation: number): void {
    const { model, due, laterWork, stepsLeft, weight } = this;
    for (let link = model.after.first[operation]; link < model.after.first[operation + 1]; link++) {
      const next = model.after.steps[link];
      const work = laterWork[next] + expectedWork(model, next) + model.wait[operation];
      const slack = due[next] - work - (due[operation] - laterWork[operation]);
      weight[operation] = Math.max(weight[operation], weight[next]);
      if (Number.isNaN(slack) ? work < laterWork[operation] : slack > 0) continue;
      due[operation] = due[next];
      this.finalOrder[operation] = this.finalOrder[next];
      laterWork[operation] = work;
      stepsLeft[operation] = stepsLeft[next] + 1;
    }
  }
}

/** A step's minutes, with its setup where that cannot be done ahead, as a mean over its machines. */
function expectedWork(model: ShopModel, operation: number): number {
  const previous = model.previousStep[operation];
  const [first, end] = [model.firstOption[operation], model.firstOption[operation + 1]];
  let total = 0;
  for (let option = first; option < end; option++) {
    const staysOnMachine = previous !== NONE && model.optionOn(previous, model.machineOf[option]) !== NONE;
    total += model.minutes[option];
    if (staysOnMachine || !model.setupAhead[operation]) total += model.setups.mean[option];
  }
  return total / (end - first);
}
