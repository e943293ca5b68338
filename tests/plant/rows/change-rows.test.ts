import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { plantData } from "@/lib/plant/plant-data.ts";
import { createPlant } from "@/lib/plant/plants/create-plant.ts";
import { loadPlantData } from "@/lib/plant/plants/load-plant-data.ts";
import { changeRows } from "@/lib/plant/rows/change-rows.ts";
import { listRows } from "@/lib/plant/rows/list-rows.ts";
import type { RowChange } from "@/lib/plant/rows/row-change.ts";
import { withChanges } from "@/lib/plant/rows/with-changes.ts";
import { db } from "@/lib/runtime/database.ts";
import { planner as actor, withDatabase } from "@/tests/support/database.ts";

withDatabase();

const tables = {
  products: [{ code: "A" }, { code: "B" }],
  machines: [{ code: "M1" }, { code: "M2" }],
  routings: [{ product: "A", machine: "M1", minutesPerUnit: 2 }],
  changeovers: [{ from: "A", to: "B", minutes: 5 }],
  orders: [
    { code: "1", product: "A" },
    { code: "2", product: "A" },
  ],
};

async function newPlant() {
  const { id: plantId } = await createPlant({ actor, name: "Plant", tables });
  return {
    plantId,
    change: (...changes: RowChange[]) => changeRows({ actor, plantId, changes }),
    load: () => loadPlantData({ actor, plantId }),
    rows: async (table) => (await listRows({ actor, plantId, table })).rows,
  };
}

it("saves changes to several tables in whatever order they are given, and records them", async () => {
  const { change, load, plantId } = await newPlant();
  const result = await change(
    { action: "add", table: "orders", values: { code: "3", product: "C", due: "2027-03-01 08:30:00" } },
    { action: "delete", table: "machines", key: { code: "M1" } },
    { action: "change", table: "routings", key: { product: "A", machine: "M1" }, values: { machine: "M2" } },
    { action: "add", table: "products", values: { code: " C " } },
  );
  expect(result).toMatchObject({ added: 2, changed: 1, deleted: 1, revision: 2 });
  expect(result.rows.orders).toMatchObject([{ code: "3", quantity: 1, due: "2027-03-01T08:30", version: 2 }]);
  expect((await load()).tables.machines).toMatchObject([{ code: "M2" }]);
  const entry = await db().auditEntry.findFirstOrThrow({ where: { plantId, action: "rows.change" } });
  expect(entry.summary).toBe(
    'Added product "C", deleted machine "M1", changed routing step "A, 1, M2" and added order "3"',
  );
  expect(entry.details.rows).toContainEqual(
    expect.objectContaining({ before: { machine: "M1" }, after: { machine: "M2" } }),
  );
});

describe("saves nothing when one change is refused", () => {
  it.each<[RowChange, string]>([
    [
      { action: "add", table: "orders", values: { code: "3", product: "Z" } },
      'changes[1].values.product: there is no product "Z"',
    ],
    [{ action: "add", table: "orders", values: { code: "1", product: "A" } }, 'order "1" already exists'],
    [
      { action: "add", table: "changeovers", values: { from: "A", to: "B" } },
      'changeover "A, B" already exists',
    ],
    [
      { action: "add", table: "orders", values: { code: "3", product: "A", quantity: -1 } },
      "quantity: must be above zero",
    ],
    [{ action: "put", table: "orders", values: { code: "1", due: "2027-02-30" } }, "due: must be a date"],
    [
      { action: "put", table: "orders", values: { code: "1", colour: "red" } },
      "colour: is not a known column",
    ],
    [{ action: "put", table: "orders", values: { code: "1", note: "a\0b" } }, "cannot be stored"],
    [
      { action: "change", table: "orders", key: { code: "1" }, values: { code: "2" } },
      'order "2" already exists',
    ],
    [{ action: "change", table: "orders", key: { code: "9" }, values: {} }, 'There is no order "9"'],
    [
      { action: "delete", table: "products", key: { code: "A" } },
      "used by 1 row of Routings and rates (1 M1) and 2 rows of Orders (1, 2)",
    ],
  ])("%j", async (bad, message) => {
    const { change, load } = await newPlant();
    const before = await load();
    const changes: RowChange[] = [{ action: "add", table: "products", values: { code: "New" } }, bad];
    await expect(change(...changes)).rejects.toThrow(message);
    expect(await load()).toEqual(before);
    expect(() => withChanges(before, changes)).toThrow(message);
  });
});

it("lets one of two editors of a row win, and shows the other what was saved", async () => {
  const { change, rows } = await newPlant();
  const [row] = await rows("orders");
  const edit = (quantity) =>
    change({ action: "change", table: "orders", key: row, version: row.version, values: { quantity } });
  const results = await Promise.allSettled([edit(5), edit(7)]);
  const [saved] = await rows("orders");
  expect(results.filter(({ status }) => status === "rejected")).toMatchObject([
    { reason: { code: "conflict", details: { current: saved } } },
  ]);
});

it("refuses changes that were prepared against an older revision", async () => {
  const { change, plantId } = await newPlant();
  await change({ action: "put", table: "products", values: { code: "A", name: "Gel" } });
  await expect(changeRows({ actor, plantId, revision: 1, changes: [] })).rejects.toMatchObject({
    code: "conflict",
  });
});

it("changes nothing when the same rows are put twice", async () => {
  const { change } = await newPlant();
  const put: RowChange = {
    action: "put",
    table: "demand",
    values: { product: "A", date: "2027-03-01", quantity: 0.1 + 0.2 },
  };
  expect(await change(put)).toMatchObject({ added: 1, revision: 2 });
  expect(await change(put)).toMatchObject({ added: 0, changed: 0, revision: 2 });
});

it("carries a new code into every row that refers to it, in this plant only", async () => {
  const [plant, other] = [await newPlant(), await newPlant()];
  const code = `'"; {a,b} \\ é`;
  await plant.change({ action: "change", table: "products", key: { code: "A" }, values: { code } });
  expect((await plant.load()).tables).toMatchObject({
    orders: [{ product: code }, { product: code }],
    changeovers: [{ from: code }],
  });
  expect((await other.load()).tables).toMatchObject(tables);
  await plant.change({ action: "put", table: "products", values: { code, name: "Found again" } });
  expect(await plant.rows("products")).toHaveLength(2);
});

it("leaves changeovers to a setup group that shares a renamed product's code", async () => {
  const { change, rows } = await newPlant();
  await change({ action: "put", table: "products", values: { code: "B", setupGroup: "A" } });
  await change({ action: "change", table: "products", key: { code: "A" }, values: { code: "Z" } });
  expect(await rows("changeovers")).toMatchObject([{ from: "A", to: "B" }]);
});

it("treats any list of changes as the in-memory copy does", async () => {
  const code = fc.constantFrom("A", "B", "C");
  const rowOf = {
    products: fc.record({ code, price: fc.constantFrom(null, 1) }),
    orders: fc.record({ code: fc.constantFrom("1", "2", "3"), product: code }),
    changeovers: fc.record({ from: code, to: code, minutes: fc.nat(1) }),
  };
  const anyChange = fc.constantFrom(...Object.keys(rowOf)).chain((table) =>
    fc.oneof(
      fc.record({
        action: fc.constantFrom("add", "put", "put"),
        table: fc.constant(table),
        values: rowOf[table],
      }),
      fc.record({
        action: fc.constant("change"),
        table: fc.constant(table),
        key: rowOf[table],
        values: rowOf[table],
      }),
      fc.record({ action: fc.constant("delete"), table: fc.constant(table), key: rowOf[table] }),
    ),
  );
  const outcome = (work) =>
    Promise.resolve()
      .then(work)
      .then(
        (data) => data.tables,
        (error) => error.name,
      );
  await fc.assert(
    fc.asyncProperty(fc.array(anyChange, { minLength: 1, maxLength: 3 }), async (changes) => {
      const { change, load } = await newPlant();
      const inMemory = await outcome(() => withChanges(plantData({ name: "Plant", tables }), changes));
      expect(await outcome(() => change(...changes).then(load))).toEqual(inMemory);
    }),
    { seed: 1, numRuns: 30 },
  );
});
