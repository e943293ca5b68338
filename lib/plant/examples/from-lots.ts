import { at } from "../../engines/fields.ts";
import type { LotProblem } from "../../engines/lots/problem.ts";
import { dateOfDay, daysIn, mondayOf } from "../calendar/days.ts";
import { weeks as weeksFrom } from "../calendar/periods.ts";
import type { PlantClock } from "../calendar/plant-clock.ts";
import { tidy } from "../snapshots/level-snapshot.ts";
import { forecastRows, orBlank, steady, timeOfDay, varying, type PlantContents } from "./from-series.ts";

/** For fixed timing with at most seven slots: periods become weeks from the coming Monday, and slots their days. */
export function fromLots(problem: LotProblem, clock: PlantClock, today: number): PlantContents {
  const { products, machines, slotsPerPeriod } = problem;
  const weeks = weeksFrom(clock, mondayOf(today + 6), problem.periods.length);
  const slots = weeks
    .flatMap((week) => daysIn(week).slice(0, slotsPerPeriod))
    .map((day) => ({ first: day, end: day + 1 }));
  const spareDays =
    slotsPerPeriod < 7
      ? weeks.map(({ first, end }) => ({ from: dateOfDay(first + slotsPerPeriod), to: dateOfDay(end - 1) }))
      : [];
  const shortDays = machines.flatMap(({ id, hours }) =>
    slots.flatMap(({ first }, slot) =>
      at(hours, slot) < 24
        ? { machine: id, from: `${dateOfDay(first)}T${timeOfDay(60 * at(hours, slot))}` }
        : [],
    ),
  );

  return {
    settings: {
      planningStart: dateOfDay(weeks[0].first),
      lotsWeeks: weeks.length,
      masterWeeks: weeks.length,
      crews: steady(problem.crews),
      warehouse: steady(problem.warehouse),
    },
    tables: {
      products: products.map(({ id, demand: _demand, initialBacklog, finalStock, ...same }) => ({
        code: id,
        initialBacklog: orBlank(initialBacklog),
        finalStock: orBlank(finalStock),
        ...same,
      })),
      machines: machines.map(({ id, initialProduct }) => ({ code: id, initialProduct })),
      closures: [...spareDays, ...shortDays],
      routings: machines.flatMap(({ id: machine, products: made }) =>
        made.map(({ id, hoursPerUnit, unitCost, minLot }) => ({
          product: id,
          machine,
          minutesPerUnit: tidy(60 * hoursPerUnit),
          unitCost,
          minLot: orBlank(minLot),
        })),
      ),
      changeovers: machines.flatMap(({ id: machine, products: made, changeoverHours, changeoverCost }) =>
        made.flatMap((from, row) =>
          made.flatMap((to, column) =>
            row === column
              ? []
              : {
                  machine,
                  from: from.id,
                  to: to.id,
                  minutes: tidy(60 * (changeoverHours?.[row][column] ?? 0)),
                  cost: changeoverCost?.[row][column],
                },
          ),
        ),
      ),
      limits: [
        ...varying(problem.crews, slots, { limit: "crews" }),
        ...varying(problem.warehouse, weeks, { limit: "warehouse" }),
      ],
      demand: forecastRows(products, weeks, "week"),
    },
  };
}
