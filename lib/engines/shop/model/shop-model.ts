import { OpenTime } from "../open-time.ts";
import type { StepRef } from "../plan.ts";
import { SHOP_OBJECTIVES, type ShopObjective, type ShopProblem } from "../problem.ts";
import { SetupTable } from "./setup-table.ts";

export const NONE = -1;
/** Work that would start this little after its pin still keeps it: less than the evaluator forgives. */
export const PIN_SLACK = 9e-4;

/**
 * A problem as numbered things in flat arrays, for everything that builds or searches schedules.
 * Operations are numbered order by order along the route, and options operation by operation.
 * A pinned operation has only the option of its pin.
 */
export class ShopModel {
  readonly operationCount: number;
  readonly orderCount: number;
  readonly machineCount: number;
  readonly keepTogether: boolean;
  readonly goal: Record<ShopObjective, number>;

  /** By order; `firstStep` has one more entry, so that a route ends where the next begins. */
  readonly firstStep: Int32Array;
  readonly release: Float64Array;
  /** Infinity without a due date. */
  readonly due: Float64Array;
  readonly weight: Float64Array;

  /** By operation; `firstOption` has one more entry. */
  readonly orderOf: Int32Array;
  readonly previousStep: Int32Array;
  readonly nextStep: Int32Array;
  readonly setupAhead: Uint8Array;
  /** NONE without a pin. */
  readonly pinStart: Float64Array;
  readonly firstOption: Int32Array;

  /** By option. */
  readonly operationOf: Int32Array;
  readonly machineOf: Int32Array;
  readonly minutes: Float64Array;
  readonly setups: SetupTable;

  /** By machine. Machines with the same closed spans share one OpenTime. */
  readonly availableFrom: Float64Array;
  readonly openTimes: OpenTime[];
  readonly optionsOn: number[][];
  readonly machineIndex: Map<string, number>;

  readonly hasPins: boolean;
  readonly hasCalendars: boolean;
  readonly hasAlternatives: boolean;
  /** The typical length of an operation with its setup; never 0. */
  readonly meanMinutes: number;

  constructor(readonly problem: ShopProblem) {
    const { machines, orders } = problem;
    const steps = orders.flatMap((order, orderIndex) =>
      order.operations.map((operation) => ({ operation, orderIndex })),
    );
    const options = steps.flatMap(({ operation: { options: all, pin, family } }, operation) =>
      all
        .filter(({ machine }) => !pin || pin.machine === machine)
        .map((option) => ({
          machine: option.machine,
          minutes: option.minutes,
          setup: option.setup,
          family,
          operation,
        })),
    );
    this.operationCount = steps.length;
    this.orderCount = orders.length;
    this.machineCount = machines.length;
    this.keepTogether = problem.keepTogether;
    this.goal = Object.fromEntries(
      SHOP_OBJECTIVES.map((name) => [name, problem.objective[name] ?? 0]),
    ) as ShopModel["goal"];

    this.firstStep = offsets(orders.map((order) => order.operations.length));
    this.release = Float64Array.from(orders, (order) => order.release);
    this.due = Float64Array.from(orders, (order) => order.due ?? Infinity);
    this.weight = Float64Array.from(orders, (order) => order.weight);

    this.orderOf = Int32Array.from(steps, (step) => step.orderIndex);
    this.previousStep = this.orderOf.map((order, at) => (at > this.firstStep[order] ? at - 1 : NONE));
    this.nextStep = this.orderOf.map((order, at) => (at + 1 < this.firstStep[order + 1] ? at + 1 : NONE));
    this.setupAhead = Uint8Array.from(steps, (step) => Number(orders[step.orderIndex].setupAhead));
    this.pinStart = Float64Array.from(steps, ({ operation }) => operation.pin?.start ?? NONE);
    this.firstOption = offsets(steps.map(({ operation }) => (operation.pin ? 1 : operation.options.length)));

    this.machineIndex = new Map(machines.map(({ id }, index) => [id, index]));
    this.operationOf = Int32Array.from(options, (option) => option.operation);
    this.machineOf = Int32Array.from(options, (option) => this.machineIndex.get(option.machine) ?? NONE);
    this.minutes = Float64Array.from(options, (option) => option.minutes);
    this.availableFrom = Float64Array.from(machines, (machine) => machine.availableFrom);
    this.openTimes = shareOpenTimes(problem);
    this.optionsOn = machines.map(() => []);
    this.machineOf.forEach((machine, option) => this.optionsOn[machine].push(option));
    this.setups = new SetupTable(machines, options, this.optionsOn);

    this.hasPins = this.pinStart.some((start) => start !== NONE);
    this.hasCalendars = this.openTimes.some((openTime) => !openTime.alwaysOpen);
    this.hasAlternatives = options.length > steps.length;
    const work = this.minutes.reduce(
      (total, minutes, option) => total + minutes + this.setups.mean[option],
      0,
    );
    this.meanMinutes = work / options.length || 1;
  }

  isPinned(operation: number): boolean {
    return this.pinStart[operation] !== NONE;
  }

  lastStep(order: number): number {
    return this.firstStep[order + 1] - 1;
  }

  optionsOf(operation: number): number[] {
    const first = this.firstOption[operation];
    return Array.from({ length: this.firstOption[operation + 1] - first }, (_, index) => first + index);
  }

  /** NONE when the machine cannot do the operation. */
  optionOn(operation: number, machine: number): number {
    for (let option = this.firstOption[operation]; option < this.firstOption[operation + 1]; option++) {
      if (this.machineOf[option] === machine) return option;
    }
    return NONE;
  }

  stepOf(operation: number): StepRef {
    const order = this.orderOf[operation];
    return { order: this.problem.orders[order].id, step: operation - this.firstStep[order] + 1 };
  }

  /** When both setup and material allow the work to begin, whatever the pin. The machine may be closed then. */
  earliestStart(option: number, setup: number, machineFree: number, materialReady: number): number {
    const openTime = this.openTimes[this.machineOf[option]];
    return this.setupAhead[this.operationOf[option]]
      ? Math.max(openTime.after(machineFree, setup), materialReady)
      : openTime.after(Math.max(machineFree, materialReady), setup);
  }

  /** When the work does begin: at its pin, or else once the machine is open. */
  actualStart(option: number, earliest: number): number {
    const pin = this.pinStart[this.operationOf[option]];
    if (pin !== NONE) return pin;
    return this.minutes[option] > 0 ? this.openTimes[this.machineOf[option]].nextOpen(earliest) : earliest;
  }

  endOf(option: number, start: number): number {
    return this.openTimes[this.machineOf[option]].after(start, this.minutes[option]);
  }

  /** By how much work that can begin at `earliest` misses its pin; 0 without a pin. */
  pinMiss(operation: number, earliest: number): number {
    const pin = this.pinStart[operation];
    return pin !== NONE && earliest > pin + PIN_SLACK ? earliest - pin : 0;
  }
}

function offsets(counts: number[]): Int32Array {
  const starts = new Int32Array(counts.length + 1);
  counts.forEach((count, index) => (starts[index + 1] = starts[index] + count));
  return starts;
}

function shareOpenTimes({ machines }: ShopProblem): OpenTime[] {
  const known = new Map<string, OpenTime>();
  return machines.map(({ closed }) => {
    const key = closed.join();
    const openTime = known.get(key) ?? new OpenTime(closed);
    known.set(key, openTime);
    return openTime;
  });
}
