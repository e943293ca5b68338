import { routeNewOrder } from "@/lib/plant/route-new-order.ts";
import { checkPlants, codes, job, step, type TestPlant } from "./test-plant.ts";

/** On a plant that never closes, unless it has shifts. The figure is the minute at which all work ends. */
const finish = (right: number, tables: object) => ({
  settings: { makespanWeight: 1 },
  tables: { shifts: [], ...tables },
  right,
  figure: (plant: TestPlant) => plant.shopEnd(),
});
const jobs = (number: number, quantity: number) =>
  Array.from({ length: number }, (_, index) =>
    job(quantity, { code: `JOB${index}`, due: "2027-03-01T00:01" }),
  );
const threeSaws = { machines: [{ code: "SAW", count: 3 }], orders: jobs(3, 10) };
const plater = {
  machines: [{ code: "SAW" }, { code: "PLATER", unlimited: true }],
  routings: [step(10, "SAW"), step(20, "PLATER", { minutesPerUnit: null, fixedMinutes: 7200 })],
  orders: jobs(2, 10),
};
const pins = {
  products: [{ code: "HINGE" }, { code: "PIN", leadDays: 10 }],
  components: [{ product: "HINGE", component: "PIN", quantity: 1 }],
  orders: jobs(1, 10),
};
const purchaseOrders = [{ code: "PO1", product: "PIN", quantity: 10, due: "2027-03-02T00:00" }];
const dayShift = [{ start: "08:00", end: "16:00" }];

checkPlants("floor", {
  "three identical saws": finish(60, threeSaws),
  "three saws and two operators": finish(120, {
    ...threeSaws,
    resources: [{ code: "OP", units: 2 }],
    needs: [{ product: "HINGE", step: 10, resource: "OP" }],
  }),
  "one setter sets three saws in turn": finish(3 * 30 + 60, {
    ...threeSaws,
    routings: [step(10, "SAW", { setupMinutes: 30 })],
    resources: codes("SETTER"),
    needs: [{ resource: "SETTER", for: "setup" }],
  }),
  "either of two people saws, and one is absent": finish(180, {
    ...threeSaws,
    resources: codes("OP1", "OP2"),
    needs: ["OP1", "OP2"].map((resource) => ({ resource, role: "Sawing" })),
    absences: [{ resource: "OP1", from: "2027-03-01" }],
  }),
  "five days at the plater, for any number of orders": finish(120 + 7200, plater),
  "the plater works through our nights and weekend": finish(480 + 120 + 7200, {
    ...plater,
    shifts: dayShift,
  }),
  "paint dries before packing": finish(60 + 240 + 60, {
    machines: codes("SAW", "PACK"),
    routings: [step(10, "SAW", { waitMinutes: 240 }), step(20, "PACK")],
    orders: jobs(1, 10),
  }),
  "an oven takes 40 a load": finish(3 * 90, {
    routings: [step(10, "SAW", { minutesPerUnit: null, fixedMinutes: 90, loadSize: 40 })],
    orders: jobs(1, 100),
  }),
  "packing starts with the first 10": finish(60 + 600, {
    machines: codes("SAW", "PACK"),
    routings: [step(10, "SAW", { transferSize: 10 }), step(20, "PACK")],
    orders: jobs(1, 100),
  }),
  "a fifth is scrapped at the second step": finish(2 * 6 * 25, {
    machines: codes("SAW", "PACK"),
    routings: [step(10, "SAW"), step(20, "PACK", { scrap: 20 })],
    orders: jobs(1, 20),
  }),
  "the shop waits for a purchase": finish(1440 + 60, { ...pins, purchaseOrders }),
  "a part that nothing covers takes its lead time": finish(10 * 1440 + 60, pins),
  "the shop makes the part before its assembly": finish(120 + 60, {
    machines: codes("SAW", "PRESS"),
    products: codes("HINGE", "LEAF"),
    routings: [step(10, "SAW"), step(10, "PRESS", { product: "LEAF" })],
    components: [{ product: "HINGE", component: "LEAF", quantity: 2 }],
    orders: [...jobs(1, 10), job(20, { code: "LEAVES", product: "LEAF" })],
  }),
  "a made part with no work order takes its route's time": finish(120 + 60, {
    machines: codes("SAW", "PRESS"),
    products: codes("HINGE", "LEAF"),
    routings: [step(10, "SAW"), step(10, "PRESS", { product: "LEAF" })],
    components: [{ product: "HINGE", component: "LEAF", quantity: 2 }],
    orders: jobs(1, 10),
  }),
  "a promise leaves other orders their parts": {
    tables: {
      ...pins,
      products: [{ code: "HINGE" }, { code: "PIN", leadDays: 10, initialStock: 10 }],
      purchaseOrders,
    },
    right: [["PO1"], ["PO1", "2027-03-11T00:00:00.000Z"]],
    async figure(plant) {
      const waits = async (quantity: number) =>
        (await routeNewOrder({ ...plant.who, product: "HINGE", quantity })).parts[0].map(
          ({ purchase, at }) => purchase ?? at,
        );
      return [await waits(10), await waits(11)];
    },
  },
  "a new plant makes an order due on Friday 28 May from the 14th": {
    tables: { orders: [job(10, { due: "2027-05-28" })] },
    right: 74 * 1440 + 480 + 60,
    figure: (plant) => plant.shopEnd(),
  },
});
