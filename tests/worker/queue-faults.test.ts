// The faults in which the queue has a part, on each backend. The rig checks that every run ends exactly once.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import { describe, expect, onTestFinished, test } from "vitest";
import { checkHealth } from "@/lib/runs/check-health.ts";
import { db } from "@/lib/runtime/database.ts";
import { eventually } from "../support/processes.ts";
import { BACKENDS, withRedis } from "../support/redis.ts";
import { ended, ENDLESS, QUICK, solving, startRun } from "../support/runs.ts";
import { assignment, logged, rowOf, searching, stopAndExpectPlan, withFaultRig } from "./fault-rig.ts";

for (const backend of BACKENDS) {
  describe.skipIf(backend.missing)(`on the ${backend.name} queue`, () => {
    const redis = backend.name === "Redis" ? withRedis() : undefined;
    const rig = withFaultRig();

    test("a killed worker's run resumes from its saved plan, and SIGTERM hands a run over", async () => {
      const first = await rig.worker();
      const run = await solving(await startRun(ENDLESS));
      // This also waits for its solver process, which shares its output and must not outlive it.
      await first.stop("SIGKILL");
      const saved = await rowOf(run);
      const second = await rig.worker();
      await assignment(second);
      expect((await searching(run)).objective).toBeLessThanOrEqual(saved.objective!);

      const { crashes } = await rowOf(run);
      expect((await second.stop("SIGTERM")).code).toBe(0);
      const handedOver = await rowOf(run);
      expect(handedOver).toMatchObject({ status: "queued", crashes });
      await assignment(await rig.worker());
      await searching(run);
      await stopAndExpectPlan(run, handedOver.objective);
    });

    test("a solve goes on through a crash of PostgreSQL, and waiting runs follow", async () => {
      await rig.worker();
      const run = await solving(await startRun(ENDLESS));
      const waiting = await startRun(QUICK);
      await rig.crashDatabase();
      await eventually(() => searching(run));
      await stopAndExpectPlan(run, run.objective);
      expect((await ended(waiting)).status).toBe("done");
      expect((await ended(await eventually(() => startRun(QUICK)))).status).toBe("done");
    });

    test("a run is found though its sender died before queueing it", async () => {
      const script = fileURLToPath(new URL("die-before-queueing.js", import.meta.url));
      const sender = spawn(process.execPath, [script, JSON.stringify(QUICK)], { stdio: "inherit" });
      expect(await once(sender, "exit")).toEqual([null, "SIGKILL"]);
      const run = await db().run.findFirstOrThrow({ where: { status: "queued" } });
      await rig.worker();
      expect((await ended(run)).status).toBe("done");
    });

    test("three workers share nine runs, each solved once", async () => {
      // No lease is to expire here, however loaded the machine.
      const workers = await Promise.all([1, 2, 3].map(() => rig.worker({ TAKT_LEASE_SECONDS: "60" })));
      const runs = await Promise.all(Array.from({ length: 9 }, () => startRun(QUICK)));
      for (const run of runs) expect((await ended(run)).status).toBe("done");
      const started = () => workers.flatMap((worker) => logged(worker, "Run started"));
      await eventually(() => started().length >= runs.length);
      expect(
        started()
          .map(({ runId }) => runId)
          .toSorted(),
      ).toEqual(runs.map(({ id }) => id).toSorted());
    });

    if (!redis) return;
    test.for([
      { fault: "restarts", loseData: false },
      { fault: "loses all its data", loseData: true },
    ])("no run is lost when Redis $fault", async ({ loseData }) => {
      await rig.worker();
      const run = await solving(await startRun(ENDLESS));
      const before = await startRun(QUICK);
      await redis.stop({ loseData });
      // Whatever fails here, the next test needs a Redis.
      onTestFinished(redis.start);
      const [during, health] = await Promise.all([startRun(QUICK), checkHealth()]);
      expect(health).toMatchObject({ ok: false, queue: false });
      await stopAndExpectPlan(run, run.objective);

      await redis.start();
      for (const waiting of [before, during]) expect((await ended(waiting)).status).toBe("done");
      await eventually(async () => (await checkHealth()).ok);
    });
  });
}
