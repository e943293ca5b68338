// A scenario's changes, worked out on the plant's data as it is now.
import { InputError } from "../../engines/input-error.ts";
import type { Kind } from "../../engines/kinds.ts";
import type { PlantData } from "../../plant/plant-data.ts";
import { DATED_RECORDS } from "../../plant/position/planning-instant.ts";
import type { RowChange } from "../../plant/rows/row-change.ts";
import { withChanges } from "../../plant/rows/with-changes.ts";
import { tidy } from "../../plant/snapshots/level-snapshot.ts";
import { keyOf } from "../../plant/tables/parse-row.ts";
import type { Cells } from "../../plant/tables/table.ts";
import { TABLES } from "../../plant/tables/tables.ts";
import type { ScenarioChange } from "./scenario.ts";

export interface ScenarioStep {
  rows: RowChange[];
  settings: Cells;
}

const DATING_SETTINGS = ["planningStart", "stockDate", "pastForecast", "consumeBackDays", "consumeAheadDays"];

/** The `history` with which to load a plant for these changes: all of it, if they may reach into the past. */
export function historyFor(changes: readonly ScenarioChange[]): true | undefined {
  const reachesBack = (each: ScenarioChange): boolean => {
    if (each.type !== "row") return each.type === "setting" && DATING_SETTINGS.includes(each.name);
    const { table, action } = each.change;
    const isRecord = DATED_RECORDS.some((name) => name === table) || TABLES[table].levels.length === 0;
    return isRecord || ((table === "orders" || table === "purchaseOrders") && action !== "add");
  };
  return changes.some(reachesBack) || undefined;
}

/** Each change sees the ones before it, so that one may add a machine and the next its routing. `data` is not touched. */
export function resolveScenario(
  given: PlantData,
  changes: readonly ScenarioChange[],
): { data: PlantData; steps: ScenarioStep[] } {
  let data = given;
  const steps = changes.map((change, index) => {
    try {
      const step = stepOf(data, change);
      data = withChanges(data, step.rows, step.settings);
      return step;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const within = (path: string): string =>
        path.replace(/^changes\[\d+\]/, "change").replace(/^settings\..*/, "value");
      throw new InputError(
        error.issues.map(({ path, message }) => ({ path: `changes[${index}].${within(path)}`, message })),
      );
    }
  });
  return { data, steps };
}

/** Under a master schedule, a lot schedule's demand is that schedule's lots, so a change in demand would not show. */
export function hidesDemand(kind: Kind, changes: readonly ScenarioChange[]): boolean {
  const isOfDemand = (change: ScenarioChange): boolean =>
    change.type === "demand" || (change.type === "row" && ["demand", "orders"].includes(change.change.table));
  return kind === "lots" && changes.some(isOfDemand);
}

function stepOf(data: PlantData, change: ScenarioChange): ScenarioStep {
  if (change.type === "setting") return { rows: [], settings: { [change.name]: change.value } };
  if (change.type === "demand") return { rows: scaleDemand(data, change), settings: {} };
  // A scenario outlives the versions of the rows that it names.
  const { version: _version, ...row } = { version: undefined, ...change.change };
  return { rows: [row], settings: {} };
}

function scaleDemand(
  { tables }: PlantData,
  { percent, product, orders }: Extract<ScenarioChange, { type: "demand" }>,
): RowChange[] {
  if (product !== null && !tables.products.some(({ code }) => code === product)) {
    throw InputError.at("product", `there is no product "${product}"`);
  }
  const open = orders
    ? tables.orders.filter(({ status, type }) => status === "open" && type === "customer")
    : [];
  // Rounding the running total keeps whole units whole, where rounding each row would lose a tenth of many small ones.
  const carried = new Map<string, number>();
  return (
    [
      ["demand", tables.demand],
      ["orders", open],
    ] as const
  ).flatMap(([table, rows]) =>
    rows.flatMap((row): RowChange[] => {
      if ((product !== null && row.product !== product) || row.quantity === 0) return [];
      let quantity = tidy(row.quantity * (1 + percent / 100));
      if (Number.isInteger(row.quantity)) {
        const key = `${table} ${row.product}`;
        const owed = quantity + (carried.get(key) ?? 0);
        quantity = Math.max(table === "orders" ? 1 : 0, Math.round(owed));
        carried.set(key, owed - quantity);
      }
      return [{ action: "change", table, key: keyOf(table, row), values: { quantity } }];
    }),
  );
}
