import { sum } from "@/lib/engines/figures.ts";
import { checkPlants, codes, hinge, job, sale, step, weekly } from "./test-plant.ts";

checkPlants("the levels agree", {
  "demand pulled forward is not released twice": {
    tables: { orders: [sale(100, "2027-03-12")] },
    right: 100,
    async figure(plant) {
      await plant.publish("master");
      await plant.release(2);
      await plant.record("orders", { code: "SO1", due: "2027-03-05" });
      await plant.publish("master", "replan");
      await plant.release(2);
      return plant.openWork();
    },
  },
  "a lot made early is not made again in its frozen week": {
    settings: { masterFrozenWeeks: 1 },
    tables: { products: hinge(), orders: [sale(60, "2027-03-12")] },
    right: 0,
    async figure(plant) {
      await plant.publish("master");
      await plant.report("SO1", 10, "01T14:00", "finished", 60);
      await plant.moveTo("2027-03-08");
      await plant.publish("master", "replan");
      return plant.release(1);
    },
  },
  "an order beyond the shop's horizon does not stand in for this week's forecast": {
    settings: { shopDays: 14, masterWeeks: 12 },
    tables: { products: hinge(), demand: weekly(50, "01", "08"), orders: [sale(200, "2027-04-30")] },
    right: 100,
    async figure(plant) {
      await plant.publish("master");
      return plant.release(2);
    },
  },
  "an order that consumes a released forecast is made once": {
    tables: { products: hinge(), demand: weekly(100, "01") },
    right: 100,
    async figure(plant) {
      await plant.publish("master");
      await plant.release(1);
      await plant.record("orders", sale(100, "2027-03-05"));
      return plant.shopUnits();
    },
  },
  "released work is in whole lots": {
    tables: {
      products: hinge({ madeToStock: true, lotSize: 50 }),
      orders: [job(50), sale(100, "2027-03-05")],
    },
    right: 50,
    async figure(plant) {
      await plant.report("JOB1", 10, "01T12:00", "paused", 37);
      await plant.publish("master");
      return plant.release(1);
    },
  },
  "a booked order that does not fit its week is made late, not dropped": {
    tables: { orders: [sale(600, "2027-03-05")], demand: weekly(100, "08") },
    right: 700,
    figure: async (plant) => sum((await plant.masterGrid()).output),
  },
  "a booked order is served although most of its last lot stays in stock": {
    settings: { masterWeeks: 12 },
    tables: { products: hinge({ madeToStock: true, lotSize: 100 }), orders: [sale(105, "2027-03-05")] },
    right: 200,
    figure: async (plant) => sum((await plant.masterGrid()).output),
  },
  "an order that slips to Monday consumes Friday's forecast": {
    settings: { consumeBackDays: 7 },
    right: 400,
    tables: {
      demand: weekly(100, "01", "08", "15", "22"),
      orders: [sale(100, "2027-03-08"), sale(100, "2027-03-12", { code: "SO2" })],
    },
    figure: async (plant) => sum((await plant.masterGrid()).demand),
  },
  "with nothing late, the shop still spares changeovers": {
    right: 1,
    tables: {
      products: codes("HINGE", "LATCH"),
      routings: [step(10, "SAW"), step(10, "SAW", { product: "LATCH" })],
      changeovers: [
        { from: "HINGE", to: "LATCH", minutes: 60 },
        { from: "LATCH", to: "HINGE", minutes: 60 },
      ],
      orders: ["HINGE", "LATCH", "HINGE", "LATCH"].map((product, k) =>
        job(5, { code: `JOB${k}`, product, due: `2027-03-01T15:${10 + k}` }),
      ),
    },
    figure: async (plant) =>
      (await plant.plan("shop")).plan.operations.filter(({ setupStart, start }) => start > setupStart).length,
  },
});
