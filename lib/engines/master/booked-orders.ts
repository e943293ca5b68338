// Prices and reserves that make a schedule serve booked orders before anything else, late if need be.
import { at, LARGEST_NUMBER } from "../fields.ts";
import { sum } from "../figures.ts";
import { hoursTakenIn, periodsTooEarly, type HoursTaken } from "./lot-hours.ts";
import type { MasterProblem, MasterProduct } from "./problem.ts";

/** A unit late for a period costs this many times the most that making it could cost in other aims. */
const LATE_MARGIN = 3;
/** Being late at all costs this many times the most that making a whole lot could. */
const CHARGE_MARGIN = 1.5;
/** Keeps prices within what a solver resolves, where one product takes far longer than another. */
const MOST_UNITS_DISPLACED = 1e4;

type Plant = Pick<MasterProblem, "periods" | "products" | "resources" | "weights">;
/** For each resource that a product can be made on, the hours that it then takes. */
type Routes = HoursTaken[][];

export type OrdersFirst = Required<Pick<MasterProduct, "lateCost" | "lateCharge">> & { reserved: number[] };

/** For each product that has booked orders, the fields that put them first whatever its lot size and speed. */
export function putOrdersFirst(plant: Plant): (OrdersFirst | undefined)[] {
  const { periods, products, weights } = plant;
  const hoursTaken = hoursTakenIn(plant);
  const routes = products.map((product) =>
    Object.entries(product.rates).flatMap(([resource, rate]) =>
      rate > 0 ? [hoursTaken(product, resource)] : [],
    ),
  );
  const largestLot = products.map(({ lotSize }) => Math.max(...[lotSize].flat()));
  /** By resource: the most units that an hour makes, and the largest lot that losing an hour may cost. */
  const rivals = new Map<string, { unitsAnHour: number; lot: number }>();
  routes.forEach((own, index) => {
    for (const { resource, hoursPerUnit } of own.flat()) {
      const { unitsAnHour = 0, lot = 0 } = rivals.get(resource) ?? {};
      rivals.set(resource, {
        unitsAnHour: Math.max(unitsAnHour, hoursPerUnit > 0 ? 1 / hoursPerUnit : 0),
        lot: Math.max(lot, largestLot[index]),
      });
    }
  });
  const unitWorth = Math.max(weights.unmet, periods.length * Math.max(weights.belowSafety, weights.stock));
  const worthOf = (route: HoursTaken[], field: "hoursPerUnit" | "fixedHours"): number => {
    const displaced = Math.max(...route.map((use) => use[field] * rivals.get(use.resource)!.unitsAnHour));
    const hours = sum(route.map((use) => use[field]));
    return unitWorth * Math.min(MOST_UNITS_DISPLACED, displaced) + weights.overtime * hours;
  };
  const reserves = findReserves(plant, routes);

  return products.map(({ orders = 0 }, index) => {
    if (sum([orders].flat()) === 0) return undefined;
    const dearest = (worth: (route: HoursTaken[]) => number): number =>
      Math.max(0, ...routes[index].map(worth));
    const unit = Math.max(
      unitWorth,
      dearest((route) => worthOf(route, "hoursPerUnit")),
    );
    const start = dearest(
      (route) =>
        worthOf(route, "fixedHours") +
        unitWorth * Math.max(...route.map((use) => rivals.get(use.resource)!.lot)),
    );
    return {
      lateCost: Math.min(LARGEST_NUMBER, LATE_MARGIN * unit),
      lateCharge: Math.min(LARGEST_NUMBER, CHARGE_MARGIN * Math.max(unit * largestLot[index], start)),
      reserved: reserves[index],
    };
  });
}

/** Loads the booked orders alone, from the last period back. What does not fit a period must be in stock before it. */
function findReserves({ periods, products, resources }: Plant, routes: Routes[]): number[][] {
  const byId = new Map(resources.map((resource) => [resource.id, resource]));
  const reserves = products.map(() => periods.map(() => 0));
  for (let t = periods.length - 1; t > 0; t--) {
    const hoursFor = ({ resource, before }: HoursTaken): number => {
      const { hours, overtimeHours } = byId.get(resource)!;
      return at(hours, t - before) + at(overtimeHours, t - before);
    };
    const load = new Map<string, number>();
    const cellOf = ({ resource, before }: HoursTaken): string => `${resource}\n${before}`;
    const wanted = products.map((product, index) => {
      const { orders = 0, receipts = 0 } = product;
      const units = Math.max(0, reserves[index][t] + at(orders, t) - at(receipts, t));
      const open = units > 0 && t >= periodsTooEarly(product) ? routes[index] : [];
      // Each resource that can make the product takes a share, by how much of it that resource could make.
      const reach = open.map(([pacing]) => Math.min(1e15, hoursFor(pacing) / pacing.hoursPerUnit));
      const shares = open.map((route, place) => ({
        route,
        units: (units * reach[place]) / (sum(reach) || 1),
      }));
      for (const share of shares.filter((each) => each.units > 0)) {
        for (const use of share.route) {
          load.set(
            cellOf(use),
            (load.get(cellOf(use)) ?? 0) + share.units * use.hoursPerUnit + use.fixedHours,
          );
        }
      }
      return { units, shares };
    });
    const fitting = (use: HoursTaken): number => {
      const hours = load.get(cellOf(use)) ?? 0;
      return hours > hoursFor(use) ? hoursFor(use) / hours : 1;
    };
    wanted.forEach(({ units, shares }, index) => {
      const made = sum(shares.map((share) => share.units * Math.min(...share.route.map(fitting))));
      reserves[index][t - 1] = Math.max(0, Math.min(units, Math.ceil(units - made - 1e-6)));
    });
  }
  return reserves;
}
