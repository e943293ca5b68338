// Orders and purchases, as order books list them: several lines to an order, and what is outstanding of each.
import { counted } from "../../engines/figures.ts";
import { groupBy } from "../../plant/groups.ts";
import { parseCell } from "../../plant/tables/parse-row.ts";
import { TABLES } from "../../plant/tables/tables.ts";
import type { SheetContext, SheetLine } from "../tables/sheet-context.ts";
import { withoutNoise } from "../values/numbers.ts";
import { readCell } from "../values/read-cell.ts";
import { quote } from "../values/text.ts";
import { statusWord } from "../vocabulary/cell-words.ts";

export function readOrderLines(context: SheetContext): void {
  if (context.answers.codes && !context.column("code")) makeUpCodes(context);
  else numberLines(context);
  if (context.column("outstanding")) readOutstanding(context);
  if (context.table === "purchaseOrders") closeReceived(context);
}

/** The code of the line of an order that makes this product, where lines have no numbers. */
function lineCode(order: string, product: string): string {
  return `${order}/${product}`;
}

/** The code that this order would have had, had it gained or lost its other lines. */
export function otherLineCode(code: string, product: string): string {
  const suffix = lineCode("", product);
  return code.endsWith(suffix) ? code.slice(0, -suffix.length) : code + suffix;
}

export function rename(row: SheetLine, code: string): void {
  const { message } = parseCell(TABLES.orders.columns.code, code);
  if (message !== undefined) row.faults.push({ column: "code", message: `${quote(code)} ${message}` });
  row.values.code = code;
}

/** A code made of the row's content finds the same order in next week's file, where its row number would not. */
function makeUpCodes({ rows, answers }: SheetContext): void {
  if (answers.codes === "rows") return rows.forEach((row, at) => rename(row, String(at + 1)));
  const contentOf = ({ values }: SheetLine): string =>
    [values.product, values.customer ?? values.supplier, values.due].filter(Boolean).join(" ");
  for (const [code, alike] of groupBy(rows, contentOf))
    alike.forEach((row, at) => rename(row, at === 0 ? code || "?" : `${code}/${at + 1}`));
}

/** An order here is for one product, so each line of a sales order becomes an order of its own. */
function numberLines(context: SheetContext): void {
  const renamed: SheetLine[] = [];
  const line = context.column("line");
  if (line) {
    for (const row of context.rows) {
      // One export writes a line as 010 and the next as 10.
      const number = context.textAt(row.line, line).replace(/^0+(?=\d)|\.0$/g, "");
      if (row.values.code && number) rename(renamed[renamed.push(row) - 1], `${row.values.code}/${number}`);
    }
  } else {
    const whole = context.rows.filter(({ values }) => values.code && values.product);
    for (const lines of groupBy(whole, ({ values }) => values.code).values()) {
      if (lines.every(({ values }) => values.product === lines[0].values.product)) continue;
      for (const row of lines)
        rename(renamed[renamed.push(row) - 1], lineCode(String(row.values.code), String(row.values.product)));
    }
  }
  if (renamed.length > 0)
    context.notes.push(
      `Each line of an order is an order of its own, such as ${quote(String(renamed[0].values.code))}.`,
    );
}

/** What was ordered and is not outstanding has been delivered. An order with nothing outstanding is done. */
function readOutstanding({ table, rows, notes }: SheetContext): void {
  const arrived = table === "orders" ? "delivered" : "received";
  let closed = 0;
  for (const row of rows) {
    const { values, parts } = row;
    if (parts?.outstanding === undefined) continue;
    const left = Math.max(0, parts.outstanding);
    const known = values[arrived];
    const whole =
      typeof values.quantity === "number" ? values.quantity : typeof known === "number" ? known + left : 0;
    if (whole > 0) {
      values.quantity = withoutNoise(Math.max(whole, left));
      values[arrived] = withoutNoise(Math.max(0, whole - left)) || (known ?? null);
    } else {
      row.outstanding = left;
      if (left > 0) values.quantity = left;
    }
    if (left > 0 || table !== "orders") continue;
    if (values.status !== "cancelled") values.status = "done";
    closed++;
  }
  if (closed > 0) notes.push(`Nothing is outstanding of ${counted(closed, "order")}, read as done.`);
}

/** A purchase has no status here: it is open until all of it is received. */
function closeReceived(context: SheetContext): void {
  const from = context.column("status");
  if (!from) return;
  const meaningOf = (text: string): unknown =>
    readCell(statusWord(text) ?? text, TABLES.orders.columns.status, { decimal: null, dates: null }).value;
  const words = new Map(Object.entries(context.answers.words ?? {}));
  let closed = 0;
  for (const [text, rows] of groupBy(context.rows, ({ line }) => context.textAt(line, from))) {
    const meaning = meaningOf(words.get(`status:${text}`) ?? text);
    const cause = `${quote(text)} is neither open nor received`;
    for (const { values, faults } of rows) {
      if (meaning === undefined) faults.push({ column: "status", message: cause });
      if (meaning !== "done" || values.quantity === undefined) continue;
      values.received = values.quantity;
      closed++;
    }
    if (meaning !== undefined || context.questions.length > 12) continue;
    context.ask({
      topic: "words",
      title: `What does ${quote(text)} mean in ${quote(from.key)}?`,
      row: rows[0].number,
      column: from,
      cause,
      choices: [
        { label: "Still to come", answers: { words: { [`status:${text}`]: "open" } } },
        { label: "Received", answers: { words: { [`status:${text}`]: "done" } } },
        { label: "Leave these rows out", answers: { skip: { [from.key]: [text] } } },
      ],
      otherwise: "reject",
    });
  }
  if (closed > 0)
    context.notes.push(`By their status, ${counted(closed, "purchase")} were read as received in full.`);
}
