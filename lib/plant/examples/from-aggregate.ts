import type { AggregateProblem, AggregateProduct } from "../../engines/aggregate/problem.ts";
import type { LimitSeries } from "../../engines/fields.ts";
import { dateOfDay, monthStart } from "../calendar/days.ts";
import { months as monthsFrom, type Period } from "../calendar/periods.ts";
import type { PlantClock } from "../calendar/plant-clock.ts";
import { tidy } from "../snapshots/level-snapshot.ts";
import type { Row } from "../tables/tables.ts";
import { forecastRows, orBlank, steady, varying, type PlantContents } from "./from-series.ts";

/** Each product becomes a family of one, and periods become months from the coming first of a month. */
export function fromAggregate(problem: AggregateProblem, clock: PlantClock, today: number): PlantContents {
  const { products, resources, teams } = problem;
  const months = monthsFrom(clock, monthStart(today - 1, 1), problem.periods.length);
  return {
    settings: {
      planningStart: dateOfDay(months[0].first),
      aggregateMonths: months.length,
      aggregateGoal: problem.goal,
      wholeUnits: problem.wholeUnits,
      costPeriod: "month",
    },
    tables: {
      teams: teams.map(
        ({ id, initial, min, max, wage, hireCost, fireCost, productivityLoss, hoursPerDay }) => ({
          code: id,
          workers: initial,
          minWorkers: steady(min),
          maxWorkers: steady(max),
          wage: steady(wage),
          hireCost,
          fireCost,
          productivityLoss: orBlank(tidy(100 * productivityLoss)),
          hoursPerDay,
        }),
      ),
      overtimeTiers: teams.flatMap(({ id, overtime = [] }) =>
        overtime.flatMap(({ hoursPerWorker, costPerHour }, index) =>
          [hoursPerWorker].flat().map((hours, month) => ({
            team: id,
            tier: index + 1,
            hoursPerWorker: hours,
            costPerHour,
            from: month > 0 ? dateOfDay(months[month].first) : null,
          })),
        ),
      ),
      transfers: problem.transfers,
      families: products.map(familyRow),
      products: products.map(productRow),
      machines: resources.map(({ id }) => ({ code: id })),
      routings: products.flatMap(({ id, uses }) =>
        Object.entries(uses).map(([machine, hours], index) => ({
          product: id,
          step: 10 * (index + 1),
          machine,
          minutesPerUnit: tidy(60 * hours),
        })),
      ),
      limits: limitRows(problem, months),
      demand: forecastRows(products, months, "month"),
    },
  };
}

function familyRow(product: AggregateProduct): Partial<Row<"families">> {
  const canBuy = product.maxSubcontract !== 0;
  return {
    code: product.id,
    team: product.team,
    unitsPerWorkerDay: product.unitsPerWorkerDay,
    overtimePremium: orBlank(tidy((product.overtimeUnitCost ?? product.unitCost) - product.unitCost)),
    maxOvertime: steady(product.maxOvertime),
    subcontractCost: canBuy ? product.subcontractCost : null,
    maxSubcontract: canBuy ? steady(product.maxSubcontract) : null,
    maxStock: steady(product.maxStock),
    minSales: tidy(100 * product.minSales),
    maxSales: tidy(100 * (product.maxSales ?? 1)),
    sellsFreely: product.maxSales === null || null,
  };
}

function productRow(product: AggregateProduct): Partial<Row<"products">> {
  return {
    code: product.id,
    family: product.id,
    initialStock: product.initialStock,
    initialBacklog: orBlank(product.initialBacklog),
    safetyStock: orBlank(steady(product.minStock)),
    price: orBlank(product.price),
    unitCost: orBlank(product.unitCost),
    holdingCost: product.holdingCost,
    backlogCost: product.backlogCost,
    finalStock: orBlank(product.finalStock),
    maxFinalBacklog: orBlank(product.maxFinalBacklog),
  };
}

function limitRows(
  { periods, products, resources, teams }: AggregateProblem,
  months: Period[],
): Partial<Row<"limits">>[] {
  const always = (series: LimitSeries, row: Partial<Row<"limits">>): Partial<Row<"limits">>[] =>
    typeof series === "number"
      ? [{ ...row, from: dateOfDay(months[0].first), value: series }]
      : varying(series, months, row);
  return [
    ...varying(
      periods.map(({ workDays }) => workDays ?? null),
      months,
      { limit: "workDays" },
    ),
    ...products.flatMap((product) => [
      ...varying(product.minStock, months, { limit: "safetyStock", product: product.id }),
      ...(["maxStock", "maxOvertime", "maxSubcontract"] as const).flatMap((limit) =>
        varying(product[limit], months, { limit, family: product.id }),
      ),
    ]),
    ...resources.flatMap(({ id, hours, overtimeHours }) => [
      ...always(hours, { limit: "monthHours", machine: id }),
      ...always(overtimeHours, { limit: "monthOvertimeHours", machine: id }),
    ]),
    ...teams.flatMap(({ id, min, max }) => [
      ...varying(min, months, { limit: "minWorkers", team: id }),
      ...varying(max, months, { limit: "maxWorkers", team: id }),
    ]),
  ];
}
