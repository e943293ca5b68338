// The searches for special shops. Each is here because it beats the general search on the shops that it supports.
import type { Random } from "../../search/random.ts";
import { bookByDueDate } from "../dispatch/book-by-due-date.ts";
import { unsupportedFeatures, type Feature } from "../model/features.ts";
import type { ShopModel } from "../model/shop-model.ts";
import type { LocalSearch } from "../search/local-search.ts";
import { timetableOf } from "../timing/timetable.ts";
import { JOB_SHOP, JobShopAnnealer } from "./job-shop-annealer.ts";
import { SINGLE_MACHINE, SingleMachineSearch } from "./single-machine.ts";
import { TabuSearch } from "./tabu/tabu-search.ts";
import { Ticks } from "./ticks.ts";

export interface SpecialSearch {
  name: string;
  supports: readonly Feature[];
  /** What else it asks of the problem's size and shape. */
  suits(model: ShopModel): boolean;
  create(model: ShopModel, random: Random): LocalSearch;
}

export const SPECIAL_SEARCHES: readonly SpecialSearch[] = [
  {
    name: "single machine",
    supports: ["tardiness", "flowTime", "makespan", "setupTime", "changeovers", "setupsAhead", "releases"],
    suits: ({ operationCount, machineOf, releaseOf, availableFrom, goal }) =>
      // It cools on one scale, and would not feel setups that weigh far less than the rest.
      (goal.setupTime === 0 || goal.setupTime >= 0.1 * (goal.tardiness + goal.flowTime)) &&
      operationCount >= 3 &&
      operationCount <= SINGLE_MACHINE.mostOperations &&
      machineOf.every((machine, at) => machine === machineOf[0] && releaseOf[at] <= availableFrom[machine]),
    create: (model, random) => new SingleMachineSearch(model, random),
  },
  {
    name: "tabu",
    supports: [
      "makespan",
      "maxTardiness",
      "routes",
      "alternatives",
      "releases",
      "closedTime",
      "links",
      "waits",
    ],
    suits: (model) => model.goal.makespan > 0 !== model.goal.maxTardiness > 0 && fitsInTicks(model),
    create: (model, random) => new TabuSearch(model, random),
  },
  {
    name: "job shop",
    supports: ["tardiness", "flowTime", "routes", "releases", "closedTime"],
    suits: (model) =>
      model.operationCount <= JOB_SHOP.mostOperations &&
      model.releaseOf.every((time, at) => time === model.release[model.orderOf[at]]) &&
      fitsInTicks(model) &&
      sharesOneClock(model),
    create: (model, random) => new JobShopAnnealer(model, random),
  },
];

/** Ticks must be this much finer than a mean operation, unless they are exact. */
const LEAST_TICKS_PER_OPERATION = 100;

function fitsInTicks(model: ShopModel): boolean {
  const { isExact, perMinute } = new Ticks(model);
  return isExact || perMinute * model.meanMinutes >= LEAST_TICKS_PER_OPERATION;
}

/** Whether all machines close at the same times for as long as a plain plan lasts, and a little longer. */
function sharesOneClock(model: ShopModel): boolean {
  if (!model.hasCalendars) return true;
  const ticks = new Ticks(model);
  const end = Math.max(...timetableOf(model, bookByDueDate(model)).times.end);
  return 1.1 * ticks.readingAt(ticks.anyMachine, end) < ticks.agreeBelow;
}

export function specialSearchFor(model: ShopModel): SpecialSearch | undefined {
  return SPECIAL_SEARCHES.find(
    ({ supports, suits }) => unsupportedFeatures(model, supports).length === 0 && suits(model),
  );
}
