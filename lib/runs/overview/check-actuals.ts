// The part of the overview that depends on the plant's data as it is now.
import { requireRole, type Actor } from "../../access/actor.ts";
import type { Kind } from "../../engines/kinds.ts";
import { DAY, dateOfDay } from "../../plant/calendar/days.ts";
import { loadPlantData } from "../../plant/plants/load-plant-data.ts";
import { selectPlantData } from "../../plant/plants/select-plant-data.ts";
import { planningInstant } from "../../plant/position/planning-instant.ts";
import { db } from "../../runtime/database.ts";
import { remembered } from "../../runtime/remembered.ts";
import { staleReasons } from "../publishing/stale-reasons.ts";
import { getPlannedRun } from "../publishing/published-plan.ts";
import type { Overview } from "./get-overview.ts";
import {
  deliveredByClass,
  DELIVERY_DAYS,
  planAgainstActual,
  type PlanAgainstActual,
} from "./plan-against-actual.ts";

export interface Actuals {
  levels: Partial<Record<Kind, PlanAgainstActual & { stale: string[] }>>;
  /** Finished customer orders, by lateness class. */
  delivered: number[];
}

/** It reads all of the plant, so the answer is kept until a row changes, a plan is published or some time passes. */
export function checkActuals(actor: Actor, overview: Overview): Promise<Actuals> {
  const { id, revision } = overview.plant;
  requireRole(actor, "viewer", id);
  const publications = overview.levels.map(({ published }) => published?.id);
  const version = [revision, ...publications].join();
  return remembered(`actuals of ${id}`, version, () => readActuals(actor, overview));
}

async function readActuals(actor: Actor, { plant, levels }: Overview): Promise<Actuals> {
  if (!levels.some(({ published }) => published)) return { levels: {}, delivered: [] };
  const data = await loadPlantData({ actor, plantId: plant.id });
  const until = planningInstant(data);
  const closed = await selectPlantData({ database: db(), plantId: plant.id }, data.settings, {
    only: ["orders", "progress", "routings", "machines"],
    since: dateOfDay(Math.floor(until.getTime() / DAY) - DELIVERY_DAYS - 1),
    ledger: false,
  });
  const actuals: Actuals = { levels: {}, delivered: deliveredByClass({ ...data, ...closed }, until) };
  for (const { kind, published } of levels) {
    if (!published) continue;
    const planned = await getPlannedRun({ actor, runId: published.runId });
    actuals.levels[kind] = {
      ...planAgainstActual(data, planned, until),
      stale: await staleReasons(actor, planned, data),
    };
  }
  return actuals;
}
