// ERP systems let stock fall below zero. Here that is no stock and a backlog.
import { z } from "zod";
import { listed } from "../../engines/figures.ts";
import type { Column } from "../../plant/tables/column.ts";
import { parseCell } from "../../plant/tables/parse-row.ts";
import { TABLES, type TableName } from "../../plant/tables/tables.ts";
import type { SheetContext } from "../tables/sheet-context.ts";
import { quote } from "../values/text.ts";

const STOCK_COLUMNS: Partial<Record<TableName, { stock: string; backlog: string }>> = {
  products: { stock: "initialStock", backlog: "initialBacklog" },
  stockCounts: { stock: "quantity", backlog: "backlog" },
};

/** A column as a file may hold it. What this lets through, `oweNegativeStock` must mend. */
export function allowingNegativeStock(table: TableName, name: string): Column {
  const column = TABLES[table].columns[name];
  if (STOCK_COLUMNS[table]?.stock !== name) return column;
  const signed = z.number().superRefine((value, context) => {
    const { message } = parseCell(column, Math.abs(value));
    if (message !== undefined) context.addIssue(value < 0 ? "is too far below zero" : message);
  });
  return { ...column, schema: signed };
}

export function oweNegativeStock({ table, rows, notes }: SheetContext): void {
  const names = STOCK_COLUMNS[table];
  if (!names) return;
  const { stock, backlog } = names;
  const short = rows.filter(({ values }) => Number(values[stock]) < 0);
  for (const { values, faults } of short) {
    // The file may show one shortage in both columns, or two shortages.
    if (values[backlog]) {
      faults.push({
        column: stock,
        message: "stock is below zero beside a backlog; give what is owed in one of them",
      });
      continue;
    }
    values[backlog] = -Number(values[stock]);
    values[stock] = 0;
  }
  const codes = short
    .filter(({ faults }) => faults.length === 0)
    .map(({ values }) => quote(String(values[TABLES[table].key[0]])));
  if (codes.length > 0)
    notes.push(`Stock below zero was read as no stock and a backlog: ${listed(codes, 8)}.`);
}
