import type { z } from "zod";
import type { aggregateProblemSchema, AggregateTeam } from "../../engines/aggregate/problem.ts";
import { at } from "../../engines/fields.ts";
import { dayOfDate } from "../calendar/days.ts";
import { dated, months as monthsFrom, type Period } from "../calendar/periods.ts";
import { groupBy, highest } from "../groups.ts";
import type { PlantView } from "../position/plant-view.ts";
import type { Row } from "../tables/tables.ts";
import { aggregateProducts, groupFamilies } from "./aggregate-families.ts";
import { aggregateResource, poolMachines } from "./aggregate-resources.ts";
import {
  columnByCode,
  daysAhead,
  frozenThrough,
  shareAhead,
  tidy,
  type LevelSnapshot,
} from "./level-snapshot.ts";
import { poolName } from "./machine-pools.ts";
import { compact, PeriodLimits } from "./period-limits.ts";

const USUAL_HOURS_A_DAY = 8;

export function aggregateSnapshot(view: PlantView): LevelSnapshot<z.input<typeof aggregateProblemSchema>> {
  const { settings, tables } = view;
  const months = monthsFrom(view.clock, view.today, settings.aggregateMonths);
  const limits = new PeriodLimits(tables.limits);
  const families = groupFamilies(view);
  const poolOf = poolMachines(view);
  const pools = [...new Set(poolOf.values())];
  const workDays = (month: Period): number => {
    const given = limits.in(month, "workDays");
    return given === undefined
      ? view.workingTime.workDays(daysAhead(view, month))
      : tidy(given * shareAhead(view, month));
  };
  const codes = (rows: { code: string }[]): string[] => rows.map(({ code }) => code);
  const { products, ...derivations } = aggregateProducts(view, families, months, poolOf, limits);
  const staffed = new Set(products.map(({ team }) => team));

  return {
    document: {
      kind: "aggregate",
      goal: settings.aggregateGoal,
      wholeUnits: settings.wholeUnits,
      periods: months.map((month) => ({ id: month.id, workDays: workDays(month) })),
      products,
      resources: pools.map((pool) => aggregateResource(view, pool, months, limits)),
      teams: tables.teams.map((row) => {
        const team = aggregateTeam(view, row, months, limits);
        return staffed.has(team.id) ? team : keptOn(team, months);
      }),
      transfers: tables.transfers.map(({ from, to, cost }) => ({ from, to, cost: cost ?? 0 })),
    },
    context: {
      periods: months.map(dated),
      ...derivations,
      families: codes(families.flatMap(({ row }) => row ?? [])),
      frozenUntil: frozenThrough(months, settings.aggregateFrozenMonths),
      names: {
        products: columnByCode(
          families.map(({ id, row, members }) => ({ code: id, name: (row ?? members[0]).name })),
          "name",
        ),
        machines: Object.fromEntries(
          pools.map(({ id, machines }) => [id, poolName(machines.map(({ code, name }) => name ?? code))]),
        ),
        teams: columnByCode(tables.teams, "name"),
      },
      units: columnByCode(
        families.map(({ id, members }) => ({
          code: id,
          unit: members.every(({ unit }) => unit === members[0].unit) ? members[0].unit : null,
        })),
        "unit",
      ),
      members: {
        products: Object.fromEntries(families.map(({ id, members }) => [id, codes(members)])),
        machines: Object.fromEntries(pools.map(({ id, machines }) => [id, codes(machines)])),
      },
    },
  };
}

/** A team that makes no family does work that the plan cannot see, so only its own upper limit may shrink it. */
function keptOn(team: AggregateTeam, months: Period[]): AggregateTeam {
  let size = team.initial;
  const least = months.map((_, t) => Math.max(at(team.min, t), (size = Math.min(size, at(team.max, t)))));
  return { ...team, min: compact(least) };
}

function aggregateTeam(
  view: PlantView,
  team: Row<"teams">,
  months: Period[],
  limits: PeriodLimits,
): AggregateTeam {
  const { tables, today } = view;
  const { code } = team;
  const counts = tables.headcounts.filter((row) => row.team === code && dayOfDate(row.date) <= today);
  const firstDay = ({ from }: Row<"overtimeTiers">): number => (from === null ? -Infinity : dayOfDate(from));
  const tiers = [
    ...groupBy(
      tables.overtimeTiers.filter((row) => row.team === code),
      ({ tier }) => tier,
    ).values(),
  ].map((rows) => {
    const hoursIn = (month: Period): number =>
      highest(
        rows.filter((row) => firstDay(row) < month.end),
        firstDay,
      )?.hoursPerWorker ?? 0;
    return {
      hoursPerWorker: compact(months.map((month) => tidy(hoursIn(month) * shareAhead(view, month)))),
      costPerHour: highest(rows, (row) => -firstDay(row))!.costPerHour ?? 0,
    };
  });
  return {
    id: code,
    initial: highest(counts, ({ date }) => dayOfDate(date))?.workers ?? team.workers,
    min: compact(months.map((month) => limits.in(month, "minWorkers", code) ?? team.minWorkers ?? 0)),
    max: compact(months.map((month) => limits.in(month, "maxWorkers", code) ?? team.maxWorkers)),
    wage: compact(months.map((month) => tidy((team.wage ?? 0) * shareAhead(view, month)))),
    hireCost: team.hireCost ?? 0,
    fireCost: team.fireCost ?? 0,
    productivityLoss: tidy((team.productivityLoss ?? 0) / 100),
    ...(tiers.length > 0 && { overtime: tiers, hoursPerDay: team.hoursPerDay ?? USUAL_HOURS_A_DAY }),
  };
}
