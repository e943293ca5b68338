// Products' routings, in the forms that the levels need.
import { mean, sum } from "../engines/figures.ts";
import { byCode, groupBy, highest } from "./groups.ts";
import type { PlantTables } from "./plant-data.ts";
import type { Row } from "./tables/tables.ts";

/** One machine's way to do a step. `stepMinutes` gives its exact time for a quantity. */
export interface StepOption {
  row: Row<"routings">;
  machine: Row<"machines">;
  /**
   * For the levels that plan by rates: the machine's minutes for each good unit of the finished product, in the
   * product's usual lot. Efficiency, fixed times, loads and the scrap of this and later steps are all in it.
   */
  minutesPerUnit: number;
  /** The same, for hours that are themselves scaled by the machine's efficiency. */
  ratedMinutes: number;
}

export interface Step {
  number: number;
  options: StepOption[];
  /** The share of what goes in that comes out good. Where its machines differ, the lowest. */
  yield: number;
}

/** What a step takes to make a quantity of the finished product. */
export interface StepWork {
  step: Step;
  quantityIn: number;
  quantityOut: number;
  /** For each of the step's options, without the setup. */
  minutes: number[];
  /** Setup and work on the quickest machine, if that is one of the plant's own. They pass in working time. */
  workMinutes: number;
  /** The wait after the step, and its time on an unlimited machine. They pass on the clock. */
  clockMinutes: number;
}

/** Quotients such as 90 / 0.9 must not be rounded up for their last digit. */
const ROUNDING_SLACK = 1e-9;

export function efficiencyOf(machine: Row<"machines">): number {
  return (machine.efficiency ?? 100) / 100;
}

/** How many steps the machine can do at once. */
export function capacityOf({ count, unlimited }: Row<"machines">): number {
  return unlimited ? Infinity : (count ?? 1);
}

/** The minutes of work on `quantity` units going in. Efficiency slows the time for a unit, but not a fixed time. */
export function stepMinutes({ row, machine }: Pick<StepOption, "row" | "machine">, quantity: number): number {
  if (quantity <= 0) return 0;
  const rated = row.minutesPerUnit ?? (row.unitsPerHour === null ? 0 : 60 / row.unitsPerHour);
  const loads = row.loadSize === null ? 1 : Math.ceil(quantity / row.loadSize - ROUNDING_SLACK);
  return (quantity * rated) / efficiencyOf(machine) + Math.max(1, loads) * (row.fixedMinutes ?? 0);
}

/** What must go into the step for `good` units to come out. A whole number out takes a whole number in. */
export function quantityInto(step: Pick<Step, "yield">, good: number): number {
  const exact = good / step.yield;
  return Number.isInteger(good) ? Math.ceil(exact - ROUNDING_SLACK * exact) : exact;
}

/** The share of what goes into the first of these steps that comes out of the last. */
export function yieldOf(steps: readonly Pick<Step, "yield">[]): number {
  return steps.reduce((share, step) => share * step.yield, 1);
}

/** Each step's quantities, times and lead time, for `quantity` good units out of the last one. */
export function routeWork(route: readonly Step[], quantity: number): StepWork[] {
  let wanted = quantity;
  const backwards = route.toReversed().map((step): StepWork => {
    const [quantityOut, quantityIn] = [wanted, quantityInto(step, wanted)];
    wanted = quantityIn;
    const minutes = step.options.map((option) => stepMinutes(option, quantityIn));
    const totals = step.options.map(({ row }, index) => minutes[index] + (row.setupMinutes ?? 0));
    const least = Math.min(...totals);
    const { row, machine } = step.options[totals.indexOf(least)];
    const outside = machine.unlimited ? least : 0;
    const clockMinutes = outside + (row.waitMinutes ?? 0);
    return { step, quantityIn, quantityOut, minutes, workMinutes: least - outside, clockMinutes };
  });
  return backwards.reverse();
}

/** By product code, steps in rising order. A product without a routing is absent. */
export function readRoutes({
  routings,
  machines,
  products,
  orders,
  demand,
}: PlantTables): Map<string, Step[]> {
  const [machineOf, productOf] = [byCode(machines), byCode(products)];
  const hasFixedTime = routings.some(({ fixedMinutes }) => fixedMinutes !== null);
  const [ordered, forecast] = [orders, demand].map((rows: { product: string; quantity: number }[]) =>
    groupBy(hasFixedTime ? rows.filter(({ quantity }) => quantity > 0) : [], (row) => row.product),
  );
  const routes = [...groupBy(routings, (row) => row.product)].map(([product, rows]): [string, Step[]] => {
    const lotSize = productOf.get(product)?.lotSize ?? undefined;
    const wanted = (ordered.get(product) ?? forecast.get(product))?.map(({ quantity }) => quantity);
    const steps = [...groupBy(rows, (row) => row.step)]
      .map(([number, alike]) => ({ number, alike, yield: Math.min(...alike.map(yieldOfRow)) }))
      .sort((a, b) => a.number - b.number);
    const route = steps.map(({ alike, ...step }, index) => {
      const unitsIn = 1 / yieldOf(steps.slice(index));
      const options = alike.map((row): StepOption => {
        const machine = machineOf.get(row.machine)!;
        // With no lot size, loads are taken to be full, and an order to be of the usual size.
        const lot = lotSize ?? (row.loadSize === null ? mean(wanted ?? [1]) : row.loadSize / unitsIn);
        const usual = row.fixedMinutes === null ? 1 : lot;
        const minutesPerUnit = stepMinutes({ row, machine }, usual * unitsIn) / usual;
        return { row, machine, minutesPerUnit, ratedMinutes: minutesPerUnit * efficiencyOf(machine) };
      });
      return { ...step, options };
    });
    return [product, route];
  });
  return new Map(routes);
}

function yieldOfRow({ scrap }: Row<"routings">): number {
  return 1 - (scrap ?? 0) / 100;
}

/** The machines of the one step that the master and lot schedules load. Those that take no time cannot pace. */
export function pacingOptions(product: Row<"products">, route: readonly Step[] = []): StepOption[] {
  const unitsPerMinute = ({ options }: Step): number =>
    sum(options.map(({ machine, minutesPerUnit }) => capacityOf(machine) / minutesPerUnit));
  const step =
    route.find(({ number }) => number === product.pacingStep) ??
    highest(route, (each) => 1 / unitsPerMinute(each));
  return step?.options.filter(({ minutesPerUnit }) => minutesPerUnit > 0) ?? [];
}
