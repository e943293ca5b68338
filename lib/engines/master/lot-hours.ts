// The hours that making a product takes: on the resource that a lot names, and on every other that it passes.
import { own } from "../fields.ts";
import type { MasterProblem, MasterProduct } from "./problem.ts";

export interface HoursTaken {
  resource: string;
  /** How many periods before the one in which the lot reaches stock. */
  before: number;
  hoursPerUnit: number;
  /** Taken once, whatever the quantity. */
  fixedHours: number;
}

type Route = Pick<MasterProduct, "rates" | "uses" | "leadPeriods" | "runPeriods">;

/** How many leading periods are too early for a lot, because its work would have had to start before the first. */
export function periodsTooEarly({ uses = [], leadPeriods = 0, runPeriods = 1 }: Route): number {
  return uses.reduce((most, use) => Math.max(most, use.leadPeriods ?? 0), leadPeriods) + runPeriods - 1;
}

/** Gives one entry for each resource and period that a product's lots on `resource` load. That resource comes first. */
export function hoursTakenIn({
  resources,
}: Pick<MasterProblem, "resources">): (product: Route, resource: string) => HoursTaken[] {
  const poolsOf = new Map<string, string[]>();
  for (const { id, includes = [] } of resources) {
    for (const member of new Set(includes)) poolsOf.set(member, [...(poolsOf.get(member) ?? []), id]);
  }
  const list = ({ rates, uses = [], leadPeriods = 0, runPeriods = 1 }: Route, line: string): HoursTaken[] => {
    const taken = new Map<string, HoursTaken>();
    const pacing = { resource: line, hoursPerUnit: 1 / own(rates, line)!, fixedHours: 0, leadPeriods };
    for (const use of [pacing, ...uses.filter(({ on = line }) => on === line)]) {
      for (const resource of [use.resource, ...(poolsOf.get(use.resource) ?? [])]) {
        for (let part = 0; part < runPeriods; part++) {
          const before = (use.leadPeriods ?? leadPeriods) + part;
          const key = `${resource}\n${before}`;
          const entry = taken.get(key) ?? { resource, before, hoursPerUnit: 0, fixedHours: 0 };
          entry.hoursPerUnit += (use.hoursPerUnit ?? 0) / runPeriods;
          entry.fixedHours += (use.fixedHours ?? 0) / runPeriods;
          taken.set(key, entry);
        }
      }
    }
    return [...taken.values()];
  };
  const known = new Map<Route, Map<string, HoursTaken[]>>();
  return (product, line) => {
    const lines = known.get(product) ?? new Map<string, HoursTaken[]>();
    if (!lines.has(line)) known.set(product, lines.set(line, list(product, line)));
    return lines.get(line)!;
  };
}
