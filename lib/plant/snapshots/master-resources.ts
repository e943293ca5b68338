// The machines as the master schedule sees them: each by itself, and as a group with those that can stand in for it.
import { at } from "../../engines/fields.ts";
import { sum } from "../../engines/figures.ts";
import type { MasterProduct, MasterResource } from "../../engines/master/problem.ts";
import { HOUR } from "../calendar/days.ts";
import type { Period } from "../calendar/periods.ts";
import { lengthWithin } from "../calendar/spans.ts";
import type { AggregateTargets } from "../links/aggregate-targets.ts";
import type { PlantView } from "../position/plant-view.ts";
import type { Row } from "../tables/tables.ts";
import { shareAhead, tidy } from "./level-snapshot.ts";
import { poolIds } from "./machine-pools.ts";
import { compact, type PeriodLimits } from "./period-limits.ts";

type Machine = Row<"machines">;

/** By week. */
interface MachineHours {
  regular: number[];
  overtime: number[];
  /** The regular hours that work under way leaves. */
  free: number[];
}

export class MasterResources {
  private readonly known = new Map<string, MachineHours>();
  /** By id, the machines of each group. */
  private readonly groups = new Map<string, Machine[]>();
  private readonly idOfPool: (codes: readonly string[]) => string;
  private readonly rank: Map<string, number>;

  constructor(
    private readonly view: PlantView,
    private readonly weeks: Period[],
    private readonly limits: PeriodLimits,
    private readonly targets?: AggregateTargets,
  ) {
    this.rank = new Map(view.tables.machines.map(({ code }, index) => [code, index]));
    this.idOfPool = poolIds(this.rank.keys());
  }

  /** The resource that a step loads where any of these machines can do it. */
  idOf(machines: readonly Machine[]): string {
    if (machines.length === 1) return machines[0].code;
    const members = machines.toSorted((a, b) => this.rank.get(a.code)! - this.rank.get(b.code)!);
    const id = this.idOfPool(members.map(({ code }) => code));
    this.groups.set(id, members);
    return id;
  }

  /** Identical machines count together. */
  hoursOf(machine: Machine): MachineHours {
    const { view, weeks, limits, targets } = this;
    if (!this.known.has(machine.code)) {
      const each = view.workingTime.openOfEach(machine, [view.start, weeks.at(-1)!.span[1]]);
      const regular = weeks.map(({ span }) => sum(each.map((open) => lengthWithin(open, span))) / HOUR);
      this.known.set(machine.code, {
        regular,
        free: [...regular],
        overtime: weeks.map(
          (week) =>
            (limits.in(week, "overtimeHours", machine.code) ?? machine.overtimeHours ?? 0) *
            each.length *
            shareAhead(view, week) *
            (targets?.overtimeShare(machine.code, week) ?? 1),
        ),
      });
    }
    return this.known.get(machine.code)!;
  }

  /** The most hours that these machines have in any week, with overtime or without. */
  bestWeek(machines: readonly Machine[], withOvertime: boolean): number {
    if (machines.some(({ unlimited }) => unlimited)) return Infinity;
    const all = machines.map((machine) => this.hoursOf(machine));
    return Math.max(
      ...this.weeks.map((_, t) =>
        sum(all.map(({ regular, overtime }) => regular[t] + (withOvertime ? overtime[t] : 0))),
      ),
    );
  }

  /** Takes hours for work that is under way, as early as there are any, and returns the week in which it ends. */
  occupy(machine: Machine, hours: number, fromWeek: number): number {
    const { free } = this.hoursOf(machine);
    let week = fromWeek;
    for (let left = hours; week < free.length; week++) {
      const taken = Math.min(left, free[week]);
      free[week] -= taken;
      if ((left -= taken) < 1e-9) break;
    }
    return week;
  }

  /** The resources that the products load, and by id the machine codes of each group. */
  list(products: readonly Pick<MasterProduct, "rates" | "uses">[]): {
    resources: MasterResource[];
    members: Record<string, string[]>;
  } {
    const used = new Set(
      products.flatMap(({ rates, uses = [] }) => [...Object.keys(rates), ...uses.map((use) => use.resource)]),
    );
    for (const machines of joinOverlapping([...this.groups.values()])) this.idOf(machines);
    const single = this.view.tables.machines.filter(({ code }) => used.has(code));
    const all = new Map([
      ...single.map((machine): [string, Machine[]] => [machine.code, [machine]]),
      ...this.groups,
    ]);
    const resources = [...all].map(([id, machines]): MasterResource => {
      if (machines[0].unlimited) return { id, hours: null, overtimeHours: 0 };
      const total = (field: keyof MachineHours): number | number[] =>
        compact(
          this.weeks.map((_, t) => tidy(sum(machines.map((machine) => at(this.hoursOf(machine)[field], t))))),
        );
      const isWithin = ([other, members]: [string, Machine[]]): boolean =>
        other !== id && members.every((member) => machines.includes(member));
      const includes = machines.length > 1 ? [...all].filter(isWithin).map(([other]) => other) : undefined;
      return { id, hours: total("free"), overtimeHours: total("overtime"), ...(includes && { includes }) };
    });
    const members = [...this.groups].map(([id, machines]) => [id, machines.map(({ code }) => code)]);
    return { resources, members: Object.fromEntries(members) };
  }
}

/** Groups that share a machine cannot all have its hours, so their union is a group too. */
function joinOverlapping(groups: readonly Machine[][]): Machine[][] {
  const together = new Map<Machine, Set<Machine>>();
  for (const group of groups) {
    const joined = new Set(group.flatMap((machine) => [...(together.get(machine) ?? [machine])]));
    for (const machine of joined) together.set(machine, joined);
  }
  return [...new Set(together.values())].map((joined) => [...joined]);
}
