// From a published materials plan to purchases and work orders, and back when a supplier slips.
import { expect, test } from "vitest";
import { exportPurchaseList } from "@/lib/exchange/export/export-purchase-list.ts";
import { createPlant } from "@/lib/plant/plants/create-plant.ts";
import { changeRows } from "@/lib/plant/rows/change-rows.ts";
import { loadPublishedPlan } from "@/lib/runs/publishing/published-plan.ts";
import { staleReasons } from "@/lib/runs/publishing/stale-reasons.ts";
import { getBill } from "@/lib/runs/supply/get-bill.ts";
import { getPegging } from "@/lib/runs/supply/get-pegging.ts";
import { listSupplyActions } from "@/lib/runs/supply/list-supply-actions.ts";
import { releaseMaterials } from "@/lib/runs/supply/release-materials.ts";
import { actor, draftOf, publish } from "../runs/published-plant.ts";
import { withDatabase } from "../support/database.ts";
import { DOOR_WORKS } from "./door-works.ts";

withDatabase();

async function doorWorks(tables = {}) {
  const { id: plantId } = await createPlant({
    actor,
    ...DOOR_WORKS,
    tables: { ...DOOR_WORKS.tables, ...tables },
  });
  const plant = { actor, plantId };
  await publish(await draftOf(plantId, "materials"));
  return {
    plant,
    stale: async () => staleReasons(actor, (await loadPublishedPlan({ ...plant, kind: "materials" }))!),
    change: (table, code, values) =>
      changeRows({ ...plant, changes: [{ action: "change", table, key: { code }, values }] }),
    today: async () =>
      (await listSupplyActions(plant))!.map(({ action, code, product, quantity, wanted, customerOrders }) =>
        [action, code ?? product, quantity, wanted, ...customerOrders].join(" ").trim(),
      ),
  };
}

test("a release places each order once, and a new plan then proposes nothing more", async () => {
  const { plant, today, stale } = await doorWorks();
  expect(await today()).toEqual(["order HINGE 26 2027-03-11 SO1"]);
  const { purchases, orders } = await releaseMaterials({ ...plant, days: 14 });
  expect(purchases).toMatchObject([
    { supplier: "Hinge maker", product: "HINGE", quantity: 26, due: "2027-03-11T00:00" },
    { supplier: "Sawmill", product: "BOARD", quantity: 25, due: "2027-03-09T00:00" },
  ]);
  expect(orders).toMatchObject([{ product: "LEAF", quantity: 10, release: "2027-03-09", due: "2027-03-11" }]);
  expect([await today(), await stale()]).toEqual([[], []]);
  const nothing = { purchases: [], orders: [], moved: [] };
  expect(await releaseMaterials({ ...plant, days: 14 })).toMatchObject(nothing);
  await publish(await draftOf(plant.plantId, "materials"));
  expect(await releaseMaterials({ ...plant, days: 28 })).toMatchObject(nothing);

  const { content } = await exportPurchaseList({ ...plant, format: "csv" });
  expect(content.toString()).toContain("Hinge maker,PO-20270301-HINGE,HINGE,Hinge,26,,2027-03-11,2,52");
});

test("a purchase that slips is traced up to its customer, and the customer's order down to it", async () => {
  const { plant, change, today, stale } = await doorWorks();
  await releaseMaterials({ ...plant, days: 14 });
  await change("purchaseOrders", "PO-20270305-BOARD", { due: "2027-03-15" });
  await change("products", "HINGE", { code: "BUTT" });
  expect(await today()).toEqual(["bring-forward PO-20270305-BOARD 25 2027-03-09 SO1"]);
  expect(await stale()).toContain("Purchase orders");
  const brief = ({ rows }) =>
    rows.map(({ depth, kind, product, quantity, daysLate }) => [depth, kind, product, quantity, daysLate]);
  expect(brief((await getPegging({ ...plant, purchase: "PO-20270305-BOARD" })).serves)).toEqual([
    [0, "work", "LEAF", 25, 6],
    [1, "own", "DOOR", 10, 0],
  ]);
  expect(brief((await getPegging({ ...plant, order: "SO1" })).suppliedBy)).toEqual([
    [0, "own", "DOOR", 10, 0],
    [1, "work", "LEAF", 10, 0],
    [2, "purchase", "BOARD", 25, 6],
    [1, "stock", "BUTT", 4, 0],
    [1, "purchase", "BUTT", 26, 0],
  ]);
});

test("open purchases are put off or cancelled, and one placed by hand stands for the plan's", async () => {
  const { plant, today } = await doorWorks({
    purchaseOrders: [
      { code: "PO1", product: "BOARD", quantity: 25, due: "2027-03-01" },
      { code: "PO2", product: "BOARD", quantity: 40, due: "2027-03-20" },
    ],
  });
  const values = { code: "PO3", product: "HINGE", quantity: 20, due: "2027-03-10" };
  await changeRows({ ...plant, changes: [{ action: "add", table: "purchaseOrders", values }] });
  expect(await today()).toEqual([
    "order HINGE 6 2027-03-11 SO1",
    "put-off PO1 25 2027-03-09 SO1",
    "cancel PO2 40",
  ]);
});

test("a bill opens through every level, and a part shows where it ends up", async () => {
  const { id: plantId } = await createPlant({ actor, ...DOOR_WORKS });
  const brief = ({ rows }) => rows.map(({ depth, product, total }) => [depth, product, total]);
  expect(brief((await getBill({ actor, plantId, product: "DOOR" })).parts)).toEqual([
    [0, "LEAF", 1],
    [1, "BOARD", 2.5],
    [0, "HINGE", 3],
  ]);
  expect(brief((await getBill({ actor, plantId, product: "BOARD" })).uses)).toEqual([
    [0, "LEAF", 2.5],
    [1, "DOOR", 2.5],
  ]);
});
