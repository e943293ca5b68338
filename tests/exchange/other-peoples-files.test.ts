// Invented files with the faults of real ones. Each is read rightly, after the answers that it needs and no others.
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { brief, readAnswering } from "./reading.ts";

const fixture = (name: string) => readFileSync(new URL(`../fixtures/files/${name}`, import.meta.url));

it.each([
  ["dates-from-1904.xlsx", "orders", [], "due", ["2027-03-25", "2027-04-06"]],
  ["inline-and-value.xlsx", "orders", [], "quantity", ["40"]],
  ["utf16-parts.xlsx", "orders", [], "code", ["K-1", "K-2"]],
  ["rate-with-underscores.csv", "routings", [], "unitsPerHour", ["1800"]],
  ["hours-with-underscores.csv", "routings", [], "minutesPerUnit setupMinutes", ["12 45"]],
  ["output-per-day.xlsx", "routings", ["8 hours"], "unitsPerHour", ["120"]],
  ["route-in-row-order.csv", "routings", ["Steps"], "step machine", ["1 Shear", "2 Press", "3 Polish"]],
  ["route-in-row-order.csv", "routings", ["A choice"], "step", ["1", "1", "1"]],
  ["product-once-no-steps.csv", "routings", [], "product step", ["Ladle 1", "Ladle 2", "Ladle 3"]],
  ["part-and-material.csv", "orders", [], "product", ["LAD-10", "WHK-22"]],
  [
    "reference-and-operation.csv",
    "orders",
    [{ set: { product: "Ladle" } }],
    "code product",
    ["W-501 Ladle", "W-502 Ladle"],
  ],
  ["quantity-with-unit.csv", "orders", [{ sizes: { boxes: 6 } }], "quantity", ["2400", "900"]],
  ["order-in-boxes.csv", "orders", ["12 units"], "quantity", ["60"]],
  ["orders-and-components.xlsx", "orders", [], "code product", ["K-1 Ladle", "K-2 Whisk"]],
  ["priority-words.csv", "orders", [], "weight", ["2", "1"]],
  [
    "status-words.csv",
    "orders",
    ["Leave these", "Cancelled"],
    "status",
    [...Array(5).fill("open"), "cancelled"],
  ],
  ["identical-repeats.csv", "orders", [], "code quantity", ["K-1 40"]],
  ["no-order-number.csv", "orders", ["None: number"], "code quantity", ["1 40", "2 15"]],
  ["no-order-number.csv", "orders", ["None: name"], "code", ["Ladle 2027-03-25", "Whisk 2027-04-06"]],
  ["null-words.csv", "products", [], "family", ["-", "Wire"]],
  ["units-are-numbers.csv", "products", ["Units"], "unit initialStock", ["- 400", "- 150"]],
  [
    "no-in-a-data-row.xlsx",
    "products",
    ["Blend", "Tonnes"],
    "code initialStock",
    ["Amber 12", "Copper 30", "Slate 7"],
  ],
  ["stock-by-store.csv", "products", [], "code initialStock", ["Ladle 200"]],
  ["merged-quantity.xlsx", "demand", ["Once"], "quantity", ["100"]],
  ["merged-quantity.xlsx", "demand", ["In each"], "quantity", ["200"]],
  ["week-counter.csv", "demand", [], "date", ["2027-03-01", "2027-03-08"]],
  ["efficiency-fraction.csv", "machines", ["82%"], "efficiency", ["82", "67"]],
  ["only-breaks.csv", "shifts", ["Rows of up to"], "isBreak", ["true", "true", "true"]],
  ["decimal-hours.csv", "shifts", [], "start end", ["07:30 15:45"]],
  ["from-sku.csv", "changeovers", [], "from to minutes", ["Ladle Whisk 20", "Whisk Ladle 35"]],
  ["maintenance.csv", "closures", [], "machine from to", ["Press 2027-03-24T08:00 2027-03-24T12:00"]],
])("%s as %s, answering %j", async (name, table, picks, columns, rows) => {
  expect(brief(await readAnswering(table, fixture(name), picks), columns)).toEqual(rows);
});

async function rowsOf(table, text: string, picks, columns: string) {
  return brief(await readAnswering(table, text.replaceAll("¶", "\n"), picks), columns);
}

describe("units", () => {
  it.each([
    ["UnitsPerSecond", "2", [], "- 7200 -"],
    ["cycle_time_per_piece_sec", "30", [], "0.5 - -"],
    ["minutes_per_1000", "40", [], "0.04 - -"],
    ["Stückzeit (s)", "30", [], "0.5 - -"],
    ["Minutes per batch", "40", [], "- - 40"],
    ["Cycle time", "30", ["Seconds"], "0.5 - -"],
    ["Run time per 100", "3", ["Hours"], "1.8 - -"],
    ["Minutes", "1:30", ["90 seconds"], "1.5 - -"],
    ["PiecesPerShift", "400", ["8 hours"], "- 50 -"],
    ["Daily output", "480", ["24 hours"], "- 20 -"],
    ["Cases per hour", "40", [{ sizes: { case: 6 } }], "- 240 -"],
    ["Rate", "400/day", ["16 hours"], "- 25 -"],
    ["Rate,Unit", "400,pcs/day", ["8 hours"], "- 50 -"],
    ["Run time,Time unit,Base quantity", "2,HR,100", [], "1.2 - -"],
    ["Zzz", "30", ["Zzz, in seconds"], "0.5 - -"],
  ])("of a speed: %s", (heading, cell, picks, row) =>
    expect(
      rowsOf(
        "routings",
        `Item,Line,${heading}¶A,M,${cell}`,
        picks,
        "minutesPerUnit unitsPerHour fixedMinutes",
      ),
    ).resolves.toEqual([row]),
  );

  it("are asked about in a mapping made by hand", async () => {
    const mapping = { "Zzz pro Schicht": "unitsPerHour" };
    const rows = await readAnswering("routings", "Item,Line,Zzz pro Schicht\nA,M,40", ["8 hours"], {
      mapping,
    });
    expect(rows[0].unitsPerHour).toBe(5);
  });

  it.each([
    ["Pallets", "4", [{ sizes: { pallet: 50 } }], "200"],
    ["Qty (000)", "4", ["1,000 units"], "4000"],
    ["Qty_kg", "4", [], "4"],
    ["Qty", "4 boxes", [{ sizes: { box: 3 } }], "12"],
    ["Qty,UoM", "4,CX12", ["12 units"], "48"],
    ["Qty,UoM", "4,Dozens", ["12 units"], "48"],
    ["Qty,UoM,Conversion factor", "4,Box,10", [], "40"],
    ["Cases,Case size", "4,10", [], "40"],
    ["Amount", "4", ["Amount"], "4"],
    ["Amount", "4", ["None"], "1"],
  ])("of a quantity: %s", (heading, cell, picks, quantity) =>
    expect(rowsOf("orders", `Order,Product,${heading}¶1,A,${cell}`, picks, "quantity")).resolves.toEqual([
      quantity,
    ]),
  );

  it("are one for a product", () =>
    expect(
      rowsOf("components", "Parent,Child,Qty,UoM¶A,Salt,2,kg¶B,Salt,50,g", [], "quantity"),
    ).resolves.toEqual(["2", "0.05"]));
});

describe("order books", () => {
  const ROW = "code product quantity delivered due status";
  it.each(
    [
      [
        "German",
        "Auftragsnummer;Artikel;Menge;Liefertermin;Status¶1;A;5;25.03.2027;erledigt",
        "1 A 5 - 2027-03-25 done",
      ],
      [
        "Spanish",
        "Nº de pedido;Artículo;Cantidad;Fecha de entrega;Estado¶1;A;5;25/03/2027;Abierto",
        "1 A 5 - 2027-03-25 open",
      ],
      [
        "SAP",
        "Order,Material Number,Order quantity (GMEIN),Delivered quantity (GMEIN),Basic finish date,System Status¶1,A,50,10,25.03.2027,REL  PRT  TECO",
        "1 A 50 10 2027-03-25 done",
      ],
      [
        "Protheus",
        "C6_NUM;C6_ITEM;C6_PRODUTO;C6_QTDVEN;C6_QTDENT;C6_ENTREG;D_E_L_E_T_¶1;01;A;10;2;20270325;¶1;02;B;10;2;20270325;*",
        "1/1 A 10 2 2027-03-25 open",
      ],
      [
        "Business Central",
        "Document No.,Line No.,Type,No.,Quantity,Outstanding Quantity,Shipment Date¶7,10000,Item,1000,5,3,2027-03-04",
        "7/10000 1000 5 2 2027-03-04 open",
      ],
      [
        "Odoo",
        "Order Reference,Order Lines/Product,Order Lines/Quantity,Delivery Date¶S01,[A] Desk,2,2027-03-04¶,[B] Lamp,3,",
        "S01/A A 2 - 2027-03-04 open",
        "S01/B B 3 - 2027-03-04 open",
      ],
      [
        "ERPNext",
        "ID,Status,ID (Items),Item Code (Items),Quantity (Items),UOM (Items),UOM Conversion Factor (Items)¶SO-1,Cancelled,a8,A,2,Box,12¶,,b9,B,3,Nos,1",
        "SO-1/A A 24 - - cancelled",
        "SO-1/B B 3 - - cancelled",
      ],
    ].map(([system, text, ...rows]) => ({ system, text, rows })),
  )("of $system", ({ text, rows }) => expect(rowsOf("orders", text, [], ROW)).resolves.toEqual(rows));

  it.each([
    ["Job,Item code,Material¶1,Ladle,Brass¶2,Whisk,Steel", ["Item code"], "product", ["Ladle", "Whisk"]],
    ["Order,Product,Wanted¶1,A,2027-03-04", ["Wanted"], "due", ["2027-03-04"]],
    ["Order,Product,Due¶1,A,00.00.0000¶2,A,NULL", [], "due", ["-", "-"]],
    ["Order,Product,Priority¶1,A,P1¶2,A,P3", ["1 is the most"], "weight", ["3", "1"]],
    ["Order,Product,Qty¶1,A,5¶,B,3", ["Yes"], "code", ["1/A", "1/B"]],
    ["Order,Product,Qty¶1,A,5¶1,A,3", ["Separate"], "code quantity", ["1 5", "1/2 3"]],
    ["Order,Product,Qty¶1,A,5¶1,A,3", ["Add"], "code quantity", ["1 8"]],
    ["Order,Product,Qty¶1,A,5¶1,A,3¶1,A,2", ["Keep the last"], "code quantity", ["1 2"]],
  ])("ask rather than guess: %j", (text, picks, columns, rows) =>
    expect(rowsOf("orders", text, picks, columns)).resolves.toEqual(rows),
  );

  it.each([
    ["C7_NUM;C7_ITEM;C7_PRODUTO;C7_QUANT;C7_QUJE;C7_FORNECE¶1;0001;A;5;1;F1", ["1/1 A 5 1 F1"]],
    ["name,supplier,item_code,qty,received_qty,conversion_factor¶P1,Acme,A,5,1,12", ["P1 A 60 12 Acme"]],
    [
      "Purchasing Document,Item,Material,Order Quantity,Still to be delivered (qty)¶45,10,A,50,20",
      ["45/10 A 50 30 -"],
    ],
    ["PO,Item,Qty,Status¶1,A,5,Open¶2,A,5,Cancelled¶3,A,5,Closed", ["1 A 5 - -", "3 A 5 5 -"]],
  ])("of purchases: %j", (text, rows) =>
    expect(rowsOf("purchaseOrders", text, [], "code product quantity received supplier")).resolves.toEqual(
      rows,
    ),
  );
});

describe("bills of materials", () => {
  const BIKE = ["Bike Wheel 2", "Wheel Spoke 35", "Bike Frame 1"];
  const SAP =
    "Explosion level,Item Number,Component number,Comp. Qty (CUn)¶.1,0010,Wheel,2¶..2,0010,Spoke,70¶.1,0020,Frame,1";
  it.each([
    ["pairs", "Parent part,Child part,Qty per¶Bike,Wheel,2¶Wheel,Spoke,35¶Bike,Frame,1", []],
    ["Protheus", "G1_COD;G1_COMP;G1_QUANT¶Bike;Wheel;2¶Wheel;Spoke;35¶Bike;Frame;1", []],
    ["Business Central", "Production BOM No.,No.,Quantity per¶Bike,Wheel,2¶Wheel,Spoke,35¶Bike,Frame,1", []],
    ["levels", "BOM Level,Item,Qty¶0,Bike,1¶1,Wheel,2¶2,Spoke,35¶1,Frame,1", []],
    ["an outline", "Level,Part,Qty¶1,Bike,1¶1.1,Wheel,2¶1.1.1,Spoke,35¶1.2,Frame,1", []],
    ["spaces", "Part,Qty¶Bike,1¶  Wheel,2¶    Spoke,35¶  Frame,1", []],
    ["a column a level", "Level 1,Level 2,Level 3,Qty¶Bike,,,1¶,Wheel,,2¶,,Spoke,35¶,Frame,,1", []],
    ["levels under the top", "Product,Level,Component,Qty¶Bike,1,Wheel,2¶Bike,2,Spoke,35¶Bike,1,Frame,1", []],
    ["SAP's explosion", SAP, [{ set: { product: "Bike" } }, "35"]],
  ])("as %s", (_, text, picks) =>
    expect(rowsOf("components", text, picks, "product component quantity")).resolves.toEqual(BIKE),
  );

  it.each([
    ["Product,Component,Qty¶T,Leg,4¶,Top,1", []],
    ["Product,Component,Qty¶T,,10¶,Leg,40¶,Top,10", []],
    [
      "Product,Quantity,BoM Lines/Component,BoM Lines/Quantity¶[T] Table,2,[Leg] Oak leg,8¶,,[Top] Oak top,2",
      [],
    ],
    ["ID,Item,Quantity,Item Code (Items),Qty (Items)¶B-1,T,10,Leg,40¶,,,Top,10¶B-2,T,1,Leg,3", ["The first"]],
    ["bom_id/id,product_id,product_qty¶T,Leg,4¶T,Top,1", ["bom_id"]],
    ["Parent,Pos,Child,Qty¶T,10,Leg,3¶T,20,Top,1¶T,30,Leg,1", []],
  ])("for one unit, with the parent named once: %j", (text, picks) =>
    expect(rowsOf("components", text, picks, "product component quantity")).resolves.toEqual([
      "T Leg 4",
      "T Top 1",
    ]),
  );

  it("keep their parents when a row is left out", async () => {
    const text = "Level,Item,Qty\n0,Bike,1\n1,Frame,1\n1,Wheel,2\n2,Spoke,35";
    const rows = await readAnswering("components", text, [], { skip: { Item: ["Wheel"] } });
    expect(brief(rows, "product component")).toEqual(["Bike Frame", "Wheel Spoke"]);
  });

  it("take a subassembly's bill once, wherever it is listed", () =>
    expect(
      rowsOf(
        "components",
        "Level,Item,Qty¶0,Bike,1¶1,Wheel,2¶2,Spoke,35¶0,Trike,1¶1,Wheel,3¶2,Spoke,35",
        [],
        "product component quantity",
      ),
    ).resolves.toEqual(["Bike Wheel 2", "Wheel Spoke 35", "Trike Wheel 3"]));
});

it.each([
  ["products", "Artikelnr;Lagerort;Bestand¶A;1;5¶A;2;-1", [], "code initialStock", ["A 4"]],
  ["products", "Code,Lead time (weeks),Supplier¶A,2,n/a", [], "leadDays supplier", ["14 -"]],
  ["products", "1,Axle¶2,Bolt", ["The file has no", "Column A"], "code", ["1", "2"]],
  ["products", "Item,Zone,Stock¶A,Yard,5¶A,Loft,2", [], "code initialStock", ["A 7"]],
  ["products", "Item,Zone,Stock¶A,Yard,5¶A,Loft,5", ["Add"], "code initialStock", ["A 10"]],
  ["products", "Item,Held¶A,5", ["Held"], "initialStock", ["5"]],
  [
    "changeovers",
    "Kit,From,To,Time,Unit¶P,A,B,1,HR¶Q,A,B,9,MIN",
    ["Kit is"],
    "machine minutes",
    ["P 60", "Q 9"],
  ],
  [
    "shifts",
    "name,attendance_ids/dayofweek,attendance_ids/hour_from,attendance_ids/hour_to¶Full,Montag,8,12¶,Dienstag,8,12",
    [],
    "calendar days",
    ["Full Mon", "Full Tue"],
  ],
  ["machines", "name,oee¶Saw,90", [], "code efficiency", ["Saw 90"]],
  [
    "shifts",
    "Schicht;Tage;Beginn;Ende¶Früh;Mo-Fr;6,00;14,30",
    ["14:30"],
    "days start end",
    ["Mon-Fri 06:00 14:30"],
  ],
  [
    "closures",
    "Machine,Date,Start time,End time¶P,2027-03-24,22:00,02:00",
    [],
    "from to",
    ["2027-03-24T22:00 2027-03-25T02:00"],
  ],
  ["demand", "KW;Ab;Artikel;Bedarf¶9;01.03.2027;A;5", [], "date", ["2027-03-01"]],
  [
    "demand",
    "SKU,Version,Month,Qty¶A,Budget,2027-01,10¶A,Latest,2027-01,5",
    ["Only rows whose Version is Latest"],
    "quantity",
    ["5"],
  ],
  [
    "sales",
    "Item,Invoice date,Qty¶A,2025-01-02 08:00,5¶A,2025-01-02 09:00,5¶A,2025-01-02,-1",
    [],
    "date quantity",
    ["2025-01-02 9"],
  ],
  ["sales", "Item,2025-01,2025-02¶A,5,6", [], "date quantity", ["2025-01-01 5", "2025-02-01 6"]],
])("reads %s: %j", (table, text, picks, columns, rows) =>
  expect(rowsOf(table, text, picks, columns)).resolves.toEqual(rows),
);
