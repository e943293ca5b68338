import { expect, test } from "vitest";
import { createPlant } from "@/lib/plant/plants/create-plant.ts";
import { routeNewOrder } from "@/lib/plant/route-new-order.ts";
import { countRows } from "@/lib/plant/rows/count-rows.ts";
import { outsider, planner, viewer, withDatabase } from "@/tests/support/database.ts";

withDatabase();

test("routes an order for a product that has none yet, and saves nothing", async () => {
  const { id: plantId } = await createPlant({
    actor: planner,
    name: "Shop",
    tables: {
      products: [{ code: "shaft" }, { code: "bought" }],
      machines: [{ code: "lathe", efficiency: 50 }],
      routings: [{ product: "shaft", step: 1, machine: "lathe", minutesPerUnit: 3, setupMinutes: 20 }],
    },
  });
  const asked = { actor: viewer, plantId, product: "shaft", quantity: 10 };

  const { operations } = await routeNewOrder(asked);
  expect(operations).toMatchObject([{ options: [{ machine: "lathe", minutes: 60, setup: 20 }] }]);
  expect((await countRows({ actor: viewer, plantId })).orders).toBe(0);

  await expect(routeNewOrder({ ...asked, product: "bought" })).rejects.toThrow("product: no product");
  await expect(routeNewOrder({ ...asked, quantity: 0 })).rejects.toThrow("quantity: must be above zero");
  await expect(routeNewOrder({ ...asked, actor: outsider })).rejects.toMatchObject({ code: "not-found" });
});
