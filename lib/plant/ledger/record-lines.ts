// The lines that records call for. An order's follow from its own records alone, once those are completed.
import { sum } from "../../engines/figures.ts";
import { isDateOnly } from "../calendar/plant-clock.ts";
import { closingOutput, stockedTotals } from "../position/order-flow.ts";
import type { PlantView } from "../position/plant-view.ts";
import type { Row } from "../tables/tables.ts";
import { lineTime, TURNS, type LedgerLine, type LineKind, type LineSource } from "./line.ts";
import { editsOf, type Save } from "./save.ts";

/** A line before it is set against those already posted, which give it its turn unless it has one. */
export type Entry = Omit<LedgerLine, "turn"> & { turn?: number };

export function orderEntries(
  view: PlantView,
  order: Row<"orders">,
  deliveries: readonly Row<"deliveries">[],
): Entry[] {
  const entry = (kind: LineKind, source: LineSource, cell: string, quantity: number): Entry => {
    return {
      product: order.product,
      order: order.code,
      at: lineTime(view.clock, cell),
      kind,
      source,
      quantity,
    };
  };
  const reported = stockedTotals(view, order).map(({ report, total }) =>
    entry("made", "progress", report.at, total),
  );
  const closedAt = order.status === "done" ? closingCell(view, order) : undefined;

  if (order.type === "customer") {
    const rest = (order.delivered || order.quantity) - sum(deliveries.map(({ quantity }) => quantity));
    return [
      ...reported.map((line, index) => ({
        ...line,
        quantity: line.quantity - (reported[index - 1]?.quantity ?? 0),
      })),
      ...deliveries.flatMap(({ at, quantity }) =>
        at === null ? [] : entry("delivered", "delivery", at, -quantity),
      ),
      ...(closedAt && rest > 0 ? [entry("delivered", "closing", closedAt, -rest)] : []),
    ];
  }

  // A work order's reports and deliveries tell of the same units, so stock has the larger of the two totals.
  let byDeliveries = sum(deliveries.map(({ at, quantity }) => (at === null ? quantity : 0)));
  let [byReports, made] = [0, byDeliveries];
  const dated = deliveries.flatMap(({ at, quantity }) =>
    at === null ? [] : entry("made", "delivery", at, quantity),
  );
  const entries = [...reported, ...dated]
    .sort((a, b) => Number(a.at > b.at) - Number(a.at < b.at))
    .map((line) => {
      if (line.source === "progress") byReports = line.quantity;
      else byDeliveries += line.quantity;
      const quantity = Math.max(byReports, byDeliveries) - made;
      made += quantity;
      return { ...line, quantity };
    });
  const rest = closedAt ? closingOutput(view, order) - made : 0;
  return rest > 0 ? [...entries, entry("made", "closing", closedAt!, rest)] : entries;
}

/** As recorded, or else when it was due or last reported on, whichever is later. With none, it is before all time. */
function closingCell(
  { clock, reports }: PlantView,
  { code, due, doneAt }: Row<"orders">,
): string | undefined {
  const last = reports.get(code)?.at(-1);
  return doneAt ?? (due === null || (last && last.instant > clock.startOf(due)) ? last?.at : due);
}

/** What the save adds to and takes from the lines of records that belong to no order. */
export function looseEntries({ clock }: PlantView, save: Save): { gone: Entry[]; come: Entry[] } {
  const [gone, come]: Entry[][] = [[], []];
  const follow = <Name extends "production" | "writeOffs" | "stockCounts">(
    table: Name,
    describe: (row: Row<Name>) => Pick<Entry, "kind" | "source" | "quantity" | "turn">,
  ): void => {
    const entry = (row: Row<Name>): Entry => {
      const { product, at } = row as Row<"writeOffs">;
      return { product, order: null, at: lineTime(clock, at), ...describe(row) };
    };
    for (const { before, after } of editsOf(save, table)) {
      if (before) gone.push(entry(before));
      if (after) come.push(entry(after));
    }
  };
  follow("production", ({ quantity }) => ({ kind: "made", source: "production", quantity }));
  follow("writeOffs", ({ quantity }) => ({ kind: "scrapped", source: "writeOff", quantity: -quantity }));
  follow("stockCounts", ({ at, quantity, backlog }) => ({
    kind: "counted",
    source: "count",
    quantity: quantity - (backlog ?? 0),
    turn: isDateOnly(at) ? TURNS.startOfDay : undefined,
  }));
  return { gone, come };
}
