import { expect, test } from "vitest";
import { Bills } from "../../lib/plant/bills.ts";
import { plantData } from "../../lib/plant/plant-data.ts";
import { withChanges } from "../../lib/plant/rows/with-changes.ts";

const plant = plantData({
  name: "Doors",
  tables: {
    products: [{ code: "DOOR" }, { code: "KIT", phantom: true }, { code: "PIN" }, { code: "BOLT" }],
    components: [
      { product: "DOOR", component: "PIN", quantity: 1 },
      { product: "DOOR", component: "KIT", quantity: 2, scrap: 20 },
      { product: "KIT", component: "PIN", quantity: 2, to: "2027-03-07" },
      { product: "KIT", component: "BOLT", quantity: 4, from: "2027-03-08" },
    ],
  },
});

test("a phantom is opened up, with scrap, as its bill stands on the day", () => {
  const bills = new Bills(plant.tables);
  expect(bills.partsOf("DOOR", "2027-03-07")).toEqual([{ component: "PIN", quantity: 6, step: null }]);
  expect(bills.partsOf("DOOR", "2027-03-08")).toEqual([
    { component: "PIN", quantity: 1, step: null },
    { component: "BOLT", quantity: 10, step: null },
  ]);
  expect(bills.whereUsed("PIN").map((line) => line.product)).toEqual(["DOOR", "KIT"]);
  expect(["DOOR", "PIN"].map((code) => bills.isBought(code))).toEqual([false, true]);
});

test("a loop is refused and named, unless the same changes break it", () => {
  const close = {
    action: "add",
    table: "components",
    values: { product: "BOLT", component: "DOOR" },
  } as const;
  expect(() => withChanges(plant, [close])).toThrow("DOOR needs KIT, which needs BOLT, which needs DOOR");
  const open = { action: "delete", table: "components", key: { product: "DOOR", component: "KIT" } } as const;
  expect(withChanges(plant, [close, open]).tables.components).toHaveLength(4);
});
