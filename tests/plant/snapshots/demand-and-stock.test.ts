import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { sum } from "@/lib/engines/figures.ts";
import { snapshot } from "@/lib/plant/snapshots/snapshot.ts";
import { march, smallPlant, weekly } from "../small-plant.ts";

const product = (kind, tables, start?: Date, settings = {}) =>
  snapshot(smallPlant(tables, settings), kind, { start }).problem.products[0];
const order = (code, quantity, due, more = {}) => ({ code, product: "A", quantity, due, ...more });

describe("demand", () => {
  it("is the larger of forecast and customer orders in each forecast period", () => {
    const orders = [
      order("within", 30, "2027-03-07"),
      order("beyond", 130, "2027-03-08"),
      order("cancelled", 500, "2027-03-16", { status: "cancelled" }),
      order("work", 500, "2027-03-16", { type: "work" }),
    ];
    expect(product("master", { demand: weekly("A", 100, 100, 100), orders })).toMatchObject({
      demand: [100, 130, 100],
      forecast: [100, 100, 100],
      orders: [30, 130, 0],
    });
  });

  it("spreads a month's forecast over its working days", () => {
    const demand = [
      { product: "A", date: "2027-03-01", quantity: 230 },
      { product: "A", date: "2027-04-01", quantity: 0 },
    ];
    expect(product("lots", { demand }).demand).toEqual([50, 50, 50]);
  });

  it.each([
    ["last days", ["2027-03-31", "2027-04-30"], null],
    ["last days, said to cover months", ["2027-03-31", "2027-04-30"], "month"],
    ["15ths", ["2027-03-15", "2027-04-15"], null],
  ])("takes a forecast on months' %s for those months, which orders consume", (_, dates, covers) => {
    const demand = dates.map((date) => ({ product: "A", date, covers, quantity: 100 }));
    const orders = [order("early", 30, "2027-03-02")];
    expect(product("aggregate", { demand, orders }).demand).toEqual([100, 100]);
  });

  it("keeps one product's months whole beside another's weeks", () => {
    const months = ["2027-03-01", "2027-04-01"].map((date) => ({ product: "A", date, quantity: 230 }));
    const tables = { products: [{ code: "A" }, { code: "B" }], demand: [...months, ...weekly("B", 1, 1, 1)] };
    expect(product("lots", tables).demand).toEqual([50, 50, 50]);
  });

  it("takes a weekly forecast that ends on the first of a month as a week", () => {
    const demand = ["2027-02-22", "2027-03-01"].map((date) => ({ product: "A", date, quantity: 10 }));
    expect(product("lots", { demand }).demand).toEqual([10, 0, 0]);
  });
});

describe("opening stock", () => {
  const stocked = { products: [{ code: "A", initialStock: 150 }], demand: weekly("A", 100, 100, 100, 100) };

  it("is the initial stock, plus what was made, less what fell due", () => {
    const production = [{ product: "A", at: "2027-03-03", quantity: 20 }];
    expect(product("lots", { ...stocked, production }, march(8))).toMatchObject({
      initialStock: 70,
      initialBacklog: 0,
    });
    expect(product("lots", { ...stocked, production }, march(15))).toMatchObject({
      initialStock: 0,
      initialBacklog: 30,
    });
    expect(product("master", { ...stocked, production }, march(15)).demand).toEqual([130, 100, 0]);
    expect(product("lots", stocked, march(15), { pastForecast: "dropped" }).initialStock).toBe(150);
  });

  it("starts again from the latest count, and still owes open orders that are overdue", () => {
    const tables = {
      ...stocked,
      stockCounts: [
        { product: "A", at: "2027-03-08", quantity: 500 },
        { product: "A", at: "2027-03-20", quantity: 1 },
      ],
      production: [
        { product: "A", at: "2027-03-05", quantity: 999 },
        { product: "A", at: "2027-03-09", quantity: 7 },
      ],
      orders: [order("late", 40, "2027-02-01")],
    };
    expect(product("aggregate", tables, march(15)).initialStock).toBe(500 + 7 - 100 - 40);
  });

  it("takes a delivered order off a count only if it left after the count", () => {
    const stockAfter = (doneAt, due) =>
      product(
        "lots",
        {
          products: [{ code: "A", madeToStock: true }],
          stockCounts: [{ product: "A", at: "2027-03-08", quantity: 100 }],
          orders: [order("C", 40, due, { status: "done", doneAt })],
        },
        march(15),
      ).initialStock;
    expect([stockAfter("2027-03-05", "2027-03-10"), stockAfter("2027-03-10", "2027-03-05")]).toEqual([
      100, 60,
    ]);
  });

  it("counts the output of an order's last step once, however it is reported", () => {
    const reports = [
      { order: "W", at: "2027-03-01T08:00", quantityDone: 20 },
      { order: "W", at: "2027-03-01T09:00", quantityDone: 35 },
      { order: "W", at: "2027-03-01T10:00", status: "finished" },
    ];
    const stockAfter = (count, status = "open") =>
      product("lots", {
        ...stocked,
        orders: [order("W", 50, "2027-03-05", { type: "work", status })],
        progress: reports.slice(0, count),
      }).initialStock;
    expect([0, 1, 2, 3].map((count) => stockAfter(count))).toEqual([150, 170, 185, 200]);
    expect([0, 2, 3].map((count) => stockAfter(count, "done"))).toEqual([200, 185, 200]);
  });

  it.each(["2027-03-02", "2027-03-20", null])(
    "is unchanged by an order due %s that was made and delivered",
    (due) => {
      const progress = [{ order: "C", at: "2027-03-01T10:00", status: "finished" }];
      const products = [{ ...stocked.products[0], madeToStock: false }];
      const tables = { products, orders: [order("C", 50, due, { status: "done" })] };
      expect(product("lots", tables, march(8)).initialStock).toBe(150);
      expect(product("lots", { ...tables, progress }, march(8)).initialStock).toBe(150);
    },
  );
});

it("conserves what is left to make, at every level and from any start", () => {
  const day = fc.integer({ min: 1, max: 28 });
  const date = (each) => march(each).toISOString().slice(0, 10);
  const events = fc.array(fc.tuple(day, fc.integer({ min: 1, max: 400 })), { maxLength: 5 });
  fc.assert(
    fc.property(
      fc.nat(3000),
      events,
      events,
      day,
      fc.constantFrom("00:00", "13:30"),
      (forecast, orders, made, today, time) => {
        const past = made.filter(([each]) => each <= today);
        const tables = {
          products: [{ code: "A", initialStock: 300 }],
          demand: [{ product: "A", date: "2027-03-01", quantity: forecast }],
          orders: orders.map(([due, quantity], index) => order(`${index}`, quantity, date(due))),
          production: past.map(([each, quantity]) => ({ product: "A", at: date(each), quantity })),
        };
        const total = (list) => sum(list.map(([, quantity]) => quantity));
        for (const kind of ["aggregate", "master", "lots"]) {
          const {
            demand,
            initialStock,
            initialBacklog = 0,
          } = product(kind, tables, march(today, time), { masterWeeks: 5, lotsWeeks: 5 });
          expect(sum(demand) + initialBacklog - initialStock).toBe(
            Math.max(forecast, total(orders)) - 300 - total(past),
          );
        }
      },
    ),
    { seed: 1, numRuns: 60 },
  );
});

it("prices stock with no holding cost at a fifth of its value a year, and keeps a zero", () => {
  const costs = (row) =>
    ["aggregate", "lots"].map(
      (kind) => product(kind, { products: [{ code: "A", ...row }], demand: weekly("A", 1) }).holdingCost,
    );
  expect(costs({ unitCost: 780, price: 999 })).toEqual([13, 3]);
  expect(costs({ price: 780 })).toEqual([13, 3]);
  expect(costs({ unitCost: 780, holdingCost: 0 })).toEqual([0, 0]);
});
