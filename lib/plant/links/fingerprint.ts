import { createHash } from "node:crypto";
import type { Kind } from "../../engines/kinds.ts";
import type { Cells, Columns } from "../tables/table.ts";

export function hashOf(items: Iterable<unknown>): string {
  const text = Array.from(items, (item) => JSON.stringify(item)).join("");
  return createHash("sha256").update(text).digest("hex").slice(0, 16);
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
    rows.map((row) => {
      const cells = [];
      for (const [name, column] of read) if (row[name] !== column.default) cells.push(name, row[name]);
      return cells;
    }),
  );
}
