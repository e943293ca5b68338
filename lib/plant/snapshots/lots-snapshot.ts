import type { z } from "zod";
import { sum } from "../../engines/figures.ts";
import type { LotMachine, LotProduct, lotProblemSchema } from "../../engines/lots/problem.ts";
import { HOUR, minutesOf } from "../calendar/days.ts";
import { dated, slots as slotsOf, weeks as weeksFrom, type Period } from "../calendar/periods.ts";
import { lengthWithin } from "../calendar/spans.ts";
import { groupBy } from "../groups.ts";
import { masterRequirements } from "../links/master-requirements.ts";
import type { PublishedPlan } from "../links/published-plan.ts";
import { currentSetups } from "../position/order-progress.ts";
import type { PlantView } from "../position/plant-view.ts";
import type { StepOption } from "../routes.ts";
import { ChangeoverTable } from "./changeover-table.ts";
import { tidy, type LevelSnapshot } from "./level-snapshot.ts";
import { lotProducts } from "./lots-products.ts";
import { lotsRoute } from "./lots-route.ts";
import { compact, PeriodLimits } from "./period-limits.ts";
import { machineCopies, type MachineCopy } from "./shop-floor.ts";

export function lotsSnapshot(
  view: PlantView,
  parent?: PublishedPlan,
): LevelSnapshot<z.input<typeof lotProblemSchema>> {
  const { settings, tables, clock, today } = view;
  const ownWeeks = weeksFrom(clock, today, settings.lotsWeeks);
  const master = masterRequirements(parent, ownWeeks);
  const weeks = master?.weeks ?? ownWeeks;
  const fixed = settings.lotsTiming === "fixed";
  const dayStart = minutesOf(settings.dayStart);
  const slots = fixed ? slotsOf(clock, weeks, settings.slotsPerDay, dayStart) : [];
  const limits = new PeriodLimits(tables.limits);
  const routes = new Map(
    tables.products.flatMap(({ code }) => {
      const route = lotsRoute(view, code);
      return route ? [[code, route] as const] : [];
    }),
  );
  const products = lotProducts(view, weeks, routes, limits, master);
  const waysOn = groupBy(
    [...routes.values()].flatMap(({ ways }) => ways),
    ({ machine }) => machine,
  );
  const lines = machineCopies(tables.machines).filter(({ row }) => waysOn.has(row));

  // A master schedule knows no warehouse, so stock that is already there must not make following it impossible.
  const warehouse = weeks.map((week, index) => {
    const limit = limits.in(week, "warehouse") ?? settings.warehouse;
    return limit !== null && master ? Math.max(limit, stockWithNoLots(products, index)) : limit;
  });

  return {
    document: {
      kind: "lots",
      timing: settings.lotsTiming,
      periods: weeks.map(({ id }) => ({ id })),
      slotsPerPeriod: fixed ? 7 * settings.slotsPerDay : settings.lotsPerWeek,
      crews: fixed ? compact(slots.map((slot) => limits.in(slot, "crews") ?? settings.crews)) : null,
      warehouse: compact(warehouse),
      products,
      machines: lotMachines(view, fixed ? slots : weeks, lines, waysOn),
    },
    context: {
      periods: weeks.map(dated),
      slots: slots.map(dated),
      copies: Object.fromEntries(
        lines.flatMap(({ id, row, which }) => (id === row.code ? [] : [[id, { machine: row.code, which }]])),
      ),
      frozenUntil:
        settings.lotsFrozenDays > 0
          ? new Date(clock.instant(today + settings.lotsFrozenDays, dayStart)).toISOString()
          : undefined,
    },
    usedParent: master !== undefined,
  };
}

function stockWithNoLots(products: LotProduct[], week: number): number {
  return sum(
    products.map(({ initialStock, initialBacklog, inProcess = 0, demand }) =>
      Math.max(0, initialStock + inProcess - initialBacklog - sum([demand].flat().slice(0, week + 1))),
    ),
  );
}

function lotMachines(
  view: PlantView,
  buckets: Period[],
  lines: MachineCopy[],
  waysOn: Map<MachineCopy["row"], StepOption[]>,
): LotMachine[] {
  const table = new ChangeoverTable(view.tables);
  const setups = currentSetups(view);

  return lines.map(({ id, row: machine, which }) => {
    const ways = waysOn.get(machine)!;
    const made = ways.map(({ row }) => view.products.get(row.product)!);
    const changeovers = made.map((from) =>
      made.map((to, index) => {
        if (from === to) return { minutes: 0, cost: 0 };
        return table.find(machine.code, from, to) ?? { minutes: ways[index].row.setupMinutes ?? 0, cost: 0 };
      }),
    );
    const open = view.workingTime.open(machine, [view.start, buckets.at(-1)!.span[1]], which);
    const hours = buckets.map(({ span }) => tidy(lengthWithin(open, span) / HOUR));
    // Records do not say which of several alike did the work, so the last setup is taken to be the first one's.
    const setup = which === 1 ? setups.get(machine.code) : machine.initialProduct;
    return {
      id,
      hours: compact(hours),
      initialProduct: made.find(({ code }) => code === setup)?.code,
      runsFromStart: false,
      products: ways.map(({ row, minutesPerUnit }, index) => {
        const least = Math.max(row.minLot ?? 0, made[index].minOrder ?? 0);
        const minutes = least * minutesPerUnit + Math.max(...changeovers.map((from) => from[index].minutes));
        const runsOn = least > 0 && minutes / 60 > usualHours(hours) + 1e-6;
        return {
          id: row.product,
          hoursPerUnit: tidy(minutesPerUnit / 60),
          unitCost: row.unitCost ?? made[index].unitCost ?? 0,
          ...(runsOn ? { minLot: 0, minRun: least } : { minLot: least }),
        };
      }),
      changeoverHours: changeovers.map((row) => row.map(({ minutes }) => tidy(minutes / 60))),
      changeoverCost: changeovers.map((row) => row.map(({ cost }) => cost ?? 0)),
    };
  });
}

/** The median of the slots or weeks that have any hours. */
function usualHours(hours: number[]): number {
  const open = hours.filter((each) => each > 0).sort((a, b) => a - b);
  return open[Math.floor(open.length / 2)] ?? 0;
}
