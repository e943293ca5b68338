import { checkPlants, hinge, job, sale, step, threeSteps } from "./test-plant.ts";

const part = (component, quantity, more = {}) => ({ product: "HINGE", component, quantity, ...more });
const products = [...hinge(), { code: "PIN", initialStock: 1000 }, { code: "BOX", initialStock: 1000 }];
const billed = { ...threeSteps, products, components: [part("PIN", 4), part("BOX", 1, { step: 30 })] };
const used = async (plant) => [1000 - (await plant.onHand("PIN")), 1000 - (await plant.onHand("BOX"))];
const purchase = (more = {}) => ({ code: "PO1", product: "PIN", quantity: 200, due: "2027-03-03", ...more });

checkPlants("parts and purchases", {
  "each step issues its own parts, scrap included, and needs only the rest": {
    tables: { ...billed, orders: [job(100)] },
    right: [[200, 0], [200], [400, 0], [400, 90]],
    async figure(plant) {
      await plant.report("JOB1", 10, "01T12:00", "paused", 40, { scrapped: 10 });
      const figures = [
        await used(plant),
        (await plant.netting()).product("PIN").needs.map(({ quantity }) => quantity),
      ];
      await plant.report("JOB1", 10, "02T12:00", "finished");
      figures.push(await used(plant));
      await plant.record("orders", { code: "JOB1", status: "done" });
      return [...figures, await used(plant)];
    },
  },
  "a new bill leaves past issues alone, even when their report is corrected": {
    tables: { ...billed, orders: [job(100)] },
    right: [
      [160, 0],
      [120, 0],
      [120 + 70 * 9, 100],
      [0, 0],
    ],
    async figure(plant) {
      await plant.report("JOB1", 10, "01T12:00", "paused", 40);
      await plant.change("components", part("PIN", 4), { quantity: 9 });
      const figures = [await used(plant)];
      await plant.report("JOB1", 10, "01T12:00", "paused", 30);
      figures.push(await used(plant));
      await plant.report("JOB1", 30, "03T12:00", "finished");
      figures.push(await used(plant));
      await plant.save(
        ...(await plant.rows("progress")).map((key) => ({ action: "delete", table: "progress", key })),
      );
      return [...figures, await used(plant)];
    },
  },
  "loose output issues a phantom's parts, and its correction finds them under a new code": {
    tables: {
      products: [...products, { code: "KIT", phantom: true }],
      routings: [step(10, "SAW", { scrap: 20 })],
      components: [part("KIT", 1), part("PIN", 2, { product: "KIT" })],
    },
    right: [
      [100, 0],
      [50, 0],
    ],
    async figure(plant) {
      await plant.record("production", { product: "HINGE", at: "2027-03-02", quantity: 40 });
      const before = await used(plant);
      await plant.rename("products", "HINGE", "H");
      await plant.record("production", { product: "H", at: "2027-03-02", quantity: 20 });
      return [before, await used(plant)];
    },
  },
  "output that is assumed for a delivery issues parts once, although it is reported later": {
    tables: { ...billed, orders: [sale(50, "2027-03-05")] },
    right: [
      [200, 50],
      [200, 50],
    ],
    async figure(plant) {
      await plant.record("orders", { code: "SO1", status: "done", doneAt: "2027-03-05" });
      const assumed = await used(plant);
      await plant.report("SO1", 30, "04T12:00", "finished", 50);
      return [assumed, await used(plant)];
    },
  },
  "receipts and a purchase order's cell follow each other, and stock follows both": {
    tables: { products, purchaseOrders: [purchase({ received: 80 })] },
    right: [[0, 0], 110, [-70, 0], [0, -70], [0, -70]],
    async figure(plant) {
      const figures = [await used(plant)];
      await plant.record("receipts", { purchase: "PO1", at: "2027-03-02", quantity: 30 });
      figures.push((await plant.rows("purchaseOrders"))[0].received);
      const file = "Purchase order,Product,Quantity,Received\nPO1,PIN,200,150\n";
      for (let times = 0; times < 2; times++) await plant.importCsv("purchase orders.csv", file);
      figures.push(await used(plant));
      await plant.change("purchaseOrders", { code: "PO1" }, { product: "BOX" });
      figures.push(await used(plant));
      await plant.remove("purchaseOrders", { code: "PO1" });
      return [...figures, await used(plant)];
    },
  },
});
