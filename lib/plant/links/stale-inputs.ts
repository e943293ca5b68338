// Tells when a plan no longer answers the plant's data. The passing of time alone does not make it stale.
import { createHash } from "node:crypto";
import type { Kind } from "../../engines/kinds.ts";
import type { PlanContext } from "../plan-context.ts";
import type { PlantData } from "../plant-data.ts";
import { SETTINGS } from "../tables/settings.ts";
import type { Cells, Columns } from "../tables/table.ts";
import { TABLE_NAMES, TABLES, type TableName } from "../tables/tables.ts";

export type InputName = TableName | "settings";

/** Cells that hold their default are left out, so that a release that adds a column makes no plan stale. */
function fingerprint(kind: Kind, columns: Columns, rows: readonly Cells[]): string {
  const read = Object.entries(columns).filter(([, { levels }]) => levels?.includes(kind) ?? true);
  const hash = createHash("sha256");
  for (const row of rows) {
    hash.update(
      JSON.stringify(
        read.flatMap(([name, column]) => (row[name] === column.default ? [] : [name, row[name]])),
      ),
    );
  }
  return hash.digest("hex").slice(0, 16);
}

/** A hash of the settings and of each table that has rows, over the columns that the level reads. */
export function inputFingerprints({ settings, tables }: PlantData, kind: Kind): Record<string, string> {
  // Releasing a master schedule's work orders must not make that schedule stale.
  const orders =
    kind === "shop"
      ? tables.orders
      : tables.orders.filter(({ type, status }) => type === "customer" || status === "done");
  const rows: Record<TableName, Cells[]> = { ...tables, orders };
  const read = TABLE_NAMES.filter((table) => TABLES[table].levels.includes(kind) && rows[table].length > 0);
  return {
    settings: fingerprint(kind, SETTINGS, [settings]),
    ...Object.fromEntries(
      read.map((table) => [table, fingerprint(kind, TABLES[table].columns, rows[table])]),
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
