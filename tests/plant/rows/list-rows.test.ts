import { beforeAll, expect, it } from "vitest";
import { createPlant } from "@/lib/plant/plants/create-plant.ts";
import { countRows } from "@/lib/plant/rows/count-rows.ts";
import { getRow } from "@/lib/plant/rows/get-row.ts";
import { listRows, type RowQuery } from "@/lib/plant/rows/list-rows.ts";
import { planner, viewer as actor, withDatabase } from "@/tests/support/database.ts";

withDatabase();

let plantId: string;
let otherPlantId: string;

beforeAll(async () => {
  const orders = [
    { code: "c", product: "A", quantity: 10, due: "2027-03-02T15:00", customer: "Água Lda" },
    { code: "a", product: "A", quantity: 9, due: "2027-03-02", customer: "100% Cotton" },
    { code: "d", product: "B", quantity: 100 },
    { code: "b", product: "B", quantity: 2.5, due: "2027-03-01" },
  ];
  const teams = ["T10", "u1", "t3", "V", "T2"].map((code) => ({ code }));
  const plant = {
    actor: planner,
    name: "Plant",
    tables: { products: [{ code: "A" }, { code: "B" }], orders, teams },
  };
  [plantId, otherPlantId] = [(await createPlant(plant)).id, (await createPlant(plant)).id];
});

const list = (query: Partial<RowQuery>) => listRows({ actor, plantId, table: "orders", ...query });

it.each<[Partial<RowQuery>, string]>([
  [{}, "cadb"],
  [{ sort: { column: "quantity" } }, "bacd"],
  [{ sort: { column: "due", descending: true } }, "cabd"],
  [{ sort: { column: "code" }, offset: 1, limit: 2 }, "bc"],
  [{ table: "teams", sort: { column: "code" } }, "T2t3T10u1V"],
  [{ search: "lda água" }, "c"],
  [{ search: "%" }, "a"],
  [{ filters: [{ column: "due", equals: "2027-03-02" }] }, "ca"],
  [{ filters: [{ column: "due", equals: null }] }, "d"],
  [{ filters: [{ column: "quantity", from: 0, to: 9 }] }, "ab"],
  [
    {
      filters: [
        { column: "product", equals: "A" },
        { column: "customer", contains: "COT" },
      ],
    },
    "a",
  ],
])("lists %j", async (query, codes) => {
  expect((await list(query)).rows.map(({ code }) => code).join("")).toBe(codes);
});

it("counts all matches and finds a row's place among them", async () => {
  const [{ id }] = (await list({})).rows;
  expect(await list({ sort: { column: "code" }, limit: 1, locate: id })).toMatchObject({
    total: 4,
    position: 2,
  });
  expect(await countRows({ actor, plantId })).toMatchObject({ orders: 4, products: 2, machines: 0 });
});

it("names an unknown column or a value of the wrong kind", async () => {
  await expect(list({ sort: { column: 'code"' } })).rejects.toThrow("sort.column: Orders has no column");
  await expect(list({ filters: [{ column: "quantity", from: "many" }] })).rejects.toThrow(
    "filters[0].from: must be a number",
  );
});

it("finds a row by id only in its own plant", async () => {
  const [row] = (await list({})).rows;
  expect(await getRow({ actor, plantId, table: "orders", id: row.id })).toEqual(row);
  await expect(getRow({ actor, plantId: otherPlantId, table: "orders", id: row.id })).rejects.toMatchObject({
    code: "not-found",
  });
});
