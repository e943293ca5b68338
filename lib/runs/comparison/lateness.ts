// What a plan leaves late. Browser-safe.
import type { Evaluation } from "../../engines/evaluation.ts";
import type { AggregateEvaluation } from "../../engines/aggregate/evaluate.ts";
import { sum } from "../../engines/figures.ts";
import type { Kind } from "../../engines/kinds.ts";
import type { LotEvaluation } from "../../engines/lots/evaluation.ts";
import type { MasterEvaluation } from "../../engines/master/evaluate.ts";
import type { MaterialsEvaluation } from "../../engines/materials/evaluate.ts";
import type { ShopEvaluation } from "../../engines/shop/evaluate.ts";

/** Less than half a unit short is round-off. */
const noticed = (units: number): number => (units < 0.5 ? 0 : units);

/** By order, its minutes late; at the other levels, by product, its unmet demand and its largest backlog. 0 is on time. */
export function latenessOf(kind: Kind, evaluation: Evaluation): Map<string, number> {
  if (kind === "shop") {
    const { orders } = evaluation as ShopEvaluation;
    return new Map(orders.map(({ id, isLate, tardiness }) => [id, isLate ? tardiness : 0]));
  }
  if (kind === "master") {
    return new Map(
      (evaluation as MasterEvaluation).products.map(({ id, unmet, late }) => [
        id,
        noticed(sum(unmet) + Math.max(...late)),
      ]),
    );
  }
  const products: { id: string; backlog: number[] }[] =
    kind === "materials"
      ? (evaluation as MaterialsEvaluation).items
      : (evaluation as LotEvaluation | AggregateEvaluation).products;
  return new Map(products.map(({ id, backlog }) => [id, noticed(Math.max(...backlog))]));
}
