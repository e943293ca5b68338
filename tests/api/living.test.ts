import { expect, test } from "vitest";
import { draftOf, keepFirstPlan, storedPlant } from "../runs/published-plant.ts";
import { withServer } from "../support/server.ts";

const server = withServer();

test("a plan is published, hit by a breakdown, replanned, compared and published through the API", async () => {
  const { call } = await server.token("planner");
  const plantId = await storedPlant();
  const plant = `/api/v1/plants/${plantId}`;
  const publish = (runId: string, body: object) => call("POST", `/api/v1/runs/${runId}/publish`, body);
  const { id: runId } = await draftOf(plantId, "shop");
  expect((await publish(runId, {})).body.error.issues).toMatchObject([{ path: "replaces" }]);
  const first = await publish(runId, { replaces: null });
  expect(first).toMatchObject({ status: 201, body: { number: 1, runId } });

  const events = [{ table: "breakdowns", values: { machine: "M1", from: "2027-03-01", to: "2027-03-01" } }];
  expect((await call("POST", `${plant}/events`, { events })).body).toMatchObject({ added: 1 });
  expect((await call("POST", `${plant}/events`, { events })).body).toMatchObject({ added: 0, changed: 0 });
  expect(
    (await call("POST", `${plant}/replans`, { kind: "shop", start: "soon" })).body.error.issues,
  ).toMatchObject([{ path: "start" }]);
  const replanOnce = (stability: string) =>
    call(
      "POST",
      `${plant}/replans`,
      { kind: "shop", stability, seconds: 60 },
      { "idempotency-key": "night" },
    );
  const replan = await replanOnce("firm");
  expect(replan.status).toBe(202);
  expect((await replanOnce("firm")).body.id).toBe(replan.body.id);
  expect((await replanOnce("free")).status).toBe(409);
  const { id } = await keepFirstPlan(replan.body);
  expect((await call("GET", `/api/v1/runs/${id}/comparison`)).body.operations[0].before.machine).toBe("M1");

  expect(await publish(id, { replaces: null })).toMatchObject({
    status: 409,
    body: { error: { details: { current: first.body } } },
  });
  await publish(id, { replaces: first.body.id });
  const page = (await call("GET", `${plant}/publications?kind=shop&limit=1`)).body;
  expect(page.items).toMatchObject([{ number: 2, runId: id }]);
  expect((await call("GET", `${plant}/publications?cursor=${page.nextCursor}`)).body.items).toEqual([
    first.body,
  ]);

  const rule = { kind: "shop", time: "05:30", dayOfMonth: 1 };
  const schedule = `${plant}/schedules/${(await call("POST", `${plant}/schedules`, rule)).body.id}`;
  expect((await call("PUT", schedule, { ...rule, paused: true })).body.nextAt).toBeNull();
  expect((await call("DELETE", schedule)).status).toBe(204);
  expect((await call("GET", `${plant}/schedules`)).body.items).toEqual([]);
});
