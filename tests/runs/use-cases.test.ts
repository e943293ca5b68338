import { describe, expect, test } from "vitest";
import { solveInline } from "@/lib/engines/solve.ts";
import { loadExample } from "@/lib/plant/examples/load-example.ts";
import { createPlant } from "@/lib/plant/plants/create-plant.ts";
import { deletePlant } from "@/lib/plant/plants/delete-plant.ts";
import { updatePlant } from "@/lib/plant/plants/update-plant.ts";
import { createRuns } from "@/lib/runs/create-run.ts";
import { getRun, getRunDocuments } from "@/lib/runs/get-run.ts";
import { claimRun, finishRun, renewLease, saveCheckpoint } from "@/lib/runs/lifecycle/lease.ts";
import { releaseRun } from "@/lib/runs/lifecycle/release-run.ts";
import { listRuns } from "@/lib/runs/list-runs.ts";
import { planPlant } from "@/lib/runs/plan-plant.ts";
import { savePlan } from "@/lib/runs/save-plan.ts";
import { stopRun } from "@/lib/runs/stop-run.ts";
import { db } from "@/lib/runtime/database.ts";
import { actorWith, admin, outsider, planner, viewer, withDatabase } from "../support/database.ts";
import { QUICK, startRun } from "../support/runs.ts";

process.env.TAKT_MAX_QUEUED_RUNS = "12";
withDatabase();

describe("creating a run", () => {
  test("a plant's run keeps its snapshot when the plant changes, and goes with the plant", async () => {
    const { id: plantId, name } = await loadExample({ actor: planner, exampleId: "silva" });
    const { id: runId } = await planPlant({ actor: planner, plantId, kind: "shop", note: "Monday" });
    const before = await getRunDocuments({ actor: viewer, runId });
    expect(before.run).toMatchObject({ plantName: name, note: "Monday", requestedByName: planner.name });
    expect(before.context.dated).toBe(true);

    await updatePlant({ actor: planner, plantId, settings: { timeZone: "Asia/Tokyo", makespanWeight: 5 } });
    expect(await getRunDocuments({ actor: viewer, runId })).toEqual(before);
    await deletePlant({ actor: admin, plantId });
    await expect(getRun({ actor: admin, runId })).rejects.toMatchObject({ code: "not-found" });
  });

  test("one key gives one run, even when it is sent many times at once", async () => {
    const idempotency = { key: "order-17", request: { seconds: 5 } };
    const runs = await Promise.all([1, 2, 3, 4].map(() => startRun(QUICK, { idempotency })));
    expect(new Set(runs.map(({ id }) => id)).size).toBe(1);
    expect((await startRun(QUICK, { idempotency, actor: admin })).id).not.toBe(runs[0].id);
    const changed = startRun(QUICK, { idempotency: { ...idempotency, request: { seconds: 6 } } });
    await expect(changed).rejects.toMatchObject({ code: "conflict" });
  });

  test("the limit on waiting runs holds under a burst, for that user alone", async () => {
    const actor = actorWith("planner");
    const results = await Promise.allSettled(Array.from({ length: 15 }, () => startRun(QUICK, { actor })));
    const codes = results.flatMap((result) => (result.status === "rejected" ? result.reason.code : []));
    expect(codes).toEqual(["limit", "limit", "limit"]);
    expect((await startRun(QUICK, { actor: actorWith("planner") })).status).toBe("queued");
  });

  test("nothing is saved when what belongs with the run cannot be", async () => {
    const actor = actorWith("planner");
    await expect(startRun(QUICK, { actor, onCreate: () => Promise.reject(new Error("no")) })).rejects.toThrow(
      "no",
    );
    expect(await db().run.count({ where: { requestedById: actor.id } })).toBe(0);
  });

  test("runs that belong together are saved all or none", async () => {
    const actor = actorWith("planner");
    const good = { actor, problem: QUICK.problem };
    await expect(createRuns([good, { ...good, parentRunId: "gone" }])).rejects.toThrow("no such run");
    await expect(createRuns(Array(13).fill(good))).rejects.toMatchObject({ code: "limit" });
    expect(await db().run.count({ where: { requestedById: actor.id } })).toBe(0);
  });

  test("text that PostgreSQL cannot hold survives in the document", async () => {
    const name = "a\0b\ud800";
    const { id: runId } = await startRun({ ...QUICK, problem: { ...QUICK.problem, name } }, { note: name });
    const { run, problem } = await getRunDocuments({ actor: planner, runId });
    expect([run.name, run.note, problem.name]).toEqual(["ab\ufffd", "ab\ufffd", name]);
  });
});

test("an uploaded problem is hidden from those who have roles only in plants, except its sender", async () => {
  const [theirs, others] = [await startRun(QUICK, { actor: outsider }), await startRun(QUICK)];
  expect((await listRuns({ actor: outsider })).items.map(({ id }) => id)).toEqual([theirs.id]);
  await expect(getRun({ actor: outsider, runId: others.id })).rejects.toMatchObject({ code: "not-found" });
  await expect(startRun(QUICK, { actor: outsider, parentRunId: others.id })).rejects.toThrow("no such run");
  await expect(stopRun({ actor: viewer, runId: theirs.id })).rejects.toMatchObject({ code: "forbidden" });
  expect((await stopRun({ actor: outsider, runId: theirs.id })).status).toBe("cancelled");
});

test("paging neither repeats nor skips runs, though they share an instant and more arrive", async () => {
  const { id: plantId } = await createPlant({ actor: admin, name: "Paged" });
  const actor = actorWith("planner");
  for (let count = 0; count < 7; count++) await startRun(QUICK, { actor, plantId });
  await db().run.updateMany({ where: { plantId }, data: { createdAt: new Date("2025-01-01") } });
  const all = (await listRuns({ actor, plantId })).items.map(({ id }) => id);
  const paged = [];
  for (let cursor: string | null | undefined; cursor !== null;) {
    const page = await listRuns({ actor, plantId, limit: 3, cursor });
    paged.push(...page.items.map(({ id }) => id));
    cursor = page.nextCursor;
    await startRun(QUICK, { actor, plantId });
  }
  expect(paged).toEqual(all);
});

test("a saved plan is costed by the evaluator, and one that breaks a rule is not called feasible", async () => {
  const { problem } = QUICK;
  const plan = await solveInline({ ...problem, kind: "shop" as const }, { method: "edd" });
  const claimed = { ...plan, status: "optimal", objective: -1, bound: -1 };
  expect(await savePlan({ actor: planner, problem, plan: claimed })).toMatchObject({
    status: "done",
    purpose: "edit",
    planStatus: "feasible",
    objective: plan.objective,
    bound: null,
    violations: 0,
  });
  const broken = await savePlan({ actor: planner, problem, plan: { ...plan, operations: [] } });
  expect(broken.planStatus).toBe("unknown");
  expect(broken.violations).toBeGreaterThan(0);
});

test("only one claim succeeds, and an attempt that was taken back can write nothing", async () => {
  const { id: runId } = await startRun(QUICK, { actor: admin });
  const claims = (await Promise.all([claimRun(runId), claimRun(runId), claimRun(runId)])).filter(Boolean);
  expect(claims).toEqual([{ runId, attempt: 1 }]);
  const stale = claims[0]!;
  await releaseRun(stale, { crash: "it went silent" });
  const current = (await claimRun(runId))!;

  await saveCheckpoint(stale, { seconds: 1, phase: "Stale", objective: 1, bound: 1 });
  expect(await renewLease(stale)).toBe("lost");
  expect(await finishRun(stale, { status: "done" })).toBe(false);
  expect(await getRun({ actor: admin, runId })).toMatchObject({ status: "running", objective: null });
  expect(await finishRun(current, { status: "cancelled" })).toBe(true);
  expect(await finishRun(current, { status: "done" })).toBe(false);
});
