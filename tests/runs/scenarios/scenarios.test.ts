import { expect, test } from "vitest";
import type { ProblemOf } from "@/lib/engines/documents.ts";
import { sum } from "@/lib/engines/figures.ts";
import { loadPlantData } from "@/lib/plant/plants/load-plant-data.ts";
import { changeRows } from "@/lib/plant/rows/change-rows.ts";
import { getRunProblem } from "@/lib/runs/get-run.ts";
import { applyScenario } from "@/lib/runs/scenarios/apply-scenario.ts";
import { saveScenario } from "@/lib/runs/scenarios/save-scenario.ts";
import { listTrials } from "@/lib/runs/scenarios/get-scenario.ts";
import { getSweep, listSweeps } from "@/lib/runs/scenarios/get-sweep.ts";
import { planScenario } from "@/lib/runs/scenarios/plan-scenario.ts";
import { resolveScenario } from "@/lib/runs/scenarios/resolve-scenario.ts";
import type { ScenarioChange } from "@/lib/runs/scenarios/scenario.ts";
import { startSweep } from "@/lib/runs/scenarios/start-sweep.ts";
import { stopSweep } from "@/lib/runs/scenarios/stop-sweep.ts";
import { withDatabase } from "../../support/database.ts";
import { actor, publishedPlant, storedPlant } from "../published-plant.ts";
import { put, rollingPlant } from "../replan/rolling-plant.ts";

process.env.TAKT_MAX_QUEUED_RUNS = "30";
withDatabase();

const MORE_DEMAND: ScenarioChange = { type: "demand", percent: 10, product: null, orders: true };
const RUSH: ScenarioChange = {
  type: "row",
  change: { action: "add", table: "orders", values: { code: "RUSH", product: "A", quantity: 9 } },
};

test("a tenth more of many small orders is a tenth more, in whole units", () => {
  const orders = Array.from({ length: 50 }, (_, index) => ({ code: `O${index}`, product: "A", quantity: 2 }));
  const { data } = resolveScenario(put(rollingPlant(), "orders", ...orders), [MORE_DEMAND]);
  expect(sum(data.tables.orders.map(({ quantity }) => quantity))).toBe(110);
  expect(new Set(data.tables.orders.map(({ quantity }) => quantity))).toEqual(new Set([2, 3]));
  expect(data.tables.demand[0].quantity).toBe(440);
});

test("a scenario leaves the plant untouched until it is applied, and is applied once", async () => {
  const { plantId, run: published } = await publishedPlant();
  const before = await loadPlantData({ actor, plantId });
  const changes: ScenarioChange[] = [MORE_DEMAND, RUSH, { type: "setting", name: "crews", value: 5 }];
  const { id: scenarioId, version } = await saveScenario({
    actor,
    plantId,
    fields: { name: "Boom", changes },
  });
  const { run, base } = await planScenario({ actor, plantId, scenarioId, request: { kind: "shop" } });
  const ordersOf = async (runId: string) => (await getRunProblem({ actor, runId })).context.orders;
  expect(await ordersOf(run.id)).toMatchObject({ O1: { quantity: 55 }, RUSH: { quantity: 9 } });
  expect(await ordersOf(base.id)).toEqual(await ordersOf(published.id));
  expect(run).toMatchObject({ purpose: "scenario", parentRunId: published.id });
  expect(await listTrials({ actor, plantId, scenarioId })).toMatchObject([
    { run: { id: run.id }, base: { id: base.id } },
  ]);
  expect(await loadPlantData({ actor, plantId })).toEqual(before);

  const results = await Promise.allSettled(
    [1, 2].map(() => applyScenario({ actor, plantId, scenarioId, version })),
  );
  expect(results.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  const { tables, settings } = resolveScenario(before, changes).data;
  expect(await loadPlantData({ actor, plantId })).toMatchObject({ tables, settings });
});

test("a change that does not fit is named, and one that the plant has outgrown can be taken out", async () => {
  const plantId = await storedPlant();
  const save = (changes: unknown[], existing?: { scenarioId: string; version: number }) =>
    saveScenario({ actor, plantId, existing, fields: { name: "S", changes } });
  await expect(save([RUSH, { ...MORE_DEMAND, product: "Z" }])).rejects.toThrow(
    'changes[1].product: there is no product "Z"',
  );
  const { id: scenarioId } = await save([MORE_DEMAND, RUSH]);
  await changeRows({ actor, plantId, changes: [RUSH.change] });
  await expect(applyScenario({ actor, plantId, scenarioId, version: 1 })).rejects.toThrow(/changes\[1\]/);
  expect((await loadPlantData({ actor, plantId })).tables.demand[0].quantity).toBe(400);
  await save([RUSH], { scenarioId, version: 1 });
  await expect(save([], { scenarioId, version: 1 })).rejects.toThrow(/Someone has changed this scenario/);
});

test("a sweep queues a run for each value, over any limit by period, and can be stopped", async () => {
  const plantId = await storedPlant(
    put(rollingPlant(), "limits", { limit: "crews", from: "2027-03-02", value: 9 }),
  );
  const start = (request: object) =>
    startSweep({ actor, plantId, request: { kind: "lots", variable: "crews", from: 1, to: 3, ...request } });
  await expect(start({ step: 0.5 })).rejects.toThrow(/Crews cannot be 1.5/);
  await expect(start({ to: 500 })).rejects.toThrow(/limit is 40/);
  await expect(start({ variable: "constructor" })).rejects.toThrow(/variable: must be one of/);
  expect((await listSweeps({ actor, plantId })).items).toEqual([]);

  const { id: sweepId, points } = await start({});
  const problems = await Promise.all(points.map(({ run }) => getRunProblem({ actor, runId: run.id })));
  expect(problems.map(({ problem }) => (problem as ProblemOf<"lots">).crews)).toEqual([1, 2, 3]);
  await stopSweep({ actor, plantId, sweepId });
  expect((await getSweep({ actor, plantId, sweepId })).points.map(({ run }) => run.status)).toEqual([
    "cancelled",
    "cancelled",
    "cancelled",
  ]);
});

test("more demand reaches a lot schedule that would otherwise follow the master schedule", async () => {
  const { plantId } = await publishedPlant("master");
  const { id: scenarioId } = await saveScenario({
    actor,
    plantId,
    fields: { name: "More", changes: [MORE_DEMAND] },
  });
  const { run, base } = await planScenario({ actor, plantId, scenarioId, request: { kind: "lots" } });
  const problems = await Promise.all([base, run].map(({ id }) => getRunProblem({ actor, runId: id })));
  expect(problems.map(({ problem }) => (problem as ProblemOf<"lots">).products[0].demand)).toEqual([
    [400, 400],
    [440, 440],
  ]);
});

test("a sweep with no room in the queue is refused before it is worked out, unless it is a repeat", async () => {
  const plantId = await storedPlant(rollingPlant());
  const request = { kind: "lots", variable: "crews", from: 1, to: 16 } as const;
  const options = { actor, plantId, request, idempotency: { key: "once", request } };
  const { id: sweepId } = await startSweep(options);
  // Half a crew would be the complaint, had the points been worked out.
  await expect(startSweep({ actor, plantId, request: { ...request, step: 0.5 } })).rejects.toMatchObject({
    code: "limit",
  });
  expect((await startSweep(options)).id).toBe(sweepId);
  await stopSweep({ actor, plantId, sweepId });
});
