// Suggests safety stocks from the forecast's errors, and sets them.
import { z } from "zod";
import { requireRole, type Actor } from "../access/actor.ts";
import { safetyStock } from "../engines/forecast/safety-stock.ts";
import { NINETIETH, type Method } from "../engines/forecast/series.ts";
import { InputError, parseInput } from "../engines/input-error.ts";
import { editPlant } from "../plant/plants/edit-plant.ts";
import { changeRows } from "../plant/rows/change-rows.ts";
import { queryJson } from "../plant/rows/row-store.ts";
import { anyText } from "../plant/tables/column.ts";
import { Prisma, type Database } from "../runtime/database.ts";
import { serviceLevelSchema, USUAL_LEAD_DAYS, type SafetyStock } from "./forecast.ts";
import { productResults, requireMade, type Made } from "./stored-forecast.ts";

const { sql, empty } = Prisma;

/** With fewer periods tested, the errors say too little, and the forecast's own range is used if it is wider. */
const LEAST_PERIODS_TESTED = 6;

interface Facts {
  code: string;
  current: number | null;
  leadDays: number | null;
  whole: boolean;
  method: Method["code"];
  tested: number | null;
  deviation: number | null;
  reach: number;
}

export async function suggestSafetyStocks(
  database: Database,
  plantId: string,
  { period }: Made,
  serviceLevel: number,
  codes?: readonly string[],
): Promise<{ code: string; suggestion: SafetyStock }[]> {
  const products = await queryJson<Facts>(
    database,
    sql`SELECT code, "safetyStock" AS current, "leadDays", whole, method->>'code' AS method,
        accuracy->'periods' AS tested, accuracy->'deviation' AS deviation,
        (ahead->'high'->>0)::float8 - (ahead->'quantity'->>0)::float8 AS reach
      FROM ${productResults(plantId)} ${codes ? sql`WHERE code = ANY(${codes}::text[])` : empty} ORDER BY product.id`,
  );
  return products.map(({ code, current, whole, ...facts }) => {
    const [deviation, leadDays] = [deviationOf(facts), facts.leadDays ?? USUAL_LEAD_DAYS];
    const { quantity, ...terms } = safetyStock({ deviation, period, leadDays, serviceLevel });
    const suggested = whole ? Math.max(0, Math.ceil(quantity - 1e-6)) : Number(quantity.toFixed(3));
    return { code, suggestion: { current, suggested, serviceLevel, deviation, leadDays, ...terms } };
  });
}

function deviationOf({
  method,
  tested,
  deviation,
  reach,
}: Omit<Facts, "code" | "current" | "whole">): number {
  if (method === "stopped" || method === "none") return 0;
  return Math.max(deviation ?? 0, (tested ?? 0) < LEAST_PERIODS_TESTED ? reach / NINETIETH : 0);
}

export const safetyStocksRequestSchema = z.strictObject({
  serviceLevel: serviceLevelSchema,
  products: z.array(anyText).max(100_000).optional().describe("Absent: every product in the forecast"),
});

interface SetSafetyStocksOptions {
  actor: Actor;
  plantId: string;
  request: unknown;
}

/** Writes the suggestions to the products table, in one audited change. */
export async function setSafetyStocks({
  actor,
  plantId,
  request,
}: SetSafetyStocksOptions): Promise<{ changed: number }> {
  requireRole(actor, "planner", plantId);
  const { serviceLevel, products } = parseInput(safetyStocksRequestSchema, request);
  return editPlant({ plantId }, async ({ database }) => {
    const made = await requireMade(database, plantId);
    const suggestions = await suggestSafetyStocks(database, plantId, made, serviceLevel, products);
    const found = new Set(suggestions.map(({ code }) => code));
    const missing = products?.findIndex((code) => !found.has(code)) ?? -1;
    if (missing >= 0)
      throw InputError.at(`products[${missing}]`, `the forecast has no product "${products![missing]}"`);
    const { changed } = await changeRows({
      actor,
      plantId,
      transaction: database,
      reason: `Set safety stock for a service level of ${serviceLevel}%`,
      changes: suggestions.map(({ code, suggestion }) => ({
        action: "change",
        table: "products",
        key: { code },
        values: { safetyStock: suggestion.suggested },
      })),
    });
    return { changed };
  });
}
