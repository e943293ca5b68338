// An invented paint factory. Paint is mixed, filled into cans and palletised, and the filling lines set the pace.
import { dateOfDay, daysIn, mondayOf, monthStart, weekdayOf } from "../calendar/days.ts";
import type { Row } from "../tables/tables.ts";
import type { PlantContents } from "./from-series.ts";
import { paintBills } from "./paint-bills.ts";
import { paintSales } from "./paint-sales.ts";

const PRODUCTS = [
  { code: "WP-WHITE-1", name: "Wall paint, white", family: "WALL", colour: "white", litres: 1, weekly: 9000 },
  { code: "WP-WHITE-5", name: "Wall paint, white", family: "WALL", colour: "white", litres: 5, weekly: 5200 },
  {
    code: "WP-WHITE-15",
    name: "Wall paint, white",
    family: "WALL",
    colour: "white",
    litres: 15,
    weekly: 2600,
  },
  { code: "WP-GREY-1", name: "Wall paint, grey", family: "WALL", colour: "light", litres: 1, weekly: 4200 },
  { code: "WP-GREY-5", name: "Wall paint, grey", family: "WALL", colour: "light", litres: 5, weekly: 2400 },
  { code: "WP-NAVY-1", name: "Wall paint, navy", family: "WALL", colour: "dark", litres: 1, weekly: 3000 },
  {
    code: "WP-CUSTOM-15",
    name: "Wall paint, colour to order",
    family: "WALL",
    colour: "dark",
    litres: 15,
    weekly: 0,
  },
  { code: "PR-WHITE-1", name: "Primer", family: "PRIMER", colour: "white", litres: 1, weekly: 3000 },
  { code: "PR-WHITE-5", name: "Primer", family: "PRIMER", colour: "white", litres: 5, weekly: 2000 },
  { code: "VN-CLEAR-1", name: "Varnish, clear", family: "WOOD", colour: "varnish", litres: 1, weekly: 5400 },
  { code: "VN-CLEAR-5", name: "Varnish, clear", family: "WOOD", colour: "varnish", litres: 5, weekly: 1400 },
  { code: "VN-OAK-1", name: "Varnish, oak", family: "WOOD", colour: "varnish", litres: 1, weekly: 3600 },
] as const;

type Product = (typeof PRODUCTS)[number];

/** By can size in litres; rates are in cans an hour. */
const CANS = {
  1: { lotSize: 1200, filling: { L1: 600, L2: 400 }, palletising: 2400 },
  5: { lotSize: 600, filling: { L2: 240, L3: 200 }, palletising: 900 },
  15: { lotSize: 200, filling: { L3: 120 }, palletising: 400 },
};
const COST_A_LITRE = { WALL: 1.9, PRIMER: 1.6, WOOD: 3.4 };
const LITRES_MIXED_AN_HOUR = 1050;

/** Minutes of washing: little from light to dark, much the other way, and most between paint and varnish. */
const WASHING = {
  white: { white: 15, light: 20, dark: 20, varnish: 90 },
  light: { white: 45, light: 15, dark: 20, varnish: 90 },
  dark: { white: 100, light: 60, dark: 30, varnish: 110 },
  varnish: { white: 120, light: 100, dark: 90, varnish: 20 },
};

/** January first. People paint in summer. */
const SEASON = [0.85, 0.88, 0.98, 1.1, 1.22, 1.28, 1.22, 1.02, 1.05, 0.95, 0.87, 0.8];
const HOLIDAYS = {
  "01-01": "New Year's Day",
  "05-01": "Labour Day",
  "08-15": "Assumption Day",
  "12-25": "Christmas Day",
};
const CUSTOMERS = ["DIY chain", "Builders' merchant", "Contractor", "Export agent"];

const cents = (money: number): number => Math.round(100 * money) / 100;
const inLots = ({ litres }: Product, quantity: number): number =>
  Math.ceil(quantity / CANS[litres].lotSize) * CANS[litres].lotSize;
const season = (day: number): number => SEASON[Number(dateOfDay(day).slice(5, 7)) - 1];
const weekdays = (first: number, end: number): number[] =>
  daysIn({ first, end }).filter((day) => weekdayOf(day) < 5);
const inMonth = (weekly: number, first: number): number =>
  (weekly / 5) * weekdays(first, monthStart(first, 1)).length * season(first);

/** It starts on `day`, or at a weekend on the coming Monday. */
export function paintWorks(day: number): PlantContents {
  const [today] = weekdays(day, day + 3);
  const year = Number(dateOfDay(today).slice(0, 4));
  const overhaul = dateOfDay(mondayOf(today) + 16);
  const { bought, ...bills } = paintBills(PRODUCTS, today);
  return {
    settings: {
      planningStart: dateOfDay(today),
      masterWeeks: 10,
      masterFrozenWeeks: 1,
      lotsWeeks: 3,
      lotsFrozenDays: 1,
      slotsPerDay: 3,
      dayStart: "06:00",
      crews: 3,
      shopFrozenHours: 8,
      shopEarlyDays: 14,
    },
    tables: {
      teams: [
        {
          code: "PAINT",
          name: "Paint hall",
          workers: 19,
          minWorkers: 15,
          maxWorkers: 24,
          wage: 1650,
          hireCost: 1400,
          fireCost: 4200,
          hoursPerDay: 7.5,
        },
        {
          code: "VARNISH",
          name: "Varnish hall",
          workers: 6,
          minWorkers: 4,
          maxWorkers: 9,
          wage: 1750,
          hireCost: 1600,
          fireCost: 4500,
          hoursPerDay: 7.5,
        },
      ],
      overtimeTiers: ["PAINT", "VARNISH"].flatMap((team) => [
        { team, tier: 1, hoursPerWorker: 12, costPerHour: 14 },
        { team, tier: 2, hoursPerWorker: 10, costPerHour: 19 },
      ]),
      transfers: [
        { from: "PAINT", to: "VARNISH", cost: 400 },
        { from: "VARNISH", to: "PAINT", cost: 250 },
      ],
      families: [
        { code: "WALL", name: "Wall paint", team: "PAINT", unitsPerWorkerDay: 340 },
        {
          code: "PRIMER",
          name: "Primers",
          team: "PAINT",
          unitsPerWorkerDay: 340,
          subcontractCost: 5.4,
          maxSubcontract: 6000,
        },
        { code: "WOOD", name: "Wood care", team: "VARNISH", unitsPerWorkerDay: 350 },
      ],
      products: [...PRODUCTS.map((product) => productRow(product, today)), ...bought],
      ...bills,
      calendars: [{ code: "MIXING", name: "Three shifts" }],
      machines: [
        { code: "MX1", name: "Mixer 1", calendar: "MIXING", efficiency: 90, overtimeHours: 8 },
        { code: "MX2", name: "Mixer 2", calendar: "MIXING", efficiency: 90, overtimeHours: 8 },
        {
          code: "L1",
          name: "Small-can line",
          efficiency: 85,
          overtimeHours: 12,
          initialProduct: "WP-WHITE-1",
        },
        { code: "L2", name: "Flexible line", efficiency: 85, overtimeHours: 12, initialProduct: "WP-GREY-5" },
        { code: "L3", name: "Pail line", efficiency: 80, overtimeHours: 12, initialProduct: "WP-WHITE-15" },
        { code: "PAL", name: "Palletiser", overtimeHours: 12 },
      ],
      shifts: [
        { name: "Early", start: "06:00", end: "14:00" },
        { name: "Early break", start: "10:00", end: "10:30", isBreak: true },
        { name: "Late", start: "14:00", end: "22:00" },
        { name: "Late break", start: "18:00", end: "18:30", isBreak: true },
        { calendar: "MIXING", name: "Days", start: "06:00", end: "22:00" },
        { calendar: "MIXING", name: "Nights", days: "Mon-Thu", start: "22:00", end: "06:00" },
      ],
      closures: [
        { machine: "L2", from: `${overhaul}T06:00`, to: `${overhaul}T14:00`, note: "Filler overhaul" },
        ...[year, year + 1].flatMap((each) =>
          Object.entries(HOLIDAYS).map(([date, note]) => ({ from: `${each}-${date}`, note })),
        ),
      ],
      routings: PRODUCTS.flatMap(routingRows),
      changeovers: ["MX1", "MX2", "L1", "L2", "L3"].flatMap((machine) =>
        Object.entries(WASHING).flatMap(([from, row]) =>
          Object.entries(row).map(([to, minutes]) => ({ machine, from, to, minutes, cost: 3 * minutes })),
        ),
      ),
      orders: orderRows(today),
      sales: paintSales(
        PRODUCTS.map(({ code, weekly }) => ({ code, usual: (first) => inMonth(weekly, first) })),
        today,
      ),
      demand: PRODUCTS.filter(({ weekly }) => weekly > 0).flatMap(({ code, weekly }) =>
        Array.from({ length: 15 }, (_, month) => {
          const first = monthStart(today, month);
          const quantity = inMonth(weekly, first);
          return { product: code, date: dateOfDay(first), quantity: Math.round(quantity / 50) * 50 };
        }),
      ),
    },
  };
}

function productRow(
  { code, name, family, colour, litres, weekly }: Product,
  today: number,
): Partial<Row<"products">> {
  const unitCost = cents(0.45 + litres * COST_A_LITRE[family]);
  return {
    code,
    name: `${name}, ${litres} L`,
    family,
    unit: "cans",
    initialStock: 10 * Math.round(0.12 * weekly * season(today)),
    safetyStock: weekly / 2,
    lotSize: CANS[litres].lotSize,
    price: cents(1.9 * unitCost),
    unitCost,
    holdingCost: Math.round(4 * unitCost) / 1000,
    backlogCost: cents(1.2 * unitCost),
    crews: litres === 15 ? 2 : 1,
    setupGroup: colour,
    madeToStock: weekly > 0,
    pacingStep: 20,
  };
}

function routingRows({ code: product, litres }: Product): Partial<Row<"routings">>[] {
  const { filling, palletising } = CANS[litres];
  return [
    ...["MX1", "MX2"].map((machine) => ({
      product,
      step: 10,
      operation: "Mix",
      machine,
      unitsPerHour: LITRES_MIXED_AN_HOUR / litres,
      setupMinutes: 20,
    })),
    ...Object.entries(filling).map(([machine, unitsPerHour]) => ({
      product,
      step: 20,
      operation: "Fill",
      machine,
      unitsPerHour,
      setupMinutes: 30,
    })),
    {
      product,
      step: 30,
      operation: "Palletise",
      machine: "PAL",
      unitsPerHour: palletising,
      setupMinutes: 10,
    },
  ];
}

function orderRows(today: number): Partial<Row<"orders">>[] {
  const workDays = weekdays(today + 1, today + 40).map(dateOfDay);
  const stocked = PRODUCTS.filter(({ weekly }) => weekly > 0);
  const fromStock = [...stocked, ...stocked].map((product, index) => ({
    product: product.code,
    quantity: 20 * Math.round((product.weekly * (2 + (index % 3))) / 200),
    due: workDays[(index * 7) % 15],
    customer: CUSTOMERS[index % 4],
  }));
  const toOrder = [160, 240, 120, 300, 200, 180].map((quantity, index) => ({
    product: "WP-CUSTOM-15",
    quantity,
    due: workDays[2 + 2 * index],
    customer: CUSTOMERS[2 + (index % 2)],
    weight: 3,
  }));
  return [
    ...[...toOrder, ...fromStock].map((order, index) => ({ code: `SO-${1001 + index}`, ...order })),
    ...stocked.map((product, index) => ({
      code: `WO-${501 + index}`,
      type: "work" as const,
      product: product.code,
      quantity: inLots(product, 0.35 * product.weekly),
      due: workDays[1 + (index % 3)],
    })),
  ];
}
