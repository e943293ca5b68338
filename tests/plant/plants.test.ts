import { expect, it } from "vitest";
import { EXAMPLE_PLANTS } from "@/lib/plant/examples/catalogue.ts";
import { examplePlant } from "@/lib/plant/examples/example-plant.ts";
import { loadExample } from "@/lib/plant/examples/load-example.ts";
import { masterSource } from "@/lib/plant/release/master-source.ts";
import { releaseWorkOrders } from "@/lib/plant/release/release-work-orders.ts";
import { createPlant } from "@/lib/plant/plants/create-plant.ts";
import { deletePlant } from "@/lib/plant/plants/delete-plant.ts";
import { getPlant } from "@/lib/plant/plants/get-plant.ts";
import { listPlants } from "@/lib/plant/plants/list-plants.ts";
import { loadPlantData } from "@/lib/plant/plants/load-plant-data.ts";
import { updatePlant } from "@/lib/plant/plants/update-plant.ts";
import { checkPlant } from "@/lib/plant/readiness/check-plant.ts";
import { changeRows } from "@/lib/plant/rows/change-rows.ts";
import { countRows } from "@/lib/plant/rows/count-rows.ts";
import { getRow } from "@/lib/plant/rows/get-row.ts";
import { listRows } from "@/lib/plant/rows/list-rows.ts";
import { snapshot } from "@/lib/plant/snapshots/snapshot.ts";
import {
  actorWith,
  admin,
  outsider,
  planner as actor,
  viewer,
  withDatabase,
} from "@/tests/support/database.ts";

withDatabase();

it.each(EXAMPLE_PLANTS)("stores $name exactly, and deletes it whole", async ({ id }) => {
  const now = new Date("2027-03-10T10:00Z");
  const { id: plantId } = await loadExample({ actor, exampleId: id, now });
  expect(await loadPlantData({ actor, plantId, history: true })).toEqual({
    ...examplePlant(id, now),
    revision: 1,
  });
  await deletePlant({ actor: admin, plantId });
  await expect(getPlant({ actor, plantId })).rejects.toMatchObject({ code: "not-found" });
  expect(new Set(Object.values(await countRows({ actor, plantId })))).toEqual(new Set([0]));
});

it("makes no plant when one of its first rows is refused", async () => {
  await expect(
    createPlant({ actor, name: "Half", tables: { orders: [{ code: "1", product: "A" }] } }),
  ).rejects.toThrow('no product "A"');
  expect((await listPlants({ actor })).map(({ name }) => name)).not.toContain("Half");
});

it("changes only the settings given, and restores a default for null", async () => {
  const { id: plantId } = await createPlant({
    actor,
    name: "Plant",
    settings: { currency: "brl", masterWeeks: 5 },
  });
  const plant = await updatePlant({
    actor,
    plantId,
    name: "Works",
    settings: { masterWeeks: null, timeZone: "Asia/Tokyo" },
  });
  expect(plant).toMatchObject({
    name: "Works",
    revision: 2,
    settings: { currency: "BRL", masterWeeks: 12, timeZone: "Asia/Tokyo" },
  });
  await expect(updatePlant({ actor, plantId, settings: { timeZone: "Lisbon" } })).rejects.toThrow(
    "settings.timeZone: must be a time zone",
  );
});

it("links a readiness issue to its row", async () => {
  const tables = {
    products: [{ code: "A" }],
    machines: [{ code: "M" }],
    orders: [{ code: "1", product: "A" }],
  };
  const { id: plantId } = await createPlant({ actor, name: "Plant", tables });
  const { ready, issues } = await checkPlant({ actor: viewer, plantId, kind: "shop" });
  expect(ready).toBe(false);
  expect(await getRow({ actor, plantId, table: issues[0].table, id: issues[0].rowId })).toMatchObject({
    code: "1",
  });
});

it("releases work orders once when two planners do so together", async () => {
  const { id: plantId } = await loadExample({ actor, exampleId: "mps" });
  const plan = { kind: "master", lots: [{ product: "P1", resource: "R1", period: 1, quantity: 500 }] };
  const master = { ...snapshot(await loadPlantData({ actor, plantId }), "master"), plan };
  const source = (view) => masterSource(view, master, 1);
  await Promise.all([1, 2].map(() => releaseWorkOrders({ actor, plantId, source })));
  expect((await listRows({ actor, plantId, table: "orders" })).rows).toMatchObject([
    { product: "P1", quantity: 500, type: "work" },
  ]);
});

it("lets viewers read only, and hides the plant from planners of other plants", async () => {
  const { id: plantId } = await createPlant({ actor, name: "Guarded" });
  const reads = [
    getPlant,
    loadPlantData,
    countRows,
    (who) => listRows({ ...who, table: "orders" }),
    (who) => checkPlant({ ...who, kind: "shop" }),
  ];
  const writes = [
    updatePlant,
    deletePlant,
    (who) => changeRows({ ...who, changes: [] }),
    (who) => releaseWorkOrders(who),
  ];
  for (const read of reads) await expect(read({ actor: viewer, plantId })).resolves.toBeDefined();
  for (const write of writes)
    await expect(write({ actor: viewer, plantId })).rejects.toMatchObject({ code: "forbidden" });
  for (const use of [...reads, ...writes])
    await expect(use({ actor: outsider, plantId })).rejects.toMatchObject({ code: "not-found" });
  await expect(createPlant({ actor: outsider, name: "Mine" })).rejects.toMatchObject({ code: "forbidden" });
  expect(await listPlants({ actor: actorWith(null, { [plantId]: "viewer" }) })).toMatchObject([
    { name: "Guarded" },
  ]);
});
