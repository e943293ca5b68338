import { sum } from "../../engines/figures.ts";
import { dateOfDay } from "../calendar/days.ts";
import { groupBy } from "../groups.ts";
import { nettingOf } from "../netting/netting.ts";
import { NOTHING } from "../netting/peg.ts";
import { recordedOutput } from "../position/order-progress.ts";
import type { PlantView } from "../position/plant-view.ts";
import { tidy } from "../snapshots/level-snapshot.ts";
import type { Release, ReleaseSource, UnneededOrder } from "./release.ts";
import { minimumLot, topUp } from "./top-up.ts";

/** What would bring the open work into line with a plan. Once that is done, it finds nothing more to add. */
export function planRelease(view: PlantView, source: ReleaseSource): Release {
  const { clock, tables } = view;
  const madeOf = groupBy(recordedOutput(view), ({ product }) => product);
  const codes = new Set(tables.orders.map(({ code }) => code));
  const release: Release = { orders: [], moved: [], unneeded: unneededWork(view, source) };

  for (const [product, planned] of source.products) {
    if (!view.products.has(product) || planned.batches.length === 0) continue;
    const { start = source.start } = planned;
    const made = sum(
      (madeOf.get(product) ?? []).map(({ quantity, instant }) => (instant > start ? quantity : 0)),
    );
    for (const { order, batch, at, ...placed } of topUp({
      view,
      product,
      ...planned,
      until: source.until,
      made,
    })) {
      if (!batch) continue;
      const day = dateOfDay(clock.dayOf(batch.from));
      const from = batch.from === clock.startOf(day) ? day : clock.cell(batch.from);
      const cells = { product, quantity: tidy(placed.quantity), release: from, due: clock.deadlineCell(at) };
      if (order)
        release.moved.push({ code: order.code, ...cells, release: order.release && from, wasDue: order.due });
      else {
        const code = unusedCode(codes, `WO-${day.replaceAll("-", "")}-${product.slice(0, 170)}`);
        release.orders.push({ code, ...cells, type: "work", note: batch.note ?? source.note });
      }
    }
  }
  release.orders.sort((a, b) => a.release.localeCompare(b.release));
  return release;
}

/** Work orders of which all, or a lot or more, serves no need. A part's may serve assemblies that are not yet released. */
function unneededWork(view: PlantView, source: ReleaseSource): UnneededOrder[] {
  const net = nettingOf(view);
  const working = view.tables.orders.filter(({ type, status }) => type === "work" && status === "open");
  return [...new Set(working.map(({ product }) => product))].flatMap((product) => {
    if (net.bills.whereUsed(product).length > 0) return [];
    const { lotSize, safetyStock } = view.products.get(product)!;
    const lot = Math.max(lotSize ?? 1, minimumLot(view, product));
    let meant = Math.max(0, (source.products.get(product)?.closingStock ?? 0) - (safetyStock ?? 0));
    return [...net.product(product).spare].flatMap(([{ kind, order, quantity }, spare]) => {
      const surplus = spare - meant;
      meant = Math.max(0, -surplus);
      if (kind !== "work" || surplus < Math.min(lot, quantity) - NOTHING) return [];
      return { code: order!.code, product, quantity: tidy(quantity), surplus: tidy(surplus) };
    });
  });
}

export function unusedCode(codes: Set<string>, wanted: string): string {
  let code = wanted;
  for (let copy = 2; codes.has(code); copy++) code = `${wanted}/${copy}`;
  codes.add(code);
  return code;
}
