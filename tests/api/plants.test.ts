import { beforeAll, expect, test } from "vitest";
import { z } from "zod";
import { KINDS } from "@/lib/engines/kinds.ts";
import { discoverRoutes } from "../access/walk/discover.ts";
import { exampleDocument } from "../support/examples.ts";
import { ended } from "../support/runs.ts";
import { withServer, type Client } from "../support/server.ts";

const server = withServer();
let api: Client;
beforeAll(async () => {
  api = await server.token("admin");
});

async function newPlant() {
  const { status, body } = await api.call("POST", "/api/v1/plants", {
    name: "Works",
    settings: { currency: "EUR" },
  });
  expect(status).toBe(201);
  return `/api/v1/plants/${body.id}`;
}

test("a plant is filled, checked, planned and deleted through the API alone", async () => {
  const plant = await newPlant();
  expect((await api.call("GET", `${plant}/readiness/shop`)).body.ready).toBe(false);
  expect((await api.call("POST", `${plant}/runs`, { kind: "shop" })).status).toBe(400);

  const add = (table: string, values: object) => ({ action: "add", table, values });
  const changes = [
    add("products", { code: "007" }),
    add("machines", { code: "Lathe" }),
    add("routings", { product: "007", step: 1, machine: "Lathe", minutesPerUnit: 2 }),
    add("orders", { code: "A", product: "007", quantity: 30, due: "2099-01-01" }),
  ];
  expect((await api.call("POST", `${plant}/changes`, { changes })).body).toMatchObject({ added: 4 });
  expect((await api.call("GET", `${plant}/readiness/shop`)).body.ready).toBe(true);
  expect((await api.call("GET", `${plant}/tables`)).body.items).toContainEqual(
    expect.objectContaining({ name: "orders", key: ["code"], rows: 1 }),
  );

  const run = await ended((await api.call("POST", `${plant}/runs`, { kind: "shop", method: "edd" })).body);
  const [operation] = (await api.call("GET", `/api/v1/runs/${run.id}/plan`)).body.operations;
  expect([operation.order, operation.machine, operation.end - operation.start]).toEqual(["A", "Lathe", 60]);
  expect((await api.call("GET", `${plant}/audit?limit=1`)).body.items[0].action).toBe("run.create");

  expect((await api.call("PATCH", plant, { name: "Late", revision: 1 })).status).toBe(409);
  expect((await api.call("PATCH", plant, { name: "New" })).body).toMatchObject({
    settings: { currency: "EUR" },
  });
  expect((await api.call("DELETE", plant)).status).toBe(204);
  expect((await api.call("GET", plant)).status).toBe(404);
});

test("rows are put, paged, filtered, changed by version and deleted", async () => {
  const table = `${await newPlant()}/tables/products`;
  const rows = [1, 2, 3, 4, 5].map((initialStock) => ({ code: `P${initialStock}`, initialStock }));
  const refused = await api.call("POST", table, { rows: [...rows, { code: "P6", initialStock: -1 }] });
  expect(refused.body.error.issues[0].path).toBe("rows[5].initialStock");
  expect((await api.call("POST", table, { rows })).body.added).toBe(5);

  const query = `${table}?sort=-initialStock&filter=initialStock>=2&limit=3`;
  const first = (await api.call("GET", query)).body;
  const second = (await api.call("GET", `${query}&cursor=${first.nextCursor}`)).body;
  expect([...first.items, ...second.items].map(({ code }) => code)).toEqual(["P5", "P4", "P3", "P2"]);
  expect([first.total, second.nextCursor]).toEqual([4, null]);
  expect((await api.call("POST", table, { rows: first.items })).body).toMatchObject({ added: 0, changed: 0 });

  const [{ id, version }] = (await api.call("GET", `${table}?filter=code:P1`)).body.items;
  const change = () => api.call("PATCH", `${table}/${id}`, { values: { name: "Bolt" }, version });
  expect((await change()).body).toMatchObject({ code: "P1", name: "Bolt" });
  expect((await change()).status).toBe(409);
  expect((await api.call("DELETE", `${table}/${id}`)).status).toBe(204);
  expect((await api.call("GET", `${table}/${id}`)).status).toBe(404);
});

test("the OpenAPI document has every route, and no reference in it dangles", async () => {
  const { body } = await api.call("GET", "/api/v1/openapi.json");
  const operations = Object.entries<object>(body.paths).flatMap(([path, { servers, ...methods }]) =>
    Object.entries(methods).map(([method, { operationId }]) => ({
      route: `${method.toUpperCase()} ${servers ? "" : "/api/v1"}${path.replaceAll("{", "[").replaceAll("}", "]")}`,
      operationId,
    })),
  );
  const served = discoverRoutes()
    .map(({ name }) => name)
    .filter((name) => / \/(api\/v1|files)\//.test(name) && !name.endsWith("openapi.json"));
  expect(operations.map(({ route }) => route).toSorted()).toEqual(served.toSorted());
  expect(new Set(operations.map(({ operationId }) => operationId)).size).toBe(operations.length);

  const answers = Object.values(body.paths).flatMap((item) =>
    Object.values(item).map(({ responses }) => responses),
  );
  expect(JSON.stringify([answers, body.components])).not.toContain('"additionalProperties":false');

  const references = [...JSON.stringify(body).matchAll(/"\$ref":"(.*?)"/g)].map(([, target]) => target);
  const names = Object.keys(body.components.schemas).map((name) => `#/components/schemas/${name}`);
  expect(references.filter((target) => !names.includes(target))).toEqual([]);
  expect(references).toEqual(
    expect.arrayContaining(["#/components/schemas/ShopProblem", "#/components/schemas/Run"]),
  );
});

const EXAMPLES = {
  materials: "edge-late-part",
  aggregate: "lopes-00",
  master: "mps-2-2-2",
  lots: "saboia-pilot",
  shop: "silva-p1",
};

test.for(KINDS)(
  "the JSON Schema of a %s problem takes an example and refuses a misspelt field",
  async (kind) => {
    const schema = z.fromJSONSchema((await api.call("GET", `/api/v1/schemas/${kind}-problem`)).body);
    const example = exampleDocument(kind, EXAMPLES[kind]);
    expect(schema.safeParse(example).error).toBeUndefined();
    expect(schema.safeParse({ ...example, nmae: "" }).success).toBe(false);
  },
);
