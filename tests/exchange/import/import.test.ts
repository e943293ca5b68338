import { describe, expect, it } from "vitest";
import { applyImport } from "@/lib/exchange/import/apply-import.ts";
import { previewImport } from "@/lib/exchange/import/preview-import.ts";
import { exportTemplate } from "@/lib/exchange/export/export-template.ts";
import { writeXlsx } from "@/lib/exchange/files/write-xlsx.ts";
import { createPlant } from "@/lib/plant/plants/create-plant.ts";
import { loadPlantData } from "@/lib/plant/plants/load-plant-data.ts";
import { changeRows } from "@/lib/plant/rows/change-rows.ts";
import { snapshot } from "@/lib/plant/snapshots/snapshot.ts";
import { db } from "@/lib/runtime/database.ts";
import { smallPlant as smallData, weekly } from "../../plant/small-plant.ts";
import { outsider, planner as actor, viewer, withDatabase } from "../../support/database.ts";
import { filesOf, importFiles } from "./imports.ts";

withDatabase();

async function smallPlant() {
  const tables = {
    products: [{ code: "A", name: "Axle", price: 5 }, { code: "007" }, { code: "IDLE" }],
    orders: [
      { code: "1", product: "A", quantity: 10, customer: "North" },
      { code: "2", product: "007", quantity: 20 },
    ],
  };
  return (await createPlant({ actor, name: "Small", settings: { timeZone: "Europe/Lisbon" }, tables })).id;
}

const load = (plantId: string) => loadPlantData({ actor, plantId });
const preview = (plantId: string, contents: Record<string, string | Buffer>, choices = {}) =>
  previewImport({ actor, plantId, files: filesOf(contents), choices });
const ORDERS = {
  "orders.csv": "Order,Product,Quantity\n1,A,15\n2,007,20\n3,A,5\n4,A,lots\n5,NEW,1\n6,7,1\n",
};

describe("importing", () => {
  it("previews by row and cell, saves nothing, and then does just that", async () => {
    const plantId = await smallPlant();
    const before = await load(plantId);
    const [sheet] = (await preview(plantId, ORDERS)).files[0].sheets;
    expect(await load(plantId)).toEqual(before);
    expect(sheet.counts).toEqual({ added: 1, changed: 1, unchanged: 1, rejected: 3, removed: 0 });
    expect(sheet.rows.changed).toMatchObject([
      { number: 2, before: { quantity: 10 }, values: { quantity: 15 } },
    ]);
    expect(sheet.rows.rejected.flatMap(({ faults }) => faults)).toMatchObject([
      { cell: "C5", message: '"lots" is not a number' },
      { cell: "B6", message: 'there is no product "NEW"' },
      { cell: "B7", message: 'there is no product "7", but there is "007"' },
    ]);

    await importFiles(plantId, ORDERS);
    expect((await load(plantId)).tables.orders).toMatchObject([
      { code: "1", quantity: 15, customer: "North" },
      { code: "2", quantity: 20 },
      { code: "3", quantity: 5 },
    ]);
  });

  it("changes nothing the second time, not even the revision", async () => {
    const plantId = await smallPlant();
    await importFiles(plantId, ORDERS, { addMissing: true });
    const once = await load(plantId);
    expect(once.tables.products.map(({ code }) => code)).toEqual(["A", "007", "IDLE", "NEW"]);
    const { counts } = await importFiles(plantId, ORDERS, { addMissing: true });
    expect(counts).toMatchObject({ added: 0, changed: 0, unchanged: 4 });
    expect(await load(plantId)).toEqual(once);
  });

  it("refuses when the data, the file or the choices differ from the preview's", async () => {
    const plantId = await smallPlant();
    const { fingerprint } = await preview(plantId, ORDERS);
    const options = { actor, plantId, files: filesOf(ORDERS), fingerprint };
    const conflict = { code: "conflict" };
    await expect(applyImport({ ...options, choices: { addMissing: true } })).rejects.toMatchObject(conflict);
    await expect(
      applyImport({ ...options, files: filesOf({ "orders.csv": "Order,Product\n9,A" }) }),
    ).rejects.toMatchObject(conflict);
    await changeRows({
      actor,
      plantId,
      changes: [{ action: "put", table: "orders", values: { code: "1", quantity: 11 } }],
    });
    await expect(applyImport(options)).rejects.toMatchObject(conflict);
    expect((await load(plantId)).tables.orders).toMatchObject([{ quantity: 11 }, { quantity: 20 }]);
  });

  it("lets only one of two simultaneous imports through", async () => {
    const plantId = await smallPlant();
    const options = {
      actor,
      plantId,
      files: filesOf(ORDERS),
      fingerprint: (await preview(plantId, ORDERS)).fingerprint,
    };
    const results = await Promise.allSettled([applyImport(options), applyImport(options)]);
    expect(results.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  });

  it("saves nothing when the database fails on the last of many rows", async () => {
    const plantId = await smallPlant();
    const before = await load(plantId);
    await db().$executeRaw`ALTER TABLE orders ADD CONSTRAINT fails CHECK (code <> 'O4999')`;
    const lines = Array.from({ length: 5000 }, (_, at) => `O${at},NEW`);
    const files = { "orders.csv": `Order,Product\n${lines.join("\n")}` };
    await expect(importFiles(plantId, files, { addMissing: true })).rejects.toThrow("fails");
    expect(await load(plantId)).toEqual(before);
  });

  it("rejects the rows that depend on a rejected row, whatever the order of the files", async () => {
    const files = { "orders.csv": "Order,Product\n8,B\n9,C", "products.csv": "Code,Price\nB,free\nC,2" };
    const { counts, files: shown } = await preview(await smallPlant(), files, { addMissing: true });
    expect(counts).toMatchObject({ added: 2, rejected: 2 });
    expect(shown[0].sheets[0].rows.rejected[0].faults?.[0].message).toContain("its own row is rejected");
  });

  it("removes absent rows on request, but not rejected rows or rows in use", async () => {
    const plantId = await smallPlant();
    const files = { "orders.csv": "Order,Product,Quantity\n1,A,bad", "products.csv": "Code\nB" };
    const { preview: shown } = await importFiles(plantId, files, { removeAbsent: true });
    expect(shown.files[1].sheets[0].notes).toEqual([expect.stringContaining('"A"')]);
    expect((await load(plantId)).tables).toMatchObject({
      orders: [{ code: "1", quantity: 10 }],
      products: [{ code: "A" }, { code: "B" }],
    });
  });

  it("remembers a mapping made by hand, for that plant", async () => {
    const plantId = await smallPlant();
    const erp = { "export.csv": "ZDOC;ZART;ZMNG;Weight\n70;A;3;12,5" };
    const mapping = { ZDOC: "code", ZART: "product", ZMNG: "quantity", Weight: null };
    expect(await preview(plantId, erp, { table: "orders" })).toMatchObject({ ready: false });
    await importFiles(plantId, erp, { files: [{ sheets: { "": { table: "orders", mapping } } }] });
    await importFiles(plantId, { "next.csv": "zart;zdoc;zmng;weight\nA;71;4;9" });
    expect((await load(plantId)).tables.orders.at(-1)).toMatchObject({
      code: "71",
      quantity: 4,
      weight: null,
    });
    expect(await preview(await smallPlant(), erp, { table: "orders" })).toMatchObject({ ready: false });
  });

  it("waits for the answer to a question, unless another sheet gives it", async () => {
    const plantId = await smallPlant();
    const sheet = (name: string, headings: string[], row: string[]) => ({
      name,
      columns: headings.map((heading) => ({ heading, kind: "text" })),
      rows: [row],
    });
    const orders = sheet("Pedidos", ["Pedido", "Produto", "Quantidade"], ["1", "A", "1.200"]);
    await expect(importFiles(plantId, { "a.xlsx": await writeXlsx([orders]) })).rejects.toThrow(
      "must be settled",
    );
    const settings = sheet("Configurações", ["Nome", "Valor"], ["Limite do armazém", "10,5"]);
    await importFiles(plantId, { "a.xlsx": await writeXlsx([orders, settings]) });
    expect(await load(plantId)).toMatchObject({
      settings: { warehouse: 10.5 },
      tables: { orders: [{ quantity: 1200 }, {}] },
    });
  });

  it("starts a plant from routings and orders alone", async () => {
    const files = {
      "a.csv": "Product,Step,Machine,Minutes\nA,10,Saw,2\nA,20,Drill,1",
      "b.csv": "Order,Item,Qty,Due\n1,A,5,2027-03-04",
    };
    const { plantId, counts } = await importFiles(undefined, files, {
      addMissing: true,
      name: "Mine",
      timeZone: "America/Sao_Paulo",
    });
    expect(counts.added).toBe(6);
    expect(await load(plantId)).toMatchObject({
      name: "Mine",
      settings: { timeZone: "America/Sao_Paulo" },
      tables: { machines: [{ code: "Saw" }, { code: "Drill" }], orders: [{ due: "2027-03-04" }] },
    });
  });

  it("joins two sheets that give different columns of a row, and rejects one that contradicts", async () => {
    const files = {
      "items.csv": "Code,Name,Price\nA,Axle,5\nB,Bolt,1",
      "stock.csv": "Code,Stock,Price\nA,40,5\nB,9,2",
    };
    const { plantId, counts } = await importFiles(undefined, files);
    expect(counts.rejected).toBe(1);
    expect((await load(plantId)).tables.products).toMatchObject([
      { name: "Axle", initialStock: 40 },
      { price: 1, initialStock: null },
    ]);
    expect((await preview(plantId, files)).counts).toMatchObject({ added: 0, changed: 0 });
  });

  it("keeps the code of an order's line as other lines come and go", async () => {
    const plantId = await smallPlant();
    await importFiles(plantId, { "orders.csv": "Order,Product,Qty\n1,A,10\n1,007,3\n3,A,1\n3,007,2" });
    await importFiles(plantId, { "orders.csv": "Order,Product,Qty\n3,007,4" });
    const { orders } = (await load(plantId)).tables;
    expect(orders.map(({ code, quantity }) => `${code}: ${quantity}`)).toEqual([
      "1: 10",
      "2: 20",
      "1/007: 3",
      "3/A: 1",
      "3/007: 4",
    ]);
  });

  it("finds an order's last line under its own code, and still changes a single line's product", async () => {
    const plantId = await smallPlant();
    await importFiles(plantId, { "orders.csv": "Order,Product,Qty\n1,A,10\n1,007,3" });
    await importFiles(plantId, { "orders.csv": "Order,Product,Saldo\n1,007,2\n2,A,20" });
    expect((await load(plantId)).tables.orders).toMatchObject([
      { code: "1", product: "A", quantity: 10 },
      { code: "2", product: "A" },
      { code: "1/007", product: "007", quantity: 3, delivered: 1 },
    ]);
  });

  it.each(["2027-03-02", "2027-03-02T00:00", "2027-03-02T10:00"])(
    "lets a full stock report replace a count at the plan's start, %s",
    async (at) => {
      const data = smallData({
        routings: [{ product: "A", machine: "M", minutesPerUnit: 1 }],
        products: [{ code: "A", initialStock: 1 }],
        stockCounts: [{ product: "A", at, quantity: 0, backlog: 5 }],
        demand: weekly("A", 0),
      });
      const { id: plantId } = await createPlant({ actor, ...data });
      await importFiles(plantId, { "products.csv": "Code,On hand\nA,43" }, { stockIsCurrent: true });
      expect(snapshot(await load(plantId), "master").problem.products[0].initialStock).toBe(43);
    },
  );

  it("does not take an early delivery off the stock that is reported with it", async () => {
    const data = smallData({
      routings: [{ product: "A", machine: "M", minutesPerUnit: 1 }],
      products: [{ code: "A", initialStock: 50 }],
      orders: [{ code: "1", product: "A", quantity: 10, due: "2027-03-10" }],
      production: [{ product: "A", at: "2027-03-02T10:00", quantity: 1 }],
      demand: weekly("A", 0),
    });
    const { id: plantId } = await createPlant({ actor, ...data });
    const files = { "orders.csv": "Order,Product,Saldo\n1,A,0", "products.csv": "Code,On hand\nA,41" };
    await importFiles(plantId, files, { stockIsCurrent: true });
    const once = await load(plantId);
    expect(once.tables.orders).toMatchObject([{ status: "done", doneAt: "2027-03-02T10:00" }]);
    const { problem } = snapshot(once, "master", { start: new Date("2027-03-04T12:00:00Z") });
    expect(problem.products[0].initialStock).toBe(41);
    await importFiles(plantId, files, { stockIsCurrent: true });
    expect(await load(plantId)).toEqual(once);
  });

  it.each([
    ["A,Jan A,Mar B,Jan B,Feb B,Mar", "2027-01 2027-03 2027-01 2027-02 2027-03"],
    ["A,Mar B,Jan B,Feb B,Mar", "2027-03 2027-01 2027-02 2027-03"],
    ["A,Jan A,Feb B,Nov B,Dec B,Jan", "2028-01 2028-02 2027-11 2027-12 2028-01"],
    ["A,Jan B,Dec", "2028-01 2027-12"],
  ])("gives years to a forecast whose products have different periods: %s", async (rows, months) => {
    const lines = rows.split(" ").map((row) => `${row},5`);
    const files = { "forecast.csv": `Product,Month,Quantity\n${lines.join("\n")}` };
    const { plantId } = await importFiles(undefined, files, {
      addMissing: true,
      files: [{ answers: { year: "2027" } }],
    });
    expect((await load(plantId)).tables.demand.map(({ date }) => date.slice(0, 7)).join(" ")).toBe(months);
  });

  it("takes a new plant's cost period from a heading, and refuses another later", async () => {
    const { plantId } = await importFiles(
      undefined,
      { "products.csv": "Code,Holding cost per month\nA,2" },
      { currency: "BRL" },
    );
    expect((await load(plantId)).settings).toMatchObject({ costPeriod: "month", currency: "BRL" });
    const next = await preview(plantId, { "products.csv": "Code,Holding cost (R$/week)\nA,1" });
    expect(next.files[0].sheets[0].faults).toEqual([expect.stringContaining("costs are per month")]);
  });

  it.each([
    ["all products", "A,43\nB,0", [43, 0]],
    ["some products", "A,43", [43, 17]],
  ])("does not count output twice when the stock of %s is imported afresh", async (_, rows, stock) => {
    const codes = ["A", "B"];
    const data = smallData({
      products: codes.map((code) => ({ code, initialStock: 1 })),
      routings: codes.map((product) => ({ product, machine: "M", minutesPerUnit: 1 })),
      stockCounts: codes.map((product) => ({ product, at: "2027-03-02", quantity: 5 })),
      production: codes.map((product) => ({ product, at: "2027-03-03T10:00", quantity: 12 })),
      demand: weekly("A", 0),
    });
    const { id: plantId } = await createPlant({ actor, ...data });
    const files = { "products.csv": `Code,On hand\n${rows}` };
    const { preview: shown } = await importFiles(plantId, files, { stockIsCurrent: true });
    expect(shown.stockDate).toBe("2027-03-01");
    const { products } = snapshot(await load(plantId), "master").problem;
    expect(products.map(({ initialStock }) => initialStock)).toEqual(stock);
    expect((await preview(plantId, files)).stockDate).toBeUndefined();
  });

  it.each([
    ["delivered", "Outstanding\n1,A,30", [20, 20], [30, 30]],
    ["not delivered yet", "Outstanding\n1,A,50", [20, 20], [30, 30]],
    ["partly delivered", "Saldo\n1,A,40", [35, 20], [15, 30]],
    ["less than was delivered", "Saldo\n1,A,10", [20, 20], [10, 10]],
    ["delivered, of an order that grew", "Quantity,Outstanding\n1,A,80,60", [20, 20], [60, 60]],
    ["all of the first step", "Outstanding\n1,A,30", [50, 0], [30]],
  ])("takes progress off an outstanding quantity once, where it is %s", async (_, text, done, left) => {
    const data = smallData({
      routings: [1, 2].map((step) => ({ product: "A", step, machine: "M", minutesPerUnit: 1 })),
      orders: [{ code: "1", product: "A", quantity: 50 }],
      progress: done.map((quantityDone, at) => ({
        order: "1",
        step: at + 1,
        at: "2027-03-02T10:00",
        status: "paused",
        quantityDone,
      })),
    });
    const { id: plantId } = await createPlant({ actor, ...data });
    const files = { "orders.csv": `Order,Product,${text}` };
    await importFiles(plantId, files);
    const [{ operations }] = snapshot(await load(plantId), "shop").problem.orders;
    expect(operations.map(({ options }) => options[0].minutes)).toEqual(left);
    expect((await preview(plantId, files)).counts).toMatchObject({ changed: 0, unchanged: 1 });
  });

  it("closes an order with nothing outstanding, and adds none", async () => {
    const plantId = await smallPlant();
    const { counts } = await importFiles(plantId, { "orders.csv": "Order,Product,Saldo\n1,A,0\n9,A,0" });
    expect(counts).toMatchObject({ changed: 1, added: 0, rejected: 1 });
    expect((await load(plantId)).tables.orders[0]).toMatchObject({ quantity: 10, status: "done" });
  });

  it("imports stock below zero with the rows that use it, and clears the backlog once it is back", async () => {
    const files = { "products.csv": "Code,On hand\nA,-12", "orders.csv": "Order,Product,Qty\n1,A,5" };
    const { plantId, counts, preview: shown } = await importFiles(undefined, files);
    expect(counts).toMatchObject({ added: 2, rejected: 0 });
    expect(shown.files[0].sheets[0].notes).toEqual([expect.stringContaining("below zero")]);
    expect((await preview(plantId, files)).counts.unchanged).toBe(2);
    await importFiles(plantId, { "products.csv": "Code,On hand\nA,4" });
    expect((await load(plantId)).tables.products).toMatchObject([{ initialStock: 4, initialBacklog: null }]);
  });

  it("recognises every sheet and heading of the empty template, which changes nothing", async () => {
    const { content } = await exportTemplate({ table: "plant" });
    const { ready, counts, files } = await preview(await smallPlant(), { "t.xlsx": content });
    expect({ ready, ...counts }).toMatchObject({ ready: true, added: 0, changed: 0, rejected: 0 });
    expect(
      files[0].sheets.filter(({ table, columns }) => !table || columns.some(({ column }) => !column)),
    ).toEqual([]);
  });

  it("is for planners of the plant", async () => {
    const options = { plantId: await smallPlant(), files: filesOf(ORDERS), fingerprint: "" };
    await expect(previewImport({ ...options, actor: viewer })).rejects.toMatchObject({ code: "forbidden" });
    await expect(applyImport({ ...options, actor: outsider })).rejects.toMatchObject({ code: "not-found" });
    await expect(applyImport({ ...options, actor: outsider, plantId: undefined })).rejects.toMatchObject({
      code: "forbidden",
    });
  });
});
