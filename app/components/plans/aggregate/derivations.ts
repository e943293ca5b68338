// The sums behind an aggregate plan's figures.
import type { ProductFigures } from "@/lib/engines/aggregate/evaluate.ts";
import { overtimePremiumOf } from "@/lib/engines/aggregate/problem.ts";
import { own } from "@/lib/engines/fields.ts";
import { sum } from "@/lib/engines/figures.ts";
import type { PlanContext } from "@/lib/plant/plan-context.ts";
import { largestTerms, type Derivation, type Term } from "../../ui/derivation.ts";
import { costParts, type AggregateShown } from "./aggregate-charts.tsx";

/** By the key of a headline figure. */
export function headlineSums({ evaluation, words }: AggregateShown): Record<string, () => Derivation> {
  const { parts, products } = evaluation;
  const cost = costParts(parts);
  const byProduct = (title: string, field: "overtime" | "subcontract") => (): Derivation => ({
    title,
    terms: largestTerms(
      products.map((product) => ({ label: words.product(product.id), value: sum(product[field]) })),
    ),
  });
  return {
    cost: () => ({ title: "Total cost", terms: cost, format: words.money }),
    margin: () => ({
      title: "Margin",
      terms: [
        { label: "Revenue", value: parts.revenue },
        ...cost.map(({ label, value }) => ({ label, value: -value })),
      ],
      format: words.money,
    }),
    overtimeUnits: byProduct("Made in overtime", "overtime"),
    subcontractUnits: byProduct("Subcontracted", "subcontract"),
  };
}

/** What overtime costs in a period. The goods made in it are part of production. */
export function overtimeTerms({ problem, evaluation, words }: AggregateShown): (period: number) => Term[] {
  return (t) => {
    const premium = sum(
      problem.products.map(
        (product, index) => overtimePremiumOf(product) * evaluation.products[index].overtime[t],
      ),
    );
    return [
      ...evaluation.teams.map(({ id, overtimePay }) => ({
        label: `Hours of ${words.team(id)}`,
        value: overtimePay[t],
      })),
      { label: "Premium on units made", value: premium },
    ];
  };
}

/** Undefined where demand is only the forecast. */
export function demandTerms(
  { id, demand }: ProductFigures,
  context: PlanContext,
): ((period: number) => Term[]) | undefined {
  const booked = own(context.booked, id);
  return (
    booked &&
    ((t) => [
      { label: "Orders", value: booked[t] },
      { label: "Forecast that no order took up", value: demand[t] - booked[t] },
    ])
  );
}

/** Stock less backlog, from one period's end to the next. */
export function stockTerms(
  { problem, evaluation }: Pick<AggregateShown, "problem" | "evaluation">,
  index: number,
): (period: number) => Term[] {
  const [product, figures] = [problem.products[index], evaluation.products[index]];
  return (t) => [
    { label: "Opening stock", value: figures.stock[t - 1] ?? product.initialStock },
    { label: "Backlog from before", value: -(figures.backlog[t - 1] ?? product.initialBacklog) },
    { label: "Regular", value: figures.regular[t] },
    { label: "Overtime", value: figures.overtime[t] },
    { label: "Subcontracted", value: figures.subcontract[t] },
    { label: "Sales", value: -figures.sales[t] },
    { label: "Backlog left", value: figures.backlog[t] },
  ];
}
