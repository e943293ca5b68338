// Products' routings, in the forms that the levels need.
import { sum } from "../engines/figures.ts";
import { byCode, groupBy, highest } from "./groups.ts";
import type { PlantTables } from "./plant-data.ts";
import type { Row } from "./tables/tables.ts";

export interface StepOption {
  row: Row<"routings">;
  machine: Row<"machines">;
  /** At the rated speed. */
  ratedMinutes: number;
  /** At the machine's efficiency. */
  minutesPerUnit: number;
}

export interface Step {
  number: number;
  options: StepOption[];
}

export function efficiencyOf(machine: Row<"machines">): number {
  return (machine.efficiency ?? 100) / 100;
}

/** By product code, steps in rising order. A product without a routing is absent. */
export function readRoutes({ routings, machines }: PlantTables): Map<string, Step[]> {
  const machineOf = byCode(machines);
  const option = (row: Row<"routings">): StepOption => {
    const machine = machineOf.get(row.machine)!;
    const ratedMinutes = row.minutesPerUnit ?? 60 / row.unitsPerHour!;
    return { row, machine, ratedMinutes, minutesPerUnit: ratedMinutes / efficiencyOf(machine) };
  };
  const routes = [...groupBy(routings, (row) => row.product)].map(([product, rows]): [string, Step[]] => {
    const steps = [...groupBy(rows, (row) => row.step)].map(([number, alike]) => ({
      number,
      options: alike.map(option),
    }));
    return [product, steps.sort((a, b) => a.number - b.number)];
  });
  return new Map(routes);
}

/** The machines of the one step that the master and lot schedules load. Those that take no time cannot pace. */
export function pacingOptions(product: Row<"products">, route: readonly Step[] = []): StepOption[] {
  const step =
    route.find(({ number }) => number === product.pacingStep) ??
    highest(route, ({ options }) => 1 / sum(options.map(({ minutesPerUnit }) => 1 / minutesPerUnit)));
  return step?.options.filter(({ minutesPerUnit }) => minutesPerUnit > 0) ?? [];
}
