import { expect, test } from "vitest";
import { listAudit } from "@/lib/access/list-audit.ts";
import { adjustPlan } from "@/lib/runs/adjusting/adjust-plan.ts";
import { deleteRun } from "@/lib/runs/delete-run.ts";
import { getRun, getRunDocuments } from "@/lib/runs/get-run.ts";
import { planStanding } from "@/lib/runs/publishing/plan-standing.ts";
import { deleteSweep } from "@/lib/runs/scenarios/delete-sweep.ts";
import { saveScenario } from "@/lib/runs/scenarios/save-scenario.ts";
import { listTrials } from "@/lib/runs/scenarios/get-scenario.ts";
import { getSweep, listSweeps } from "@/lib/runs/scenarios/get-sweep.ts";
import { planScenario } from "@/lib/runs/scenarios/plan-scenario.ts";
import { startSweep } from "@/lib/runs/scenarios/start-sweep.ts";
import { stopSweep } from "@/lib/runs/scenarios/stop-sweep.ts";
import { stopRun } from "@/lib/runs/stop-run.ts";
import { db } from "@/lib/runtime/database.ts";
import { describeFailure } from "@/lib/runtime/describe-failure.ts";
import { withDatabase } from "../support/database.ts";
import { actor, draftOf, publish, publishedPlant, storedPlant } from "./published-plant.ts";

withDatabase();

const remove = ({ id }: { id: string }) => deleteRun({ actor, runId: id });

async function copyOf({ id: runId }: { id: string }) {
  return adjustPlan({ actor, runId, plan: (await getRunDocuments({ actor, runId })).plan });
}

test("a draft goes with its documents, and leaves its trail and the plans made from it", async () => {
  const plantId = await storedPlant();
  const draft = await draftOf(plantId, "shop");
  const { id: runId } = await copyOf(draft);
  await remove(draft);
  await expect(remove(draft)).rejects.toMatchObject({ code: "not-found" });
  expect(await db().runDocuments.count({ where: { runId: draft.id } })).toBe(0);
  const copy = await getRunDocuments({ actor, runId });
  expect([copy.run.parentRunId, (await planStanding(actor, copy)).changes]).toEqual([null, undefined]);
  const { items } = await listAudit({ actor, plantId, limit: 3 });
  expect(items.map(({ summary }) => summary)).toEqual(
    ["Deleted", "Saved", "Saved"].map((verb) => `${verb} an adjusted shop schedule`),
  );
});

test("a plan that was ever published stays, and so does the plan that it was made from", async () => {
  const { plantId, run: first } = await publishedPlant();
  const draft = await draftOf(plantId, "shop");
  await publish(await copyOf(draft));
  await expect(remove(first)).rejects.toThrow("was published as no. 1");
  await expect(remove(draft)).rejects.toThrow("Published plan no. 2 was made from this one");
});

test("of publishing and deleting at once, exactly one wins", async () => {
  const plantId = await storedPlant();
  const original = await draftOf(plantId, "shop");
  const { plan } = await getRunDocuments({ actor, runId: original.id });
  for (let wait = 0; wait < 40; wait += 4) {
    const draft = await adjustPlan({ actor, runId: original.id, plan });
    const later = new Promise((resolve) => setTimeout(resolve, wait));
    const results = await Promise.allSettled([publish(draft), later.then(() => remove(draft))]);
    const refusals = results.flatMap((result) => (result.status === "rejected" ? result.reason : []));
    expect(refusals.map((error) => describeFailure(error).code)).toEqual([
      expect.stringMatching(/conflict|not-found/),
    ]);
    const kept = await db().publication.count({ where: { runId: draft.id } });
    expect(kept).toBe(results[0].status === "fulfilled" ? 1 : 0);
  }
});

test("a trial goes with either of its runs, once that has ended", async () => {
  const plantId = await storedPlant();
  const { id: scenarioId } = await saveScenario({ actor, plantId, fields: { name: "Same" } });
  const { run, base } = await planScenario({ actor, plantId, scenarioId, request: { kind: "shop" } });
  await expect(remove(base)).rejects.toThrow("Stop it first");
  await stopRun({ actor, runId: base.id });
  await remove(base);
  expect(await listTrials({ actor, plantId, scenarioId })).toEqual([]);
  expect((await getRun({ actor, runId: run.id })).status).toBe("queued");
});

test("a sweep goes whole or a point at a time, and never while a run of it waits", async () => {
  const plantId = await storedPlant();
  const request = { kind: "shop", variable: "demand", from: 0, to: 1 } as const;
  const [whole, pared] = await Promise.all([1, 2].map(() => startSweep({ actor, plantId, request })));
  await stopRun({ actor, runId: whole.points[0].run.id });
  await expect(deleteSweep({ actor, plantId, sweepId: whole.id })).rejects.toThrow("Stop it first");
  expect(await db().run.count({ where: { plantId } })).toBe(4);
  for (const { id } of [whole, pared]) await stopSweep({ actor, plantId, sweepId: id });

  await deleteSweep({ actor, plantId, sweepId: whole.id });
  await remove(pared.points[0].run);
  expect((await getSweep({ actor, plantId, sweepId: pared.id })).points).toMatchObject([{ value: 1 }]);
  await remove(pared.points[1].run);
  expect((await listSweeps({ actor, plantId })).items).toEqual([]);
  expect(await db().run.count({ where: { plantId } })).toBe(0);
});
