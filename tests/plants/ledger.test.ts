import { exportPlant } from "@/lib/exchange/export/export-plant.ts";
import { currentSetups } from "@/lib/plant/position/order-progress.ts";
import { viewPlant } from "@/lib/plant/position/plant-view.ts";
import { importFiles } from "../exchange/import/imports.ts";
import { checkPlants, hinge, job, sale, step, TestPlant, threeSteps, weekly } from "./test-plant.ts";

const stocked = (more = {}) => hinge({ madeToStock: true, initialStock: 100, ...more });
const deliveries = async (plant) =>
  (await plant.rows("deliveries")).map(({ at, quantity }) => [at, quantity]);

checkPlants("the ledger", {
  "a part delivery leaves stock and demand, and closing delivers the rest": {
    tables: { products: stocked(), orders: [sale(50, "2027-03-12")] },
    right: [70, 20, 50, 70],
    async figure(plant) {
      await plant.record("orders", { code: "SO1", delivered: 30 });
      const part = [await plant.onHand(), (await plant.masterGrid()).demand[1]];
      await plant.record("orders", { code: "SO1", status: "done" });
      const closed = await plant.onHand();
      await plant.change("orders", { code: "SO1" }, { status: "open" });
      return [...part, closed, await plant.onHand()];
    },
  },
  "an order closed with its total, or cancelled, delivers no more": {
    tables: {
      products: stocked(),
      orders: [sale(50, "2027-03-12"), sale(50, "2027-03-12", { code: "SO2" })],
    },
    right: 100 - 35 - 10,
    async figure(plant) {
      await plant.record("orders", { code: "SO1", status: "done", delivered: 35 });
      await plant.record("deliveries", { order: "SO2", quantity: 10 });
      await plant.record("orders", { code: "SO2", status: "cancelled" });
      return plant.onHand();
    },
  },
  "an order's cell and its deliveries follow each other": {
    tables: { products: stocked(), orders: [sale(80, "2027-03-12", { delivered: 20 })] },
    right: [
      100,
      55,
      [
        [null, 20],
        ["2027-03-02", 5],
      ],
      95,
    ],
    async figure(plant) {
      const arrived = await plant.onHand();
      await plant.record("deliveries", { order: "SO1", at: "2027-03-02", quantity: 10 });
      await plant.record("deliveries", { order: "SO1", at: "2027-03-03", quantity: 25 });
      const [{ delivered }] = await plant.rows("orders");
      await plant.change("orders", { code: "SO1" }, { delivered: 25 });
      return [arrived, delivered, await deliveries(plant), await plant.onHand()];
    },
  },
  "the last delivery closes an order, and its correction opens it again": {
    tables: { products: stocked(), orders: [sale(50, "2027-03-12")] },
    right: [
      ["done", "2027-03-03", 50],
      ["open", null, 55],
    ],
    async figure(plant) {
      const state = async () => [
        ...(await plant.rows("orders")).flatMap(({ status, doneAt }) => [status, doneAt]),
        await plant.onHand(),
      ];
      await plant.record("deliveries", { order: "SO1", at: "2027-03-03", quantity: 50 });
      const closed = await state();
      await plant.record("deliveries", { order: "SO1", at: "2027-03-03", quantity: 45 });
      return [closed, await state()];
    },
  },
  "events of one minute all count, in the order of their recording": {
    tables: { products: stocked(), orders: [sale(80, "2027-03-12")] },
    right: 60 - 5 + 7 + 7,
    async figure(plant) {
      await plant.record("deliveries", { order: "SO1", quantity: 30 });
      await plant.record("stockCounts", { product: "HINGE", quantity: 60 });
      await plant.record("deliveries", { order: "SO1", quantity: 5 });
      for (const quantity of [7, 7]) await plant.record("production", { product: "HINGE", quantity });
      return plant.onHand();
    },
  },
  "a delivery dated back before a count is in that count": {
    tables: { products: stocked(), orders: [sale(30, "2027-03-12")] },
    right: [40, 70],
    async figure(plant) {
      await plant.count("03T07:00", 70);
      await plant.moveTo("2027-03-05");
      await plant.record("orders", { code: "SO1", status: "done" });
      const before = await plant.onHand();
      await plant.record("orders", { code: "SO1", doneAt: "2027-03-02" });
      return [before, await plant.onHand()];
    },
  },
  "a new quantity changes nothing that was made or delivered": {
    tables: {
      products: stocked(),
      orders: [job(40), job(20, { code: "JOB2" }), sale(30, "2027-03-02", { status: "done" })],
    },
    right: 100 + 40 + 20 - 30,
    async figure(plant) {
      await plant.report("JOB1", 10, "02T10:00", "finished");
      await plant.record("orders", { code: "JOB2", status: "done" });
      for (const code of ["JOB1", "JOB2", "SO1"]) await plant.record("orders", { code, quantity: 500 });
      await plant.record("orders", { code: "JOB1", status: "done" });
      return plant.onHand();
    },
  },
  "a late report of a loss corrects the later steps that gave no quantity": {
    tables: { ...threeSteps, orders: [job(100)] },
    right: [100, 80, 0],
    async figure(plant) {
      await plant.report("JOB1", 30, "04T10:00", "finished");
      const figures = [await plant.onHand()];
      await plant.report("JOB1", 10, "02T10:00", "finished", 80);
      figures.push(await plant.onHand());
      await plant.remove("progress", { order: "JOB1", step: 30, at: "2027-03-04T10:00" });
      return [...figures, await plant.onHand()];
    },
  },
  "over-production goes on to the later steps, and scrap on the way does not": {
    tables: { ...threeSteps, orders: [job(100)] },
    right: [[110, 110], [55, 95], 95],
    async figure(plant) {
      const left = async () => (await plant.shopOrders()).JOB1.steps.map(({ quantity }) => quantity);
      await plant.report("JOB1", 10, "02T10:00", "finished", 110);
      const over = await left();
      await plant.report("JOB1", 20, "03T10:00", "paused", 40, { scrapped: 15 });
      const scrapped = await left();
      await plant.report("JOB1", 30, "05T10:00", "finished");
      return [over, scrapped, await plant.onHand()];
    },
  },
  "a step's usual scrap goes in on top, and is not stocked": {
    tables: {
      ...threeSteps,
      routings: [step(10, "SAW", { scrap: 20 }), step(20, "MILL")],
      orders: [job(200)],
    },
    right: [125, 200],
    async figure(plant) {
      await plant.report("JOB1", 10, "02T10:00", "paused", 100);
      const left = await plant.shopUnits();
      await plant.report("JOB1", 10, "03T10:00", "finished");
      await plant.report("JOB1", 20, "04T10:00", "finished");
      return [left, await plant.onHand()];
    },
  },
  "a step taken off the routing stocks nothing, and a step added stocks nothing twice": {
    tables: { ...threeSteps, orders: [job(100)] },
    right: [0, 40, 100],
    async figure(plant) {
      await plant.report("JOB1", 20, "02T10:00", "paused", 40);
      await plant.remove("routings", step(30, "PACK"));
      const figures = [await plant.onHand()];
      await plant.report("JOB1", 20, "03T10:00", "paused", 40);
      figures.push(await plant.onHand());
      await plant.add("routings", step(30, "PACK"));
      await plant.report("JOB1", 30, "04T10:00", "finished");
      return [...figures, await plant.onHand()];
    },
  },
  "renaming and clearing out old rows leaves stock alone": {
    tables: {
      products: stocked({ initialStock: 500 }),
      demand: weekly(100, "01", "08"),
      orders: [sale(130, "2027-03-03")],
    },
    right: [370, 370, 370, 270],
    async figure(plant) {
      await plant.record("orders", { code: "SO1", status: "done", doneAt: "2027-03-03" });
      await plant.moveTo("2027-03-08");
      await plant.rename("orders", "SO1", "SO-1");
      await plant.rename("products", "HINGE", "H");
      const figures = [await plant.onHand("H")];
      await plant.remove("orders", { code: "SO-1" });
      figures.push(await plant.onHand("H"));
      await plant.add("orders", { code: "SO-1", product: "H", quantity: 1, status: "cancelled" });
      await plant.remove("demand", { product: "H", date: "2027-03-01" });
      figures.push(await plant.onHand("H"));
      await plant.moveTo("2027-03-15");
      await plant.remove("demand", { product: "H", date: "2027-03-08" });
      return [...figures, await plant.onHand("H")];
    },
  },
  "a workbook has the same stock, although old orders were cleared out": {
    tables: { products: stocked(), orders: [sale(30, "2027-03-02")] },
    right: 70,
    async figure(plant) {
      await plant.record("orders", { code: "SO1", status: "done" });
      await plant.remove("orders", { code: "SO1" });
      const { name, content } = await exportPlant(plant.who);
      return new TestPlant((await importFiles(undefined, { [name]: content })).plantId).onHand();
    },
  },
  "old history is summed, and an idle machine keeps its setup": {
    settings: { planningStart: "2027-03-01", stockDate: "2026-01-05" },
    tables: {
      products: stocked(),
      demand: [{ product: "HINGE", date: "2026-06-01", quantity: 40, covers: "week" }],
      orders: [sale(30, "2026-06-03", { status: "done" }), job(25, { due: "2026-07-01", status: "done" })],
      stockCounts: [{ product: "HINGE", at: "2026-02-02", quantity: 200 }],
      production: [{ product: "HINGE", at: "2026-03-02", quantity: 7, machine: "SAW" }],
    },
    right: [200 + 7 - 40 + 25, ["count", "forward"], "HINGE"],
    async figure(plant) {
      const { ledger } = await plant.data();
      const view = viewPlant(await plant.data(), new Date("2027-03-01"));
      return [await plant.onHand(), ledger.lines.map(({ source }) => source), currentSetups(view).get("SAW")];
    },
  },
  "a write-off leaves stock": {
    tables: { products: stocked() },
    right: 88,
    figure: (plant) =>
      plant.record("writeOffs", { product: "HINGE", quantity: 12 }).then(() => plant.onHand()),
  },
  "a delivery that nothing covers was made for it, until a late record says otherwise": {
    tables: { products: hinge({ initialStock: 10 }), orders: [sale(30, "2027-03-05")] },
    right: [0, 30],
    async figure(plant) {
      await plant.record("orders", { code: "SO1", status: "done", doneAt: "2027-03-05" });
      const assumed = await plant.onHand();
      await plant.record("production", { product: "HINGE", at: "2027-03-02", quantity: 50 });
      await plant.moveTo("2027-03-08");
      return [assumed, await plant.onHand()];
    },
  },
  "a delivery from a work order that is reported afterwards is made once": {
    tables: { products: hinge(), orders: [job(100), sale(30, "2027-03-05")] },
    right: 70,
    async figure(plant) {
      await plant.record("orders", { code: "SO1", status: "done" });
      await plant.record("orders", { code: "JOB1", status: "done" });
      return plant.onHand();
    },
  },
  "an order made to order leaves the stock where it is": {
    tables: { products: hinge({ madeToStock: false, initialStock: 100 }), orders: [sale(30, "2027-03-05")] },
    right: [30, 10, 100],
    async figure(plant) {
      const whole = await plant.shopUnits();
      await plant.record("orders", { code: "SO1", delivered: 20 });
      const rest = await plant.shopUnits();
      await plant.record("orders", { code: "SO1", status: "done" });
      return [whole, rest, await plant.onHand()];
    },
  },
  "an order that stock partly covers makes and stocks only the rest": {
    tables: { products: hinge({ initialStock: 30 }), orders: [sale(100, "2027-03-05")] },
    right: [70, 100, 0],
    async figure(plant) {
      const made = await plant.shopUnits();
      await plant.report("SO1", 10, "02T10:00", "finished");
      const stock = await plant.onHand();
      await plant.record("orders", { code: "SO1", status: "done" });
      return [made, stock, await plant.onHand()];
    },
  },
  "an order book imported with its stock report takes nothing off twice": {
    tables: {
      products: stocked(),
      orders: [sale(50, "2027-03-12"), sale(50, "2027-03-19", { code: "SO2" })],
    },
    right: [80, 80, 70],
    async figure(plant) {
      await plant.moveTo("2027-03-04");
      await plant.importCsv("orders.csv", "Order,Product,Outstanding\nSO1,HINGE,30\nSO2,HINGE,50\n");
      const figures = [await plant.onHand()];
      await plant.importCsv("orders.csv", "Order,Product,Outstanding\nSO2,HINGE,50\n", {
        removeAbsent: true,
      });
      figures.push(await plant.onHand());
      await plant.importCsv("products.csv", "Code,On hand\nHINGE,75\n", { stockIsCurrent: true });
      await plant.record("deliveries", { order: "SO2", quantity: 5 });
      return [...figures, await plant.onHand()];
    },
  },
  "a plant with no stock date keeps its deliveries off its stock": {
    settings: { planningStart: null, stockDate: null },
    tables: {
      products: stocked(),
      orders: [sale(30, "2027-03-05"), sale(9, "2027-01-05", { code: "OLD", status: "done" })],
    },
    right: 70,
    figure: (plant) => plant.record("orders", { code: "SO1", status: "done" }).then(() => plant.onHand()),
  },
});
