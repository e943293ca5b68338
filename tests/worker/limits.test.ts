import fc from "fast-check";
import { expect, test } from "vitest";
import type { CurvePoint } from "@/lib/runs/run.ts";
import { readSettings } from "@/lib/runtime/settings.ts";
import { shareOut } from "@/worker/capacity.ts";
import { extendCurve, MOST_POINTS } from "@/worker/curve.ts";

test("a worker's runs together never get more threads or memory than it has", () => {
  const count = fc.integer({ min: 1, max: 128 });
  fc.assert(
    fc.property(
      count,
      fc.option(count, { nil: undefined }),
      fc.integer({ min: 4096, max: 1e6 }),
      (threads, runs, memory) => {
        const share = shareOut({
          TAKT_WORKER_THREADS: threads,
          TAKT_WORKER_RUNS: runs,
          TAKT_WORKER_MEMORY_MB: memory,
        });
        expect(share.threads).toBeGreaterThanOrEqual(1);
        expect(share.runs * share.threads).toBeLessThanOrEqual(threads);
        expect(share.runs * share.memoryMegabytes).toBeLessThanOrEqual(memory);
      },
    ),
    { seed: 1 },
  );
});

test("a long curve stays short and keeps its ends", () => {
  let curve: CurvePoint[] = [];
  for (let seconds = 0; seconds < 5000; seconds++)
    curve = extendCurve(curve, { seconds, objective: -seconds, bound: null });
  expect(curve.length).toBeLessThanOrEqual(MOST_POINTS);
  expect([curve[0].seconds, curve.at(-1)!.seconds]).toEqual([0, 4999]);
});

test("a bad setting is named, and an empty one is unset", () => {
  expect(() => readSettings({ TAKT_WORKER_THREADS: "many" })).toThrow(/^TAKT_WORKER_THREADS: /);
  expect(() => readSettings({ DATABASE_URL: "mysql://db" })).toThrow(
    "DATABASE_URL: must begin with postgresql://",
  );
  expect(readSettings({ REDIS_URL: "" }).REDIS_URL).toBeUndefined();
});
