import { requireRole, type Actor } from "../access/actor.ts";
import { parseInput } from "../engines/input-error.ts";
import { editPlant } from "../plant/plants/edit-plant.ts";
import { changeRows } from "../plant/rows/change-rows.ts";
import type { RowChange } from "../plant/rows/row-change.ts";
import { selectRows, selectValues } from "../plant/rows/row-store.ts";
import type { Cells } from "../plant/tables/table.ts";
import type { Row } from "../plant/tables/tables.ts";
import { AppError } from "../runtime/app-error.ts";
import type { Database } from "../runtime/database.ts";
import { runOffThread } from "../runtime/off-thread/run-off-thread.ts";
import { acceptRequestSchema, type Acceptance } from "./forecast.ts";
import { tableMark } from "./load-history.ts";
import { periodRanges } from "./periods.ts";
import type { AcceptanceInputs, planAcceptance } from "./plan-acceptance.ts";
import { requireMade, selectComputed } from "./stored-forecast.ts";

export interface AcceptForecastOptions {
  actor: Actor;
  plantId: string;
  request: unknown;
  transaction?: Database;
}

/** Writes the latest forecast, with its overrides, to the forecast table in one audited change. */
export async function acceptForecast({
  actor,
  plantId,
  request,
  transaction,
}: AcceptForecastOptions): Promise<Acceptance> {
  requireRole(actor, "planner", plantId);
  const { number, replaceTyped, preview } = parseInput(acceptRequestSchema, request);
  return editPlant({ plantId, transaction }, async ({ database }) => {
    const made = await requireMade(database, plantId);
    if (number !== undefined && number !== made.number)
      throw new AppError(
        "conflict",
        "A newer forecast has been made in the meantime. Look at it before you accept.",
      );
    const ours = new Set(made.acceptedRevisions);
    const rows = (await selectRows(database, plantId, "demand")).map(({ version, ...row }) => ({
      ...(row as Cells as Row<"demand">),
      typed: !ours.has(version),
    }));
    const inputs: AcceptanceInputs = {
      period: made.period,
      periods: periodRanges(made, 0, made.periods),
      products: await selectComputed(database, plantId),
      overrides: (await selectValues(database, plantId, "overrides")) as Row<"overrides">[],
      rows,
      replaceTyped,
    };
    const { changes, spelledOut, typed } = await runOffThread<typeof planAcceptance>(
      "lib/forecasting/plan-acceptance.ts",
      "planAcceptance",
      inputs,
    );
    const count = (action: RowChange["action"]): number =>
      changes.filter((change) => change.action === action).length;
    const acceptance = { added: count("add"), changed: count("put"), deleted: count("delete"), typed };
    if (preview) return acceptance;

    const save = { actor, plantId, transaction: database };
    await changeRows({ ...save, changes: spelledOut, reason: "Noted what typed forecasts cover" });
    const { revision } = await changeRows({ ...save, changes, reason: `Accepted forecast ${made.number}` });
    await database.forecast.update({
      where: { plantId },
      data: {
        accepted: {
          number: made.number,
          at: new Date().toISOString(),
          byName: actor.name,
          overrides: await tableMark(database, plantId, "overrides"),
        },
        acceptedRevisions: { push: changes.length > 0 ? [revision] : [] },
      },
      select: { plantId: true },
    });
    return acceptance;
  });
}
