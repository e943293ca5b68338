// The faults that the run's row settles alone, whatever the queue. The rig checks that every run ends exactly once.
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { stopRun } from "@/lib/runs/stop-run.ts";
import { admin } from "../support/database.ts";
import { exampleDocument } from "../support/examples.ts";
import { eventually } from "../support/processes.ts";
import { ended, ENDLESS, QUICK, solving, startRun } from "../support/runs.ts";
import { assignment, logged, rowOf, searching, stopAndExpectPlan, withFaultRig } from "./fault-rig.ts";

const rig = withFaultRig();
const ON_HIGHS = { problem: exampleDocument("lots", "saboia-hp1-rebuilt"), method: "milp", seconds: 600 };

test("a crash of the process that hosts HiGHS costs one attempt, and the worker lives on", async () => {
  const worker = await rig.worker({
    TAKT_WORKER_THREADS: "2",
    TAKT_WORKER_RUNS: "1",
    TAKT_LEASE_SECONDS: "60",
  });
  const run = await startRun(ON_HIGHS, { settings: { method: "milp", seconds: 600, threads: 16 } });
  const threads = [];
  for (const attempt of [1, 2, 3]) {
    const assigned = await assignment(worker, attempt);
    threads.push(assigned.threads);
    if (attempt === 1) await eventually(async () => (await rowOf(run)).seconds > 1);
    process.kill(assigned.solverPid, "SIGKILL");
  }
  // The worker's limit holds over what was asked, and a retry takes fewer.
  expect(threads).toEqual([2, 1, 1]);
  expect(await ended(run)).toMatchObject({
    status: "failed",
    reason: expect.stringContaining("tried 3 times and given up, because the solver crashed"),
  });
  expect((await ended(await startRun(QUICK))).status).toBe("done");
});

test("a solve that outgrows the worker's memory fails with that reason", async () => {
  await rig.worker({ TAKT_WORKER_MEMORY_MB: "32", TAKT_LEASE_SECONDS: "60" });
  expect(await ended(await startRun(ON_HIGHS))).toMatchObject({
    status: "failed",
    reason: expect.stringContaining("needed more than its 32 MB of memory"),
  });
});

test("when HiGHS itself runs out of memory, the run ends with a reason and the worker lives on", async () => {
  const preload = fileURLToPath(new URL("starve-webassembly.cjs", import.meta.url));
  await rig.worker({ NODE_OPTIONS: `--require ${JSON.stringify(preload)}`, TAKT_LEASE_SECONDS: "60" });
  expect((await ended(await startRun(ON_HIGHS))).reason).toMatch(/can use 2 GB however much/);
  expect((await ended(await startRun(QUICK))).status).toBe("done");
});

test("a search that is starved of its whole limit still ends with a plan", async () => {
  const preload = fileURLToPath(new URL("stall-first-thread.cjs", import.meta.url));
  await rig.worker({ NODE_OPTIONS: `--require ${JSON.stringify(preload)}`, TAKT_LEASE_SECONDS: "60" });
  const run = await ended(await startRun({ ...ENDLESS, seconds: 2 }));
  expect(run).toMatchObject({ status: "done", planStatus: "feasible" });
  expect(run.seconds).toBeGreaterThan(2);
});

test("a method that cannot take the problem fails at once, in its own words", async () => {
  await rig.worker({ TAKT_LEASE_SECONDS: "60" });
  const problem = exampleDocument("shop", "edge-shifts");
  const run = await ended(await startRun({ ...QUICK, problem, method: "milp" }));
  expect(run).toMatchObject({
    status: "failed",
    reason: expect.stringContaining("cannot express closed time"),
  });
  expect((await rowOf(run)).attempt).toBe(1);
});

test("a problem that kills its worker every time fails after three tries, and keeps its plan", async () => {
  const run = await startRun(ENDLESS);
  for (let tries = 0; tries < 3; tries++) {
    const worker = await rig.worker({ TAKT_LEASE_SECONDS: "2" });
    await assignment(worker);
    if (tries === 0) await solving(run);
    await worker.stop("SIGKILL");
  }
  await rig.worker();
  expect(await ended(run)).toMatchObject({
    status: "failed",
    planStatus: "feasible",
    reason: expect.stringContaining("its worker stopped while solving it"),
  });
});

test("a frozen worker loses its run, and can change nothing when it wakes", async () => {
  const sleeper = await rig.worker();
  const run = await solving(await startRun(ENDLESS));
  sleeper.child.kill("SIGSTOP");
  await assignment(await rig.worker());
  await searching(run);
  await stopAndExpectPlan(run, run.objective);
  const { followUpDue: _due, ...finished } = await rowOf(run);

  sleeper.child.kill("SIGCONT");
  await eventually(() => logged(sleeper, "Run lost").length > 0);
  expect(await rowOf(run)).toMatchObject(finished);
});

test("a lone worker that was paused beyond its lease goes on with its run", async () => {
  const worker = await rig.worker({ TAKT_LEASE_SECONDS: "1" });
  const run = await solving(await startRun(ENDLESS));
  worker.child.kill("SIGSTOP");
  await eventually(async () => (await rowOf(run)).leaseExpiresAt! < new Date());
  worker.child.kill("SIGCONT");
  await searching(run);
  expect(await rowOf(run)).toMatchObject({ attempt: 1, crashes: 0 });
  await stopAndExpectPlan(run, run.objective);
});

test("a run that is stopped while its worker is dead ends with its saved plan", async () => {
  const worker = await rig.worker({ TAKT_LEASE_SECONDS: "2" });
  const run = await solving(await startRun(ENDLESS));
  await worker.stop("SIGKILL");
  await eventually(async () => (await rowOf(run)).leaseExpiresAt! < new Date());
  expect(await stopRun({ actor: admin, runId: run.id })).toMatchObject({
    status: "done",
    planStatus: "feasible",
  });
});
