import type { z } from "zod";
import { requireRole, type Actor } from "../../access/actor.ts";
import { parseInput } from "../../engines/input-error.ts";
import { dayOfDate, mondayOf } from "../../plant/calendar/days.ts";
import { groupBy } from "../../plant/groups.ts";
import { isAssumed, lineTime, type LedgerLine } from "../../plant/ledger/line.ts";
import { firstDayAfter } from "../../plant/ledger/stock.ts";
import { nettingOf } from "../../plant/netting/netting.ts";
import { selectPlantData } from "../../plant/plants/select-plant-data.ts";
import { viewPlant, type PlantView } from "../../plant/position/plant-view.ts";
import { tidy } from "../../plant/snapshots/level-snapshot.ts";
import { AppError } from "../../runtime/app-error.ts";
import { atOneInstant } from "../../runtime/database.ts";
import { nextOffsetCursor, readOffsetCursor } from "../../runtime/paging.ts";
import { loadExpectations, type Expectations } from "./expectations.ts";
import { stockRow } from "./list-stock.ts";
import { loadPlansAhead } from "./plans-ahead.ts";
import { stockCardQuerySchema, type FutureLine, type PastLine, type StockCard } from "./stock-card.ts";

export interface GetStockCardOptions extends z.input<typeof stockCardQuerySchema> {
  actor: Actor;
  plantId: string;
}

/** A product's ledger lines with their running balance, and then its planned future. */
export async function getStockCard({ actor, plantId, ...query }: GetStockCardOptions): Promise<StockCard> {
  requireRole(actor, "viewer", plantId);
  const { product, limit, cursor } = parseInput(stockCardQuerySchema, query);
  const offset = readOffsetCursor(cursor);
  const expectations = await loadExpectations({ actor, plantId }, await loadPlansAhead({ actor, plantId }), [
    product,
  ]);
  const { view } = expectations;
  if (!view.products.has(product)) throw AppError.notFound("product");
  const history = await atOneInstant((database) =>
    selectPlantData({ database, plantId }, view.settings, {
      only: ["products", "orders", "purchaseOrders", "receipts"],
      products: [product],
    }),
  );
  const tables = { ...view.tables, orders: history.tables.orders, receipts: history.tables.receipts };
  const lines = pastLines(
    viewPlant({ ...view, tables, ledger: history.ledger }, new Date(view.start)),
    product,
  );
  return {
    ...stockRow(view, product),
    asOf: new Date(view.start).toISOString(),
    lines: lines.slice(Math.max(0, lines.length - offset - limit), Math.max(0, lines.length - offset)),
    nextCursor: nextOffsetCursor(offset + limit, lines.length),
    future: futureLines(expectations, product),
  };
}

function pastLines(view: PlantView, product: string): PastLine[] {
  const { stock } = nettingOf(view);
  const stored = stock.lines(product);
  const running = stock.running(product, stored);
  const receipts = groupBy(view.tables.receipts, ({ at }) => at && lineTime(view.clock, at));
  const purchasesAt = (at: string): string | null =>
    receipts
      .get(at)
      ?.map(({ purchase }) => purchase)
      .join(", ") ?? null;
  const shown: PastLine[] = [];
  let balance: number | null = null;
  const show = (line: LedgerLine): void => {
    const { at, kind, quantity, order, formerOrder } = line;
    const before = balance;
    running.add(line);
    balance = kind === "counted" ? quantity : before === null ? null : Number((before + quantity).toFixed(9));
    if (kind !== "counted" && quantity === 0) return;
    const change = kind !== "counted" ? quantity : before === null ? null : tidy(quantity - before);
    const source = line.source as PastLine["source"];
    shown.push({
      at,
      kind,
      source,
      order: order ?? formerOrder ?? (kind === "received" ? purchasesAt(at) : null),
      assumed: isAssumed(line),
      change,
      balance,
    });
  };
  for (const line of stored) {
    // A week's sales are one line, unless a count falls within it.
    running.sales(line.kind === "counted" ? firstDayAfter(line) : mondayOf(dayOfDate(line.at))).forEach(show);
    show(line);
  }
  running.sales(view.today).forEach(show);
  return shown;
}

function futureLines(expectations: Expectations, product: string): FutureLine[] {
  const { clock, start } = expectations.view;
  const net = nettingOf(expectations.view);
  const { supplies, needs } = net.product(product);
  type Coming = Pick<FutureLine, "kind" | "order" | "change"> & { at: number };
  const coming: Coming[] = [
    ...supplies.flatMap((supply): Coming[] => {
      const { kind, order, purchase, quantity: change } = supply;
      return kind === "stock"
        ? []
        : [{ at: expectations.of(supply).at, kind, order: (order ?? purchase)!.code, change }];
    }),
    ...expectations
      .plannedLots(product)
      .map(({ at, quantity }): Coming => ({ at, kind: "planned", order: null, change: quantity })),
    ...needs.flatMap(({ kind, at, order, quantity }): Coming[] => {
      if (kind === "backlog" || kind === "safety") return [];
      const end = kind === "forecast" ? clock.instant(mondayOf(clock.dayOf(at)) + 7) : Math.max(at, start);
      return [{ at: end, kind, order: order?.code ?? null, change: -quantity }];
    }),
  ];
  let balance = net.onHand(product);
  return coming
    .sort((a, b) => a.at - b.at)
    .map(({ at, change, ...line }) => {
      balance = Number((balance + change).toFixed(9));
      return { ...line, at: new Date(at).toISOString(), change: tidy(change), balance };
    });
}
