// A product's bill through every level, and where it is used up to the finished products.
import { z } from "zod";
import { isValidOn, withScrap, type BillLine } from "../bills.ts";
import { dateOfDay } from "../calendar/days.ts";
import { nettingOf } from "../netting/netting.ts";
import type { PlantView } from "../position/plant-view.ts";
import { tidy } from "../snapshots/level-snapshot.ts";

export const billRowSchema = z.object({
  depth: z.int().describe("Rows are in the order of a tree, from 0"),
  product: z.string(),
  productName: z.string().nullable(),
  unit: z.string().nullable(),
  source: z.enum(["made", "bought", "phantom"]),
  quantity: z.number().describe("As in the line of the bill"),
  scrap: z.number().nullable(),
  step: z.int().nullable(),
  from: z.string().nullable(),
  to: z.string().nullable(),
  total: z
    .number()
    .nullable()
    .describe("Through all levels, with the bills' scrap. Null where a line is not valid today"),
  onHand: z.number(),
});

export type BillRow = z.output<typeof billRowSchema>;

export function* billTree(
  view: PlantView,
  product: string,
  direction: "parts" | "uses",
  depth: number = 0,
  above: number | null = 1,
): Generator<BillRow> {
  const net = nettingOf(view);
  const { bills } = net;
  const lines: readonly BillLine[] =
    direction === "parts" ? bills.linesOf(product) : bills.whereUsed(product);
  for (const line of lines) {
    const { quantity, scrap, step, from, to } = line;
    const code = direction === "parts" ? line.component : line.product;
    const { name, unit } = view.products.get(code)!;
    const total =
      above !== null && isValidOn(line, dateOfDay(view.today)) ? tidy(above * withScrap(line)) : null;
    const source = bills.isPhantom(code) ? "phantom" : bills.isBought(code) ? "bought" : "made";
    yield {
      depth,
      product: code,
      productName: name,
      unit,
      source,
      quantity,
      scrap,
      step,
      from,
      to,
      total,
      onHand: net.onHand(code),
    };
    yield* billTree(view, code, direction, depth + 1, total);
  }
}
