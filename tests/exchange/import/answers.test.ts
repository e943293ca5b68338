// Files that explain each other, answers that are remembered, and what the preview says of the data.
import { readFileSync } from "node:fs";
import iconv from "iconv-lite";
import { expect, it } from "vitest";
import { applyImport } from "@/lib/exchange/import/apply-import.ts";
import { previewImport } from "@/lib/exchange/import/preview-import.ts";
import { createPlant } from "@/lib/plant/plants/create-plant.ts";
import { loadPlantData } from "@/lib/plant/plants/load-plant-data.ts";
import { planner as actor, withDatabase } from "../../support/database.ts";
import { brief } from "../reading.ts";
import { filesOf, importFiles } from "./imports.ts";

withDatabase();

const fixture = (name: string) => ({
  [name]: readFileSync(new URL(`../../fixtures/files/${name}`, import.meta.url)),
});
const preview = (plantId, contents, choices = {}) =>
  previewImport({ actor, plantId, files: filesOf(contents), choices });
const unseen = (plantId, contents) =>
  applyImport({ actor, plantId, files: filesOf(contents), fingerprint: null });
const tablesOf = async (plantId: string) => (await loadPlantData({ actor, plantId, history: true })).tables;
const answering = (answers: object) => ({ files: [{ sheets: { "": answers } }] });

async function ladles(machines = ["Press", "Oven"]) {
  const tables = {
    products: [{ code: "Ladle", name: "Soup ladle", unit: "box" }, { code: "Whisk" }],
    machines: machines.map((code) => ({ code })),
  };
  return (await createPlant({ actor, name: "Ladles", settings: { planningStart: "2027-03-01" }, tables })).id;
}

it("takes a workbook of orders and a bill for just that, and asks for the bill's parent", async () => {
  const { ready, files } = await preview(undefined, fixture("orders-and-components.xlsx"), {
    addMissing: true,
  });
  const [orders, bill] = files[0].sheets;
  expect({ ready, table: orders.table, added: orders.counts.added }).toEqual({
    ready: false,
    table: "orders",
    added: 2,
  });
  expect(bill.table ?? bill.questions[0].choices[0].answers.table).toBe("components");
});

it("gives each machine its own matrix, or asks whose it is", async () => {
  const plantId = await ladles();
  await unseen(plantId, fixture("matrix-for-each-machine.xlsx"));
  const changes = (await tablesOf(plantId)).changeovers.filter(({ minutes }) => minutes > 0);
  expect(brief(changes, "machine from minutes").sort()).toEqual([
    "Oven Ladle 90",
    "Oven Whisk 120",
    "Press Ladle 20",
    "Press Whisk 35",
  ]);
  const { files } = await preview(await ladles([]), fixture("matrix-for-each-machine.xlsx"));
  expect(files[0].sheets.map(({ questions }) => questions[0].choices[0].label)).toEqual(["Press", "Oven"]);
});

it("finds the product by the plant's codes and names, and counts it in its own unit", async () => {
  const plantId = await ladles();
  await unseen(plantId, {
    "orders.csv": "Order,Thing,Material,Qty,UoM\n1,Ladle,Brass,5,box\n2,Whisk,Steel,3,pcs",
  });
  await unseen(plantId, { "orders.csv": "Order,Product,Qty\n3,Soup ladle,2" });
  expect(brief((await tablesOf(plantId)).orders, "product quantity")).toEqual([
    "Ladle 5",
    "Whisk 3",
    "Ladle 2",
  ]);
});

it("lets a bill say which column of the item master is its code, and marks its kits", async () => {
  const { plantId } = await importFiles(undefined, {
    "Product.csv": "ProductID,Name,ProductNumber\n1,Race,AR-53\n2,Ball,BA-83\n3,Bearing,BE-23",
    "BillOfMaterials.csv":
      "ProductAssemblyID,ComponentID,BOMLevel,PerAssemblyQty,BoM Type\n,3,0,1,\n3,2,1,10,Kit\n3,1,1,2,Kit",
    "ProductInventory.csv": "ProductID,LocationID,Quantity\n1,1,400\n1,6,300",
  });
  const { products, components } = await tablesOf(plantId);
  expect(brief(products, "code initialStock phantom")).toEqual(["1 700 -", "2 - -", "3 - true"]);
  expect(brief(components, "product component quantity")).toEqual(["3 2 10", "3 1 2"]);
});

it("takes next week's export in one call, and refuses one that raises a new question", async () => {
  const plantId = await ladles();
  const report = (rows: string) =>
    iconv.encode(`Beleg;Artikel;Kartons;Termin;Status;Цех\n${rows};Литьё`, "windows-1251");
  const first = { "export 2027-03-01.csv": report("1;Whisk;1.000;03/04/2027;Z1") };
  await expect(unseen(plantId, first)).rejects.toMatchObject({ issues: [{ code: "question" }] });
  const sheet = {
    table: "orders",
    mapping: { Beleg: "code", Termin: "due" },
    sizes: { karton: 6 },
    words: { "status:Z1": "open" },
  };
  const answers = { encoding: "windows-1251", decimal: "comma", dates: "day-first" };
  await importFiles(plantId, first, { files: [{ answers, sheets: { "": sheet } }] });

  const { summary } = await unseen(plantId, {
    "export 2027-03-08.csv": report("2;Whisk;2.000;05/04/2027;Z1"),
  });
  expect(summary).toEqual([{ table: "orders", text: "1 order, 12,000 units, due 5 April 2027" }]);
  await unseen(plantId, { "other.csv": report("3;Whisk;1;04/25/2027;Z1") });
  await expect(unseen(plantId, { "export.csv": report("4;Whisk;1;2027-04-05;Z2") })).rejects.toThrow(
    '"Z2" is not one of',
  );
  expect(brief((await tablesOf(plantId)).orders, "quantity due")).toEqual([
    "6000 2027-04-03",
    "12000 2027-04-05",
    "6 2027-04-25",
  ]);
  const forgetting = await preview(plantId, first, {
    files: [{ answers, sheets: { "": { recall: false } } }],
  });
  expect(forgetting.ready).toBe(false);
});

it("remembers a sheet's machine only for a sheet of that name", async () => {
  const plantId = await ladles(["M1", "M2"]);
  const rates = "Product,Units per hour\nLadle,60";
  await importFiles(
    plantId,
    { "north week 9.csv": rates },
    answering({ table: "routings", set: { machine: "M1" } }),
  );
  expect((await preview(plantId, { "north week 10.csv": rates })).ready).toBe(true);
  const [sheet] = (await preview(plantId, { "south.csv": rates })).files[0].sheets;
  expect(sheet).toMatchObject({ table: "routings", questions: [{ entry: { subject: "machine" } }] });
});

it("takes what is still to come off the stored purchase", async () => {
  const plantId = await ladles();
  await unseen(plantId, { "purchases.csv": "PO,Item,Qty\n1,Whisk,50" });
  await unseen(plantId, { "purchases.csv": "PO,Item,Open qty\n1,Whisk,20" });
  expect(brief((await tablesOf(plantId)).purchaseOrders, "quantity received")).toEqual(["50 30"]);
});

it("names a loop that a bill would close, and imports nothing", async () => {
  const plantId = await ladles();
  await unseen(plantId, { "bom.csv": "Parent,Child\nLadle,Whisk" });
  const closing = { "bom.csv": "Parent,Child\nWhisk,Ladle" };
  await expect(unseen(plantId, closing)).rejects.toThrow(/Ladle.*Whisk/);
  expect((await preview(plantId, closing, { removeAbsent: true })).ready).toBe(true);
});

it("says what the data comes to", async () => {
  const { summary, warnings } = await preview(await ladles(), {
    "routings.csv":
      "Product,Step,Machine,Minutes,Setup minutes\nLadle,1,Press,3,30\nLadle,2,Oven,6,0\nWhisk,1,Press,1,0",
    "orders.csv": "Order,Product,Qty,Due\n1,Ladle,100,2027-03-03\n2,Whisk,1200,2027-03-28",
    "shifts.csv": "Days,Start,End,Break\nMon-Fri,6:00,14:00,\nMon-Fri,10:00,10:30,yes",
  });
  expect(summary.map(({ text }) => text)).toEqual([
    "1 shift, 1 break, 37.5 hours a week",
    "2 routings of 1 to 2 steps on 2 machines, 1 to 6 minutes a unit",
    "2 orders, 1,300 units, due 3 to 28 March 2027; 35.5 hours of work on 2 machines",
  ]);
  expect(warnings).toEqual([]);
});

it("warns at what no factory has", async () => {
  const orders = [1, 2, 3, 4, 5].map((code) => `${code},Whisk,2023-03-0${code}`);
  const files = {
    "shifts.csv": "Start,End\n08:30,08:45\n12:00,12:40\n18:00,18:30",
    "orders.csv": ["Order,Product,Due", ...orders].join("\n"),
  };
  const { warnings } = await preview(await ladles(), files, answering({ breaks: "none" }));
  expect(warnings.map(({ message }) => message)).toEqual([
    "The longest working day has 85 minutes.",
    "Every order is for one unit.",
    "Every open order was due by 2023-03-05, over a year ago.",
  ]);
});
