import { requireRole, type Actor } from "../access/actor.ts";
import { recordAudit } from "../access/record-audit.ts";
import { parseInput } from "../engines/input-error.ts";
import { postSave } from "../plant/ledger/post-save.ts";
import { editPlant } from "../plant/plants/edit-plant.ts";
import { changeRows } from "../plant/rows/change-rows.ts";
import type { TableEdits } from "../plant/rows/resolve-changes.ts";
import type { RowChange } from "../plant/rows/row-change.ts";
import { selectValues, type Write } from "../plant/rows/row-store.ts";
import { writeRows } from "../plant/rows/write-changes.ts";
import type { Row } from "../plant/tables/tables.ts";
import { AppError } from "../runtime/app-error.ts";
import type { Database } from "../runtime/database.ts";
import { runOffThread } from "../runtime/off-thread/run-off-thread.ts";
import { acceptRequestSchema, type Acceptance } from "./forecast.ts";
import { tableMark } from "./load-history.ts";
import { periodRanges } from "./periods.ts";
import type { AcceptancePlan, planAcceptance } from "./plan-acceptance.ts";
import { requireMade, selectComputed, type Made } from "./stored-forecast.ts";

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
    const { counts, pieces, spelledOut } = await plan(database, plantId, made, replaceTyped);
    if (preview) return counts;

    const within = { plantId, transaction: database };
    await changeRows({ ...within, actor, changes: spelledOut, reason: "Noted what typed forecasts cover" });
    const revisions = pieces.length > 0 ? [await editPlant(within, (write) => save(write, pieces))] : [];
    const overrides = await tableMark(database, plantId, "overrides");
    await database.forecast.update({
      where: { plantId },
      data: {
        accepted: { number: made.number, at: new Date().toISOString(), byName: actor.name, overrides },
        acceptedRevisions: { push: revisions },
      },
      select: { plantId: true },
    });
    const parameters = { ...counts, replaceTyped };
    await recordAudit({ actor, plantId, action: "forecast.accept", parameters, details: counts }, database);
    return counts;
  });
}

async function plan(
  database: Database,
  plantId: string,
  made: Made & { acceptedRevisions: number[] },
  replaceTyped: boolean,
): Promise<AcceptancePlan> {
  const [{ rows }] = await database.$queryRaw<{ rows: string }[]>`
    SELECT coalesce(json_agg(found), '[]')::text AS rows FROM (
      SELECT product, date, quantity, covers, version <> ALL(${made.acceptedRevisions}::int[]) AS typed
      FROM demand WHERE "plantId" = ${plantId} ORDER BY id) found`;
  return runOffThread<typeof planAcceptance>("lib/forecasting/plan-acceptance.ts", "planAcceptance", {
    period: made.period,
    periods: periodRanges(made, 0, made.periods),
    products: await selectComputed(database, plantId),
    overrides: (await selectValues(database, plantId, "overrides")) as Row<"overrides">[],
    rows,
    replaceTyped,
  });
}

/** Gives the plant's new revision, which is the version of every row written. */
async function save(write: Write, pieces: readonly string[]): Promise<number> {
  const deletions: TableEdits[] = [];
  for (const piece of pieces) {
    const edits = await writeRows(write, JSON.parse(piece) as RowChange[]);
    // Of a forecast's rows, only deleted ones bear on the ledger.
    deletions.push(...edits.map((each) => ({ ...each, added: [], changed: [] })));
  }
  await postSave(write, { edits: deletions, changes: [] });
  await write.database.plant.update({
    where: { id: write.plantId },
    data: { revision: write.version },
    select: { id: true },
  });
  return write.version;
}
