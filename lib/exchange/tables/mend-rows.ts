// What shows only when a row is seen whole or beside its neighbours.
import { counted } from "../../engines/figures.ts";
import { groupBy } from "../../plant/groups.ts";
import { parseCell } from "../../plant/tables/parse-row.ts";
import { TABLES } from "../../plant/tables/tables.ts";
import { cellText } from "../values/read-cell.ts";
import { quote } from "../values/text.ts";
import { holds, type Layout } from "./find-layout.ts";
import type { ReadRow, TableReading } from "./reading.ts";

/** Rates are rounded for display, so a time and a rate this close say the same. */
const RATE_TOLERANCE = 0.03;

/** The reading must have one row for each of the layout's. */
export function mendRows(reading: TableReading, layout: Layout): void {
  if (reading.table === "orders") {
    rejectGaps(reading, layout, "quantity");
    numberOrderLines(reading, layout);
    closeDelivered(reading);
  }
  if (reading.table === "routings") {
    rejectGaps(reading, layout, "step");
    if (holds(layout.columns, "step")) fillProducts(reading);
    else numberOperations(reading);
    reading.rows.forEach(keepOneSpeed);
  }
}

/** A default of 1 is for files that do without the column. Among filled cells, a blank is an oversight. */
function rejectGaps({ table, rows }: TableReading, { columns, body }: Layout, name: string): void {
  const source = columns.find(({ column }) => column === name);
  const gaps = rows.filter(
    (_, index) => source && /^[-–—]?$/.test(cellText(body[index].cells[source.index])),
  );
  if (gaps.length === rows.length) return;
  for (const { values, faults } of gaps) {
    delete values[name];
    faults.push({
      column: name,
      message: `${TABLES[table].columns[name].label} is blank, unlike in other rows`,
    });
  }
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

/** An order with nothing outstanding is done. Its quantity is the one ordered, or else stays as it is stored. */
function closeDelivered({ rows, columns, notes }: TableReading): void {
  if (!columns.some(({ form }) => form === "outstanding")) return;
  let closed = 0;
  for (const row of rows) {
    const zero = row.faults.findIndex(
      ({ column, text = "" }) => column === "quantity" && /^0+(?:[.,]0+)?$/.test(text),
    );
    if (zero < 0) continue;
    row.faults.splice(zero, 1);
    if (row.ordered !== undefined) row.values.quantity = row.ordered;
    if (row.values.status !== "cancelled") row.values.status = "done";
    closed++;
  }
  if (closed > 0) notes.push(`Nothing is outstanding of ${counted(closed, "order")}, read as done.`);
}

/** An order here is for one product, so each line of a sales order becomes an order of its own. */
function numberOrderLines({ rows, notes }: TableReading, { columns, body }: Layout): void {
  const renamed: string[] = [];
  const rename = (row: ReadRow, code: string): void => {
    const { message } = parseCell(TABLES.orders.columns.code, code);
    if (message !== undefined) row.faults.push({ column: "code", message: `${quote(code)} ${message}` });
    renamed.push((row.values.code = code));
  };
  const line = columns.find(({ form }) => form === "line");
  if (line) {
    rows.forEach((row, index) => {
      // One export writes a line as 010 and the next as 10.
      const number = cellText(body[index].cells[line.index]).replace(/^0+(?=\d)/, "");
      if (row.values.code && number) rename(row, `${row.values.code}/${number}`);
    });
  } else {
    const whole = rows.filter(({ values }) => values.code && values.product);
    for (const lines of groupBy(whole, ({ values }) => values.code).values()) {
      if (lines.every(({ values }) => values.product === lines[0].values.product)) continue;
      for (const row of lines) rename(row, lineCode(String(row.values.code), String(row.values.product)));
    }
  }
  if (renamed.length > 0)
    notes.push(`Each line of an order is an order of its own, such as ${quote(renamed[0])}.`);
}

/** A route often names its product once, beside its first step. A step that does not rise may begin another's. */
function fillProducts({ rows, notes }: TableReading): void {
  let filled = false;
  rows.forEach((row, index) => {
    const above = rows[index - 1]?.values;
    const blank = row.faults.findIndex(({ column, text }) => column === "product" && text === "");
    if (blank < 0 || !above?.product || !(Number(row.values.step) >= Number(above.step))) return;
    row.values.product = above.product;
    row.faults.splice(blank, 1);
    filled = true;
  });
  if (filled) notes.push("Steps with no product were given the product above them.");
}

/** Without numbers, each new operation is the product's next step. Rows that repeat one are other machines for it. */
function numberOperations({ rows }: TableReading): void {
  const named = rows.filter(({ values }) => values.product && values.operation !== undefined);
  for (const route of groupBy(named, ({ values }) => values.product).values()) {
    let step = 0;
    route.forEach(({ values }, index) => {
      if (values.operation !== route[index - 1]?.values.operation) step++;
      values.step = step;
    });
  }
}

/** A sheet may have both the time and the rate, one worked out from the other or left at zero. */
function keepOneSpeed({ values }: ReadRow): void {
  const { minutesPerUnit: minutes, unitsPerHour: rate } = values;
  if (typeof minutes !== "number" || typeof rate !== "number") return;
  if (minutes === 0) values.minutesPerUnit = null;
  else if (Math.abs((minutes * rate) / 60 - 1) <= RATE_TOLERANCE) values.unitsPerHour = null;
}
