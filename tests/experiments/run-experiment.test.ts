import { expect, test } from "vitest";
import { parseDesign } from "@/lib/experiments/design.ts";
import { runExperiment } from "@/lib/experiments/run-experiment.ts";
import { exampleProblem } from "../support/examples.ts";

const examples = (kind, ...names: string[]) =>
  new Map(names.map((name) => [name, exampleProblem(kind, name)]));
const quick = { threads: 1, iterations: 20, seconds: 100 };

test("compares a level's methods, and leaves out a problem that has no plan", async () => {
  const problems = examples("aggregate", "lopes-01", "lopes-02", "lopes-03", "impossible-capacity");
  const { means, anova, pairs, leftOut, runs } = await runExperiment({ problems, seeds: 1, ...quick });
  expect(runs).toHaveLength(16);
  expect(leftOut).toEqual([{ problem: "impossible-capacity", seed: 1 }]);
  expect(means.map(({ level }) => level)).toEqual(["auto", "level", "peak", "chase"]);
  expect(means[0]).toMatchObject({ count: 3, mean: 0 });
  expect(anova.effects.map(({ factor }) => factor)).toEqual(["method", "problem"]);
  expect(pairs[0]).toMatchObject({ first: "auto", second: "level", scheffe: { significant: true } });
});

test("a hybrid is compared with its pure form, whose parameter cannot be set against it", () => {
  expect(
    parseDesign("lots", 1, {}).treatments.map(({ levels, parameters }) => [levels.method, parameters]),
  ).toEqual([
    ["auto", {}],
    ["milp", {}],
    ["milp:pure", { anneal: false }],
    ["relax-and-fix", {}],
    ["relax-and-fix:pure", { anneal: false }],
  ]);
  expect(() => parseDesign("lots", 1, { methods: ["auto:pure"] })).toThrow("auto has no pure form");
  expect(() => parseDesign("lots", 1, { methods: ["milp:pure"], parameters: { anneal: true } })).toThrow(
    "sets anneal itself",
  );
});

test("a factorial design runs every combination, and a stop keeps the complete seeds", async () => {
  const stop = new AbortController();
  const { runs, means, leftOut } = await runExperiment({
    problems: examples("master", "mps-3-2-4"),
    methods: ["aco-nr"],
    factors: { ants: [2, 8], spread: [1, 2] },
    seeds: 5,
    ...quick,
    signal: stop.signal,
    onRun: (_, done) => done === 9 && stop.abort(),
  });
  expect(runs.slice(0, 4).map(({ levels }) => `${levels.ants} ${levels.spread}`)).toEqual([
    "2 1",
    "2 2",
    "8 1",
    "8 2",
  ]);
  expect(means.map(({ count }) => count)).toEqual([8, 4, 4, 4, 4]);
  expect(leftOut).toEqual([{ problem: "mps-3-2-4", seed: 3 }]);
});

test.each([
  [{ methods: ["aco"] }, 'no master method is called "aco"'],
  [{ methods: ["aco-nr"], factors: { antz: [1, 2] } }, "parameters.antz: unknown field"],
  [{ methods: ["aco-nr"], factors: { ants: [5] } }, "needs two levels"],
  [{ methods: ["aco-nr"], factors: { ants: [5, 5] } }, "must differ"],
  [{ factors: { ants: [5, 6] } }, "name the method"],
  [
    { problems: new Map([...examples("master", "mps-2-1-2"), ...examples("aggregate", "lopes-00")]) },
    "of one kind",
  ],
])("refuses the design %j before any run", async (design, message) => {
  await expect(runExperiment({ problems: examples("master", "mps-2-1-2"), ...design })).rejects.toThrow(
    message,
  );
});
