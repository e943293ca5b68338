import type { Actor } from "../access/actor.ts";
import { dateOfDay } from "../plant/calendar/days.ts";
import { getPlant, type Plant } from "../plant/plants/get-plant.ts";
import { db } from "../runtime/database.ts";
import { forecastSchema, type Forecast } from "./forecast.ts";
import { historyFingerprint, tableMark, todayOf } from "./load-history.ts";
import { periodStart } from "./periods.ts";
import { acceptedSchema, madeSchema, type Made } from "./stored-forecast.ts";

/** How the plant's forecast stands. */
export async function getForecast({ actor, plantId }: { actor: Actor; plantId: string }): Promise<Forecast> {
  const plant = await getPlant({ actor, plantId });
  const row = await db().forecast.findUnique({ where: { plantId } });
  if (!row)
    return {
      status: "none",
      fault: null,
      asked: { period: null, periods: null },
      made: null,
      accepted: null,
    };
  const made = madeSchema.nullable().parse(row.made);
  const accepted = acceptedSchema.nullable().parse(row.accepted);
  const current =
    accepted?.number === made?.number &&
    accepted?.overrides === (await tableMark(db(), plantId, "overrides"));
  const working = row.requested > row.served;
  return forecastSchema.parse({
    status: working ? "working" : row.fault === null ? "done" : "failed",
    fault: working ? null : row.fault,
    asked: { period: row.period, periods: row.periods },
    made: made && { ...made, first: dateOfDay(made.first), stale: await isStale(actor, plant, made) },
    accepted: accepted && { ...accepted, current },
  });
}

async function isStale(actor: Actor, plant: Plant, made: Made): Promise<boolean> {
  const today = await todayOf(plant);
  if (today < made.first || today >= periodStart(made, 1)) return true;
  return (
    plant.revision !== made.revision &&
    (await historyFingerprint(actor, plant.id, made.first)) !== made.fingerprint
  );
}
