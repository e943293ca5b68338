import { InputError } from "../../engines/input-error.ts";
import { describeLoop, parentsFirst } from "../../engines/materials/bill-order.ts";
import { groupBy } from "../groups.ts";
import type { Cells } from "../tables/table.ts";
import type { TableEdits } from "./resolve-changes.ts";

/** Throws if the bills, as `edits` left them, make a product part of itself. The last change in the loop is blamed. */
export function refuseLoop({ added, changed }: TableEdits, components: readonly Cells[]): void {
  const lines = groupBy(components, (line) => line.product as string);
  const { loop } = parentsFirst(lines.keys(), (code) =>
    (lines.get(code) ?? []).map((line) => line.component as string),
  );
  if (!loop) return;
  const next = new Map(loop.slice(0, -1).map((code, place) => [code, loop[place + 1]]));
  const blamed = [...added, ...changed]
    .filter(({ row }) => next.get(row.product as string) === row.component)
    .reduce((last, { index }) => Math.max(last, index), 0);
  throw new InputError([{ path: `changes[${blamed}].values.component`, message: describeLoop(loop) }]);
}
