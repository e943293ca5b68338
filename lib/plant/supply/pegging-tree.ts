// One order's pegging as trees: down to the stock and purchases that it rests on, and up to the customers that wait for it.
import { z } from "zod";
import { dateOfDay } from "../calendar/days.ts";
import { tidy } from "../snapshots/level-snapshot.ts";
import type { FullPegging, Link, Source } from "./full-pegging.ts";
import { dueDay } from "./supply-actions.ts";

/** A common part may serve thousands of orders. */
export const MOST_PEGGING_ROWS = 1000;

export const peggingRowSchema = z.object({
  depth: z.int().describe("Rows are in the order of a tree, from 0"),
  kind: z.enum([
    "stock",
    "work",
    "own",
    "purchase",
    "planned",
    "uncovered",
    "order",
    "forecast",
    "safety",
    "backlog",
  ]),
  code: z.string().nullable().describe("Of the order or the purchase"),
  product: z.string(),
  productName: z.string().nullable(),
  party: z.string().nullable().describe("The customer or the supplier"),
  quantity: z.number().describe("What passes between this row and the one that it hangs from"),
  due: z.iso.date().nullable(),
  daysLate: z.int().describe("How many days after they are wanted those units are due"),
});

export type PeggingRow = z.output<typeof peggingRowSchema>;

/** What supplies these needs, and the parts of each supply in turn. */
export function* suppliedBy(
  pegging: FullPegging,
  links: readonly Link[],
  depth: number = 0,
): Generator<PeggingRow> {
  for (const link of links) {
    yield { ...rowOf(pegging, link, depth), ...describe(pegging, link.source) };
    if (link.source) yield* suppliedBy(pegging, pegging.partsOf(link.source), depth + 1);
  }
}

/** What the source goes into, and so on up. */
export function* servedBy(pegging: FullPegging, source: Source, depth: number = 0): Generator<PeggingRow> {
  for (const link of source.serves) {
    const { kind, order, at } = link.need;
    const parent = pegging.parentOf(link);
    const row = rowOf(pegging, link, depth);
    if (parent) {
      yield { ...row, ...productOf(pegging, parent.product), ...describe(pegging, parent) };
      // A customer order's own work serves only that order, which its row already names.
      if (parent.kind !== "own") yield* servedBy(pegging, parent, depth + 1);
    } else if (kind !== "part") {
      const due =
        kind === "forecast" ? dateOfDay(pegging.view.clock.dayOf(at)) : (order?.due?.slice(0, 10) ?? null);
      yield { ...row, kind, code: order?.code ?? null, party: order?.customer ?? null, due };
    }
  }
}

function productOf({ view }: FullPegging, product: string): Pick<PeggingRow, "product" | "productName"> {
  return { product, productName: view.products.get(product)!.name };
}

function rowOf(
  pegging: FullPegging,
  link: Link,
  depth: number,
): Omit<PeggingRow, "kind" | "code" | "party" | "due"> {
  const { view } = pegging;
  const { source, need, product, quantity } = link;
  const wanted = Math.max(view.today, view.clock.dayOf(pegging.wantedAt(link) - 1));
  const daysLate =
    !source || source.kind === "stock" || need.kind === "safety"
      ? 0
      : Math.max(0, dueDay(view, source) - wanted);
  return { depth, ...productOf(pegging, product), quantity: tidy(quantity), daysLate };
}

function describe(
  { view }: FullPegging,
  source: Source | undefined,
): Pick<PeggingRow, "kind" | "code" | "party" | "due"> {
  if (!source || source.kind === "stock")
    return { kind: source?.kind ?? "uncovered", code: null, party: null, due: null };
  const { kind, order, purchase, product } = source;
  const party = order ? order.customer : (purchase?.supplier ?? view.products.get(product)!.supplier);
  return { kind, code: (order ?? purchase)?.code ?? null, party, due: dateOfDay(dueDay(view, source)) };
}
