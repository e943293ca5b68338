// A product's routing in the lot schedule's terms: one step on the lines, and the days before and after it.
import { sum } from "../../engines/figures.ts";
import { DAY, MINUTE } from "../calendar/days.ts";
import type { PlantView } from "../position/plant-view.ts";
import { pacingOptions, routeWork, type Step, type StepOption } from "../routes.ts";

export interface LotsRoute {
  /** The pacing step's machines. An unlimited one is no line. */
  ways: StepOption[];
  step: Step;
  /** The pacing step and those after it. */
  rest: Step[];
  /** Waits and outside work: before the pacing step, and from it to stock. */
  daysBefore: number;
  daysAfter: number;
}

/** Undefined for a product that takes no time on any line. */
export function lotsRoute({ products, routes }: PlantView, code: string): LotsRoute | undefined {
  const [product, route = []] = [products.get(code), routes.get(code)];
  const ways = product ? pacingOptions(product, route).filter(({ machine }) => !machine.unlimited) : [];
  if (ways.length === 0) return undefined;
  const paced = route.findIndex(({ options }) => options.includes(ways[0]));
  const days = routeWork(route, product!.lotSize ?? 1).map(
    ({ clockMinutes }) => (clockMinutes * MINUTE) / DAY,
  );
  return {
    ways,
    step: route[paced],
    rest: route.slice(paced),
    daysBefore: Math.round(sum(days.slice(0, paced))),
    daysAfter: Math.round(sum(days.slice(paced))),
  };
}
