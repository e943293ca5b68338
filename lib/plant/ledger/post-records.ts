// Posts a save to the ledger. The grid, imports, the API, events and scenarios all come through here.
import { sum } from "../../engines/figures.ts";
import { dateOfDay } from "../calendar/days.ts";
import { byCode, groupBy } from "../groups.ts";
import { nettingOf } from "../netting/netting.ts";
import { NOTHING } from "../netting/peg.ts";
import type { PlantData, PlantTables } from "../plant-data.ts";
import { viewPlant, type PlantView } from "../position/plant-view.ts";
import { withEdits, type TableEdits } from "../rows/resolve-changes.ts";
import { TABLE_NAMES } from "../tables/tables.ts";
import { assumeOutput } from "./assume-output.ts";
import { completeRecords } from "./complete-records.ts";
import { issueParts } from "./issue-parts.ts";
import { lineTime, TURNS, type LedgerLine } from "./line.ts";
import { completeReceipts, receiptEntries } from "./receipts.ts";
import { looseEntries, orderEntries, type Entry } from "./record-lines.ts";
import {
  deletedDemand,
  LOOSE_RECORDS,
  orderEdits,
  rowsOf,
  touchedOrders,
  touchedPurchases,
  type Save,
} from "./save.ts";

export interface Posted {
  /** With its records completed and its lines posted. A line that stands is the same object as before. */
  data: PlantData;
  completions: TableEdits[];
}

/** The edits that would have brought these tables into an empty plant. */
export function allAdded(tables: PlantTables): TableEdits[] {
  return TABLE_NAMES.map((table) => {
    return { table, added: tables[table].map((row, index) => ({ index, row })), changed: [], deleted: [] };
  });
}

export function bearsOnLedger(save: Pick<Save, "edits">): boolean {
  return (
    touchedOrders(save).size + touchedPurchases(save).size > 0 ||
    LOOSE_RECORDS.some((table) => rowsOf(save, table).length > 0) ||
    Object.values(deletedDemand(save)).some((rows) => rows.length > 0)
  );
}

/**
 * `given` has the tables as the save leaves them, and the ledger as it was, relabelled. It must hold the products that
 * the save touches, with their lines from the earliest time that it touches.
 */
export function postRecords(given: PlantData, save: Save): Posted {
  if (!bearsOnLedger(save)) return { data: given, completions: [] };
  const saved = viewPlant(given, save.now);
  const completions = [...completeRecords(saved, save), ...completeReceipts(saved, save)];
  const tables = { ...given.tables };
  for (const edits of completions)
    Object.assign(tables, { [edits.table]: withEdits(tables[edits.table], edits) });
  const view = viewPlant({ ...given, tables }, save.now);

  const { lines, posted } = settle(view, save, completions);
  const changed = new Set([...posted].map(({ product }) => product));
  const standing = new Set(lines);
  for (const line of given.ledger.lines) if (!standing.has(line)) changed.add(line.product);
  for (const { product } of tables.orders.filter(isIn(touchedOrders(save)))) changed.add(product);

  const settled = viewOf(view, lines);
  const ordersOf = groupBy(tables.orders, ({ product }) => product);
  const all = [...groupBy(lines, ({ product }) => product)].flatMap(([product, own]) => {
    if (!changed.has(product) || !view.products.has(product)) return own;
    const orders = byCode(ordersOf.get(product) ?? []);
    const isNew = (line: LedgerLine): boolean => posted.has(line);
    return assumeOutput({
      view: settled,
      product,
      lines: own,
      orders,
      isNew,
      blankIsToOrder: save.blankIsToOrder,
    });
  });
  const earlier = new Set(given.ledger.lines);
  const issued = issueParts(viewOf(view, all), save, (line) => !earlier.has(line));
  const ledger = { ...given.ledger, lines: issued.concat(pastSales(viewOf(view, issued), save)) };
  return { data: { ...given, tables, ledger }, completions };
}

function isIn(codes: ReadonlySet<string>): (row: { code: string }) => boolean {
  return ({ code }) => codes.has(code);
}

function viewOf(view: PlantView, lines: LedgerLine[]): PlantView {
  return { ...view, ledger: { ...view.ledger, lines } };
}

/** Lines of one place come from the same record, or from records that the ledger need not tell apart. */
function placeOf({ product, order, at, source, kind, turn }: Entry): string {
  return `${at} ${source} ${kind} ${turn === TURNS.startOfDay} ${product}\n${order}`;
}

/** Sets what the records now call for against what is posted. Assumed output and issues are left as they are. */
function settle(
  view: PlantView,
  save: Save,
  completions: TableEdits[],
): { lines: LedgerLine[]; posted: Set<LedgerLine> } {
  const { tables, ledger, clock } = view;
  const touched = touchedOrders(save);
  const deliveriesOf = groupBy(tables.deliveries, ({ order }) => order);
  const arrived = new Set(
    save.isEvent ? [] : orderEdits(save).flatMap(({ before, after }) => (before ? [] : after.code)),
  );
  const loose = [looseEntries(view, save), receiptEntries(view, { edits: [...save.edits, ...completions] })];
  const [gone, come] = [loose.flatMap((each) => each.gone), loose.flatMap((each) => each.come)];
  const ofOrders = tables.orders
    .filter(isIn(touched))
    .flatMap((order) => orderEntries(view, order, deliveriesOf.get(order.code) ?? []));
  const [wanted, withdrawn] = [groupBy(come.concat(ofOrders), placeOf), groupBy(gone, placeOf)];

  const isInQuestion = (line: LedgerLine): boolean =>
    line.order === null
      ? wanted.has(placeOf(line)) || withdrawn.has(placeOf(line))
      : touched.has(line.order) &&
        line.kind !== "issued" &&
        line.source !== "toOrder" &&
        line.source !== "shortfall";
  const sorted = groupBy(ledger.lines, isInQuestion);
  const existing = groupBy(sorted.get(true) ?? [], placeOf);
  const lines = sorted.get(false) ?? [];
  const posted = new Set<LedgerLine>();
  const now = lineTime(clock, clock.cell(view.start));
  const total = (entries: readonly Entry[] = []): number => sum(entries.map(({ quantity }) => quantity));
  const post = (entry: Entry, quantity: number, turn: number): void => {
    const { product, order, at, kind, source } = entry;
    const line = { product, order, at, kind, source, turn, quantity: Number(quantity.toPrecision(13)) };
    lines.push(line);
    posted.add(line);
  };

  for (const place of new Set([...wanted.keys(), ...existing.keys()])) {
    const [entries, old = []] = [wanted.get(place), existing.get(place)];
    const entry = entries?.at(-1) ?? old[0];
    const isHistory = entry.source === "closing" && arrived.has(entry.order!);
    const turn = entries?.at(-1)!.turn ?? (isHistory ? TURNS.history : save.turn);
    if (entry.kind === "counted") {
      // A count of the present minute is taken afresh, after whatever else has been recorded in it.
      if (entries) post(entry, entry.quantity, entry.at === now ? turn : (old[0]?.turn ?? turn));
      continue;
    }
    const others = entry.order === null ? total(old) - total(withdrawn.get(place)) : 0;
    const quantity = others + total(entries);
    const more = quantity - total(old);
    const addsToNow = entry.at === now && Math.sign(more) === Math.sign(quantity) && more * total(old) > 0;
    if (Math.abs(more) <= NOTHING || addsToNow) lines.push(...old);
    if (addsToNow && Math.abs(more) > NOTHING) post(entry, more, turn);
    else if (Math.abs(more) > NOTHING && Math.abs(quantity) > NOTHING)
      post(entry, quantity, old[0]?.turn ?? turn);
  }
  return { lines, posted };
}

/** Past sales are worked out from the forecast and the orders. Before any of those rows go, the sales become lines. */
function pastSales(view: PlantView, save: Save): LedgerLine[] {
  const { demand, orders } = deletedDemand(save);
  const products = new Set([...demand, ...orders].map(({ product }) => product));
  if (products.size === 0) return [];
  const tables = {
    ...view.tables,
    demand: view.tables.demand.concat(demand),
    orders: view.tables.orders.concat(orders),
  };
  const [before, after] = [nettingOf({ ...view, tables }), nettingOf(view)];
  return [...products].flatMap((product) => {
    if (!view.products.has(product) || before.onHand(product) === after.onHand(product)) return [];
    const lines = before.stock.lines(product);
    const balance = before.stock.running(product, lines);
    for (const line of lines) balance.add(line);
    const sales = balance.sales(view.today);
    // The latest of them marks the day up to which sales are settled, even if nothing was sold on it.
    const at = `${dateOfDay(view.today - 1)}T12:00`;
    const mark: LedgerLine = {
      product,
      order: null,
      at,
      turn: TURNS.history,
      kind: "delivered",
      source: "forecast",
      quantity: 0,
    };
    return sales.at(-1)?.at === at ? sales : [...sales, mark];
  });
}
