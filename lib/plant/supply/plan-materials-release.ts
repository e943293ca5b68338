// What placing a materials plan's next orders would add: work orders, and purchases by supplier.
import { at, own } from "../../engines/fields.ts";
import { evaluateMaterials } from "../../engines/materials/evaluate.ts";
import { dateOfDay } from "../calendar/days.ts";
import { spanOf } from "../calendar/periods.ts";
import { nettingOf } from "../netting/netting.ts";
import type { PlantView } from "../position/plant-view.ts";
import { planRelease, unusedCode } from "../release/plan-release.ts";
import type { Batch, MaterialsRelease, ProductBatches } from "../release/release.ts";
import { unplacedOrders, type PlannedMaterials, type UnplacedOrder } from "./unplaced-orders.ts";

const NOTE = "Released from the materials plan";

/** Whether the order is to start today, or within this many days. */
export function startsWithin({ clock, today }: PlantView, { start }: UnplacedOrder, days: number): boolean {
  return start[0] < clock.instant(today + days + 1);
}

/** The day on which the plan counts on the order. No supplier can be asked for less than the lead time. */
export function neededOn(view: PlantView, { product, arrival }: UnplacedOrder): string {
  const lead = nettingOf(view).bills.isBought(product) ? (view.products.get(product)!.leadDays ?? 0) : 0;
  return dateOfDay(Math.max(view.clock.dayOf(arrival[0]), view.today + Math.ceil(lead)));
}

/** Once it is done, it finds nothing more to add. */
export function planMaterialsRelease(
  view: PlantView,
  published: PlannedMaterials,
  days: number,
): MaterialsRelease {
  const { clock, tables, today } = view;
  const { bills } = nettingOf(view);
  const isEndItem = (product: string): boolean =>
    !bills.isBought(product) && bills.whereUsed(product).length === 0;
  const release = planRelease(view, {
    start: Date.parse(published.context.start),
    until: clock.instant(today + days + 1),
    note: NOTE,
    products: endItemBatches(published, (product) => view.products.has(product) && isEndItem(product)),
  });
  const codes = new Set(
    [...tables.orders, ...tables.purchaseOrders, ...release.orders].map(({ code }) => code),
  );
  const purchases: MaterialsRelease["purchases"] = [];

  for (const order of [...unplacedOrders(view, published).values()].flat()) {
    const { product, quantity, start, arrival } = order;
    if (isEndItem(product) || !startsWithin(view, order, days)) continue;
    const first = dateOfDay(Math.max(today, clock.dayOf(start[0])));
    const code = (prefix: string): string =>
      unusedCode(codes, `${prefix}-${first.replaceAll("-", "")}-${product.slice(0, 170)}`);
    if (bills.isBought(product)) {
      // A date alone would mean the end of the day on which the plan uses it.
      const due = `${neededOn(view, order)}T00:00`;
      purchases.push({
        code: code("PO"),
        product,
        quantity,
        due,
        supplier: view.products.get(product)!.supplier,
        note: NOTE,
      });
    } else {
      const due = clock.deadlineCell(Math.max(arrival[1], clock.instant(today + 1)));
      release.orders.push({
        code: code("WO"),
        product,
        quantity,
        release: first,
        due,
        type: "work",
        note: NOTE,
      });
    }
  }
  release.orders.sort((a, b) => a.release.localeCompare(b.release));
  purchases.sort((a, b) => (a.supplier ?? "").localeCompare(b.supplier ?? "") || a.due.localeCompare(b.due));
  return { ...release, purchases };
}

/** What is sold and goes into nothing is topped up as from a master schedule, unless one has it already. */
function endItemBatches(
  { problem, plan, context }: PlannedMaterials,
  isEndItem: (product: string) => boolean,
): Map<string, ProductBatches> {
  const periods = context.periods.map(spanOf);
  const { items } = evaluateMaterials(problem, plan);
  return new Map(
    problem.items.flatMap(({ id, leadTime, receipts, safetyStock, lotMultiple = 1 }, index) => {
      if (!isEndItem(id) || own(context.itemDetails, id)?.fromMaster) return [];
      const { starts, stock, backlog } = items[index];
      const batches = periods.map(([, to], t): Batch => ({
        from: periods[Math.max(0, t - leadTime)][0],
        to,
        quantity: (starts[t - leadTime] ?? 0) + at(receipts, t),
        stock: stock[t] - backlog[t],
        safetyStock: at(safetyStock, t),
        lotSize: lotMultiple === 1 ? null : lotMultiple,
      }));
      return [[id, { batches, closingStock: stock.at(-1)! }] as const];
    }),
  );
}
