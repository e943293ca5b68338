// The rows of the MPS grid.
import { exceeds } from "@/lib/engines/evaluation.ts";
import { at } from "@/lib/engines/fields.ts";
import { hoursTakenIn } from "@/lib/engines/master/lot-hours.ts";
import {
  moveQuantity,
  pinQuantity,
  setQuantity,
  type MasterDraft,
  type MasterPlace,
} from "@/lib/engines/master/edits.ts";
import type { MasterEvaluation } from "@/lib/engines/master/evaluate.ts";
import type { ProductGrid } from "@/lib/engines/master/stock.ts";
import { placeOf, type MasterProduct } from "@/lib/engines/master/problem.ts";
import { lotsByPlace } from "@/lib/engines/master/replanning.ts";
import type { PlanContext } from "@/lib/plant/plan-context.ts";
import type { FigureRow, Flag } from "../../charts/figure-row.ts";
import { formatNumber } from "../../ui/format.ts";
import { faultsBy } from "../find-faults.ts";
import { flow, hasFigures, inGroup, productGroup, type Row } from "../figure-rows.ts";
import type { PlanWords } from "../plan-words.ts";
import { gridSums, type GridSums } from "./derivations.ts";

interface ScheduleOptions {
  draft: MasterDraft;
  evaluation: MasterEvaluation;
  context: PlanContext;
  words: PlanWords;
  onChange?(next: MasterDraft): void;
}

export function scheduleRows(options: ScheduleOptions): FigureRow[] {
  const { draft, evaluation, context, words } = options;
  const lotRows = lotRowMaker(options);
  return draft.problem.products.flatMap((product, index) => {
    const grid = evaluation.products[index];
    const planned: Row = { ...flow("Planned lots", grid.output), look: "strong" };
    const sums = gridSums(product, grid, context);
    const rows = [
      ...demandRows(grid, sums),
      planned,
      ...lotRows(product),
      hasFigures(grid.receipts) && flow("Under way", grid.receipts),
      ...stockRows(product, grid, sums, Boolean(options.onChange)),
    ];
    return inGroup(productGroup(words, product.id), rows);
  });
}

function demandRows({ forecast, orders, demand }: ProductGrid, sums: GridSums): (Row | false)[] {
  const differs = hasFigures(orders) || hasFigures(demand.map((units, t) => units - forecast[t]));
  return [
    flow("Forecast", forecast),
    { ...flow("Orders", orders), terms: sums.orders },
    differs && { ...flow("Demand to serve", demand), terms: sums.demand },
  ];
}

/** While editing, the rows of shortfalls are always there, so that no row moves under the cursor. */
function stockRows(
  product: MasterProduct,
  grid: ProductGrid,
  sums: GridSums,
  editing: boolean,
): (Row | false)[] {
  const short =
    (values: number[], tone: Flag["tone"], fault: string, filter: string) =>
    (t: number): Flag | undefined =>
      exceeds(values[t], 0) ? { tone, text: `${formatNumber(values[t])} ${fault}`, filter } : undefined;
  // What the aggregate plan adds is no safety stock, so a row that holds some must not bear that name.
  const target = sums.safetyStock ? "Target stock" : "Safety stock";
  return [
    {
      label: "Projected stock",
      values: grid.stock,
      look: "strong",
      terms: sums.stock,
      flag: short(grid.belowSafety, "warn", `below ${target.toLowerCase()}`, "Low on stock"),
    },
    hasFigures(grid.safetyStock) && {
      label: target,
      values: grid.safetyStock,
      look: "detail",
      terms: sums.safetyStock,
    },
    ((editing && product.lateCost !== undefined) || hasFigures(grid.late)) && {
      label: "Orders waiting",
      values: grid.late,
      flag: short(grid.late, "bad", `of ${product.id} due and not yet made`, "With late orders"),
    },
    (editing || hasFigures(grid.unmet)) && {
      ...flow("Unmet demand", grid.unmet),
      flag: short(grid.unmet, "bad", `of ${product.id} not served`, "With unmet demand"),
    },
    { label: "Available to promise", values: grid.availableToPromise, terms: sums.promised },
  ];
}

/** A row for each resource that makes the product; while editing, for each that could. */
function lotRowMaker({
  draft,
  evaluation,
  words,
  onChange,
}: ScheduleOptions): (product: MasterProduct) => Row[] {
  const lots = lotsByPlace(draft.plan.lots);
  const pins = new Set(draft.problem.pins?.map(placeOf));
  const resourceFault = faultsBy(evaluation.violations, "resource");
  const hoursTaken = hoursTakenIn(draft.problem);
  const lotFaults = new Map(
    evaluation.violations.map(({ message, where }) => [
      placeOf({
        product: String(where?.product),
        resource: String(where?.resource),
        period: Number(where?.period),
      }),
      { tone: "bad" as const, text: message },
    ]),
  );

  const lotRow = (product: MasterProduct, resource: string): Row => {
    const place = (t: number, on: string = resource): MasterPlace => ({
      product: product.id,
      resource: on,
      period: t + 1,
    });
    const values = words.periods.map((_, t) => lots.get(placeOf(place(t)))?.quantity ?? 0);
    const pinned = (t: number): boolean => pins.has(placeOf(place(t)));
    const overload = (t: number): Flag | undefined =>
      hoursTaken(product, resource).flatMap(
        (use) => resourceFault(use.resource, t - use.before, ["resource-hours"]) ?? [],
      )[0];
    return {
      ...flow(`on ${words.machine(resource)}`, values),
      look: "detail",
      pinned,
      flag: (t) =>
        lotFaults.get(placeOf(place(t))) ??
        (values[t] > 0 && evaluation.violations.length > 0 ? overload(t) : undefined),
      edit: onChange && {
        set: (t, quantity) => onChange(setQuantity(draft, place(t), quantity)),
        step: (t) => at(product.lotSize, t),
        togglePin: (t) => onChange(pinQuantity(draft, place(t), !pinned(t))),
        move: {
          id: resource,
          to: (from, other, t) => onChange(moveQuantity(draft, place(from), place(t, other))),
        },
      },
    };
  };
  return (product) =>
    Object.entries(product.rates)
      .filter(([, rate]) => rate > 0)
      .map(([resource]) => lotRow(product, resource))
      .filter(({ values }) => onChange || hasFigures(values));
}
