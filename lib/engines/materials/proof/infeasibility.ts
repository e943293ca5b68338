// The conflicts that can be shown by adding up, without a solver.
import { exceeds } from "../../evaluation.ts";
import { evaluateMaterials } from "../evaluate.ts";
import { FREE, roundUp, type Instance, type Item, type Resource } from "../instance.ts";
import type { Reason } from "../wording.ts";
import { arrivalOf, leastArrivals } from "./limits.ts";

const MOST_REASONS = 8;

/** None does not mean that a plan exists. */
export function findConflicts(instance: Instance): Reason[] {
  const pins = brokenPins(instance);
  if (pins.length > 0) return pins.slice(0, MOST_REASONS);
  const late: { item: Item; t: number; quantity: number }[] = [];
  const least = leastArrivals(instance, "firm", (item, row) => {
    const first = item.fixed.indexOf(FREE);
    let [pinned, isReported] = [0, false];
    for (let t = 0; t < row.length; t++) {
      const start = t - item.leadTime;
      if (start >= 0) pinned += Math.max(0, item.fixed[start]);
      const lacking = exceeds(row[t], pinned) ? row[t] - pinned : 0;
      const isTooSoon = first < 0 || start < first;
      if (isTooSoon && lacking > 0 && !isReported) isReported = late.push({ item, t, quantity: lacking }) > 0;
      // What cannot come in time is reported here, and not again at each of its parts.
      row[t] = Math.max(t > 0 ? row[t - 1] : 0, pinned + (isTooSoon ? 0 : roundUp(item, lacking)));
    }
  });
  const reasons = late.slice(0, MOST_REASONS).map(({ item, t, quantity }): Reason => {
    const arrival = item.fixed.indexOf(FREE) + item.leadTime + 1;
    const earliest = item.fixed.includes(FREE) ? arrival : undefined;
    const neededFor = usersInNeed(item, t, least);
    return { code: "too-soon", item: item.id, period: t + 1, quantity, neededFor, earliest };
  });
  return [...reasons, ...instance.resources.flatMap((resource) => tooFewHours(resource, least))].slice(
    0,
    MOST_REASONS,
  );
}

/** What the pinned orders break by themselves, whatever else is ordered. */
function brokenPins({ problem }: Instance): Reason[] {
  if (!problem.pins?.length) return [];
  return evaluateMaterials(problem, { orders: problem.pins })
    .violations.filter(({ rule }) => rule !== "shortage" && rule !== "backlog")
    .map(({ where: fault }) => ({ code: "pin", fault }));
}

/** The items at the top of the bills whose needs come down to this one by period `t`. */
function usersInNeed(short: Item, t: number, least: Float64Array): string[] {
  const reached = new Map([[short, t]]);
  const tops: string[] = [];
  for (const [item, by] of reached) {
    const users = item.users
      .map((user) => user.item)
      .filter((user) => least[user.row + arrivalOf(user, by)] > 0);
    if (users.length === 0 && item !== short) tops.push(item.id);
    for (const user of users) if (!reached.has(user)) reached.set(user, arrivalOf(user, by));
  }
  return tops;
}

function tooFewHours(resource: Resource, least: Float64Array): Reason[] {
  const loads = resource.items.flatMap((item) =>
    item.loads.filter((load) => load.resource === resource).map((load) => ({ item, ...load, hours: 0 })),
  );
  for (let t = 0, has = 0; t < resource.hours.length; t++) {
    has += resource.mostHours[t];
    let needed = 0;
    for (const load of loads) {
      const quantity = least[load.item.row + arrivalOf(load.item, t)];
      needed += load.hours = quantity > 0 ? load.setup + load.perUnit * quantity : 0;
    }
    if (!exceeds(needed, has)) continue;
    const heaviest = loads.filter(({ hours }) => hours > 0).sort((a, b) => b.hours - a.hours);
    const items = heaviest.map(({ item }) => item.id);
    return [{ code: "too-few-hours", resource: resource.id, period: t + 1, needed, has, items }];
  }
  return [];
}
