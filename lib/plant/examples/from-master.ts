import { at } from "../../engines/fields.ts";
import type { MasterProblem } from "../../engines/master/problem.ts";
import { dateOfDay, mondayOf } from "../calendar/days.ts";
import { weeks as weeksFrom } from "../calendar/periods.ts";
import type { PlantClock } from "../calendar/plant-clock.ts";
import type { Row } from "../tables/tables.ts";
import { forecastRows, orBlank, steady, timeOfDay, varying, type PlantContents } from "./from-series.ts";

/** Monday to Friday from 08:00, for this many hours a week. */
function shift(hours: number): Partial<Row<"shifts">> {
  return { start: "08:00", end: timeOfDay(8 * 60 + (hours * 60) / 5) };
}

/** Periods become weeks from the coming Monday. */
export function fromMaster(
  { periods, products, resources, weights }: MasterProblem,
  clock: PlantClock,
  today: number,
): PlantContents {
  const weeks = weeksFrom(clock, mondayOf(today + 6), periods.length);
  const usualHours = at(resources[0].hours, 0) || 40;
  const unusual = resources.filter(({ hours }) => hours !== usualHours);

  return {
    settings: {
      planningStart: dateOfDay(weeks[0].first),
      masterWeeks: weeks.length,
      stockWeight: weights.stock,
      unmetWeight: weights.unmet,
      safetyWeight: weights.belowSafety,
      overtimeWeight: weights.overtime,
    },
    tables: {
      products: products.map(({ id, initialStock, safetyStock, lotSize }) => ({
        code: id,
        initialStock,
        safetyStock: orBlank(steady(safetyStock)),
        lotSize: steady(lotSize),
      })),
      calendars: unusual.map(({ id }) => ({ code: id })),
      machines: resources.map((resource) => ({
        code: resource.id,
        calendar: unusual.includes(resource) ? resource.id : null,
        overtimeHours: steady(resource.overtimeHours),
      })),
      shifts: [
        shift(usualHours),
        ...unusual.flatMap(({ id, hours }) =>
          weeks.flatMap(({ first, end }, week) =>
            at(hours, week) > 0
              ? { calendar: id, ...shift(at(hours, week)), from: dateOfDay(first), to: dateOfDay(end - 1) }
              : [],
          ),
        ),
      ],
      routings: products.flatMap(({ id, rates }) =>
        Object.entries(rates).flatMap(([machine, unitsPerHour]) =>
          unitsPerHour > 0 ? { product: id, machine, unitsPerHour } : [],
        ),
      ),
      limits: [
        ...products.flatMap((product) =>
          (["safetyStock", "lotSize"] as const).flatMap((limit) =>
            varying(product[limit], weeks, { limit, product: product.id }),
          ),
        ),
        ...resources.flatMap(({ id, overtimeHours }) =>
          varying(overtimeHours, weeks, { limit: "overtimeHours", machine: id }),
        ),
      ],
      demand: forecastRows(products, weeks, "week"),
    },
  };
}
