// An invented furniture maker. There are more machines than operators, so the people set the pace.
import { dateOfDay, daysIn, mondayOf, weekdayOf } from "../calendar/days.ts";
import type { Row } from "../tables/tables.ts";
import type { PlantContents } from "./from-series.ts";

type Routing = Partial<Row<"routings">>;

const timed =
  (machine: string, operation: string, setupMinutes: number | null, more: Routing = {}) =>
  (minutesPerUnit: number): Routing => ({ machine, operation, setupMinutes, minutesPerUnit, ...more });

const cut = timed("SAW", "Cut", 20, { scrap: 2 });
const rout = timed("CNC", "Rout and drill", 40);
const band = timed("EDGE", "Band edges", 15);
const sand = timed("SAND", "Sand", null);
const spray = timed("SPRAY", "Lacquer", 15);
const assemble = timed("BENCH", "Assemble", null, { transferSize: 5 });
const pack = timed("PACK", "Pack", null);
const bend = timed("BEND", "Bend tube", 45);
const weld = timed("WELD", "Weld", 20);
/** The lacquer then cools for two hours. */
const bake = (loadSize: number): Routing => ({
  machine: "OVEN",
  operation: "Bake",
  fixedMinutes: 90,
  loadSize,
  waitMinutes: 120,
});
const plate: Routing = { machine: "PLATER", operation: "Chrome", fixedMinutes: 5 * 1440, scrap: 4 };

const PRODUCTS: Record<
  string,
  { name: string; setupGroup?: string; initialStock?: number; route: Routing[] }
> = {
  "TABLE-OAK": {
    name: "Dining table, oak",
    setupGroup: "clear",
    route: [cut(30), rout(8), sand(28), spray(7), bake(12), assemble(34), pack(9)],
  },
  "DESK-WHITE": {
    name: "Desk, white",
    setupGroup: "white",
    route: [cut(22), band(9), sand(12), spray(5), bake(20), assemble(24), pack(7)],
  },
  "SHELF-BLACK": {
    name: "Bookcase, black",
    setupGroup: "black",
    route: [cut(18), band(8), spray(4), bake(30), pack(6)],
  },
  CABINET: { name: "Cabinet, laminate", route: [cut(26), rout(7), band(10), assemble(30), pack(7)] },
  CHAIR: {
    name: "Chair, chrome and oak",
    setupGroup: "clear",
    route: [cut(7), sand(9), spray(2), bake(60), assemble(8), pack(3)],
  },
  "CHAIR-FRAME": { name: "Chair frame, chrome", initialStock: 40, route: [bend(4), weld(8), plate] },
};

/** What is bought, with the stock of each. */
const PARTS: Partial<Row<"products">>[] = [
  {
    code: "OAK",
    name: "Oak board",
    unit: "m²",
    supplier: "Sawmill",
    leadDays: 14,
    minOrder: 100,
    unitCost: 48,
    initialStock: 180,
  },
  {
    code: "MDF",
    name: "MDF sheet",
    unit: "m²",
    supplier: "Panel merchant",
    leadDays: 5,
    minOrder: 200,
    unitCost: 9,
    initialStock: 520,
  },
  {
    code: "LAMINATE",
    name: "Laminated board",
    unit: "m²",
    supplier: "Panel merchant",
    leadDays: 7,
    minOrder: 150,
    unitCost: 14,
    initialStock: 300,
  },
  {
    code: "LACQUER",
    name: "Lacquer",
    unit: "L",
    supplier: "Paint merchant",
    leadDays: 3,
    minOrder: 25,
    unitCost: 12,
    initialStock: 150,
  },
  {
    code: "TUBE",
    name: "Steel tube",
    unit: "m",
    supplier: "Steel stockholder",
    leadDays: 10,
    minOrder: 300,
    unitCost: 2.4,
    initialStock: 420,
  },
  {
    code: "HINGE",
    name: "Hinge",
    unit: "pcs",
    supplier: "Ironmonger",
    leadDays: 12,
    minOrder: 200,
    unitCost: 1.1,
    initialStock: 120,
  },
  {
    code: "SCREW",
    name: "Screw",
    unit: "pcs",
    supplier: "Ironmonger",
    leadDays: 4,
    minOrder: 5000,
    unitCost: 0.02,
    initialStock: 6000,
  },
  {
    code: "CARTON",
    name: "Carton",
    unit: "pcs",
    supplier: "Box maker",
    leadDays: 6,
    minOrder: 250,
    unitCost: 1.8,
    initialStock: 500,
  },
  { code: "DOOR-KIT", name: "Door fittings", unit: "sets", phantom: true },
];

/** By product: the part, how much of it, and the operation that takes it, if that is not the first. */
const BILLS: Record<string, [string, number, string?][]> = {
  "TABLE-OAK": [
    ["OAK", 3.2],
    ["LACQUER", 0.6, "Lacquer"],
    ["SCREW", 16, "Assemble"],
    ["CARTON", 1, "Pack"],
  ],
  "DESK-WHITE": [
    ["MDF", 2.4],
    ["LACQUER", 0.4, "Lacquer"],
    ["SCREW", 20, "Assemble"],
    ["CARTON", 1, "Pack"],
  ],
  "SHELF-BLACK": [
    ["MDF", 2.2],
    ["LACQUER", 0.3, "Lacquer"],
    ["SCREW", 12, "Pack"],
    ["CARTON", 1, "Pack"],
  ],
  CABINET: [
    ["LAMINATE", 3.5],
    ["DOOR-KIT", 2, "Assemble"],
    ["CARTON", 1, "Pack"],
  ],
  CHAIR: [
    ["OAK", 0.35],
    ["LACQUER", 0.1, "Lacquer"],
    ["CHAIR-FRAME", 1, "Assemble"],
    ["SCREW", 4, "Assemble"],
    ["CARTON", 0.5, "Pack"],
  ],
  "CHAIR-FRAME": [["TUBE", 3.1]],
  "DOOR-KIT": [
    ["HINGE", 2],
    ["SCREW", 8],
  ],
};

/** Minutes to clean the spray gun. */
const CLEANING = {
  clear: { clear: 5, white: 20, black: 20 },
  white: { clear: 40, white: 5, black: 20 },
  black: { clear: 60, white: 60, black: 5 },
};

/** The product, the quantity, the working day on which it is due, and the customer, if it is not for stock. */
const ORDERS: [string, number, number, string?][] = [
  ["CABINET", 12, 3, "Kitchen fitter"],
  ["SHELF-BLACK", 30, 3, "Web shop"],
  ["CHAIR", 40, 4, "Restaurant"],
  ["DESK-WHITE", 18, 4, "Office supplier"],
  ["TABLE-OAK", 10, 5, "Restaurant"],
  ["CABINET", 16, 5, "Kitchen fitter"],
  ["SHELF-BLACK", 24, 5, "Furniture store"],
  ["DESK-WHITE", 20, 6, "School"],
  ["TABLE-OAK", 12, 6, "Furniture store"],
  ["CHAIR-FRAME", 60, 7],
  ["CABINET", 14, 7, "Hotel"],
  ["SHELF-BLACK", 36, 7, "Web shop"],
  ["DESK-WHITE", 16, 8, "Office supplier"],
  ["CHAIR", 48, 9, "Hotel"],
  ["TABLE-OAK", 12, 9, "Hotel"],
  ["CABINET", 18, 9, "Kitchen fitter"],
  ["CHAIR-FRAME", 48, 8],
  ["DESK-WHITE", 20, 9, "School"],
  ["SHELF-BLACK", 30, 10, "Web shop"],
  ["CHAIR", 56, 11, "School"],
  ["CABINET", 14, 10, "Furniture store"],
];

/** For the weeks after the order book, counted from 0, so that the materials plan has something to buy. */
const FORECAST_WEEKS = Array.from({ length: 10 }, (_, index) => 3 + index);
const WEEKLY_FORECAST = { "TABLE-OAK": 14, "DESK-WHITE": 30, "SHELF-BLACK": 50, CABINET: 30, CHAIR: 60 };

/** It starts on `day`, or at a weekend on the coming Monday. */
export function furnitureMaker(day: number): PlantContents {
  const workDays = daysIn({ first: day, end: day + 60 }).filter((each) => weekdayOf(each) < 5);
  const workDay = (number: number): string => dateOfDay(workDays[number - 1]);
  const operated = ["SAW", "EDGE", "SAND", "BEND", "BENCH", "PACK"];
  return {
    settings: { planningStart: workDay(1), shopEarlyDays: 14, shopFrozenHours: 12 },
    tables: {
      shifts: [
        { name: "Day", start: "07:00", end: "16:00" },
        { name: "Lunch", start: "12:00", end: "13:00", isBreak: true },
      ],
      machines: [
        { code: "SAW", name: "Panel saw", count: 3 },
        { code: "CNC", name: "Router" },
        { code: "EDGE", name: "Edge bander" },
        { code: "SAND", name: "Sander", count: 2 },
        { code: "SPRAY", name: "Spray booth", initialProduct: "TABLE-OAK" },
        { code: "OVEN", name: "Paint oven" },
        { code: "BEND", name: "Tube bender" },
        { code: "WELD", name: "Welding bay" },
        { code: "PLATER", name: "Plater (outside)", unlimited: true },
        { code: "BENCH", name: "Assembly bench", count: 3 },
        { code: "PACK", name: "Packing" },
      ],
      resources: [
        { code: "OPERATORS", name: "Operators", units: 6 },
        { code: "SETTER", name: "Setter" },
        { code: "SPRAYER", name: "Sprayer" },
        { code: "WELDER", name: "Welder, who also sprays" },
        { code: "JIG", name: "Frame jig", type: "tool" },
      ],
      needs: [
        ...operated.map(
          (machine) =>
            ({ machine, resource: "OPERATORS", for: machine === "BEND" ? "work" : "both" }) as const,
        ),
        { machine: "CNC", resource: "OPERATORS", units: 0.5, for: "work" },
        { machine: "CNC", resource: "SETTER", for: "setup" },
        { machine: "BEND", resource: "SETTER", for: "setup" },
        { machine: "SPRAY", resource: "SPRAYER", role: "Spraying" },
        { machine: "SPRAY", resource: "WELDER", role: "Spraying" },
        { machine: "WELD", resource: "WELDER" },
        { product: "CHAIR-FRAME", step: 20, resource: "JIG" },
      ],
      absences: [{ resource: "SPRAYER", from: workDay(7), to: workDay(8), note: "Leave" }],
      closures: [{ machine: "SAW", which: 3, from: workDay(4), note: "Service" }],
      products: [
        ...Object.entries(PRODUCTS).map(([code, { route: _route, ...cells }]) => ({
          code,
          ...cells,
          unit: "pcs",
        })),
        ...PARTS,
      ],
      components: Object.entries(BILLS).flatMap(([product, lines]) =>
        lines.map(([component, quantity, operation]) => ({
          product,
          component,
          quantity,
          step: operation
            ? 10 * (PRODUCTS[product].route.findIndex((step) => step.operation === operation) + 1)
            : null,
        })),
      ),
      demand: Object.entries(WEEKLY_FORECAST).flatMap(([product, quantity]) =>
        FORECAST_WEEKS.map((week) => ({
          product,
          quantity,
          date: dateOfDay(mondayOf(workDays[0]) + 7 * week),
          covers: "week" as const,
        })),
      ),
      purchaseOrders: [{ code: "PO-17", product: "HINGE", quantity: 400, due: workDay(4) }],
      routings: Object.entries(PRODUCTS).flatMap(([product, { route }]) =>
        route.map((step, index) => ({ product, step: 10 * (index + 1), ...step })),
      ),
      changeovers: Object.entries(CLEANING).flatMap(([from, row]) =>
        Object.entries(row).map(([to, minutes]) => ({ machine: "SPRAY", from, to, minutes })),
      ),
      orders: ORDERS.map(([product, quantity, due, customer], index) => ({
        code: `${customer ? "SO" : "WO"}-${101 + index}`,
        product,
        quantity,
        due: workDay(due),
        customer,
        type: customer ? "customer" : "work",
      })),
    },
  };
}
