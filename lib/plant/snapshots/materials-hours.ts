// The machines' hours in a materials plan, and what an order takes of them. Machines are grouped as the master has them.
import { at } from "../../engines/fields.ts";
import type { MasterResource } from "../../engines/master/problem.ts";
import { mondayOf } from "../calendar/days.ts";
import type { PlantView } from "../position/plant-view.ts";
import { yieldOf, type Step } from "../routes.ts";
import { tidy } from "./level-snapshot.ts";
import { MasterResources } from "./master-resources.ts";
import { pooledHours } from "./master-routes.ts";
import type { MaterialsHorizon } from "./materials-horizon.ts";
import type { PeriodLimits } from "./period-limits.ts";

/** By resource id. */
export type OrderHours = Record<"hoursPerUnit" | "setupHours", Record<string, number>>;

interface StepHours {
  resource: string;
  /** For a good unit of the product. */
  hoursPerUnit: number;
  setupHours: number;
}

export class MaterialsHours {
  /** By id, the machine codes of each group. */
  readonly members: Record<string, string[]>;
  /** What open work leaves, by period. */
  readonly resources = new Map<string, { regular: number[]; overtime: number[] }>();
  private readonly steps = new Map<Step["options"], StepHours>();
  /** By resource: itself, and the groups that it is part of, whose hours it takes too. */
  private readonly loaded = new Map<string, string[]>();

  constructor(
    private readonly view: PlantView,
    horizon: MaterialsHorizon,
    limits: PeriodLimits,
    products: readonly string[],
  ) {
    const machines = new MasterResources(view, horizon.periods, limits);
    for (const route of products.map((code) => view.routes.get(code) ?? [])) {
      route.forEach(({ options }, index) => {
        if (options.some(({ machine }) => machine.unlimited)) return;
        const { hoursPerUnit, fixedHours } = pooledHours(options, route.slice(index), machines);
        const setupHours = fixedHours + Math.min(...options.map(({ row }) => row.setupMinutes ?? 0)) / 60;
        const resource = machines.idOf(options.map(({ machine }) => machine));
        this.steps.set(options, { resource, hoursPerUnit, setupHours });
      });
    }
    const { resources, members } = machines.list([{ rates: {}, uses: [...this.steps.values()] }]);
    this.members = members;
    for (const resource of resources) {
      this.resources.set(resource.id, this.hoursOf(resource, horizon));
      for (const id of [resource.id, ...(resource.includes ?? [])]) {
        this.loaded.set(id, [...(this.loaded.get(id) ?? []), resource.id]);
      }
    }
  }

  ofOrder(product: string): OrderHours {
    const [perUnit, setup] = [new Map<string, number>(), new Map<string, number>()];
    for (const { options } of this.view.routes.get(product) ?? []) {
      const step = this.steps.get(options);
      for (const id of step ? this.loaded.get(step.resource)! : []) {
        perUnit.set(id, (perUnit.get(id) ?? 0) + step!.hoursPerUnit);
        setup.set(id, (setup.get(id) ?? 0) + step!.setupHours);
      }
    }
    const record = (hours: Map<string, number>): Record<string, number> =>
      Object.fromEntries([...hours].filter(([, each]) => each > 0).map(([id, each]) => [id, tidy(each)]));
    return { hoursPerUnit: record(perUnit), setupHours: record(setup) };
  }

  /** Whether some period has the hours for an order of this size. */
  fits({ hoursPerUnit, setupHours }: OrderHours, quantity: number): boolean {
    const [perUnit, setup] = [new Map(Object.entries(hoursPerUnit)), new Map(Object.entries(setupHours))];
    return [...perUnit.keys(), ...setup.keys()].every((id) => {
      const { regular, overtime } = this.resources.get(id)!;
      const hours = quantity * (perUnit.get(id) ?? 0) + (setup.get(id) ?? 0);
      return regular.some((each, t) => hours <= each + overtime[t] + 1e-9);
    });
  }

  /**
   * Takes the hours of an open order's steps: in the period `wanted`, or else back to `earliest`, or else later. Returns
   * the first and the last period that it works in.
   */
  occupy(
    product: string,
    open: readonly (Step & { quantity: number })[],
    earliest: number,
    wanted: number,
  ): [number, number] {
    const route = this.view.routes.get(product) ?? [];
    let [first, last] = [wanted, wanted];
    for (const { number, quantity } of open) {
      const index = route.findIndex((step) => step.number === number);
      const step = this.steps.get(route[index].options);
      if (!step) continue;
      const free = this.loaded.get(step.resource)!.map((id) => this.resources.get(id)!.regular);
      const count = free[0].length;
      let left = step.setupHours + step.hoursPerUnit * quantity * yieldOf(route.slice(index));
      const take = (t: number): void => {
        const hours = Math.min(left, ...free.map((regular) => regular[t]));
        if (hours <= 1e-9) return;
        for (const regular of free) regular[t] -= hours;
        left -= hours;
        [first, last] = [Math.min(first, t), Math.max(last, t)];
      };
      for (let t = wanted; t >= earliest && t < count && left > 1e-9; t--) take(t);
      for (let t = wanted + 1; t < count && left > 1e-9; t++) take(t);
      if (left > 1e-9) last = Math.max(last, count);
    }
    return [first, last];
  }

  /** Overtime is given by the week, so a day has its share of the week's working days. */
  private hoursOf(
    { hours, overtimeHours }: MasterResource,
    horizon: MaterialsHorizon,
  ): { regular: number[]; overtime: number[] } {
    const { workingTime } = this.view;
    const regular = horizon.periods.map((_, t) => at(hours, t));
    const overtime = horizon.periods.map((period, t) => {
      if (horizon.daysAPeriod > 1) return at(overtimeHours, t);
      const week = { first: mondayOf(period.first), end: mondayOf(period.first) + 7 };
      return (at(overtimeHours, t) * workingTime.workDays(period)) / Math.max(1, workingTime.workDays(week));
    });
    return { regular, overtime };
  }
}
