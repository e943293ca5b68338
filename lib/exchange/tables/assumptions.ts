// What a sheet's columns leave to be assumed, which the planner should be able to check.
import { counted } from "../../engines/figures.ts";
import type { TableName } from "../../plant/tables/tables.ts";
import { quote } from "../values/text.ts";
import { holds, type Layout } from "./find-layout.ts";

export function assumptions(table: TableName, { columns, body }: Layout): string[] {
  const notes: string[] = [];
  const hidden = body.filter((row) => row.hidden).length;
  if (hidden > 0)
    notes.push(`The sheet hides or filters out ${counted(hidden, "row")}, read like the others.`);
  if (table === "routings" && !holds(columns, "step") && body.length > 1) {
    notes.push(
      holds(columns, "operation")
        ? "With no Step column, a product's operations run in the order listed."
        : "With no Step column, a product's rows are a choice of machines for one step.",
    );
  }
  if (table !== "orders" || body.length === 0) return notes;

  if (!holds(columns, "quantity")) notes.push("With no Quantity column, a new order is for one unit.");
  const weight = columns.find(({ column }) => column === "weight");
  if (weight && body.some(({ cells }) => /\d/.test(String(cells[weight.index])))) {
    notes.push(
      `${quote(weight.heading)} is read as how much lateness counts, so 3 is more urgent than 1. Leave it out if it is a rank or a mass.`,
    );
  }
  return notes;
}
