/**
 * Ten doors are due on Friday 12 March and take a day, so their parts are needed on the 11th: 30 hinges less 4 in stock,
 * ordered 10 days before, and 10 leaves. Those take 2 days, and 2 boards each with a fifth lost: 25 on the 9th, ordered on the 5th.
 */
export const DOOR_WORKS = {
  name: "Door works",
  settings: {
    planningStart: "2027-03-01",
    timeZone: "Europe/Lisbon",
    materialsPeriod: "day",
    materialsWeeks: 4,
  },
  tables: {
    products: [
      { code: "DOOR", leadDays: 1, unitCost: 90 },
      { code: "LEAF", leadDays: 2, unitCost: 40 },
      { code: "HINGE", name: "Hinge", leadDays: 10, supplier: "Hinge maker", initialStock: 4, unitCost: 2 },
      { code: "BOARD", leadDays: 4, supplier: "Sawmill", unitCost: 9 },
    ],
    machines: [{ code: "SAW" }, { code: "BENCH" }],
    routings: [
      { product: "LEAF", machine: "SAW", minutesPerUnit: 12 },
      { product: "DOOR", machine: "BENCH", minutesPerUnit: 18 },
    ],
    components: [
      { product: "DOOR", component: "LEAF" },
      { product: "DOOR", component: "HINGE", quantity: 3 },
      { product: "LEAF", component: "BOARD", quantity: 2, scrap: 20 },
    ],
    orders: [{ code: "SO1", product: "DOOR", quantity: 10, due: "2027-03-12", customer: "Builder" }],
  },
};
