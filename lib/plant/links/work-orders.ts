import { sum } from "../../engines/figures.ts";
import { InputError } from "../../engines/input-error.ts";
import { dateOfDay } from "../calendar/days.ts";
import { spanOf } from "../calendar/periods.ts";
import { groupBy } from "../groups.ts";
import type { PlantData } from "../plant-data.ts";
import { openSteps, recordedOutput } from "../position/order-progress.ts";
import { planningInstant } from "../position/planning-instant.ts";
import { isShopOrder, viewPlant } from "../position/plant-view.ts";
import { tidy } from "../snapshots/level-snapshot.ts";
import type { PlannedSnapshot } from "./published-plan.ts";

export interface WorkOrder {
  code: string;
  product: string;
  quantity: number;
  release: string;
  due: string;
  type: "work";
  note: string;
}

export interface WorkOrderOptions {
  master: PlannedSnapshot;
  /** How many weeks to release, counting the current one. */
  weeks: number;
  /** Absent: the plant's `planningInstant`. */
  start?: Date;
}

/**
 * One work order a product and week, for the lots that are not yet made or in the shop. So releasing twice adds
 * nothing, and a newer master schedule adds only what it wants beyond the older one.
 */
export function workOrdersFor(
  data: PlantData,
  { master, weeks, start = planningInstant(data) }: WorkOrderOptions,
): WorkOrder[] {
  const { plan, context } = master;
  if (plan.kind !== "master") throw InputError.at("", "Work orders are released from a master schedule.");
  const view = viewPlant(data, start);
  const { clock } = view;
  const periods = context.periods.map(spanOf);
  const current = periods.findIndex(([, to]) => to > view.start);
  if (current < 0) throw InputError.at("", "This master schedule is wholly in the past. Plan again first.");
  const made = groupBy(
    recordedOutput(view).filter(({ instant }) => instant > Date.parse(context.start)),
    ({ product }) => product,
  );
  const inShop = groupBy(
    data.tables.orders.filter((order) => order.status === "open" && isShopOrder(view, order)),
    ({ product }) => product,
  );
  const codes = new Set(data.tables.orders.map(({ code }) => code));

  const orders = [...groupBy(plan.lots, ({ product }) => product)].flatMap(([product, lots]) => {
    if (!view.products.has(product)) return [];
    let covered = sum((made.get(product) ?? []).map(({ quantity }) => quantity));
    const open = (inShop.get(product) ?? []).map((order) => {
      const due = order.due === null ? -Infinity : clock.endOf(order.due);
      // A lot may be early for a customer's order, which the shop then makes anyway: it counts from the start.
      const countsFrom = order.type === "customer" && due <= periods.at(-1)![1] ? -Infinity : due;
      return { countsFrom, left: openSteps(view, order).at(-1)?.quantity ?? 0 };
    });
    return periods.slice(current, current + weeks).flatMap(([from, to], offset): WorkOrder[] => {
      const wanted = sum(
        lots.filter(({ period }) => period <= current + offset + 1).map(({ quantity }) => quantity),
      );
      const quantity = tidy(
        wanted - covered - sum(open.filter(({ countsFrom }) => countsFrom <= to).map(({ left }) => left)),
      );
      if (quantity < 1e-6) return [];
      covered += quantity;
      const release = dateOfDay(clock.dayOf(from));
      const code = unusedCode(codes, `WO-${release.replaceAll("-", "")}-${product.slice(0, 170)}`);
      return [
        {
          code,
          product,
          quantity,
          release,
          due: clock.deadlineCell(to),
          type: "work",
          note: "Released from the master schedule",
        },
      ];
    });
  });
  return orders.sort((a, b) => a.release.localeCompare(b.release));
}

function unusedCode(codes: Set<string>, wanted: string): string {
  let code = wanted;
  for (let copy = 2; codes.has(code); copy++) code = `${wanted}/${copy}`;
  codes.add(code);
  return code;
}
