import { z } from "zod";
import { actingAs, requireRole, type Actor } from "../access/actor.ts";
import { listed } from "../engines/figures.ts";
import { InputError, parseInput } from "../engines/input-error.ts";
import { MINUTE } from "./calendar/days.ts";
import { PlantClock } from "./calendar/plant-clock.ts";
import { byCode } from "./groups.ts";
import { selectPlanningInstant } from "./ledger/post-save.ts";
import type { PlantData } from "./plant-data.ts";
import { editPlant } from "./plants/edit-plant.ts";
import { getPlant } from "./plants/get-plant.ts";
import { selectPlantData } from "./plants/select-plant-data.ts";
import { readRoutes } from "./routes.ts";
import { changeRows, type ChangeRowsResult } from "./rows/change-rows.ts";
import type { RowChange } from "./rows/row-change.ts";
import { selectByKeys, type Write } from "./rows/row-store.ts";
import { keyOf, keyText, parseRow } from "./tables/parse-row.ts";
import type { PlantSettings } from "./tables/settings.ts";
import type { Cells } from "./tables/table.ts";
import type { Row } from "./tables/tables.ts";

export const MOST_EVENTS = 10_000;

/** The column of each table that says when, and is now where it is left out. */
const WHEN = {
  progress: "at",
  production: "at",
  deliveries: "at",
  receipts: "at",
  writeOffs: "at",
  stockCounts: "at",
  breakdowns: "from",
  absences: "from",
  headcounts: "date",
  orders: undefined,
  purchaseOrders: undefined,
} as const;

export type EventTable = keyof typeof WHEN;

export const eventsSchema = z
  .array(
    z.strictObject({
      table: z.enum(Object.keys(WHEN) as EventTable[]),
      values: z.record(z.string(), z.union([z.string(), z.number(), z.boolean(), z.null()])),
      action: z
        .enum(["put", "add", "change"])
        .default("put")
        .describe(
          "`put` adds the row or changes the one with its key. The others refuse if it exists, or if it does not",
        ),
    }),
  )
  .max(MOST_EVENTS);

type Timed = RowChange & { values: Cells };

export interface RecordEventsOptions {
  actor: Actor;
  plantId: string;
  events: z.input<typeof eventsSchema>;
}

/** The columns that Takt fills in decide what reaches stock, which is a planner's to correct. */
function isOpenToOperators({ table, values }: z.output<typeof eventsSchema>[number]): boolean {
  return (
    table === "breakdowns" || (table === "progress" && !("intoStock" in values || "orderTarget" in values))
  );
}

/** Now. A plant whose plans start in the future is already there, so its records stay in order. */
async function recordingTime(write: Write, settings: PlantSettings): Promise<Date> {
  const planned = await selectPlanningInstant(write, settings);
  return new Date(Math.max(Math.floor(Date.now() / MINUTE) * MINUTE, planned.getTime()));
}

/** Two quantities that happen in one minute share a row, so the second adds to the first instead of replacing it. */
async function addUp({ database, plantId }: Write, timeless: readonly Timed[]): Promise<void> {
  for (const table of ["production", "deliveries", "receipts", "writeOffs"] as const) {
    const own = timeless.filter((change) => change.table === table && change.action === "put");
    if (own.length === 0) continue;
    const stored = await selectByKeys(
      database,
      plantId,
      table,
      own.map(({ values }) => keyOf(table, values)),
    );
    const totals = new Map(stored.map((row) => [keyText(table, row), row.quantity as number]));
    for (const { values } of own) {
      if (typeof values.quantity !== "number" || values.quantity < 0) continue;
      const key = keyText(table, keyOf(table, values));
      totals.set(key, (values.quantity += totals.get(key) ?? 0));
    }
  }
}

/** Saves what happened, all or nothing. Unlike a plain change of rows, it refuses progress that fits no routing. */
export async function recordEvents({
  actor: caller,
  plantId,
  events: given,
}: RecordEventsOptions): Promise<ChangeRowsResult> {
  requireRole(caller, "operator", plantId);
  const events = parseInput(eventsSchema, given, ["events"]);
  if (!events.every(isOpenToOperators)) requireRole(caller, "planner", plantId);
  const actor = actingAs(caller, "planner", plantId);
  return editPlant({ plantId }, async (write) => {
    const transaction = write.database;
    const { settings } = await getPlant({ actor, plantId, transaction });
    const recordedAt = await recordingTime(write, settings);
    const now = new PlantClock(settings.timeZone).cell(recordedAt.getTime());
    const changes = events.map(({ table, action, values: cells }): Timed => {
      const when = WHEN[table];
      const values = when
        ? { ...cells, [when]: cells[when] ?? (when === "date" ? now.slice(0, 10) : now) }
        : cells;
      return action === "change" ? { action, table, key: values, values } : { action, table, values };
    });
    await addUp(
      write,
      changes.filter((_, index) => (events[index].values.at ?? null) === null),
    );
    const result = await changeRows({
      actor,
      plantId,
      changes,
      transaction,
      recordedAt,
      reason: "Recorded",
    }).catch(inEvents);
    if (changes.some(({ table }) => table === "progress")) {
      const data = await selectPlantData(write, settings, {
        only: ["orders", "routings", "machines"],
        since: now.slice(0, 10),
        orders: changes.flatMap(({ table, values }) =>
          table === "progress" ? String(keyOf(table, values).order) : [],
        ),
        ledger: false,
      });
      const check = progressChecker(data);
      changes.forEach(({ table, values }, index) => {
        if (table === "progress")
          check(parseRow(table, values).row as Row<"progress">, `events[${index}].values`);
      });
    }
    return result;
  });
}

function inEvents(error: unknown): never {
  if (!(error instanceof InputError)) throw error;
  throw new InputError(
    error.issues.map(({ path, message }) => ({
      path: path
        .replace(/^changes(\[\d+\])\.(?:values|key)/, "events$1.values")
        .replace(/^changes/, "events"),
      message,
    })),
  );
}

function progressChecker({
  tables,
}: Pick<PlantData, "tables">): (report: Row<"progress">, path: string) => void {
  const [orders, routes] = [byCode(tables.orders), readRoutes(tables)];
  return ({ order, step: number, machine, which }, path) => {
    const route = routes.get(orders.get(order)!.product) ?? [];
    const step = route.find((each) => each.number === number);
    if (!step) {
      const steps = route.map((each) => String(each.number));
      throw InputError.at(
        `${path}.step`,
        steps.length > 0
          ? `must be one of this order's steps: ${listed(steps, 12)}`
          : "this order's product has no routing",
      );
    }
    const machines = step.options.map((option) => option.machine.code);
    if (machine !== null && !machines.includes(machine)) {
      throw InputError.at(`${path}.machine`, `must be one that can do this step: ${listed(machines, 12)}`);
    }
    const counts = step.options.map((option) =>
      (machine ?? option.machine.code) === option.machine.code ? (option.machine.count ?? 1) : 0,
    );
    if ((which ?? 1) > Math.max(...counts))
      throw InputError.at(
        `${path}.which`,
        `must be at most ${Math.max(...counts)}, which is how many there are`,
      );
  };
}
