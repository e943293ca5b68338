import { describe, expect, it } from "vitest";
import { levelOf } from "@/lib/engines/levels.ts";
import { now, type News, type Report, type Task } from "@/lib/engines/search/messages.ts";
import { Outcome } from "@/lib/engines/search/outcome.ts";
import { Search } from "@/lib/engines/search/search.ts";
import { Settling } from "@/lib/engines/search/settling.ts";
import { parseProblem } from "@/lib/engines/documents.ts";
import { parseSolveSettings } from "@/lib/engines/solve-options.ts";

// One order of 10 minutes: a plan that starts it at t has a makespan of t + 10.
const problem = parseProblem({
  format: 1,
  kind: "shop",
  name: "one step",
  objective: { makespan: 1 },
  machines: [{ id: "M" }],
  orders: [{ id: "A", operations: [{ options: [{ machine: "M", minutes: 10 }] }] }],
});

function startingAt(start: number, minutes = 10) {
  return {
    operations: [{ order: "A", step: 1, machine: "M", setupStart: start, start, end: start + minutes }],
  };
}

function setUp({ settings = {}, baseline = undefined as object | undefined, news = [] as News[] } = {}) {
  const task = {
    problem,
    settings: parseSolveSettings("shop", settings),
    baseline,
    threads: 1,
    deadline: now() + 3_600_000,
    background: false,
    spare: new Int32Array(1),
    stop: new Int32Array(new SharedArrayBuffer(4)),
  } as Task;
  const warnings: string[] = [];
  const outcome = new Outcome(task, now(), { onWarning: (message) => warnings.push(message) });
  const link = { send: (report: Report) => outcome.record(report), poll: () => news.shift() };
  return { search: new Search(levelOf("shop"), task, 0, link), outcome, warnings, task };
}

describe("until it settles", () => {
  it("waits a share of the time for a gain, and longer the later the last one came", () => {
    const settling = new Settling(60);
    expect(settling.endsAt).toBe(Infinity);
    const endsAfter = (seconds: number, score: number, floor = -Infinity) => {
      settling.record(seconds, score, floor);
      return settling.endsAt;
    };
    expect(endsAfter(1, 1000)).toBe(10);
    // Two gains of 0.1% count only together.
    expect([endsAfter(3, 999), endsAfter(4, 998)]).toEqual([10, 13]);
    expect(endsAfter(16, 900)).toBe(28);
    // A bound that closes much of the gap earns the short wait, and one that creeps earns none.
    expect([endsAfter(20, 900, 800), endsAfter(25, 900, 805)]).toEqual([29, 29]);
  });

  it("ends the search with its best plan, and says so, only if asked and limited by time", () => {
    const settles = (settings: object) => {
      const { search, outcome, task } = setUp({ settings });
      search.offer(startingAt(5));
      const before = search.shouldStop();
      task.deadline -= 2500;
      return [before, search.shouldStop(), outcome.result().settled];
    };
    expect(settles({ untilSettled: true })).toEqual([false, true, true]);
    expect(settles({})).toEqual([false, false, undefined]);
    expect(settles({ untilSettled: true, iterations: 5 })).toEqual([false, false, undefined]);
  });
});

describe("a search and its outcome", () => {
  it("keeps only the best plan", () => {
    const { search, outcome } = setUp();
    expect([20, 5, 9].map((start) => search.offer(startingAt(start)))).toEqual([true, true, false]);
    expect(outcome.result()).toMatchObject({ status: "feasible", objective: 15, bound: null });
  });

  it("drops a plan that breaks a rule, however good its objective", () => {
    const { search, outcome, warnings } = setUp();
    expect(search.offer(startingAt(0, 3))).toBe(false);
    expect(outcome.result()).toMatchObject({ status: "unknown", objective: null, operations: [] });
    expect(warnings).toEqual([expect.stringContaining("invalid plan")]);
  });

  it("stops, and calls the plan optimal, once it meets the bound", () => {
    const { search, outcome } = setUp();
    search.prove(10);
    search.offer(startingAt(1));
    expect(search.shouldStop()).toBe(false);
    search.offer(startingAt(0));
    expect(search.shouldStop()).toBe(true);
    expect(outcome.result()).toMatchObject({ status: "optimal", objective: 10, bound: 10 });
  });

  it("reports no bound rather than one that a valid plan contradicts", () => {
    const { search, outcome, warnings } = setUp();
    search.prove(12);
    search.offer(startingAt(0));
    expect(outcome.result()).toMatchObject({ status: "feasible", objective: 10, bound: null });
    expect(warnings).toEqual([expect.stringContaining("proof was dropped")]);
  });

  it("moves work only when that gains more than the price of stability", () => {
    const { search, outcome } = setUp({ settings: { stability: 6 }, baseline: startingAt(8) });
    expect([8, 3, 1].map((start) => search.offer(startingAt(start)))).toEqual([true, false, true]);
    expect(outcome.result().objective).toBe(11);
  });

  it("takes up another thread's plan and messages", () => {
    const candidate = { decisions: startingAt(2), objective: 12, score: 12, thread: 1 };
    const { search } = setUp({
      news: [
        { type: "peer", message: "elite" },
        { type: "plan", candidate },
      ],
    });
    expect(search.offer(startingAt(4))).toBe(false);
    expect(search.best()).toEqual(candidate);
    expect([search.receive(), search.receive()]).toEqual([["elite"], []]);
  });

  it("survives a crashed thread only when there is a plan to give", () => {
    const { search, outcome } = setUp();
    outcome.recordCrash(new Error("out of memory"));
    expect(() => outcome.result()).toThrow("out of memory");
    search.offer(startingAt(0));
    expect(outcome.result().objective).toBe(10);
  });
});
