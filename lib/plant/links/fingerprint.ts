import { createHash } from "node:crypto";
import type { Kind } from "../../engines/kinds.ts";
import type { Cells, Columns } from "../tables/table.ts";

export function hashOf(items: Iterable<unknown>): string {
  const hash = createHash("sha256");
  for (const item of items) hash.update(JSON.stringify(item));
  return hash.digest("hex").slice(0, 16);
}

/**
 * A hash of the rows, over the columns that the level reads but for those `ignored`. Cells that hold their default are
 * left out, so that a release that adds a column makes no plan stale.
 */
export function fingerprint(
  kind: Kind,
  columns: Columns,
  rows: readonly Cells[],
  ignored: readonly string[] = [],
): string {
  const read = Object.entries(columns).filter(
    ([name, { levels }]) => (levels?.includes(kind) ?? true) && !ignored.includes(name),
  );
  return hashOf(
    rows.map((row) =>
      read.flatMap(([name, column]) => (row[name] === column.default ? [] : [name, row[name]])),
    ),
  );
}
