import { expect, it } from "vitest";
import { matchColumns } from "@/lib/exchange/tables/match-columns.ts";
import { needsImport } from "@/lib/exchange/tables/needs-import.ts";

it.each([
  ["products", "Code,Holding cost per month", ["Holding cost per month"]],
  ["products", "Code,Holding cost", []],
  ["orders", "Order,Product,Saldo", ["Saldo"]],
  ["orders", "Order,Line,Product,Quantity", ["Line"]],
  ["orders", "Order,Product,Quantity", []],
  ["routings", "Product,Machine,Setup (h)", []],
] as const)("knows which headings of %s cannot be pasted: %s", (table, headings, refused) => {
  const header = { number: 1, cells: headings.split(",") };
  const body = [{ number: 2, cells: header.cells.map(() => "1") }];
  const { columns } = matchColumns(table, { header, body }, new Map());
  expect(columns.filter((column) => needsImport(table, column)).map(({ heading }) => heading)).toEqual(
    refused,
  );
});
