import { checkPlants, hinge, job, sale, step, threeSteps, weekly } from "./test-plant.ts";

checkPlants("stock", {
  "an order closed short stocks only what was reported": {
    tables: { demand: weekly(10, 22), orders: [job(160)] },
    right: 70,
    async figure(plant) {
      await plant.report("JOB1", 10, "02T10:00", "paused", 70);
      await plant.record("orders", { code: "JOB1", status: "done", doneAt: "2027-03-02T12:00" });
      await plant.moveTo("2027-03-03");
      return plant.openingStock();
    },
  },
  "an order closed before a count is in that count": {
    tables: { demand: weekly(10, 22), orders: [job(100)] },
    right: 100,
    async figure(plant) {
      await plant.moveTo("2027-03-03");
      await plant.record("orders", { code: "JOB1", status: "done" });
      await plant.count("04T07:00", 100);
      await plant.moveTo("2027-03-05");
      return plant.openingStock();
    },
  },
  "a new routing step leaves past output alone": {
    tables: { demand: weekly(10, 22), orders: [job(100)] },
    right: 90,
    async figure(plant) {
      await plant.report("JOB1", 10, "02T10:00", "finished", 90);
      await plant.moveTo("2027-03-08");
      await plant.add("routings", step(20, "SAW"));
      return plant.openingStock();
    },
  },
  "units lost at the first step reach neither the later steps nor the stock": {
    tables: { ...threeSteps, orders: [job(100), sale(100, "2027-03-05")] },
    right: 80 + 80,
    async figure(plant) {
      await plant.report("JOB1", 10, "02T10:00", "finished", 80);
      const planned = (await plant.shopOrders()).JOB1.steps[0].quantity;
      await plant.report("JOB1", 20, "03T10:00", "finished");
      await plant.report("JOB1", 30, "04T10:00", "finished");
      return planned + (await plant.openingStock());
    },
  },
  "an order shipped from stock leaves it": {
    tables: {
      products: hinge({ initialStock: 100 }),
      demand: weekly(10, 22),
      orders: [sale(30, "2027-03-02")],
    },
    right: 70,
    async figure(plant) {
      await plant.moveTo("2027-03-04");
      await plant.record("orders", { code: "SO1", status: "done", doneAt: "2027-03-02" });
      return plant.openingStock();
    },
  },
  "a part delivery is not made again after a count": {
    tables: { products: hinge(), orders: [sale(100, "2027-03-12")] },
    right: 40,
    async figure(plant) {
      await plant.report("SO1", 10, "01T14:00", "paused", 60);
      await plant.moveTo("2027-03-03");
      await plant.importCsv(
        "orders.csv",
        "Order,Product,Ordered,Outstanding,Due\nSO1,HINGE,100,40,2027-03-12\n",
      );
      await plant.count("03T07:00", 0);
      await plant.publish("master");
      await plant.release(2);
      return plant.shopUnits();
    },
  },
  "a last step started on an untouched order is flagged": {
    tables: { ...threeSteps, orders: [job(50)] },
    right: true,
    async figure(plant) {
      await plant.report("JOB1", 30, "01T08:00", "running");
      return (await plant.readiness("shop")).issues.some(({ message }) => message.includes("JOB1"));
    },
  },
});
