// What the forecast screen writes to the tables of overrides and of history left out.
import { z } from "zod";
import { requireRole, type Actor } from "../access/actor.ts";
import { InputError, parseInput } from "../engines/input-error.ts";
import { dateOfDay, type DayRange } from "../plant/calendar/days.ts";
import { editPlant } from "../plant/plants/edit-plant.ts";
import { changeRows } from "../plant/rows/change-rows.ts";
import type { RowChange } from "../plant/rows/row-change.ts";
import { selectValues } from "../plant/rows/row-store.ts";
import { keyOf } from "../plant/tables/parse-row.ts";
import { overrides, sales } from "../plant/tables/sales-tables.ts";
import type { Cells } from "../plant/tables/table.ts";
import type { Row } from "../plant/tables/tables.ts";
import { SUBJECTS } from "./forecast.ts";
import { daysOf } from "./overrides.ts";
import { daysShared } from "./periods.ts";
import { requestForecast } from "./request-forecast.ts";

const { from, to, quantity } = overrides.columns;
const place = {
  subject: z.enum(SUBJECTS),
  code: sales.columns.product.schema,
  from: from.schema,
  to: to.schema,
};
const overrideSchema = z.strictObject({ ...place, quantity: quantity.schema.nullable() });
const leaveOutSchema = z.strictObject({ ...place, leftOut: z.boolean() });

export type OverrideRequest = z.input<typeof overrideSchema>;
export type LeaveOutRequest = z.input<typeof leaveOutSchema>;

interface AdjustOptions {
  actor: Actor;
  plantId: string;
  request: unknown;
}

/** Sets the quantity of these days, or with null returns them to the computed one. Other days keep their share. */
export async function overrideForecast({ actor, plantId, request }: AdjustOptions): Promise<void> {
  requireRole(actor, "planner", plantId);
  const { subject, code, ...values } = parseInput(overrideSchema, request);
  await editPlant({ plantId }, async ({ database }) => {
    const rows = (await selectValues(database, plantId, "overrides")) as Row<"overrides">[];
    const own = rows.filter((row) => row[subject] === code);
    const added = values.quantity === null ? [] : [{ ...values, [subject]: code }];
    const changes = replaceDays("overrides", own, daysOf(values), added);
    await changeRows({ actor, plantId, transaction: database, changes });
  });
}

/** Leaves these days out of a product's history, or of all of a family's, or takes them back. Then forecasts again. */
export async function leaveOutHistory({ actor, plantId, request }: AdjustOptions): Promise<void> {
  requireRole(actor, "planner", plantId);
  const { subject, code, leftOut, ...dates } = parseInput(leaveOutSchema, request);
  await editPlant({ plantId }, async ({ database }) => {
    const where = subject === "product" ? { plantId, code } : { plantId, family: code };
    const codes = new Set(
      (await database.productsRow.findMany({ where, select: { code: true } })).map((row) => row.code),
    );
    const rows = (await selectValues(database, plantId, "exclusions")) as Row<"exclusions">[];
    const days = daysOf(dates);
    if (!leftOut && rows.some((row) => row.product === null && daysShared(daysOf(row), days) > 0))
      throw InputError.at(
        "",
        "These days are left out for every product. Change that under Data, History left out.",
      );
    const own = rows.filter((row) => row.product !== null && codes.has(row.product));
    const added = leftOut ? [...codes].map((each) => ({ product: each, ...dates })) : [];
    await changeRows({
      actor,
      plantId,
      transaction: database,
      changes: replaceDays("exclusions", own, days, added),
    });
  });
  await requestForecast({ actor, plantId });
}

/** Cuts `days` out of the rows, and puts `added` in. */
function replaceDays(
  table: "overrides" | "exclusions",
  rows: (Row<"overrides"> | Row<"exclusions">)[],
  days: DayRange,
  added: Cells[],
): RowChange[] {
  const touched = rows.filter((row) => daysShared(daysOf(row), days) > 0);
  const remains = touched.flatMap((row) => {
    const whole = daysOf(row);
    const sides = [
      { first: whole.first, end: days.first },
      { first: days.end, end: whole.end },
    ];
    return sides
      .filter(({ first, end }) => end > first)
      .map(({ first, end }): Cells => {
        const share = (end - first) / (whole.end - whole.first);
        const part =
          "quantity" in row
            ? { quantity: Number((share * row.quantity).toFixed(Number.isInteger(row.quantity) ? 0 : 3)) }
            : undefined;
        return { ...row, ...part, from: dateOfDay(first), to: dateOfDay(end - 1) };
      });
  });
  const identity = (row: Cells): string => JSON.stringify(keyOf(table, row));
  const put = new Map([...remains, ...added].map((values) => [identity(values), values]));
  return [
    ...touched.flatMap((row): RowChange[] =>
      put.has(identity(row)) ? [] : [{ action: "delete", table, key: keyOf(table, row) }],
    ),
    ...[...put.values()].map((values): RowChange => ({ action: "put", table, values })),
  ];
}
