// What must be put right before a level can be planned at all.
import type { Kind } from "../../engines/kinds.ts";
import { SHOP_LIMITS } from "../../engines/shop/problem.ts";
import type { PlantView } from "../position/plant-view.ts";
import { pacingOptions } from "../routes.ts";
import { shopObjective } from "../snapshots/shop-snapshot.ts";
import { ordersInHorizon } from "../snapshots/shop-work.ts";
import { error, firstFew, rowPlace, type Finding } from "./finding.ts";

export function blockers(view: PlantView, kind: Kind): Finding[] {
  const { tables } = view;
  const missing = [
    ...(tables.products.length === 0
      ? [error("There are no products yet. Add or import them.", { table: "products" })]
      : []),
    ...(tables.machines.length === 0 && kind !== "aggregate"
      ? [error("There are no machines yet. Add or import them.", { table: "machines" })]
      : []),
  ];
  if (kind === "shop") return [...missing, ...shopBlockers(view)];
  if (tables.demand.length === 0 && !tables.orders.some(({ type }) => type === "customer")) {
    missing.push(error("There is no demand yet. Add a forecast or customer orders.", { table: "demand" }));
  }
  return [...missing, ...(kind === "aggregate" ? aggregateBlockers(view) : rateBlockers(view))];
}

function aggregateBlockers({ tables }: PlantView): Finding[] {
  return firstFew(
    tables.families.filter(({ team, unitsPerWorkerDay }) => team !== null && unitsPerWorkerDay === null),
    (family) =>
      error(
        `Family "${family.code}" has a team but no units per worker-day.`,
        rowPlace("families", family, "unitsPerWorkerDay"),
      ),
  );
}

function rateBlockers({ tables, routes }: PlantView): Finding[] {
  if (tables.products.some((product) => pacingOptions(product, routes.get(product.code)).length > 0))
    return [];
  return [error("No product has a rate on a machine. Add routings.", { table: "routings" })];
}

function shopBlockers(view: PlantView): Finding[] {
  const orders = ordersInHorizon(view);
  const findings = firstFew(
    orders.filter(({ product }) => !view.routes.has(product)),
    (order) =>
      error(
        `Order "${order.code}" cannot be scheduled, because product "${order.product}" has no routing.`,
        rowPlace("orders", order, "product"),
      ),
  );
  if (
    !view.tables.orders.some(
      ({ type, product }) => type === "work" || !view.products.get(product)?.madeToStock,
    )
  ) {
    findings.push(
      error(
        "There are no orders for the shop to make. Add some, or release work orders from a master schedule.",
        { table: "orders" },
      ),
    );
  }
  const steps = orders.reduce((total, { product }) => total + (view.routes.get(product)?.length ?? 0), 0);
  if (orders.length > SHOP_LIMITS.orders || steps > SHOP_LIMITS.operations) {
    const [has, most] = [
      [orders.length, steps],
      [SHOP_LIMITS.orders, SHOP_LIMITS.operations],
    ].map(
      ([count, operations]) =>
        `${count.toLocaleString("en-GB")} orders with ${operations.toLocaleString("en-GB")} steps`,
    );
    findings.push(
      error(`There are ${has}, and one schedule holds at most ${most}. Set a shorter shop horizon.`, {
        table: "settings",
        column: "shopDays",
      }),
    );
  }
  if (Object.keys(shopObjective(view.settings)).length === 0) {
    findings.push(
      error("Every weight of the shop's objective is zero. Give one a weight.", {
        table: "settings",
        column: "tardinessWeight",
      }),
    );
  }
  return findings;
}
