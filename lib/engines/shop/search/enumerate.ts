// Branch and bound over every schedule without needless waiting: the proof for small problems.
import { onlyMachineOf, routeTimes } from "../bounds/route-times.ts";
import { objectiveOf } from "../model/objective.ts";
import type { Sequencing } from "../model/sequencing.ts";
import { NONE, PIN_SLACK, ShopModel } from "../model/shop-model.ts";
import type { ShopOption, ShopProblem } from "../problem.ts";
import { StepTimer } from "../timing/step-timer.ts";

export interface Enumeration {
  /** The best that was found below the cutoff. */
  best: Sequencing | undefined;
  /** No plan is better: Infinity if there is none, and -Infinity if the tree was too large to tell. */
  bound: number;
}

/** Beyond this size the tree is out of reach. */
const MOST_OPERATIONS = 40;

export function enumerate(model: ShopModel, cutoff: number, mostNodes: number): Enumeration {
  if (model.operationCount > MOST_OPERATIONS) return { best: undefined, bound: -Infinity };
  const tree = new Tree(model, cutoff, mostNodes);
  tree.branch(0, 0, 0);
  if (tree.holdsAnOptimum) return { best: tree.best, bound: tree.nodesLeft > 0 ? tree.cutoff : -Infinity };
  const relaxed = new ShopModel(withoutNeedsInSetups(model.problem));
  return { best: tree.best, bound: enumerate(relaxed, tree.cutoff, mostNodes).bound };
}

function withoutNeedsInSetups(problem: ShopProblem): ShopProblem {
  const relax = (option: ShopOption): ShopOption => ({
    ...option,
    needs: option.needs?.filter((need) => need.for !== "setup").map((need) => ({ ...need, for: "work" })),
  });
  const orders = problem.orders.map((order) => ({
    ...order,
    operations: order.operations.map((operation) => ({
      ...operation,
      options: operation.options.map(relax),
    })),
  }));
  return { ...problem, orders };
}

interface Choice {
  option: number;
  start: number;
}

class Tree {
  best: Sequencing | undefined;
  /**
   * Starting each step as early as it can loses no optimum, unless setups need resources: an earlier start then
   * puts one need where the step had another. Where it loses none, operations are placed in order of their start,
   * so that each schedule is met about once. Elsewhere every list is tried, and the tree proves nothing.
   */
  readonly holdsAnOptimum: boolean;

  private readonly list: Int32Array;
  private readonly isPlaced: Uint8Array;
  private readonly times: StepTimer;
  /** For the bound: the same times, and those of the other steps if each were alone in what is left. */
  private readonly relaxed: StepTimer;
  /** By machine. */
  private readonly lastOn: Int32Array;
  private readonly tail: Float64Array;
  /** Without setups and ties, work that would fit in an idle gap before the next start belongs in that gap. */
  private readonly fillsGaps: boolean;

  constructor(
    private readonly model: ShopModel,
    public cutoff: number,
    public nodesLeft: number,
  ) {
    this.list = new Int32Array(model.operationCount);
    this.isPlaced = new Uint8Array(model.operationCount);
    this.times = new StepTimer(model);
    this.relaxed = new StepTimer(model);
    this.lastOn = new Int32Array(model.machineCount).fill(NONE);
    this.tail = routeTimes(model).tailOfAll;
    this.fillsGaps = !model.keepTogether && model.setups.mean.every((setup) => setup === 0);
    this.holdsAnOptimum = model.terms.every(
      ({ holdsInSetup }, at) => !holdsInSetup || model.setups.mean[at] === 0,
    );
  }

  branch(depth: number, clock: number, setupTime: number): void {
    const { model, times, lastOn, isPlaced } = this;
    if (--this.nodesLeft <= 0) return;
    const bound = this.bound(clock, setupTime);
    if (bound >= this.cutoff - 1e-9 * Math.max(1, Math.abs(bound)) || bound === Infinity) return;
    if (depth === model.operationCount) {
      this.cutoff = bound;
      this.best = { list: this.list.slice(), option: times.option.slice() };
      return;
    }
    for (const { option, start } of this.choices(depth, clock)) {
      const [operation, machine] = [model.operationOf[option], model.machineOf[option]];
      const previous = lastOn[machine];
      this.bookResources(depth);
      times.place(option, previous);
      this.list[depth] = operation;
      isPlaced[operation] = 1;
      if (!model.isUnlimited[machine]) lastOn[machine] = operation;
      this.branch(depth + 1, this.holdsAnOptimum ? start : 0, setupTime + times.setup[operation]);
      isPlaced[operation] = 0;
      lastOn[machine] = previous;
      if (this.nodesLeft <= 0) return;
    }
  }

  private bookResources(depth: number): void {
    if (!this.model.hasResources) return;
    this.times.reset();
    for (let rank = 0; rank < depth; rank++) this.times.resources.take(this.list[rank]);
  }

  private choices(depth: number, clock: number): Choice[] {
    const { model, times, isPlaced } = this;
    const choices: Choice[] = [];
    let firstEnd = Infinity;
    this.bookResources(depth);
    for (let operation = 0; operation < model.operationCount; operation++) {
      if (isPlaced[operation] || model.before.of(operation).some((step) => !isPlaced[step])) continue;
      for (let option = model.firstOption[operation]; option < model.firstOption[operation + 1]; option++) {
        times.place(option, this.lastOn[model.machineOf[option]]);
        if (times.miss[operation] > 0) continue;
        const start = times.start[operation];
        firstEnd = Math.min(firstEnd, times.end[operation]);
        const isInTurn =
          start >= clock - PIN_SLACK && !(start === clock && this.commutesWithLast(depth, option));
        if (isInTurn || !this.holdsAnOptimum) choices.push({ option, start });
      }
    }
    return choices
      .filter(({ start }) => !this.fillsGaps || start <= firstEnd)
      .sort((a, b) => a.start - b.start);
  }

  /** Of two unrelated operations that start together, only one order of placing them is tried. */
  private commutesWithLast(depth: number, option: number): boolean {
    const { machineOf, operationOf, isUnlimited, before } = this.model;
    const [operation, last] = [operationOf[option], this.list[depth - 1]];
    if (depth === 0 || operation > last || before.joins(operation, last)) return false;
    return machineOf[option] !== machineOf[this.times.option[last]] || isUnlimited[machineOf[option]] === 1;
  }

  /** Each order alone in what is left of the shop, and each machine's remaining load. Exact at a leaf. */
  private bound(clock: number, setupTime: number): number {
    const { model, times, relaxed } = this;
    const loads = model.optionsOn.map(() => ({ from: Infinity, minutes: 0, tail: Infinity }));
    let [setups, makespan] = [setupTime, 0];
    for (const operation of model.sorted) {
      let [end, handover] = [times.end[operation], times.handover[operation]];
      if (!this.isPlaced[operation]) {
        let [from, length, leastSetup] = [Infinity, Infinity, Infinity];
        end = handover = Infinity;
        relaxed.notBefore[operation] = clock - PIN_SLACK;
        for (let option = model.firstOption[operation]; option < model.firstOption[operation + 1]; option++) {
          const [machine, setup] = [model.machineOf[option], model.setups.least[option]];
          const last = this.lastOn[machine];
          relaxed.placeAfter(option, last === NONE ? model.availableFrom[machine] : times.end[last], setup);
          if (relaxed.miss[operation] > 0 || this.wouldSplit(option)) continue;
          if (model.isPinned(operation) && model.pinStart[operation] < clock - PIN_SLACK) continue;
          end = Math.min(end, relaxed.end[operation]);
          handover = Math.min(handover, relaxed.handover[operation]);
          from = Math.min(from, Math.max(relaxed.earliest, clock - PIN_SLACK) - setup);
          length = Math.min(length, setup + model.minutes[option]);
          leastSetup = Math.min(leastSetup, setup);
        }
        if (end === Infinity) return Infinity;
        setups += leastSetup;
        const load = loads[onlyMachineOf(model, operation)];
        if (load) {
          load.from = Math.min(load.from, from);
          load.minutes += length;
          load.tail = Math.min(load.tail, this.tail[operation]);
        }
      }
      relaxed.end[operation] = end;
      relaxed.handover[operation] = handover;
      makespan = Math.max(makespan, end);
    }
    const loaded = Math.max(
      ...loads.map(({ from, minutes, tail }) => (minutes > 0 ? from + minutes + tail : 0)),
    );
    const extra = model.goal.makespan * Math.max(0, loaded - makespan);
    return objectiveOf(model, (order) => relaxed.end[model.lastStep(order)], setups) + extra;
  }

  /** Whether the step before it is on that machine, and other work has already followed it there. */
  private wouldSplit(option: number): boolean {
    const { keepTogether, previousStep, operationOf, machineOf, isUnlimited } = this.model;
    const [before, machine] = [previousStep[operationOf[option]], machineOf[option]];
    if (!keepTogether || before === NONE || !this.isPlaced[before] || isUnlimited[machine]) return false;
    return machineOf[this.times.option[before]] === machine && this.lastOn[machine] !== before;
  }
}
