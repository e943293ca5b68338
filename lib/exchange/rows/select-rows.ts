// The rows that a person, the file's own marks or its merged cells rule out.
import { counted } from "../../engines/figures.ts";
import { groupBy } from "../../plant/groups.ts";
import type { SheetRow } from "../files/sheet.ts";
import { optionChoices } from "../sheet-question.ts";
import type { SheetContext } from "../tables/sheet-context.ts";
import { quote } from "../values/text.ts";
import { statusWord } from "../vocabulary/cell-words.ts";
import { addsUp } from "./repeats.ts";

export function selectRows(context: SheetContext): void {
  const { skip = {}, only = {} } = context.answers;
  const textsOf = (key: string): ((row: SheetRow) => string) | undefined => {
    const from = context.columnCalled(key);
    if (!from) context.notes.push(`There is no column ${quote(key)} to choose rows by.`);
    return from && ((row) => context.textAt(row, from).toLowerCase());
  };
  for (const [key, values] of Object.entries(skip)) {
    const [textOf, skipped] = [textsOf(key), new Set(values.map((value) => value.toLowerCase()))];
    if (textOf) leaveOut(context, (row) => skipped.has(textOf(row)), `by their ${quote(key)}`);
  }
  for (const [key, value] of Object.entries(only)) {
    const textOf = textsOf(key);
    if (textOf)
      leaveOut(
        context,
        (row) => textOf(row) !== value.toLowerCase(),
        `as ${quote(key)} is not ${quote(value)}`,
      );
  }
  const deleted = context.column("deleted");
  if (deleted)
    leaveOut(
      context,
      (row) => /^(?:\*|x|l|1|y|yes|true|sim)$/i.test(context.textAt(row, deleted)),
      "as deleted",
    );
  const status = context.table === "purchaseOrders" ? context.column("status") : undefined;
  if (status) leaveOut(context, (row) => isCancelled(context.textAt(row, status)), "as cancelled");
  chooseVersions(context);
  countMergedOnce(context);
}

function isCancelled(status: string): boolean {
  return statusWord(status) === "cancelled" || /^(?:cancel|void|anulad)/i.test(status);
}

function leaveOut({ layout, notes }: SheetContext, test: (row: SheetRow) => boolean, why: string): void {
  const count = layout.body.length;
  layout.body = layout.body.filter((row) => !test(row));
  if (layout.body.length < count)
    notes.push(`Left out ${why}: ${counted(count - layout.body.length, "row")}.`);
}

/** A product may have several bills or routings, which must not be added together. */
function chooseVersions(context: SheetContext): void {
  const { table, layout, continuations, answers } = context;
  const [product, version] = [context.column("product"), context.column("version")];
  const inBlocks = table === "components" && continuations.size > 0;
  if (!product || (!version && !inBlocks) || answers.versions === "all") return;
  let block = 0;
  const versionOf = new Map(
    layout.body.map((row) => [
      row,
      version ? context.textAt(row, version) : continuations.has(row) ? block : (block = row.number),
    ]),
  );
  const byProduct = groupBy(layout.body, (row) => context.textAt(row, product));
  if (answers.versions) {
    const kept = (row: SheetRow): SheetRow =>
      byProduct.get(context.textAt(row, product))!.at(answers.versions === "first" ? 0 : -1)!;
    return leaveOut(context, (row) => versionOf.get(row) !== versionOf.get(kept(row)), "as another version");
  }
  for (const [code, rows] of byProduct) {
    const other = rows.find((row) => versionOf.get(row) !== versionOf.get(rows[0]));
    if (!code || !other) continue;
    const noun = table === "components" ? "bill" : "routing";
    return context.ask({
      topic: "versions",
      title: `Which ${noun} counts, where a product has several?`,
      row: other.number,
      cause: `${quote(code)} begins another ${noun}, after the one in row ${rows[0].number}`,
      choices: optionChoices("versions", {
        first: "The first",
        last: "The last",
        all: "All of them together",
      }),
    });
  }
}

/** A product merged down its rows holds for each of them. A quantity may be for all of them together. */
function countMergedOnce(context: SheetContext): void {
  const { layout, answers, table } = context;
  const amounts = layout.columns.filter(({ column }) => table !== "components" && addsUp(table, column));
  for (const from of answers.merged === "each" ? [] : amounts) {
    const copies = new Set(layout.body.filter(({ merged }) => merged?.includes(from.index)));
    if (copies.size === 0) continue;
    if (!answers.merged) {
      return context.ask({
        topic: "merged",
        title: "Does a merged quantity count once?",
        row: [...copies][0].number,
        column: from,
        cause: "the quantity is merged with the one above, so it could be for each row or for them together",
        choices: optionChoices("merged", { once: "Once, in its first row", each: "In each row" }),
      });
    }
    if (from.across) for (const { cells } of copies) cells[from.index] = null;
    else leaveOut(context, (row) => copies.has(row), "as their quantity is in the row above");
  }
}
