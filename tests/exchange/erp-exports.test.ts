// Headings and layouts that were not made for Takt.
import { describe, expect, it } from "vitest";
import { readSheets } from "@/lib/exchange/files/read-sheets.ts";
import { readRows } from "@/lib/exchange/read-rows.ts";
import { chooseTable } from "@/lib/exchange/tables/choose-table.ts";
import { matchColumn } from "@/lib/exchange/tables/match-names.ts";
import { TABLE_NAMES, TABLES } from "@/lib/plant/tables/tables.ts";

const read = (table, text: string, options = {}) =>
  readRows({ table, content: Buffer.from(text), ...options });
const column = async (table, name: string, text: string, options = {}) =>
  (await read(table, text, options)).rows.map((row) => row[name]);

describe("headings", () => {
  it.each([
    [
      "products",
      "code",
      "Part No.|Item #|Cód. Item|Nº do produto|Material number|Stock code|ProductID|SKU code",
    ],
    ["products", "name", "Part Description|Descr.|Desc. Produto|Nome do item"],
    ["products", "unit", "Unid.|UM|U/M|Un. Medida"],
    [
      "products",
      "initialStock",
      "Qty On Hand|Saldo Atual|Qtde. em estoque|Units in stock|Beginning inventory|Initial stock (un)",
    ],
    [
      "products",
      "holdingCost",
      "Holding cost per unit|Holding cost (€/unit/week)|Custo de estocagem (R$/mês)",
    ],
    ["products", "unitCost", "Std Cost (£)|Custo Médio|Preço de custo"],
    ["products", undefined, "Stock value|Max stock|Price per month"],
    ["machines", "code", "WC|Cód. Máquina|Work Center ID|Equipamento"],
    ["orders", "code", "SO Number|Nº Pedido|Prod. order|Order #|Num. OP"],
    ["orders", "quantity", "Qty Ordered|Order qty|Qtde. Pedida"],
    ["orders", "outstanding", "Open qty|Saldo|Qty outstanding|Restmenge"],
    ["orders", "due", "Promised Date|Dt. Entrega|Date required|DueDate"],
    ["orders", undefined, "Order date|Data do pedido|Customer ref|Weight (kg)|Product name"],
    ["routings", "step", "Op No|Seq.|Nº Operação"],
    ["routings", undefined, "Queue time (h)|Hours/day|Setup cost"],
  ])("of %s are %s: %s", (table, name, headings) => {
    for (const heading of headings.split("|"))
      expect([heading, matchColumn(table, heading)?.target.name]).toEqual([heading, name]);
  });

  it("that a table declares are its own columns, as they are stored", () => {
    for (const table of TABLE_NAMES) {
      for (const [name, { label, portuguese }] of Object.entries(TABLES[table].columns))
        for (const heading of [name, label, portuguese])
          expect(matchColumn(table, heading)?.target.name).toBe(name);
    }
  });

  it.each([
    ["Cycle Time (sec)", undefined, { minutesPerUnit: 0.5 }],
    ["Run hours per 100", undefined, { minutesPerUnit: 18 }],
    ["Tempo padrão (min/pç)", undefined, { minutesPerUnit: 30 }],
    ["Hours per unit", undefined, { minutesPerUnit: 1800 }],
    ["Peças/Hora", undefined, { unitsPerHour: 30 }],
    ["Rate (pcs/min)", undefined, { unitsPerHour: 1800 }],
    ["ZYKLUS (s)", "minutesPerUnit", { minutesPerUnit: 0.5 }],
    ["Cycle time", "secondsPerUnit", { minutesPerUnit: 0.5 }],
  ])("give their unit: %s", async (heading, chosen, speed) => {
    const mapping = chosen && { [heading]: chosen };
    expect((await read("routings", `Product;Machine;${heading}\nA;M;30`, { mapping })).rows).toMatchObject([
      speed,
    ]);
  });

  it.each([
    ["products", "No.,Stock code\n1,A", { code: "A" }],
    ["products", "Código;Produto\nA;Eixo", { code: "A", name: "Eixo" }],
    ["products", "#,Part No.,Batch qty\n1,A,0", { code: "A", lotSize: null }],
    ["demand", "Produto;Código;Data;Qtd\nEixo;A;2027-03-01;5", { product: "A" }],
    ["orders", "Pedido;Produto;Cód. Produto;Estado;Tipo\n1;Eixo;A;SP;ZVEN", { product: "A", status: "open" }],
    ["orders", "Ordem de Produção;Código\n7;A", { code: "7", product: "A" }],
    ["orders", "Order,Part,Qty ordered,Qty outstanding\n1,A,50,30", { quantity: 50, delivered: 20 }],
    ["orders", "Order,Part,Quantity,Saldo\n1,A,50,30", { quantity: 50, delivered: 20, status: "open" }],
    ["orders", "Order,Part,Quantity,Saldo\n1,A,50,0", { quantity: 50, status: "done" }],
    ["orders", "Order,Part,Quantity,Saldo\n1,A,50,", { quantity: 50 }],
    ["orders", "Order,Part,Status,Priority\n1,A,Invoiced,High", { status: "done", weight: 2 }],
    ["shifts", "Turno;Dias;From;To\nA;2ª a 6ª;6:00;14:00", { days: "Mon-Fri", start: "06:00", end: "14:00" }],
    ["routings", "Product,Machine,Minutes,Rate\nA,M,7,8.6", { minutesPerUnit: 7, unitsPerHour: null }],
  ])("are told apart in %s: %j", async (table, text, row) => {
    expect((await read(table, text)).rows).toMatchObject([row]);
  });

  it("do not lose a status that is not understood, or one of two speeds that differ", async () => {
    await expect(read("orders", "Order,Part,Status\n1,A,Z9")).rejects.toThrow("is not one of");
    await expect(read("routings", "Product,Machine,Minutes,Rate\nA,M,7,20")).rejects.toThrow("must be blank");
  });

  it.each([
    ["Sales Forecast 2027", "Part No.,Description,Jan,Feb\nA,Axle,1,2", "demand"],
    ["Previsão de vendas", "Produto;Data;Qtd\nA;2027-03-01;5", "demand"],
    ["SO_open_lines", "SO,Line,Item,Qty\n1,1,A,5", "orders"],
    ["Bank holidays", "Date,Holiday\n2027-01-01,New year", "closures"],
  ])("and the words of its name tell what %s holds", async (name, text, table) => {
    const [sheet] = await readSheets(Buffer.from(text));
    expect(chooseTable(sheet, { names: [name] }).table).toBe(table);
  });
});

describe("layouts", () => {
  it.each([
    ["Order,Line,Item\n7,1,A\n7,2,A\n8,1,B", ["7/1", "7/2", "8/1"]],
    ["Pedido;Item;Cód. Produto\n7;010;A\n7;020;B", ["7/10", "7/20"]],
    ["Order,Item\n7,100\n7,200\n8,100", ["7/100", "7/200", "8"]],
    ["Order,Product,Line\n7,A,Bottling", ["7"]],
  ])("make each line of an order an order: %j", async (text, codes) => {
    expect(await column("orders", "code", text)).toEqual(codes);
  });

  it("give a step the product above it, unless it begins another route", async () => {
    const text = "Product,Step,Machine,Minutes\nA,10,M,1\n,20,M,1\n,20,N,1";
    expect(await column("routings", "product", text)).toEqual(["A", "A", "A"]);
    await expect(read("routings", `${text}\n,10,N,1`)).rejects.toThrow(
      "row 5, column A (Product): Product is required",
    );
  });

  it("reject a blank quantity or step among filled ones, where a whole blank column means 1", async () => {
    await expect(read("orders", "Order,Product,Qty\n1,A,50\n2,A,")).rejects.toThrow(
      "row 3, column C (Qty): Quantity is blank",
    );
    await expect(read("routings", "Product,Step,Machine,Minutes\nA,20,M,1\nA,,N,1")).rejects.toThrow(
      "Step is blank",
    );
    expect(await column("orders", "quantity", "Order,Product,Qty\n1,A,\n2,A,")).toEqual([1, 1]);
  });

  it("run named operations in order where there are no step numbers", async () => {
    const text = "Product,Operation,Machine,Minutes\nA,Cut,M,1\nA,Cut,N,1\nA,Weld,W,1\nB,Weld,W,1\nA,Cut,M,1";
    expect(await column("routings", "step", text)).toEqual([1, 1, 2, 1, 3]);
  });

  it("take a row that equals the one above for its total only if it names it", async () => {
    expect(await column("products", "code", "Code,Stock\nA,5\nA Total,5\nB,2\nTotal Care,2")).toEqual([
      "A",
      "B",
      "Total Care",
    ]);
  });

  it("take no product of a matrix for a heading", async () => {
    expect(await column("changeovers", "to", ",A,B\nA,,5\nB,7,")).toEqual(["B", "A"]);
  });

  it("leave out footers and totals that add up, but not a product called Total", async () => {
    const text =
      "Code;Stock\nA;1,5\nB;2\nTotal bolts;3,5\nPage 1 of 2\nTotal Care;9\nC;1\nNuts Total;10\nTotal stock;13,5\n*** End of report ***";
    const answers = { totals: "omit" };
    expect(await column("products", "code", text, { answers })).toEqual(["A", "B", "Total Care", "C"]);
  });

  it.each([
    ["Forecast 2027\nSKU,Nov,Dec,Q4,FY total\nA,1,2,3,3", {}, ["2027-11-01", "2027-12-01"]],
    [",2026,2027\nSKU,dez,jan\nA,1,2", {}, ["2026-12-01", "2027-01-01"]],
    ["SKU,Wk 53,Wk 1\nA,1,2", { year: "2026" }, ["2026-12-28", "2027-01-04"]],
    [
      "SKU,Month,Qty\nA,Dec,1\nA,Jan,2\nB,Dec,3",
      { year: "2026" },
      ["2026-12-01", "2027-01-01", "2026-12-01"],
    ],
    ["Produto;Ano;Mês;Qtd\nA;2026;12;1\nA;2027;jan;2", {}, ["2026-12-01", "2027-01-01"]],
    ["SKU,Year,Week,Qty\nA,2027,9,1", {}, ["2027-03-01"]],
  ])("find the year of a forecast: %j", async (text, answers, dates) => {
    expect(await column("demand", "date", text, { answers })).toEqual(dates);
  });

  it.each([
    "FY 2027\nSKU,Dec,Jan\nA,1,2",
    "Printed 18/12/2026\nSKU,Jan,Feb\nA,1,2",
    "18 Dec 2026\nSKU,Jan,Feb\nA,1,2",
  ])("ask for a year that is not certain: %j", async (text) => {
    await expect(read("demand", text)).rejects.toMatchObject({ questions: [{ topic: "year" }] });
  });
});

describe("stock below zero", () => {
  it.each(["-12", "12-", "(12)"])("is a backlog: %s", async (cell) => {
    const { rows, notes } = await read("products", `Code,On hand\nA,${cell}\nB,3`);
    expect(rows).toMatchObject([
      { initialStock: 0, initialBacklog: 12 },
      { initialStock: 3, initialBacklog: null },
    ]);
    expect(notes).toEqual([expect.stringMatching(/below zero.*"A"/)]);
  });

  it("is a backlog in a count too", async () => {
    expect((await read("stockCounts", "Product,At,Qty\nA,2027-03-01,-2")).rows).toMatchObject([
      { quantity: 0, backlog: 2 },
    ]);
  });

  it.each([
    ["Code,Stock,Backlog\nA,-5,5", "below zero beside a backlog"],
    ["Code,Stock\nA,-1e99", "too far below zero"],
    ["Code,Safety stock\nA,-5", "must not be negative"],
  ])("is not made up from %j", async (text, cause) => {
    await expect(read("products", text)).rejects.toThrow(cause);
  });
});

describe("a split forecast", () => {
  it.each([
    ["Customer", "SKU,Customer,Month,Qty\nA,North,2027-01,10\nA,North,2027-02,4\nA,South,2027-01,5"],
    ["Cód. Cliente", "SKU;Cód. Cliente;jan/27;fev/27\nA;101;10;4\nA;102;5;"],
    ["Zona", "Zona,SKU,Description,2027-01,2027-02\nN,A,Axle,10,1\nS,A,,5,3"],
    ["Channel", "SKU,Region,Channel,2027-01,2027-02\nA,N,Web,10,1\nA,N,Shop,5,3"],
  ])("is summed over %s", async (heading, text) => {
    const { rows, notes } = await read("demand", text);
    expect(rows.map(({ quantity }) => quantity)).toEqual([15, 4]);
    expect(notes).toContainEqual(expect.stringContaining(`split by "${heading}":`));
  });

  it.each([
    ["Customer", "North", "north"],
    ["Customer", "North", "Total"],
    ["Customer", "All", "North"],
    ["Customer", "North", ""],
    ["Version", "Budget", "Latest"],
    ["Row", "1", "2"],
    ["Saved", "2026-12-01", "2026-12-02"],
  ])("is not summed over %s: %s and %s", async (heading, one, other) => {
    const text = `SKU,${heading},Month,Qty\nA,${one},2027-01,10\nA,${other},2027-01,5`;
    await expect(read("demand", text)).rejects.toThrow("row 2 has the same Product and Date");
  });

  it("rejects a duplicate among its parts, and a sum that lacks a part", async () => {
    const text = "SKU,Customer,Month,Qty\nA,N,2027-01,10\nA,S,2027-01,5\n";
    await expect(read("demand", `${text}A,S,2027-01,5`)).rejects.toThrow("row 4: row 2 has the same");
    await expect(read("demand", `${text}A,W,2027-01,lots`)).rejects.toThrow("row 2: row 4 is a part");
  });
});
