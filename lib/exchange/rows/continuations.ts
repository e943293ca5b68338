// Reports and ERP exports name an order or a product once, and leave it blank on the rows that continue it.
import type { TableName } from "../../plant/tables/tables.ts";
import type { SheetRow } from "../files/sheet.ts";
import { optionChoices } from "../sheet-question.ts";
import type { SheetContext } from "../tables/sheet-context.ts";
import { isBlank } from "../values/cell.ts";
import { depthsOf } from "./bill-levels.ts";

/** The column that is named once, and then those that may be named with it. */
const HEADS: Partial<Record<TableName, string[]>> = {
  components: ["product", "base", "version", "billType"],
  routings: ["product", "version"],
  orders: ["code", "customer", "due", "release", "status", "type", "weight"],
  purchaseOrders: ["code", "supplier", "due", "status"],
  shifts: ["calendar"],
  demand: ["product"],
  sales: ["product"],
};

export function fillContinuations(context: SheetContext): void {
  const { table, layout, answers } = context;
  const names = HEADS[table] ?? [];
  const head = names.length > 0 ? context.column(names[0]) : undefined;
  const hasLines = layout.columns.some(({ ofLines }) => ofLines);
  // A shift with no calendar is the plant's own.
  if (!head || head.across || (table === "shifts" && !hasLines)) return;
  const depths = table === "components" ? depthsOf(context) : undefined;
  // The rows at the top of a bill have no parent at all.
  const blanks = layout.body.filter(
    (row, at) => at > 0 && isBlank(row.cells[head.index]) && depths?.get(row) !== 0,
  );
  if (
    blanks.length === 0 ||
    blanks.length >= layout.body.length - Number(isBlank(layout.body[0].cells[head.index]))
  )
    return;
  const shared = layout.columns.filter(
    ({ index, column, form, ofLines, profile }) =>
      !ofLines &&
      profile.values.length > 0 &&
      (names.includes(column ?? form ?? "") || (!column && !form)) &&
      blanks.every(({ cells }) => isBlank(cells[index])),
  );
  const isPlain = ["components", "routings"].includes(table) || hasLines;
  if (!isPlain && shared.length < 2 && !answers.blanks) {
    return context.ask({
      topic: "blanks",
      title: "Do the blank cells repeat the one above?",
      row: blanks[0].number,
      column: head,
      cause: "the cell is blank, and the row may continue the one above",
      choices: optionChoices("blanks", { above: "Yes, fill them from above" }),
      otherwise: "reject",
    });
  }

  const open = new Set(blanks);
  layout.body.forEach((row, at) => {
    const above = layout.body[at - 1];
    if (!open.has(row) || isBlank(above.cells[head.index]) || beginsAnotherRoute(context, row, above)) return;
    for (const { index } of shared) row.cells[index] = above.cells[index] ?? null;
    context.continuations.add(row);
  });
  if (context.continuations.size > 0)
    context.notes.push(`Rows with a blank ${head.heading || names[0]} were given the one above them.`);
  dropBareHeads(context);
}

/** A step that falls may be the first of a product whose name was forgotten. */
function beginsAnotherRoute(context: SheetContext, row: SheetRow, above: SheetRow): boolean {
  const step = context.table === "routings" && !context.answers.blanks ? context.column("step") : undefined;
  return Number(context.textAt(row, step)) < Number(context.textAt(above, step));
}

/** A product or an order may have a row of its own above its lines. */
function dropBareHeads(context: SheetContext): void {
  const { table, layout, continuations } = context;
  const content = {
    components: "component",
    routings: "machine",
    orders: "product",
    purchaseOrders: "product",
  };
  const from = context.column(content[table as keyof typeof content] ?? "");
  if (!from) return;
  const { body } = layout;
  const isBare = (row: SheetRow, at: number): boolean =>
    isBlank(row.cells[from.index]) &&
    (continuations.has(row) ? from.ofLines : continuations.has(body[at + 1]));
  const bare = new Set(body.filter(isBare));
  body.forEach((row, at) => {
    if (!bare.has(row) || continuations.has(row)) return;
    // Its first line now opens the block, and its own quantity is what the bill makes.
    continuations.delete(body[at + 1]);
  });
  const quantity = table === "components" && !context.column("base") ? context.column("quantity") : undefined;
  if (quantity && [...bare].some((row) => Number(context.textAt(row, quantity)) > 1)) {
    let made = "";
    const bases = body.map((row, at) => {
      if (bare.has(row)) made = context.textAt(row, quantity);
      else if (!continuations.has(row) && !bare.has(body[at - 1])) made = "";
      return [row, made] as const;
    });
    const baseOf = new Map(bases);
    context.addColumn("base", (row) => baseOf.get(row)!);
  }
  layout.body = body.filter((row) => !bare.has(row));
}
