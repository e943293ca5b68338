// Hashes of what stays the same however much work is recorded, as long as that work brings no surprise.
import { sum } from "../../engines/figures.ts";
import type { Kind } from "../../engines/kinds.ts";
import { dateOfDay } from "../calendar/days.ts";
import { groupBy } from "../groups.ts";
import { cellRecoder } from "../identity/recode-cells.ts";
import { firstCodes } from "../identity/renames.ts";
import type { LineKind } from "../ledger/line.ts";
import { keyOfKnown } from "../materials-context.ts";
import { nettingOf } from "../netting/netting.ts";
import type { PlanContext } from "../plan-context.ts";
import { closingOutput, orderFlow } from "../position/order-flow.ts";
import type { PlantView } from "../position/plant-view.ts";
import { SETTINGS } from "../tables/settings.ts";
import { TABLES, type Row } from "../tables/tables.ts";
import { fingerprint, hashOf } from "./fingerprint.ts";

/** Records may be dated this far before a plan's start. It is within what a plant is loaded with. */
const DAYS_BACK = 7;
/** A shop schedule has no periods, and is seldom followed for longer. */
const SHOP_DAYS_AHEAD = 91;
const WORK_LINES: readonly LineKind[] = ["made", "received", "issued"];

export type Invariant = "rules" | "orderBook" | "purchases" | "losses" | "stock";

/** `plan` is the context of the plan that they are for, which may have started before the view. */
export function invariantsOf(
  view: PlantView,
  kind: Kind,
  plan: Pick<PlanContext, "start"> & Partial<Pick<PlanContext, "periods" | "knownOrders">>,
): Record<Invariant, string> {
  const { tables, clock, settings } = view;
  const firstDay = clock.dayOf(Date.parse(plan.start));
  const since = dateOfDay(firstDay - DAYS_BACK);
  const first = firstCodes(view.renames ?? []);
  const current = tables.orders.filter(
    ({ status, doneAt }) => status === "open" || (status === "done" && (doneAt ?? "") >= since),
  );
  // A materials plan expects the orders that it proposes, so only those that it knew must stay as they were.
  const known = new Set(plan.knownOrders?.map(keyOfKnown));
  const booked = current.filter(
    ({ type, code }) => type === "customer" || kind === "shop" || known.has(keyOfKnown({ order: code })),
  );
  const purchases = tables.purchaseOrders.filter(
    ({ code }) => kind !== "materials" || known.has(keyOfKnown({ purchase: code })),
  );
  const end = plan.periods?.at(-1)?.end;
  const lastDay = end === undefined ? firstDay + SHOP_DAYS_AHEAD : clock.dayOf(Date.parse(end));
  const spare = spareStock(view, since, firstDay, lastDay);
  return {
    rules: fingerprint(kind, SETTINGS, [settings], ["planningStart"]),
    orderBook: fingerprint(kind, TABLES.orders.columns, booked.map(cellRecoder("orders", first)), [
      "status",
      "delivered",
      "doneAt",
    ]),
    purchases: fingerprint(
      kind,
      TABLES.purchaseOrders.columns,
      purchases.map(cellRecoder("purchaseOrders", first)),
      ["received"],
    ),
    losses: hashOf(
      current.flatMap((order) => {
        const lost = Math.round(unitsLost(view, order));
        return lost === 0 ? [] : [[first("orders", order.code), lost]];
      }),
    ),
    stock: hashOf(spare),
  };
}

/** How many fewer good units the order gives than it aimed at. The routing's own scrap is allowed for in the aim. */
function unitsLost(view: PlantView, order: Row<"orders">): number {
  if (order.status === "done" && order.type === "work") return order.quantity - closingOutput(view, order);
  const last = view.reports.get(order.code)?.at(-1);
  if (!last) return 0;
  const { target, made, toCome } = orderFlow(view, order, last.orderTarget ?? order.quantity);
  return target - made - toCome;
}

/** By product, stock less all demand up to the plan's end, with work left out. Counts and write-offs change it. */
function spareStock(view: PlantView, since: string, firstDay: number, end: number): string[] {
  const { today, settings } = view;
  const net = nettingOf(view);
  const work = groupBy(
    view.ledger.lines.filter(
      ({ at, kind, source }) => at >= since && source !== "forward" && WORK_LINES.includes(kind),
    ),
    ({ product }) => product,
  );
  return view.tables.products.map(({ code }) => {
    const dropped =
      settings.pastForecast === "dropped" ? net.demand.unconsumed(code, { first: firstDay, end: today }) : 0;
    const demand = dropped + net.demand.total(code, { first: today, end: Math.max(today, end) });
    const worked = sum((work.get(code) ?? []).map(({ quantity }) => quantity));
    return String(Math.round(100 * (net.position(code) - demand - worked) + 1e-6) + 0);
  });
}
