import { requireRole, type Actor } from "../access/actor.ts";
import { parseInput } from "../engines/input-error.ts";
import { getPlant } from "../plant/plants/get-plant.ts";
import { queue } from "../runs/queue/queues.ts";
import { db } from "../runtime/database.ts";
import { log } from "../runtime/log.ts";
import { within } from "../runtime/timing.ts";
import { forecastRequestSchema } from "./forecast.ts";

export const FORECAST_CHORE = "forecast";
const QUEUE_MS = 2000;

export interface RequestForecastOptions {
  actor: Actor;
  plantId: string;
  request?: unknown;
}

/** Asks a worker for a new forecast. Requests that pile up are served by one, as the latest of them asks. */
export async function requestForecast({
  actor,
  plantId,
  request = {},
}: RequestForecastOptions): Promise<void> {
  requireRole(actor, "planner", plantId);
  await getPlant({ actor, plantId });
  const asked = {
    ...parseInput(forecastRequestSchema, request),
    requestedById: actor.id,
    requestedByName: actor.name,
  };
  await db().forecast.upsert({
    where: { plantId },
    create: { plantId, requested: 1, acceptedRevisions: [], ...asked },
    update: { requested: { increment: 1 }, ...asked },
    select: { plantId: true },
  });
  await offerForecasts().catch((err: unknown) =>
    log().warn({ err, plantId }, "The queue is down; the forecast will be queued when it is back"),
  );
}

/** Any number of processes may do so at once: a plant has one job at a time. */
export async function offerForecasts(): Promise<void> {
  const due = await db().$queryRaw<
    { plantId: string }[]
  >`SELECT "plantId" FROM "Forecast" WHERE requested > served`;
  const jobs = due.map((data) => ({
    name: FORECAST_CHORE,
    data,
    opts: { jobId: `forecast-${data.plantId}` },
  }));
  if (jobs.length > 0) await within(QUEUE_MS, queue("chores").addBulk(jobs));
}
