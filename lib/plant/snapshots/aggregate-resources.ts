// The machines as the aggregate plan sees them: those that can stand in for each other are one resource.
import type { AggregateResource } from "../../engines/aggregate/problem.ts";
import { sum } from "../../engines/figures.ts";
import { HOUR } from "../calendar/days.ts";
import type { Period } from "../calendar/periods.ts";
import { lengthWithin } from "../calendar/spans.ts";
import type { PlantView } from "../position/plant-view.ts";
import { efficiencyOf } from "../routes.ts";
import type { Row } from "../tables/tables.ts";
import { daysAhead, shareAhead, tidy } from "./level-snapshot.ts";
import { compact, type PeriodLimits } from "./period-limits.ts";

export interface Pool {
  id: string;
  machines: Row<"machines">[];
}

/** By machine code, for the machines that some routing uses. */
export function poolMachines({ routes, tables }: PlantView): Map<string, Pool> {
  const together = new Map<string, Set<string>>();
  for (const { options } of [...routes.values()].flat()) {
    const joined = new Set(
      options.flatMap(({ machine }) => [...(together.get(machine.code) ?? [machine.code])]),
    );
    for (const code of joined) together.set(code, joined);
  }
  const pools = new Map<string, Pool>();
  for (const { code } of tables.machines) {
    if (pools.has(code) || !together.has(code)) continue;
    const machines = tables.machines.filter((machine) => together.get(code)!.has(machine.code));
    const pool = { id: poolName(machines.map((machine) => machine.code)).slice(0, 200), machines };
    for (const machine of machines) pools.set(machine.code, pool);
  }
  return pools;
}

export function poolName(names: readonly string[]): string {
  return names.length <= 3 ? names.join(" + ") : `${names[0]} + ${names.length - 1} more`;
}

/** By pool id, the hours that one unit takes at rated speed: for each step, the mean over its machines. */
export function hoursUsed(view: PlantView, pools: Map<string, Pool>, product: string): Map<string, number> {
  const hours = new Map<string, number>();
  for (const { options } of view.routes.get(product) ?? []) {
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
    const open = view.workingTime.open(machine, [view.start, months.at(-1)!.span[1]]);
    return months.map((month) => {
      const given = (limit: "monthHours" | "monthOvertimeHours"): number | undefined => {
        const hours = limits.in(month, limit, machine.code);
        return hours === undefined ? undefined : hours * shareAhead(view, month);
      };
      const { first, end } = daysAhead(view, month);
      const weekly = limits.in(month, "overtimeHours", machine.code) ?? machine.overtimeHours ?? 0;
      return {
        hours: efficiencyOf(machine) * (given("monthHours") ?? lengthWithin(open, month.span) / HOUR),
        overtimeHours: efficiencyOf(machine) * (given("monthOvertimeHours") ?? (weekly * (end - first)) / 7),
      };
    });
  });
  const total = (field: "hours" | "overtimeHours"): number | number[] =>
    compact(months.map((_, month) => tidy(sum(perMachine.map((figures) => figures[month][field])))));
  return { id: pool.id, hours: total("hours"), overtimeHours: total("overtimeHours") };
}
