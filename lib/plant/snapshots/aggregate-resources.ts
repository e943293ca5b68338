// The machines as the aggregate plan sees them: those that can stand in for each other are one resource.
import type { AggregateResource } from "../../engines/aggregate/problem.ts";
import { sum } from "../../engines/figures.ts";
import { HOUR } from "../calendar/days.ts";
import type { Period } from "../calendar/periods.ts";
import { lengthWithin } from "../calendar/spans.ts";
import type { PlantView } from "../position/plant-view.ts";
import { efficiencyOf, type Step } from "../routes.ts";
import type { Row } from "../tables/tables.ts";
import { daysAhead, shareAhead, tidy } from "./level-snapshot.ts";
import { poolIds } from "./machine-pools.ts";
import { compact, type PeriodLimits } from "./period-limits.ts";

export interface Pool {
  id: string;
  machines: Row<"machines">[];
}

/** A step that an unlimited machine can do limits nothing. */
function limitingSteps(route: readonly Step[] = []): Step[] {
  return route.filter(({ options }) => options.every(({ machine }) => !machine.unlimited));
}

/** By machine code, for the machines that some routing uses. */
export function poolMachines({ routes, tables }: PlantView): Map<string, Pool> {
  const together = new Map<string, Set<string>>();
  for (const { options } of [...routes.values()].flatMap((route) => limitingSteps(route))) {
    const joined = new Set(
      options.flatMap(({ machine }) => [...(together.get(machine.code) ?? [machine.code])]),
    );
    for (const code of joined) together.set(code, joined);
  }
  const pools = new Map<string, Pool>();
  const idOf = poolIds(tables.machines.map(({ code }) => code));
  for (const { code } of tables.machines) {
    if (pools.has(code) || !together.has(code)) continue;
    const machines = tables.machines.filter((machine) => together.get(code)!.has(machine.code));
    const pool = { id: idOf(machines.map((machine) => machine.code)), machines };
    for (const machine of machines) pools.set(machine.code, pool);
  }
  return pools;
}

/** By pool id, the hours that one unit takes at rated speed: for each step, the mean over its machines. */
export function hoursUsed(view: PlantView, pools: Map<string, Pool>, product: string): Map<string, number> {
  const hours = new Map<string, number>();
  for (const { options } of limitingSteps(view.routes.get(product))) {
    const { id } = pools.get(options[0].machine.code)!;
    hours.set(
      id,
      (hours.get(id) ?? 0) + sum(options.map(({ ratedMinutes }) => ratedMinutes)) / options.length / 60,
    );
  }
  return hours;
}

export function aggregateResource(
  view: PlantView,
  pool: Pool,
  months: Period[],
  limits: PeriodLimits,
): AggregateResource {
  const perMachine = pool.machines.map((machine) => {
    const each = view.workingTime.openOfEach(machine, [view.start, months.at(-1)!.span[1]]);
    return months.map((month) => {
      const given = (limit: "monthHours" | "monthOvertimeHours"): number | undefined => {
        const hours = limits.in(month, limit, machine.code);
        return hours === undefined ? undefined : each.length * hours * shareAhead(view, month);
      };
      const { first, end } = daysAhead(view, month);
      const weekly =
        each.length * (limits.in(month, "overtimeHours", machine.code) ?? machine.overtimeHours ?? 0);
      return {
        hours:
          efficiencyOf(machine) *
          (given("monthHours") ?? sum(each.map((open) => lengthWithin(open, month.span))) / HOUR),
        overtimeHours: efficiencyOf(machine) * (given("monthOvertimeHours") ?? (weekly * (end - first)) / 7),
      };
    });
  });
  const total = (field: "hours" | "overtimeHours"): number | number[] =>
    compact(months.map((_, month) => tidy(sum(perMachine.map((figures) => figures[month][field])))));
  return { id: pool.id, hours: total("hours"), overtimeHours: total("overtimeHours") };
}
