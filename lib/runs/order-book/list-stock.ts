import type { z } from "zod";
import type { Actor } from "../../access/actor.ts";
import { sum } from "../../engines/figures.ts";
import { parseInput } from "../../engines/input-error.ts";
import { nettingOf } from "../../plant/netting/netting.ts";
import { isFirm } from "../../plant/netting/peg.ts";
import { loadPlantData } from "../../plant/plants/load-plant-data.ts";
import type { PlantView } from "../../plant/position/plant-view.ts";
import { tidy } from "../../plant/snapshots/level-snapshot.ts";
import { nextOffsetCursor, readOffsetCursor, type Page } from "../../runtime/paging.ts";
import { loadPresent } from "./expectations.ts";
import { hasWords } from "./get-order-book.ts";
import { stockQuerySchema, type StockRow } from "./stock-card.ts";

export interface ListStockOptions extends z.input<typeof stockQuerySchema> {
  actor: Actor;
  plantId: string;
}

/** Each product's stock, with what is owed of it and what is on its way. In the order of the table. */
export async function listStock({ actor, plantId, ...query }: ListStockOptions): Promise<Page<StockRow>> {
  const { products } = (await loadPlantData({ actor, plantId, only: ["products"] })).tables;
  const { limit, cursor, search = "" } = parseInput(stockQuerySchema, query);
  const offset = readOffsetCursor(cursor);
  const matching = products.filter(({ code, name }) => hasWords(search, [code, name]));
  const codes = matching.slice(offset, offset + limit).map(({ code }) => code);
  const view = await loadPresent({ actor, plantId, products: codes });
  return {
    items: codes.flatMap((code) => (view.products.has(code) ? stockRow(view, code) : [])),
    nextCursor: nextOffsetCursor(offset + limit, matching.length),
  };
}

export function stockRow(view: PlantView, product: string): StockRow {
  const { name, unit, safetyStock } = view.products.get(product)!;
  const net = nettingOf(view);
  const { supplies, needs, short } = net.product(product);
  const total = (items: readonly { quantity: number }[]): number =>
    tidy(sum(items.map(({ quantity }) => quantity)));
  return {
    product,
    name,
    unit,
    onHand: net.onHand(product),
    owed: total(needs.filter(({ order }) => order)),
    coming: total(supplies.filter(({ kind }) => kind !== "stock")),
    uncovered: total([...short].flatMap(([need, quantity]) => (isFirm(need) ? { quantity } : []))),
    safetyStock: safetyStock ?? 0,
  };
}
