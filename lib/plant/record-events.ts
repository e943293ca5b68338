import { z } from "zod";
import { requireRole, type Actor } from "../access/actor.ts";
import { listed } from "../engines/figures.ts";
import { InputError, parseInput } from "../engines/input-error.ts";
import { PlantClock } from "./calendar/plant-clock.ts";
import { byCode } from "./groups.ts";
import type { PlantData } from "./plant-data.ts";
import { editPlant } from "./plants/edit-plant.ts";
import { getPlant, type GetPlantOptions } from "./plants/get-plant.ts";
import { loadPlantData } from "./plants/load-plant-data.ts";
import { planningInstant } from "./position/planning-instant.ts";
import { readRoutes } from "./routes.ts";
import { changeRows, type ChangeRowsResult } from "./rows/change-rows.ts";
import type { RowChange } from "./rows/row-change.ts";
import { parseRow } from "./tables/parse-row.ts";
import type { Cells } from "./tables/table.ts";
import type { Row } from "./tables/tables.ts";

export const MOST_EVENTS = 10_000;

/** The column of each table that says when, and is now where it is left out. */
const WHEN = {
  progress: "at",
  production: "at",
  stockCounts: "at",
  breakdowns: "from",
  headcounts: "date",
  orders: undefined,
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

export interface RecordEventsOptions {
  actor: Actor;
  plantId: string;
  events: z.input<typeof eventsSchema>;
}

/** Now on the plant's clock. A plant whose plans start in the future is already there, so its records stay in order. */
async function recordingTime(options: GetPlantOptions): Promise<string> {
  const { timeZone, planningStart } = (await getPlant(options)).settings;
  const data =
    planningStart && (await loadPlantData({ ...options, only: ["progress", "production", "stockCounts"] }));
  return new PlantClock(timeZone).cell(Math.max(Date.now(), data ? planningInstant(data).getTime() : 0));
}

/** Saves what happened, all or nothing. Unlike a plain change of rows, it refuses progress that fits no routing. */
export async function recordEvents({
  actor,
  plantId,
  events: given,
}: RecordEventsOptions): Promise<ChangeRowsResult> {
  requireRole(actor, "planner", plantId);
  const events = parseInput(eventsSchema, given, ["events"]);
  return editPlant({ plantId }, async ({ database: transaction }) => {
    const now = await recordingTime({ actor, plantId, transaction });
    const changes = events.map(({ table, action, values: cells }): RowChange & { values: Cells } => {
      const when = WHEN[table];
      const values = when
        ? { ...cells, [when]: cells[when] ?? (when === "date" ? now.slice(0, 10) : now) }
        : cells;
      return action === "change" ? { action, table, key: values, values } : { action, table, values };
    });
    const result = await changeRows({ actor, plantId, changes, transaction, reason: "Recorded" }).catch(
      inEvents,
    );
    if (changes.some(({ table }) => table === "progress")) {
      const data = await loadPlantData({
        actor,
        plantId,
        transaction,
        only: ["orders", "routings", "machines"],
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

function progressChecker({ tables }: PlantData): (report: Row<"progress">, path: string) => void {
  const [orders, routes] = [byCode(tables.orders), readRoutes(tables)];
  return ({ order, step: number, machine }, path) => {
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
  };
}
