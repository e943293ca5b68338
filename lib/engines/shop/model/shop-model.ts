import type { OpenTime } from "../open-time.ts";
import type { PlannedOperation, StepRef } from "../plan.ts";
import { predecessorsOf, sortSteps } from "../precedence.ts";
import {
  SHOP_OBJECTIVES,
  type ShopObjective,
  type ShopOperation,
  type ShopProblem,
  type ShopResource,
} from "../problem.ts";
import { Calendars, type Terms } from "../timing/terms.ts";
import { Links, offsets } from "./links.ts";
import { SetupTable } from "./setup-table.ts";

export const NONE = -1;
/** Work that would start this little after its pin still keeps it: less than the evaluator forgives. */
export const PIN_SLACK = 9e-4;

/**
 * A problem as numbered things in flat arrays, for everything that builds or searches schedules.
 * Operations are numbered order by order along the route, and options operation by operation. An operation's
 * options on one machine, which differ in their crew of people and tools, lie together, the quickest first.
 * A pinned operation has only the options that its pin allows.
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
  /** The later of its own release and its order's. */
  readonly releaseOf: Float64Array;
  readonly wait: Float64Array;
  readonly overlap: Float64Array;
  readonly setupAhead: Uint8Array;
  /** NONE without a pin. */
  readonly pinStart: Float64Array;
  readonly firstOption: Int32Array;
  /** The steps that come directly before and after each, along its route and through `after`. */
  readonly before: Links;
  readonly after: Links;
  /** Every operation, each after the steps before it. */
  readonly sorted: Int32Array;
  readonly pinned: Int32Array;

  /** By option. */
  readonly operationOf: Int32Array;
  readonly machineOf: Int32Array;
  readonly minutes: Float64Array;
  readonly terms: Terms[];
  /** Its place among the step's options in the document, from 1. */
  readonly numberOf: Int32Array;
  /** The first of the step's options on the same machine, and whether there are others. */
  readonly quickestCrew: Int32Array;
  readonly hasOtherCrew: Uint8Array;
  readonly setups: SetupTable;

  /** By machine. Machines with the same closed spans share one OpenTime. */
  readonly availableFrom: Float64Array;
  readonly isUnlimited: Uint8Array;
  readonly openTimes: OpenTime[];
  readonly optionsOn: number[][];
  readonly machineIndex: Map<string, number>;

  /** By resource. `sharedPauses` is a calendar in whose closed time no step can use the resource. */
  readonly resources: readonly ShopResource[];
  readonly sharedPauses: OpenTime[];

  readonly hasPins: boolean;
  readonly hasCalendars: boolean;
  readonly hasAlternatives: boolean;
  readonly hasResources: boolean;
  readonly hasOverlap: boolean;
  /** The typical length of an operation with its setup; never 0. */
  readonly meanMinutes: number;

  constructor(
    readonly problem: ShopProblem,
    readonly calendars: Calendars = new Calendars(problem),
  ) {
    const { machines, orders } = problem;
    const steps = orders.flatMap((order) => order.operations);
    const numbers = steps.map(allowedOptions);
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

    this.orderOf = ownersOf(this.firstStep);
    this.previousStep = this.orderOf.map((order, at) => (at > this.firstStep[order] ? at - 1 : NONE));
    this.nextStep = this.orderOf.map((order, at) => (at + 1 < this.firstStep[order + 1] ? at + 1 : NONE));
    this.releaseOf = Float64Array.from(steps, ({ release = -Infinity }, at) =>
      Math.max(release, this.release[this.orderOf[at]]),
    );
    this.wait = Float64Array.from(steps, ({ wait }) => wait ?? 0);
    this.overlap = Float64Array.from(steps, ({ overlap }) => overlap ?? 1);
    this.setupAhead = Uint8Array.from(this.orderOf, (order) => Number(orders[order].setupAhead));
    this.pinStart = Float64Array.from(steps, ({ pin }) => pin?.start ?? NONE);
    this.firstOption = offsets(numbers.map(({ length }) => length));
    const predecessors = predecessorsOf(orders);
    this.before = new Links(predecessors);
    this.after = this.before.reversed();
    this.sorted = Int32Array.from(sortSteps(predecessors).sorted);
    this.pinned = this.sorted.filter((operation) => this.isPinned(operation));

    this.machineIndex = new Map(machines.map(({ id }, index) => [id, index]));
    this.operationOf = ownersOf(this.firstOption);
    this.numberOf = Int32Array.from(numbers.flat());
    const options = Array.from(this.operationOf, (step, at) => steps[step].options[this.numberOf[at] - 1]);
    this.machineOf = Int32Array.from(options, (option) => this.machineIndex.get(option.machine) ?? NONE);
    this.minutes = Float64Array.from(options, (option) => option.minutes);
    this.terms = options.map(({ needs }, option) => calendars.termsOf(this.machineOf[option], needs));
    this.quickestCrew = new Int32Array(options.length);
    this.hasOtherCrew = new Uint8Array(options.length);
    this.groupCrews();

    this.availableFrom = Float64Array.from(machines, (machine) => machine.availableFrom);
    this.isUnlimited = Uint8Array.from(machines, (machine) => Number(machine.unlimited ?? false));
    this.openTimes = calendars.machines;
    this.optionsOn = machines.map(() => []);
    this.machineOf.forEach((machine, option) => this.optionsOn[machine].push(option));
    const setups = options.map(({ setup }, option) => ({
      setup,
      family: steps[this.operationOf[option]].family,
    }));
    this.setups = new SetupTable(machines, setups, this.optionsOn);

    const terms = [...new Set(this.terms)];
    this.resources = problem.resources ?? [];
    this.sharedPauses = sharedPausesOf(calendars, terms);
    this.hasPins = this.pinned.length > 0;
    this.hasCalendars = terms.some(
      ({ setupTime, workTime }) => !setupTime.alwaysOpen || !workTime.alwaysOpen,
    );
    this.hasAlternatives = options.length > steps.length;
    this.hasResources = terms.some(({ holds }) => holds.length > 0);
    this.hasOverlap = this.overlap.some((share, operation) => share < 1 && this.after.countOf(operation) > 0);
    this.meanMinutes = this.meanLength();
  }

  isPinned(operation: number): boolean {
    return this.pinStart[operation] !== NONE;
  }

  hasChoice(operation: number): boolean {
    return this.firstOption[operation + 1] - this.firstOption[operation] > 1;
  }

  lastStep(order: number): number {
    return this.firstStep[order + 1] - 1;
  }

  optionsOf(operation: number): number[] {
    const first = this.firstOption[operation];
    return Array.from({ length: this.firstOption[operation + 1] - first }, (_, index) => first + index);
  }

  /** The quickest; NONE when the machine cannot do the operation. */
  optionOn(operation: number, machine: number): number {
    for (let option = this.firstOption[operation]; option < this.firstOption[operation + 1]; option++) {
      if (this.machineOf[option] === machine) return option;
    }
    return NONE;
  }

  /** The option that a plan names; another on that machine if it is gone; NONE if the machine cannot do it. */
  optionIn(operation: number, planned: Pick<PlannedOperation, "machine" | "option">): number {
    const quickest = this.optionOn(operation, this.machineIndex.get(planned.machine) ?? NONE);
    if (quickest === NONE || !this.hasOtherCrew[quickest]) return quickest;
    const crews = this.optionsOf(operation).filter((option) => this.quickestCrew[option] === quickest);
    const firstListed = crews.reduce((a, b) => (this.numberOf[b] < this.numberOf[a] ? b : a));
    return crews.find((option) => this.numberOf[option] === planned.option) ?? firstListed;
  }

  stepOf(operation: number): StepRef {
    const order = this.orderOf[operation];
    return { order: this.problem.orders[order].id, step: operation - this.firstStep[order] + 1 };
  }

  endOf(option: number, start: number): number {
    return this.terms[option].workTime.after(start, this.minutes[option]);
  }

  /** Whether `keepTogether` ties the operation to its next step, as these options put both on one machine. */
  isTiedToNext(option: Int32Array, operation: number): boolean {
    if (!this.keepTogether || operation < 0 || this.nextStep[operation] === NONE) return false;
    if (option[operation] === NONE || option[operation + 1] === NONE) return false;
    const machine = this.machineOf[option[operation]];
    return machine === this.machineOf[option[operation + 1]] && !this.isUnlimited[machine];
  }

  private groupCrews(): void {
    const { operationOf, machineOf, quickestCrew, hasOtherCrew } = this;
    for (let option = 0; option < quickestCrew.length; option++) {
      const joins =
        operationOf[option - 1] === operationOf[option] && machineOf[option - 1] === machineOf[option];
      quickestCrew[option] = joins ? quickestCrew[option - 1] : option;
      if (joins) hasOtherCrew[option] = hasOtherCrew[option - 1] = 1;
    }
  }

  /** Days at a subcontractor say nothing about the queues in the shop, so they count only where all work is such. */
  private meanLength(): number {
    const all = [...this.minutes.keys()];
    const queued = all.filter(
      (option) => !this.isUnlimited[this.machineOf[option]] || this.terms[option].holds.length > 0,
    );
    const counted = queued.length > 0 ? queued : all;
    return (
      counted.reduce((total, at) => total + this.minutes[at] + this.setups.mean[at], 0) / counted.length || 1
    );
  }
}

/** The numbers of the options that the step's pin allows, machine by machine. */
function allowedOptions({ options, pin }: ShopOperation): number[] {
  if (options.length === 1) return [1];
  if (pin?.option !== undefined) return [pin.option];
  const firstOn = new Map<string, number>();
  options.forEach(({ machine }, at) => firstOn.has(machine) || firstOn.set(machine, at));
  const placeOf = (at: number): number => firstOn.get(options[at].machine) ?? at;
  return [...options.keys()]
    .filter((at) => !pin || options[at].machine === pin.machine)
    .sort((a, b) => placeOf(a) - placeOf(b) || options[a].minutes - options[b].minutes)
    .map((at) => at + 1);
}

/** For lists that are laid end to end: the list to which each place belongs. */
function ownersOf(starts: Int32Array): Int32Array {
  const owners = new Int32Array(starts[starts.length - 1]);
  for (let list = 0; list + 1 < starts.length; list++) owners.fill(list, starts[list], starts[list + 1]);
  return owners;
}

/** The calendar of all of a resource's holds, where they have only one; otherwise the resource's own. */
function sharedPausesOf({ resources }: Calendars, terms: readonly Terms[]): OpenTime[] {
  const used = resources.map(() => new Set<OpenTime>());
  for (const { holds } of terms) for (const { resource, openTime } of holds) used[resource].add(openTime);
  return used.map((calendars, resource) => (calendars.size === 1 ? [...calendars][0] : resources[resource]));
}
