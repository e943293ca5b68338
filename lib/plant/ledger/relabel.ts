// Lines name their product and order by code, and follow them through renames and deletions.
import { renamedCodes, type TableEdits } from "../rows/resolve-changes.ts";
import type { Ledger } from "./line.ts";

export interface Relabelling {
  /** New codes by old. */
  renamed: Map<string, string>;
  deleted: Set<string>;
}

export function relabelling(edits: readonly TableEdits[], table: "products" | "orders"): Relabelling {
  const own = edits.filter((each) => each.table === table);
  return {
    renamed: new Map(own.flatMap((each) => [...renamedCodes(each)])),
    deleted: new Set(own.flatMap(({ deleted }) => deleted.map(({ code }) => code as string))),
  };
}

/** A product's lines go with it. An order's stay, since clearing out old orders brings no goods back. */
export function relabelled(ledger: Ledger, edits: readonly TableEdits[]): Ledger {
  const [products, orders] = [relabelling(edits, "products"), relabelling(edits, "orders")];
  if ([products, orders].every(({ renamed, deleted }) => renamed.size + deleted.size === 0)) return ledger;
  const lines = ledger.lines
    .filter(({ product }) => !products.deleted.has(product))
    .map((line) => {
      const product = products.renamed.get(line.product) ?? line.product;
      if (line.parent) {
        const parent = products.deleted.has(line.parent)
          ? null
          : (products.renamed.get(line.parent) ?? line.parent);
        return { ...line, product, parent };
      }
      if (line.order === null) return { ...line, product };
      return orders.deleted.has(line.order)
        ? { ...line, product, order: null, formerOrder: line.order }
        : { ...line, product, order: orders.renamed.get(line.order) ?? line.order };
    });
  return { ...ledger, lines };
}
