// The worker's part: reads the history, has threads compute the forecast, and stores it whole or not at all.
import { systemActor, type Actor } from "../access/actor.ts";
import { recordAudit } from "../access/record-audit.ts";
import { counted } from "../engines/figures.ts";
import { PERIODS_A_YEAR } from "../engines/forecast/series.ts";
import { InputError } from "../engines/input-error.ts";
import { editPlant } from "../plant/plants/edit-plant.ts";
import { getPlant } from "../plant/plants/get-plant.ts";
import { AppError } from "../runtime/app-error.ts";
import { db, isDatabaseDown, storableText, type Prisma } from "../runtime/database.ts";
import { describeFailure } from "../runtime/describe-failure.ts";
import { runOffThread } from "../runtime/off-thread/run-off-thread.ts";
import { acceptForecast } from "./accept-forecast.ts";
import {
  addTo,
  type FamilyTotals,
  type forecastFamilies,
  type forecastProducts,
} from "./forecast-products.ts";
import { horizonFields, MOST_PERIODS, type Subject } from "./forecast.ts";
import { frameOf, type Frame } from "./history.ts";
import { historyFingerprint, loadHistory, todayOf, type PlantHistory } from "./load-history.ts";
import { spacingOf } from "./periods.ts";
import type { Made } from "./stored-forecast.ts";

const MODULE = "lib/forecasting/forecast-products.ts";
const THREADS = 2;
/** Bounds memory, and how long reading one batch holds the event loop. */
const DATES_A_BATCH = 40_000;
const MOST_ATTEMPTS = 3;
/** Products times periods: accepting must fit in one change. */
const MOST_FIGURES = 1_000_000;

type Request = Prisma.ForecastModel;

/** Serves the plant's requests until none is left. Repeating it after a crash is harmless. */
export async function serveForecast(plantId: string): Promise<void> {
  for (;;) {
    const request = await db().forecast.findUnique({ where: { plantId } });
    if (!request || request.served >= request.requested) return;
    const { attempts } = await db().forecast.update({
      where: { plantId },
      data: { attempts: { increment: 1 } },
    });
    try {
      if (attempts > MOST_ATTEMPTS)
        throw new AppError(
          "unavailable",
          `A worker was lost ${MOST_ATTEMPTS} times while it made this forecast.`,
        );
      await makeForecast(request);
    } catch (error) {
      // It stays due through an outage. Any other fault would only come again, so the planner is told.
      if (isDatabaseDown(error)) throw error;
      const fault = error instanceof InputError ? error.issues[0].message : describeFailure(error).message;
      await db().forecast.updateMany({
        where: unserved(request),
        data: { served: request.requested, attempts: 0, fault: storableText(fault) },
      });
    }
  }
}

function unserved({ plantId, requested }: Request): Prisma.ForecastWhereInput {
  return { plantId, served: { lt: requested } };
}

async function makeForecast(request: Request): Promise<void> {
  const { plantId, requested: number } = request;
  const actor: Actor = { ...systemActor(request.requestedByName), id: request.requestedById };
  const plant = await getPlant({ actor, plantId });
  const today = await todayOf(plant);
  const history = await loadHistory(actor, plantId, today);
  const frame = frameFor(request, history, today);
  const { period, first } = frame;
  const fingerprint = await historyFingerprint(actor, plantId, first);
  const products = history.productIds.length;
  const usual = Math.ceil((Math.max(12, plant.settings.aggregateMonths) * PERIODS_A_YEAR[period]) / 12) + 1;
  const most = Math.min(MOST_PERIODS, Math.floor(MOST_FIGURES / products));
  const periods = request.periods ?? Math.min(usual, most);
  if (periods > most)
    throw InputError.at(
      "periods",
      `${counted(products, "product")} can be forecast ${counted(most, period)} ahead at most`,
    );

  const results = await compute(frame, periods, history);
  const at = new Date().toISOString();
  const made: Made = {
    number,
    at,
    byName: actor.name,
    period,
    first,
    periods,
    products,
    revision: plant.revision,
    fingerprint,
  };
  await editPlant({ plantId }, async ({ database }) => {
    const data = { served: number, attempts: 0, fault: null, made };
    if ((await database.forecast.updateMany({ where: unserved(request), data })).count === 0) return;
    await database.forecastResult.deleteMany({ where: { plantId } });
    for (const [subject, json] of results) {
      await database.$executeRaw`
        INSERT INTO "ForecastResult" ("plantId", subject, "rowId", whole, method, accuracy, ahead, past)
        SELECT ${plantId}, ${subject}, * FROM json_to_recordset(${json}::text::json)
          AS given(id bigint, whole boolean, method jsonb, accuracy jsonb, ahead jsonb, past jsonb)`;
    }
    const parameters = { products, periods, period };
    await recordAudit({ actor, plantId, action: "forecast.make", parameters }, database);
    if (request.accept) await acceptForecast({ actor, plantId, request: {}, transaction: database });
  });
}

function frameFor(request: Request, { saleDays, deliveryDays }: PlantHistory, today: number): Frame {
  const spacing = spacingOf(saleDays);
  const usual = spacing.period === "month" || spacing.partlyMonthly ? "month" : "week";
  const period = horizonFields.period.parse(request.period ?? usual);
  const frame = frameOf({ saleDays, deliveryDays, today, period });
  if (frame.past.length === 0)
    throw InputError.at(
      "",
      `there are no sales or deliveries from before this ${period}; import a sales history`,
    );
  return frame;
}

async function compute(frame: Frame, periods: number, history: PlantHistory): Promise<[Subject, string][]> {
  const waiting = [...history.productIds];
  const size = Math.ceil(DATES_A_BATCH / Math.max(history.saleDays.length, frame.past.length + periods));
  const results: [Subject, string][] = [];
  const families = new Map<number, FamilyTotals>();
  const work = async (): Promise<void> => {
    while (waiting.length > 0) {
      const members = await history.load(waiting.splice(0, size));
      const batch = await runOffThread<typeof forecastProducts>(
        MODULE,
        "forecastProducts",
        frame,
        periods,
        members,
      );
      results.push(["product", batch.results]);
      for (const [id, totals] of batch.families) addTo(families, id, totals);
    }
  };
  // Should one lane fail, the other must not go on through the rest of the plant.
  await Promise.all(Array.from({ length: THREADS }, work)).finally(() => waiting.splice(0));
  const totals = await runOffThread<typeof forecastFamilies>(
    MODULE,
    "forecastFamilies",
    frame,
    periods,
    families,
  );
  return [...results, ["family", totals]];
}
