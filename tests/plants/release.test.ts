import { expect } from "vitest";
import { sum } from "@/lib/engines/figures.ts";
import { checkPlants, codes, hinge, job, sale, step, weekly } from "./test-plant.ts";

async function releasedTwice(plant, weeks: number) {
  await plant.publish("master");
  return [await plant.release(weeks), await plant.release(weeks), await plant.shopUnits()];
}

checkPlants("netting and release", {
  "an order that comes early consumes the forecast ahead, within the window": {
    settings: { consumeAheadDays: 5 },
    tables: { demand: weekly(100, "01", "08", "15"), orders: [sale(350, "2027-03-05")] },
    right: [350, 0, 100, 0],
    figure: async (plant) => (await plant.snapshot("master")).problem.products[0].demand,
  },
  "of two orders in a week, the earlier looks back": {
    settings: { consumeBackDays: 3 },
    tables: {
      demand: weekly(100, "01", "08"),
      orders: [sale(100, "2027-03-12"), sale(100, "2027-03-08", { code: "SO2" })],
    },
    right: 200,
    figure: async (plant) => sum((await plant.snapshot("master")).problem.products[0].demand),
  },
  "work for the forecast and an order that the shop makes add up": {
    tables: { products: hinge(), demand: weekly(100, "01"), orders: [sale(60, "2027-03-05")] },
    right: [40, 0, 100],
    figure: (plant) => releasedTwice(plant, 1),
  },
  "a whole lot for the forecast also serves the order": {
    tables: {
      products: hinge({ lotSize: 100 }),
      demand: weekly(100, "01"),
      orders: [sale(60, "2027-03-05")],
    },
    right: [100, 0, 100],
    figure: (plant) => releasedTwice(plant, 1),
  },
  "released work is at least the minimum lot": {
    tables: { routings: [step(10, "SAW", { minLot: 80 })], demand: weekly(30, "01", "08") },
    right: [80, 0, 80],
    figure: (plant) => releasedTwice(plant, 2),
  },
  "work that was lost is topped up": {
    tables: { demand: weekly(100, "01") },
    right: 20,
    async figure(plant) {
      await plant.publish("master");
      await plant.release(1);
      await plant.report("WO-20270301-HINGE", 10, "01T15:00", "finished", 80);
      return plant.release(1);
    },
  },
  "work closed in the minute of the plan is not released again": {
    tables: { demand: weekly(100, "01", "08") },
    right: 0,
    async figure(plant) {
      await plant.publish("master");
      await plant.release(1);
      await plant.record("orders", { code: "WO-20270301-HINGE", status: "done" });
      return plant.release(1);
    },
  },
  "a small rise is added, and does not pull in next week's work": {
    tables: { demand: weekly(100, "01", "08") },
    right: { orders: [expect.objectContaining({ quantity: 5, due: "2027-03-07" })], moved: [], unneeded: [] },
    async figure(plant) {
      await plant.publish("master");
      await plant.release(2);
      await plant.record("orders", sale(105, "2027-03-05"));
      await plant.publish("master");
      return plant.releaseInFull(2);
    },
  },
  "work follows an order that is put off, and is listed once that is cancelled": {
    tables: { demand: weekly(0, "01"), orders: [sale(100, "2027-03-05")] },
    right: [["2027-03-15 2027-03-21"], [100], 100],
    async figure(plant) {
      await plant.publish("master");
      await plant.release(1);
      await plant.record("orders", { code: "SO1", due: "2027-03-19" });
      await plant.publish("master");
      const { moved } = await plant.releaseInFull(1);
      await plant.record("orders", { code: "SO1", status: "cancelled" });
      const { unneeded } = await plant.releaseInFull(4);
      return [
        moved.map(({ release, due }) => `${release} ${due}`),
        unneeded.map(({ surplus }) => surplus),
        await plant.openWork(),
      ];
    },
  },
  "an order cancelled since the plan is not released": {
    tables: { demand: weekly(10, "15"), orders: [sale(100, "2027-03-05")] },
    right: 0,
    async figure(plant) {
      await plant.publish("master");
      await plant.record("orders", { code: "SO1", status: "cancelled" });
      return plant.release(1);
    },
  },
  "a purchase is pegged through a phantom to the work that takes it, and that to its customer": {
    tables: {
      products: [...hinge({ madeToStock: true }), { code: "KIT", phantom: true }, ...codes("PIN")],
      components: [
        { product: "HINGE", component: "KIT", quantity: 1 },
        { product: "KIT", component: "PIN", quantity: 2 },
      ],
      purchaseOrders: [{ code: "PO1", product: "PIN", quantity: 200, received: 50, due: "2027-03-03" }],
      orders: [job(100), sale(60, "2027-03-05")],
    },
    right: { pins: [["PO1", "JOB1", 150]], short: [50], hinges: [["JOB1", "SO1", 60]] },
    async figure(plant) {
      const net = await plant.netting();
      const pegs = (product) =>
        net
          .product(product)
          .pegs.map(({ supply, need, quantity }) => [
            (supply.purchase ?? supply.order).code,
            need.order.code,
            quantity,
          ]);
      return { pins: pegs("PIN"), short: [...net.product("PIN").short.values()], hinges: pegs("HINGE") };
    },
  },
});
