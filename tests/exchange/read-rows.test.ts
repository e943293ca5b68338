import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import writeXlsxFile from "write-excel-file/node";
import { readRows } from "@/lib/exchange/read-rows.ts";

async function read(table, content: string | Buffer, options = {}) {
  const { rows } = await readRows({ table, content: Buffer.from(content), ...options });
  return rows.map((row) => Object.fromEntries(Object.entries(row).filter(([, value]) => value !== null)));
}

async function column(table, name: string, content: string | Buffer, options = {}) {
  return (await read(table, content, options)).map((row) => row[name]);
}

/** Written by another library than the product's. */
function workbook(sheets: Record<string, unknown[][]>) {
  return writeXlsxFile(Object.entries(sheets).map(([sheet, data]) => ({ sheet, data }))).toBuffer();
}

const day = (text: string) => ({ value: new Date(text), format: "dd/mm/yyyy" });

describe("products as people save them", () => {
  const HEADER = "code,name,holdingCost,initialStock\n";
  const BODY = "007,Pão €,13.75,1200\nB2,Água,0.5,35\n";
  const CLEAN = HEADER + BODY;
  const SEMICOLONS = CLEAN.replaceAll(",", ";");
  const figures = (cost: string, stock: string) =>
    `code;name;holdingCost;initialStock\n007;Pão €;${cost};${stock}\nB2;Água;${cost.includes(",7") ? "0,5" : "0.5"};35`;
  const ROWS = [
    { code: "007", name: "Pão €", holdingCost: 13.75, initialStock: 1200 },
    { code: "B2", name: "Água", holdingCost: 0.5, initialStock: 35 },
  ];

  it.each(
    Object.entries({
      "a clean file": CLEAN,
      "a byte-order mark": `\ufeff${CLEAN}`,
      "UTF-16": iconv.encode(CLEAN, "utf-16le", { addBOM: true }),
      "big-endian UTF-16": iconv.encode(CLEAN, "utf-16be", { addBOM: true }),
      "UTF-16 without a mark": iconv.encode(CLEAN.replaceAll(",", "\t"), "utf-16le"),
      "windows-1252": iconv.encode(CLEAN, "windows-1252"),
      "one windows-1252 letter in UTF-8": Buffer.concat([
        Buffer.from(CLEAN.split("Á")[0]),
        Buffer.from([0xc1]),
        Buffer.from(CLEAN.split("Á")[1]),
      ]),
      "accents as separate characters": CLEAN.normalize("NFD"),
      "Windows line ends": CLEAN.replaceAll("\n", "\r\n"),
      "old Mac line ends": CLEAN.replaceAll("\n", "\r"),
      semicolons: SEMICOLONS,
      tabs: CLEAN.replaceAll(",", "\t"),
      "a sep= line": `sep=;\n${SEMICOLONS}`,
      "spaces after the separators": CLEAN.replaceAll(",", ", "),
      "a trailing separator": CLEAN.replaceAll("\n", ",\n"),
      "decimal commas": figures("13,75", "1200"),
      "quoted decimal commas": `${HEADER}007,Pão €,"13,75",1200\nB2,Água,"0,5",35`,
      "thousands points": figures("13,75", "1.200"),
      "thousands commas": figures("13.75", "1,200"),
      "thousands spaces": figures("13,75", "1\u00a0200"),
      "currency signs": figures("R$ 13,75", "1.200 un"),
      "a title above the header": `Stock, March 2027\n\n${SEMICOLONS}`,
      "export details above the header": `Product:,all\nPrinted:,2027-03-04\n${CLEAN}`,
      "a row of units": `${HEADER},,R$,un\n${BODY}`,
      "empty rows": `\n${HEADER},,,\n${BODY.replace("\n", "\n \n")}\n\n`,
      "a totals row": `${CLEAN}Total,,14.25,1235\n`,
      "the header repeated on each page": HEADER + BODY.replace("\n", `\n${HEADER}`),
      "leading zeros kept by a formula": CLEAN.replace("007", '="007"'),
      "headings in other cases, with spaces and units": ` CODE ,Product name,Holding Cost (€),initial_stock\n${BODY}`,
      "Portuguese headings": `Cód. Produto,DESCRICAO,Custo estocagem,Estoque Inicial\n${BODY}`,
      "columns in another order, and an unknown one":
        "initialStock,Colour,holdingCost,name,code\n1200,red,13.75,Pão €,007\n35,,0.5,Água,B2",
    }),
  )("%s", async (_, content) => expect(await read("products", content)).toEqual(ROWS));

  it("a workbook with notes first, a title, numbers as text and a code formatted with zeros", async () => {
    const data = [
      ["Stock"],
      [],
      [null, ...HEADER.trim().split(",")],
      [null, { value: 7, format: "000" }, "Pão €", "13,75", 1200],
      [null, "B2", "Água", 0.5, "35"],
    ];
    expect(await read("products", await workbook({ Notes: [["Read me"]], Folha1: data }))).toEqual(ROWS);
  });

  it("needs only a code", async () => {
    expect(await read("products", "Stock\ncode\n001\n1.50\nTOTAL-1")).toEqual([
      { code: "001" },
      { code: "1.50" },
      { code: "TOTAL-1" },
    ]);
  });

  it("gives the right figures or asks, in any mixture of forms", async () => {
    const forms = fc.record({
      locale: fc.constantFrom("en-US", "pt-BR", "fr-FR", "de-CH"),
      separator: fc.constantFrom(",", ";", "\t"),
      encoding: fc.constantFrom("utf-8", "utf-16le"),
      title: fc.constantFrom("", "Stock; all lines, March\n\n"),
      useGrouping: fc.boolean(),
    });
    const amounts = fc.oneof(
      fc.nat(3_000_000).map((n) => n / 1000),
      fc.nat(200_000),
    );
    await fc.assert(
      fc.asyncProperty(fc.array(amounts, { minLength: 1, maxLength: 4 }), forms, async (costs, form) => {
        const field = (text: string) => (text.includes(form.separator) ? `"${text}"` : text);
        const lines = costs.map(
          (cost, at) => `0${at}${form.separator}${field(cost.toLocaleString(form.locale, form))}`,
        );
        const text = `${form.title}code${form.separator}holdingCost\n${lines.join("\n")}`;
        const content = iconv.encode(text, form.encoding, { addBOM: true });
        const decimal = (1.5).toLocaleString(form.locale).includes(",") ? "comma" : "point";
        const found = await column("products", "holdingCost", content).catch((error) => {
          if (error.questions?.[0].topic !== "decimal") throw error;
          return column("products", "holdingCost", content, { answers: { decimal } });
        });
        expect(found).toEqual(costs);
      }),
      { seed: 5, numRuns: 400 },
    );
  });
});

describe("demand as people lay it out", () => {
  const months = (covers?: string) =>
    [
      ["A", "2027-01-01", 10],
      ["A", "2027-02-01", 12.5],
      ["B", "2027-02-01", 0],
    ].map(([product, date, quantity]) => ({ product, date, quantity, covers }));

  it.each(
    Object.entries({
      "down the rows": "product,date,quantity\nA,2027-01-01,10\nA,2027-02-01,12.5\nB,2027-02-01,0",
      "with serial dates": "product,date,quantity\nA,46388,10\nA,46419,12.5\nB,46419,0",
      "across the columns":
        "Produto;Descrição;2027-01-01;2027-02-01;Total\nA;a;10;12,5;22,5\nB;b;;0;0\nTotal;;10;12,5;22,5",
      "across the columns, with no corner heading": ",1 Jan 2027,1 Feb 2027\nA,10,12.5\nB,-,0",
      "with products across the columns": "Date,A,B\n2027-01-01,10,\n2027-02-01,12.5,0",
    }),
  )("%s", async (_, content) => expect(await read("demand", content)).toEqual(months()));

  it.each([
    "SKU,jan/27,fev/27\nA,10,12.5\nB,,0",
    "SKU,Month,Qty\nA,2027-01,10\nA,February 2027,12.5\nB,02/2027,0",
  ])("knows that a month's name covers the month", async (content) =>
    expect(await read("demand", content)).toEqual(months("month")),
  );

  it("across the columns of a workbook", async () => {
    const data = [
      ["Product", day("2027-01-01"), day("2027-02-01")],
      ["A", 10, 12.5],
      ["B", null, 0],
    ];
    expect(await read("demand", await workbook({ Sheet1: data }))).toEqual(months());
  });
});

describe("dates, times and units", () => {
  const dues = (...texts: string[]) =>
    column("orders", "due", `Order;Product;Due\n${texts.map((text, at) => `${at};A;${text}`).join("\n")}`);

  it.each([
    [
      ["03/04/2027", "25/04/2027"],
      ["2027-04-03", "2027-04-25"],
    ],
    [
      ["03/04/2027", "4/25/2027 2:30 PM"],
      ["2027-03-04", "2027-04-25T14:30"],
    ],
    [
      ["03.04.2027", "46450", "46450,5"],
      ["2027-04-03", "2027-03-04", "2027-03-04T12:00"],
    ],
    [
      ["2027-03-04 00:00:00", "4 de março de 2027"],
      ["2027-03-04", "2027-03-04"],
    ],
    [
      ["2027-03-04 00:00:00", "2027-03-04 08:00:00"],
      ["2027-03-04T00:00", "2027-03-04T08:00"],
    ],
    [["2027-03-04T08:00:00Z"], ["2027-03-04T08:00Z"]],
  ])("reads %j", async (texts, expected) => expect(await dues(...texts)).toEqual(expected));

  it("takes the order of day and month from another column", async () => {
    expect(await column("orders", "due", "Order,Product,Due,Entered\n1,A,03/04/2027,02/25/2027")).toEqual([
      "2027-03-04",
    ]);
  });

  it("reads shifts in Portuguese and as a workbook's times", async () => {
    const expected = [{ days: "Mon-Fri", start: "06:00", end: "14:30", isBreak: false }];
    const header = ["Dias", "Início", "Fim", "Pausa"];
    expect(await read("shifts", `${header}\nseg a sex,6h,14h30,não`)).toEqual(expected);
    const times = [0.25, 14.5 / 24].map((value) => ({ value, format: "hh:mm" }));
    expect(await read("shifts", await workbook({ Turnos: [header, ["Mon-Fri", ...times, false]] }))).toEqual(
      expected,
    );
  });

  it("gives a merged cell to each of its rows", async () => {
    const merged = (value: unknown) => ({ value, rowSpan: 2 });
    const data = [
      ["Product", "Step", "Machine", "Minutes"],
      [merged("A"), merged(10), "M1", 2],
      [null, null, "M2", 3],
    ];
    expect(await read("routings", await workbook({ Routings: data }))).toMatchObject([
      {},
      { product: "A", step: 10, machine: "M2" },
    ]);
  });

  it("takes numbered operations for steps", async () => {
    expect(
      await column("routings", "step", "Material;Operação;Recurso;Minutos\nA;0010;M1;2\nA;0020;M2;3"),
    ).toEqual([10, 20]);
  });

  it("converts the unit of a heading or a cell", async () => {
    const content = "Product,Machine,Minutes per unit,Setup (h)\nA,M,90 s,1.5\nB,M,0:02:30,20 min";
    expect(await read("routings", content)).toMatchObject([
      { minutesPerUnit: 1.5, setupMinutes: 90 },
      { minutesPerUnit: 2.5, setupMinutes: 20 },
    ]);
  });

  it("reads percentages with a sign, a format or neither", async () => {
    const data = [
      ["Code", "OEE"],
      ["A", { value: 0.85, format: "0%" }],
      ["B", "85%"],
      ["C", 85],
    ];
    expect(await column("machines", "efficiency", await workbook({ Machines: data }))).toEqual([85, 85, 85]);
  });

  it("reads changeovers from a matrix", async () => {
    expect(await read("changeovers", "From / To,white,dark\nwhite,-,20\ndark,100,x")).toEqual([
      { from: "white", to: "dark", minutes: 20 },
      { from: "dark", to: "white", minutes: 100 },
    ]);
  });
});

describe("what is never guessed", () => {
  it.each([
    ["products", "code;holdingCost\nA;1.234", "holdingCost", { decimal: "comma" }, 1234],
    ["products", "code,name,holdingCost\nA,Bolt 2.5,1.234", "holdingCost", { decimal: "point" }, 1.234],
    [
      "products",
      "code;price;unitCost;holdingCost\nA;1,5;2.5;1,234",
      "holdingCost",
      { decimal: "comma" },
      1.234,
    ],
    ["orders", "code,product,due\n1,A,03/04/2027", "due", { dates: "month-first" }, "2027-03-04"],
    ["demand", "product,01/02/2027\nA,5", "date", { dates: "day-first" }, "2027-02-01"],
  ])("asks about %s in %j, and follows the answer", async (table, content, name, answers, value) => {
    await expect(read(table, content)).rejects.toMatchObject({
      questions: [{ topic: Object.keys(answers)[0] }],
    });
    expect(await column(table, name, content, { answers })).toEqual([value]);
  });

  it.each([
    ["products", "code,holdingCost\nA,13,75", "row 2: the row has more cells than the header"],
    ["products", "code,holdingCost,initialStock\nA,13,75,\nB,2,3", "row 2: the row has more cells"],
    ["products", "code,holdingCost\nA,about 3", 'row 2, column B (holdingCost): "about 3" is not a number'],
    ["products", "code,holdingCost\nA,-3", '"-3" must not be negative'],
    ["products", "code,initialStock\nA,3 pallets", 'is in "pallets"'],
    ["products", "code,name\nA,#N/A", "the spreadsheet error #N/A"],
    ["products", "code\n7.89123E+12", "dropped digits"],
    ["products", "code,name\n,Bolt", "row 2, column A (code): Code is required"],
    ["products", "code,name\nA,a\nB,b\nA,c", "row 4: row 2 has the same Code"],
    ["products", "name,price\nBolt,3", 'there is no Code column among "name", "price"'],
    ["products", "Part,Item\nA,B", 'columns A ("Part") and B ("Item") could both be Code'],
    ["machines", "code,efficiency\nA,0.85\nB,1", "could be 85% or 0.85%"],
    ["routings", "product,machine,minutes\nA,M,1:30", "hours and minutes, or minutes and seconds"],
    ["routings", "product,machine\nA,M", "row 2: Minutes per unit is required"],
    ["demand", "product,Jan,Feb\nA,1,2", '"Jan" has no year'],
    ["demand", "product,2027-01-31,2027-02-31,2027-03-31\nA,1,2,3", 'column C ("2027-02-31") is not a date'],
    ["demand", "product,date,Quantity (thousands)\nA,2027-01-01,2", 'size of one "thousands"'],
  ])("names the cause in %s: %j", async (table, content, cause) => {
    await expect(read(table, content)).rejects.toThrow(cause);
  });

  it("names the sheet, row and column in a workbook", async () => {
    const content = await workbook({ Produtos: [["Código"], ["A"], [], [day("2027-03-01")]] });
    await expect(read("products", content)).rejects.toThrow(
      'sheet "Produtos", row 4, column A (Código): the spreadsheet turned this code into the date',
    );
  });

  it("asks which of two sheets holds the table", async () => {
    const content = await workbook({ North: [["code"], ["A"]], South: [["code"], ["B"]] });
    await expect(read("products", content)).rejects.toThrow('name one of "North", "South"');
    expect(await read("products", content, { sheet: "south" })).toEqual([{ code: "B" }]);
  });
});
