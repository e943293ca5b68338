// Branch and bound over every schedule without needless waiting: the proof for small problems.
import { routeTimes } from "../bounds/route-times.ts";
import type { Sequencing } from "../model/sequencing.ts";
import { NONE, PIN_SLACK, type ShopModel } from "../model/shop-model.ts";
import { objectiveOf, readyAt } from "../model/timetable.ts";

export interface Enumeration {
  /** The best that was found below the cutoff. */
  best: Sequencing | undefined;
  /** Whether the whole tree was searched, so that nothing better exists. */
  isComplete: boolean;
}

/** Beyond this size the tree is out of reach. */
export const MOST_ENUMERATED_OPERATIONS = 40;

export function enumerate(model: ShopModel, cutoff: number, mostNodes: number): Enumeration {
  if (model.operationCount > MOST_ENUMERATED_OPERATIONS) return { best: undefined, isComplete: false };
  const tree = new Tree(model, cutoff, mostNodes);
  tree.branch(0, 0, 0);
  return { best: tree.best, isComplete: tree.nodesLeft > 0 };
}

/** Operations are placed in order of their start, so that each schedule is met about once. */
class Tree {
  best: Sequencing | undefined;

  private readonly list: Int32Array;
  private readonly option: Int32Array;
  private readonly end: Float64Array;
  /** By order: its first step that is not placed. */
  private readonly waiting: Int32Array;
  /** By machine. */
  private readonly lastOption: Int32Array;
  private readonly free: Float64Array;
  private readonly tail: Float64Array;
  /** Without setups and ties, work that would fit in an idle gap before the next start belongs in that gap. */
  private readonly fillsGaps: boolean;

  constructor(
    private readonly model: ShopModel,
    private cutoff: number,
    public nodesLeft: number,
  ) {
    this.list = new Int32Array(model.operationCount);
    this.option = new Int32Array(model.operationCount);
    this.end = new Float64Array(model.operationCount);
    this.waiting = model.firstStep.slice();
    this.lastOption = new Int32Array(model.machineCount).fill(NONE);
    this.free = model.availableFrom.slice();
    this.tail = routeTimes(model).tail;
    this.fillsGaps = !model.keepTogether && model.setups.mean.every((setup) => setup === 0);
  }

  branch(depth: number, clock: number, setupTime: number): void {
    const { model, free, lastOption } = this;
    if (--this.nodesLeft <= 0) return;
    const bound = this.bound(clock, setupTime);
    if (bound >= this.cutoff - 1e-9 * Math.max(1, Math.abs(bound)) || bound === Infinity) return;
    if (depth === model.operationCount) {
      this.cutoff = bound;
      this.best = { list: this.list.slice(), option: this.option.slice() };
      return;
    }
    for (const { option, setup, start, end } of this.choices(depth, clock)) {
      const [operation, machine] = [model.operationOf[option], model.machineOf[option]];
      const [formerFree, formerOption] = [free[machine], lastOption[machine]];
      this.list[depth] = operation;
      this.option[operation] = lastOption[machine] = option;
      this.end[operation] = free[machine] = end;
      this.waiting[model.orderOf[operation]]++;
      this.branch(depth + 1, start, setupTime + setup);
      this.waiting[model.orderOf[operation]]--;
      [free[machine], lastOption[machine]] = [formerFree, formerOption];
    }
  }

  private choices(
    depth: number,
    clock: number,
  ): { option: number; setup: number; start: number; end: number }[] {
    const { model } = this;
    const choices = [];
    let firstEnd = Infinity;
    for (let order = 0; order < model.orderCount; order++) {
      const operation = this.waiting[order];
      if (operation === model.firstStep[order + 1]) continue;
      for (let option = model.firstOption[operation]; option < model.firstOption[operation + 1]; option++) {
        const machine = model.machineOf[option];
        const setup = model.setups.between(this.lastOption[machine], option);
        const earliest = model.earliestStart(
          option,
          setup,
          this.free[machine],
          readyAt(model, this.end, operation),
        );
        if (model.pinMiss(operation, earliest) > 0 || this.wouldSplit(option)) continue;
        const start = model.actualStart(option, earliest);
        const end = model.endOf(option, start);
        firstEnd = Math.min(firstEnd, end);
        const isInTurn =
          start >= clock - PIN_SLACK && !(start === clock && this.commutesWithLast(depth, option));
        if (isInTurn) choices.push({ option, setup, start, end });
      }
    }
    return choices
      .filter(({ start }) => !this.fillsGaps || start <= firstEnd)
      .sort((a, b) => a.start - b.start);
  }

  private wouldSplit(option: number): boolean {
    const { keepTogether, previousStep, operationOf, machineOf } = this.model;
    const before = previousStep[operationOf[option]];
    if (!keepTogether || before === NONE || machineOf[this.option[before]] !== machineOf[option])
      return false;
    return this.lastOption[machineOf[option]] !== this.option[before];
  }

  /** Of two unrelated operations that start together, only one order of placing them is tried. */
  private commutesWithLast(depth: number, option: number): boolean {
    const { machineOf, operationOf } = this.model;
    const last = this.list[depth - 1];
    return depth > 0 && operationOf[option] < last && machineOf[option] !== machineOf[this.option[last]];
  }

  /** Each order alone in what is left of the shop, and each machine's remaining load. Exact at a leaf. */
  private bound(clock: number, setupTime: number): number {
    const { model } = this;
    const loads = model.optionsOn.map(() => ({ from: Infinity, minutes: 0, tail: Infinity }));
    let [setups, makespan] = [setupTime, 0];
    const completions = Array.from(model.release, (_, order) => {
      const [first, last] = [this.waiting[order], model.lastStep(order)];
      let ready = first > last ? this.end[last] : readyAt(model, this.end, first);
      for (let operation = first; operation <= last && ready < Infinity; operation++) {
        const [from, to] = [model.firstOption[operation], model.firstOption[operation + 1]];
        let [end, leastSetup] = [Infinity, Infinity];
        for (let option = from; option < to; option++) {
          const [machine, setup] = [model.machineOf[option], model.setups.least[option]];
          const earliest = Math.max(
            clock - PIN_SLACK,
            model.earliestStart(option, setup, this.free[machine], ready),
          );
          if (model.pinMiss(operation, earliest) > 0 || (operation === first && this.wouldSplit(option)))
            continue;
          end = Math.min(end, model.endOf(option, model.actualStart(option, earliest)));
          leastSetup = Math.min(leastSetup, setup);
          if (to - from > 1) continue;
          const load = loads[machine];
          load.from = Math.min(load.from, earliest - setup);
          load.minutes += setup + model.minutes[option];
          load.tail = Math.min(load.tail, this.tail[operation]);
        }
        ready = end;
        setups += leastSetup;
      }
      makespan = Math.max(makespan, ready);
      return ready;
    });
    if (makespan === Infinity) return Infinity;
    const loaded = Math.max(
      ...loads.map(({ from, minutes, tail }) => (minutes > 0 ? from + minutes + tail : 0)),
    );
    const extra = model.goal.makespan * Math.max(0, loaded - makespan);
    return objectiveOf(model, (order) => completions[order], setups) + extra;
  }
}
