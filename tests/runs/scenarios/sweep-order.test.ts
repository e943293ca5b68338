import { expect, onTestFinished, test } from "vitest";
import { getPlant } from "@/lib/plant/plants/get-plant.ts";
import { updatePlant } from "@/lib/plant/plants/update-plant.ts";
import { getRunDocuments } from "@/lib/runs/get-run.ts";
import { claimRun } from "@/lib/runs/lifecycle/lease.ts";
import { planPlant } from "@/lib/runs/plan-plant.ts";
import { planStanding } from "@/lib/runs/publishing/plan-standing.ts";
import { startSweep } from "@/lib/runs/scenarios/start-sweep.ts";
import { sweepStartOf } from "@/lib/runs/scenarios/sweep-order.ts";
import { startWorker } from "@/worker/start-worker.ts";
import { smallPlant } from "../../plant/small-plant.ts";
import { withDatabase } from "../../support/database.ts";
import { ended } from "../../support/runs.ts";
import { actor, storedPlant } from "../published-plant.ts";

withDatabase();

/** Three orders of an hour each, all due at once. */
const workshop = (more = {}) =>
  smallPlant({
    orders: ["1", "2", "3"].map((code) => ({ code, product: "A", quantity: 60, due: "2027-03-01T01:00" })),
    ...more,
  });

function useWorker() {
  const worker = startWorker();
  onTestFinished(() => worker.close());
}

test.each([
  ["machines:M", {}, "M #1"],
  [
    "resources:OP",
    { machines: [{ code: "M", count: 3 }], resources: [{ code: "OP" }], needs: [{ resource: "OP" }] },
    "M #",
  ],
])("a sweep of %s plans its points in turn, each from the one before", async (variable, tables, machine) => {
  const plantId = await storedPlant(workshop(tables));
  const request = { kind: "shop", variable, from: 1, to: 3, seconds: 60 } as const;
  await expect(
    startSweep({ actor, plantId, request: { ...request, variable: `${variable}X` } }),
  ).rejects.toThrow(/variable: there is no/);
  const { points } = await startSweep({ actor, plantId, request });
  expect(await claimRun(points[1].run.id)).toBeUndefined();
  useWorker();
  const runs = await Promise.all(points.map(({ run }) => ended(run)));
  expect(runs.map(({ objective }) => objective)).toEqual([60 + 120, 60, 0]);
  const { operations } = JSON.parse(await sweepStartOf(runs[1].id));
  expect(operations.map(({ start }) => start).sort((a, b) => a - b)).toEqual([0, 60, 120]);
  expect(operations[0].machine).toContain(machine);
});

test("a goal that is only tried leaves the plant's settings alone, and the plan says so", async () => {
  useWorker();
  const plantId = await storedPlant(workshop());
  const tried = { tardinessWeight: 0, makespanWeight: 1, shopDays: null };
  const { id: runId, objective } = await ended(
    await planPlant({ actor, plantId, kind: "shop", tried, settings: { method: "edd" } }),
  );
  const standing = async () => planStanding(actor, await getRunDocuments({ actor, runId }));
  expect(objective).toBe(180);
  expect((await getPlant({ actor, plantId })).settings.makespanWeight).toBe(0);
  expect(await standing()).toMatchObject({ stale: [], tried: { tardinessWeight: 0, makespanWeight: 1 } });
  await updatePlant({ actor, plantId, settings: { keepTogether: true } });
  expect((await standing()).stale).toEqual(["Settings"]);
});
