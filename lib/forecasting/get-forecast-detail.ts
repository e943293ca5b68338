import { z } from "zod";
import { requireRole, type Actor } from "../access/actor.ts";
import { sum } from "../engines/figures.ts";
import { describeMethod } from "../engines/forecast/describe-method.ts";
import { parseInput } from "../engines/input-error.ts";
import { dateOfDay, type DayRange } from "../plant/calendar/days.ts";
import { groupBy } from "../plant/groups.ts";
import { queryJson, quoted, selectValues } from "../plant/rows/row-store.ts";
import type { Row } from "../plant/tables/tables.ts";
import { AppError } from "../runtime/app-error.ts";
import { atOneInstant, Prisma, storableText, type Database } from "../runtime/database.ts";
import type { Result } from "./forecast-products.ts";
import { serviceLevelSchema, SUBJECTS, type ForecastDetail, type ForecastLine } from "./forecast.ts";
import { findLine } from "./list-forecasts.ts";
import { applyOverrides, daysOf, type Final } from "./overrides.ts";
import { daysShared, periodRanges } from "./periods.ts";
import { suggestSafetyStocks } from "./safety-stocks.ts";
import { requireMade, selectComputed } from "./stored-forecast.ts";

const { sql } = Prisma;

export const detailQuery = z.strictObject({
  subject: z.enum(SUBJECTS).default("product"),
  code: z.string().max(500),
  serviceLevel: serviceLevelSchema,
});

export interface ForecastDetailOptions extends z.input<typeof detailQuery> {
  actor: Actor;
  plantId: string;
}

/** One product or family: its history, its test, and its forecast with today's overrides. */
export async function getForecastDetail({
  actor,
  plantId,
  ...query
}: ForecastDetailOptions): Promise<ForecastDetail> {
  requireRole(actor, "viewer", plantId);
  const { subject, serviceLevel, ...given } = parseInput(detailQuery, query);
  const code = storableText(given.code);
  return atOneInstant(async (database) => {
    const made = await requireMade(database, plantId);
    const line = await findLine(database, plantId, made, { subject, code });
    if (!line) throw new AppError("not-found", `The forecast has no ${subject} "${code}".`);
    const isProduct = subject === "product";
    const [{ method, accuracy, ahead, past, unit }] = await queryJson<Result & { unit: string | null }>(
      database,
      sql`SELECT method, accuracy, ahead, past,
          (SELECT min(unit) FROM products WHERE "plantId" = ${plantId} AND ${quoted(isProduct ? "code" : "family")} = ${code}
            HAVING count(DISTINCT unit) = 1) AS unit
        FROM "ForecastResult" result JOIN ${quoted(isProduct ? "products" : "families")} named ON named.id = "rowId"
        WHERE result."plantId" = ${plantId} AND subject = ${subject} AND code = ${code}`,
    );
    const periods = periodRanges(made, 0, made.periods);
    const finals = await finalsOf(database, plantId, periods, line);
    const members = [...finals.values()];
    const isLeftOut = await leftOutOf(database, plantId, [...finals.keys()]);
    const [safety] = isProduct
      ? await suggestSafetyStocks(database, plantId, made, serviceLevel, [code])
      : [];
    return {
      ...line,
      unit,
      explanation: isProduct
        ? describeMethod(method)
        : "A family’s forecast is the sum of its products’ forecasts.",
      bias: accuracy && accuracy.sales > 0 ? (100 * accuracy.bias) / accuracy.sales : null,
      periodsTested: accuracy?.periods ?? 0,
      history: periodRanges(made, -past.actual.length, past.actual.length).map((days, at) => ({
        ...datesOf(days),
        quantity: past.actual[at],
        tested: past.tested[at],
        naive: past.naive[at],
        leftOut: isLeftOut(days),
        oneOff: past.oneOffs.includes(at),
      })),
      forecast: periods.map((days, at) => {
        const computed = sum(members.map((final) => final.computed[at]));
        // A family's range keeps its width, and lies around the sum of its products.
        const shift = isProduct ? 0 : computed - ahead.quantity[at];
        const setBy = members.map((final) => final.override[at]);
        return {
          ...datesOf(days),
          computed,
          low: Math.max(0, Math.min(computed, ahead.low[at] + shift)),
          high: Math.max(computed, ahead.high[at] + shift),
          quantity: sum(members.map((final) => final.quantity[at])),
          override: setBy.find((by) => by === "family") ?? setBy.find(Boolean) ?? null,
        };
      }),
      safetyStock: safety?.suggestion ?? null,
    };
  });
}

function datesOf({ first, end }: DayRange): { date: string; last: string } {
  return { date: dateOfDay(first), last: dateOfDay(end - 1) };
}

/** Of a family's products, or of one product. Its family is needed only to share out a family's override. */
async function finalsOf(
  database: Database,
  plantId: string,
  periods: DayRange[],
  { subject, code, family }: ForecastLine,
): Promise<Map<string, Final>> {
  const overrides = (await selectValues(database, plantId, "overrides")) as Row<"overrides">[];
  const shared = family !== null && overrides.some((row) => row.family === family) ? family : null;
  const group = subject === "family" ? code : shared;
  const products = await selectComputed(
    database,
    plantId,
    group === null ? sql`code = ${code}` : sql`family = ${group}`,
  );
  const finals = applyOverrides(products, periods, overrides);
  return subject === "family" ? finals : new Map([[code, finals.get(code)!]]);
}

/** Whether some days are now left out for all of these products. */
async function leftOutOf(
  database: Database,
  plantId: string,
  codes: string[],
): Promise<(days: DayRange) => boolean> {
  const rows = (await selectValues(database, plantId, "exclusions")) as Row<"exclusions">[];
  const ranges = groupBy(
    rows.map((row) => ({ product: row.product, ...daysOf(row) })),
    ({ product }) => product,
  );
  const touches = (code: string | null, days: DayRange): boolean =>
    (ranges.get(code) ?? []).some((range) => daysShared(range, days) > 0);
  return (days) => touches(null, days) || codes.every((code) => touches(code, days));
}
