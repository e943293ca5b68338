import { expect, it } from "vitest";
import { readSheets } from "@/lib/exchange/files/read-sheets.ts";
import { chooseTable } from "@/lib/exchange/tables/choose-table.ts";
import { KnownCodes } from "@/lib/exchange/tables/known-codes.ts";

async function choice(name: string, text: string, known?: KnownCodes) {
  const [sheet] = await readSheets(Buffer.from(text.replaceAll("¶", "\n")));
  const { table, question } = chooseTable(sheet, { names: [name], known });
  return question?.choices.map(({ answers }) => answers.table) ?? table;
}

it.each([
  ["export", "Order,Product,Quantity,Due¶1,A,5,2027-03-04", "orders"],
  ["export", "Order,Product,Quantity,Due,Vendor¶1,A,5,2027-03-04,Acme", "purchaseOrders"],
  ["export", "PO Number,Item,Qty,Due¶1,A,5,2027-03-04", "purchaseOrders"],
  ["Open purchase orders", "Order,Product,Quantity,Due¶1,A,5,2027-03-04", "purchaseOrders"],
  ["Bestellungen", "Belegnummer;Artikel;Menge;Liefertermin¶1;A;5;04.03.2027", "purchaseOrders"],
  ["Sales orders", "Order,Product,Quantity,Due¶1,A,5,2027-03-04", "orders"],
  ["Ventas 2025", "Producto,Fecha,Cantidad¶A,2025-01-01,5", "sales"],
  ["export", "Product,Invoice date,Quantity,Customer¶A,2025-01-01,5,X", "sales"],
  ["Previsão de vendas", "Produto,Data,Qtd¶A,2025-01-01,5", "demand"],
  ["export", "Product,Date,Quantity¶A,2149-01-01,5", "demand"],
  ["Resources", "Code,Name¶M1,Saw", "machines"],
  ["Resources", "Resource,Efficiency¶M1,80", "machines"],
  ["Resources", "Resource,Type,Count¶Setter,Labour,2", "resources"],
  ["export", "Operator,Headcount¶Setter,2", "resources"],
  [
    "Inventory",
    "ProductID,LocationID,Quantity,ModifiedDate¶1,1,408,2025-08-07¶1,6,324,2025-08-07",
    "products",
  ],
  ["export", "Parent,Child,Qty¶A,B,2", "components"],
  ["Customers", "Code,Name¶C1,Acme", null],
  ["export", "Colour,Smell¶red,sweet", null],
])("takes %s with %j for %s", async (name, text, table) => expect(await choice(name, text)).toBe(table));

it.each([
  ["export", "Product,Date,Quantity¶A,2025-01-01,5", ["demand", "sales"]],
  ["bom", "id,owner,product_id,product_qty,sequence¶x1,b1,A,2,1", ["components"]],
  ["export", "Code,Name¶A,B", ["products", "machines"]],
  ["Products", "Order,Product,Quantity,Due¶1,A,5,2027-03-04", ["products", "orders"]],
])("asks about %s with %j", async (name, text, tables) => {
  expect(await choice(name, text)).toEqual(expect.arrayContaining([...tables, null]));
});

it("goes by whose codes the cells are", async () => {
  const known = (table) => new KnownCodes([{ table, codes: new Set(["Saw"]) }]);
  expect(await choice("export", "Code,Name¶Saw,Band saw", known("machines"))).toBe("machines");
  expect(await choice("Resources", "Code,Name¶Saw,Band saw", known("resources"))).toBe("resources");
});
