// Tells when a plan no longer answers the plant's data. The passing of time, a new code, and work that goes as planned
// do not make it stale.
import type { Kind } from "../../engines/kinds.ts";
import { cellRecoder } from "../identity/recode-cells.ts";
import { firstCodes } from "../identity/renames.ts";
import type { PlanContext } from "../plan-context.ts";
import type { PlantData } from "../plant-data.ts";
import { planningInstant } from "../position/planning-instant.ts";
import { viewPlant } from "../position/plant-view.ts";
import { SETTINGS } from "../tables/settings.ts";
import type { Cells } from "../tables/table.ts";
import { TABLE_NAMES, TABLES, type TableName } from "../tables/tables.ts";
import { headcountsAreAsPlanned, workIsAsPlanned } from "./as-planned.ts";
import { fingerprint } from "./fingerprint.ts";
import { invariantsOf, type Invariant } from "./invariants.ts";
import type { PlannedSnapshot } from "./published-plan.ts";

export type InputName = TableName | "settings";

type Check = Invariant | "work" | "headcounts";

/** The inputs that change as a plan is carried out, each with what must hold for its change to be no surprise. */
const CARRYING_OUT: Partial<Record<InputName, Check[]>> = {
  settings: ["rules", "stock", "work"],
  orders: ["orderBook", "losses", "stock", "work"],
  purchaseOrders: ["purchases", "work"],
  progress: ["losses", "work"],
  production: ["work"],
  deliveries: ["stock"],
  receipts: ["purchases"],
  writeOffs: ["stock"],
  stockCounts: ["stock"],
  headcounts: ["headcounts"],
};

/** A hash of the settings and of each table that has rows, over the columns that the level reads. */
export function inputFingerprints(
  { settings, tables, renames = [] }: PlantData,
  kind: Kind,
): Record<string, string> {
  // Releasing a master schedule's work orders must not make that schedule stale.
  const orders =
    kind === "shop" || kind === "materials"
      ? tables.orders
      : tables.orders.filter(({ type, status }) => type === "customer" || status === "done");
  const rows: Record<TableName, Cells[]> = { ...tables, orders };
  const read = TABLE_NAMES.filter((table) => TABLES[table].levels.includes(kind) && rows[table].length > 0);
  const first = firstCodes(renames);
  const asFirstCoded = (table: TableName): Cells[] =>
    renames.length > 0 ? rows[table].map(cellRecoder(table, first)) : rows[table];
  return {
    settings: fingerprint(kind, SETTINGS, [settings]),
    ...Object.fromEntries(
      read.map((table) => [table, fingerprint(kind, TABLES[table].columns, asFirstCoded(table))]),
    ),
  };
}

/** What has changed, of all that a plan was made from. A newer parent plan shows in `context.parent` instead. */
export function staleInputs(data: PlantData, kind: Kind, context: PlanContext): InputName[] {
  return changedInputs(inputFingerprints(data, kind), context);
}

export function changedInputs(now: Record<string, string>, context: PlanContext): InputName[] {
  return (["settings", ...TABLE_NAMES] as const).filter((input) => now[input] !== context.inputs[input]);
}

export function mayBeAsPlanned(input: InputName): boolean {
  return input in CARRYING_OUT;
}

/** Those of the `changed` inputs whose change the plan did not expect. `planned` must be under the plant's codes now. */
export function unexpectedInputs(
  data: PlantData,
  planned: PlannedSnapshot,
  changed: readonly InputName[],
  now: Date = planningInstant(data),
): InputName[] {
  const { problem, context } = planned;
  if (!changed.some(mayBeAsPlanned) || now.getTime() < Date.parse(context.start)) return [...changed];
  const view = viewPlant(data, now);
  const invariants = Object.entries(invariantsOf(view, problem.kind, context));
  const holds = {
    ...Object.fromEntries(invariants.map(([name, hash]) => [name, hash === context.inputs[name]])),
    work: workIsAsPlanned(view, planned),
    headcounts: headcountsAreAsPlanned(view, planned),
  } as Record<Check, boolean>;
  // A shop schedule plans no output that belongs to no order.
  const isExpected = (input: InputName): boolean =>
    !(input === "production" && problem.kind === "shop") &&
    (CARRYING_OUT[input]?.every((check) => holds[check]) ?? false);
  return changed.filter((input) => !isExpected(input));
}
