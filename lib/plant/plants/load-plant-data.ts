import { requireRole } from "../../access/actor.ts";
import { atOneInstant, db, storableText, type Database } from "../../runtime/database.ts";
import { dateOfDay } from "../calendar/days.ts";
import { PlantClock } from "../calendar/plant-clock.ts";
import { loadRenames } from "../identity/rename-store.ts";
import type { PlantData } from "../plant-data.ts";
import { TABLE_NAMES, TABLES, type TableName } from "../tables/tables.ts";
import { editPlant } from "./edit-plant.ts";
import { getPlant, type GetPlantOptions, type Plant } from "./get-plant.ts";
import { withUsers } from "./related-products.ts";
import { selectPlantData } from "./select-plant-data.ts";

export interface LoadPlantDataOptions extends GetPlantOptions {
  /** Leaves the other tables empty. Unless `history` is given too, these are whole and the ledger is empty. */
  only?: readonly TableName[];
  /**
   * True: every record, closed order and ledger line. False: only those that today's stock and demand depend on.
   * Absent: also those of the last week and since the start of each published plan, which is all that plans read.
   */
  history?: boolean;
  /** A day from which the history is wanted in any case. */
  since?: string;
  /** Only these products, and those that it takes to net them. */
  products?: readonly string[];
}

const RECENT_DAYS = 8;
/** The others are history that no plan reads. */
const PLANNED_TABLES = TABLE_NAMES.filter((table) => TABLES[table].levels.length > 0);

/** The plant as it was at one moment, whatever others are saving. */
export async function loadPlantData(
  options: LoadPlantDataOptions,
): Promise<PlantData & { revision: number }> {
  const { actor, plantId, transaction, only, history } = options;
  requireRole(actor, "viewer", plantId);
  const ledger = only === undefined || history !== undefined;
  const isWhole = history ?? only !== undefined;
  if (ledger) await requireLedger(plantId, transaction);
  const load = async (database: Database): Promise<PlantData & { revision: number }> => {
    const plant = await getPlant({ actor, plantId, transaction: database });
    const { name, description, settings, revision } = plant;
    const since = isWhole ? undefined : await firstDayWanted(database, plant, options);
    const lastWork = !isWhole && history === undefined;
    const products = options.products && (await withUsers({ database, plantId }, options.products));
    const scope = {
      only: only ?? (isWhole ? TABLE_NAMES : PLANNED_TABLES),
      since,
      ledger,
      products,
      lastWork,
    };
    const renames = await loadRenames(plant.id, 0, database);
    return {
      name,
      description,
      revision,
      ...(renames.length > 0 && { renames }),
      ...(await selectPlantData({ database, plantId }, settings, scope)),
    };
  };
  return transaction ? load(transaction) : atOneInstant(load);
}

/** A plant from before the ledger gets its lines when it is first locked. */
export async function requireLedger(plantId: string, transaction?: Database): Promise<void> {
  const where = { id: storableText(plantId), hasLedger: false };
  if ((await (transaction ?? db()).plant.count({ where })) > 0)
    await editPlant({ plantId, transaction }, async () => {});
}

async function firstDayWanted(
  database: Database,
  { id, settings }: Plant,
  { history, since }: LoadPlantDataOptions,
): Promise<string> {
  const clock = new PlantClock(settings.timeZone);
  const cells = [clock.cell(Date.now()), settings.planningStart, since];
  if (history === undefined) {
    const published = await database.$queryRaw<{ start: string | null }[]>`
      SELECT context::json ->> 'start' AS start FROM "RunDocuments" WHERE "runId" IN (
        SELECT DISTINCT ON (kind) "runId" FROM "Publication" WHERE "plantId" = ${id} ORDER BY kind, number DESC)`;
    cells.push(...published.map(({ start }) => start));
  }
  const first = Math.min(...cells.flatMap((cell) => (cell ? clock.dayOfCell(cell) : [])));
  // Even with no history, a cell with an offset may name the day before.
  return dateOfDay(first - (history === undefined ? RECENT_DAYS : 1));
}
