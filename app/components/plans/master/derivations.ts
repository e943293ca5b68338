// The sums behind the figures of the MPS grid.
import { own } from "@/lib/engines/fields.ts";
import { mean, sum } from "@/lib/engines/figures.ts";
import type { MasterEvaluation } from "@/lib/engines/master/evaluate.ts";
import type { MasterProduct } from "@/lib/engines/master/problem.ts";
import { unitsLate, type ProductGrid } from "@/lib/engines/master/stock.ts";
import type { PlanContext } from "@/lib/plant/plan-context.ts";
import { largestTerms, type Derivation, type Term } from "../../ui/derivation.ts";
import type { PlanWords } from "../plan-words.ts";

/** The terms of a row's figure in a period, counted from 0. */
type Terms = (period: number) => Term[];

/** Undefined where a row is just as it was entered. */
export type GridSums = Record<"orders" | "demand" | "safetyStock" | "stock" | "promised", Terms | undefined>;

/** By the key of a headline figure. */
export function headlineSums(
  { products }: MasterEvaluation,
  words: PlanWords,
): Record<string, () => Derivation> {
  const byProduct =
    (title: string, value: (grid: ProductGrid) => number, note?: string) => (): Derivation => ({
      title,
      terms: largestTerms(products.map((grid) => ({ label: words.product(grid.id), value: value(grid) }))),
      note,
    });
  return {
    unmet: byProduct("Unmet demand", ({ unmet }) => sum(unmet)),
    late: byProduct("Booked units late", unitsLate, "Each unit counts once, however long it waits."),
    belowSafety: byProduct("Short in an average period", ({ belowSafety }) => mean(belowSafety)),
  };
}

export function gridSums(product: MasterProduct, grid: ProductGrid, context: PlanContext): GridSums {
  const overdue = own(context.overdue, product.id) ?? 0;
  const bought = own(context.bought, product.id);
  const builtAhead = own(context.builtAhead, product.id);
  const upTo = (values: number[], t: number): number => sum(values.slice(0, t + 1));
  const orders: Terms = (t) => [
    { label: "Orders due", value: grid.orders[t] - (t === 0 ? overdue : 0) },
    { label: "Overdue at the start", value: t === 0 ? overdue : 0 },
  ];
  return {
    orders: overdue > 0 ? orders : undefined,
    demand: (t) => {
      const change = grid.demand[t] + (bought?.[t] ?? 0) - grid.orders[t] - grid.forecast[t];
      return [
        { label: "Forecast", value: grid.forecast[t] },
        { label: change < 0 ? "Forecast that orders took up" : "Other demand", value: change },
        ...orders(t),
        { label: "Bought in by the aggregate plan", value: -(bought?.[t] ?? 0) },
      ];
    },
    safetyStock:
      builtAhead &&
      ((t) => [
        { label: "Safety stock, as entered", value: grid.safetyStock[t] - builtAhead[t] },
        { label: "Built ahead for the aggregate plan", value: builtAhead[t] },
      ]),
    stock: (t) => [
      { label: "Opening stock", value: grid.stock[t - 1] ?? product.initialStock },
      { label: "Planned lots", value: grid.output[t] },
      { label: "Under way", value: grid.receipts[t] },
      { label: "Orders waiting from before", value: -(grid.late[t - 1] ?? 0) },
      { label: "Demand to serve", value: -grid.demand[t] },
      { label: "Unmet demand", value: grid.unmet[t] },
      { label: "Orders left waiting", value: grid.late[t] },
    ],
    promised: (t) => {
      const supply = upTo(grid.output, t) + upTo(grid.receipts, t);
      const left = product.initialStock + supply - upTo(grid.orders, t);
      const kept = left - upTo(grid.availableToPromise, t);
      return [
        { label: "Stock at the start", value: product.initialStock },
        { label: "Made so far", value: supply },
        { label: "Orders so far", value: -upTo(grid.orders, t) },
        { label: kept < 0 ? "Orders not yet made" : "Kept for later orders", value: -kept },
        { label: "Available in earlier periods", value: -upTo(grid.availableToPromise, t - 1) },
      ];
    },
  };
}
