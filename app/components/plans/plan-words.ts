// The names, dates and money of the plans that run over periods.
import { own } from "@/lib/engines/fields.ts";
import type { PlanContext } from "@/lib/plant/plan-context.ts";
import { formatMoney } from "../ui/format.ts";
import { shortLabels } from "../ui/short-labels.ts";
import { productColours } from "./product-colours.ts";

export interface PlanWords {
  periods: string[];
  product(id: string): string;
  /** Its code, then shorter forms that no other product has. */
  labels(product: string): string[];
  colour(product: string): string;
  machine(id: string): string;
  team(id: string): string;
  unit(product: string): string | undefined;
  money(value: number): string;
}

export function planWords(
  problem: Record<"periods" | "products", { id: string }[]>,
  context: PlanContext,
): PlanWords {
  const { names, units, currency } = context;
  const labels = shortLabels(problem.products.map(({ id }) => id));
  return {
    periods: problem.periods.map(({ id }, index) => context.periods[index]?.label ?? id),
    product: (id) => own(names.products, id) || id,
    labels: (id) => labels.get(id) ?? [id],
    colour: productColours(
      problem.products.map(({ id }) => id),
      context,
    ),
    machine: (id) => own(names.machines, id) || id,
    team: (id) => own(names.teams, id) || id,
    unit: (product) => own(units, product),
    money: (value) => formatMoney(value, currency),
  };
}
