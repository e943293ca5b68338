import { expect, test } from "vitest";
import { solve, solveInline } from "@/lib/engines/solve.ts";
import { exampleProblem } from "../../support/examples.ts";

const problem = exampleProblem("master", "mps-4-4-7");

test.each(["aco-nr", "aco-hybrid"])(
  "pheromone matters: %s beats as many ants that leave none",
  async (method) => {
    for (const seed of [1, 2]) {
      const objectiveWith = async (parameters) =>
        (
          await solveInline(problem, {
            method,
            seed,
            seconds: 600,
            parameters: { ants: 10, trips: 400, ...parameters },
          })
        ).objective;
      expect(await objectiveWith({})).toBeLessThan(0.9 * (await objectiveWith({ deposit: 0 })));
    }
  },
);

test("aco-nr builds far ahead of a peak that no week's hours can meet", async () => {
  const peak = exampleProblem("master", "mps-4-3-3");
  const { objective } = await solveInline(peak, { method: "aco-nr", seconds: 600, iterations: 1500 });
  expect(objective).toBeLessThan(1.1 * 6.138079);
});

test("colonies on two threads give the same plan for the same seed", async () => {
  const lotsWith = async (seed: number) =>
    (await solve(problem, { method: "aco-nr", seed, threads: 2, seconds: 600, iterations: 30 })).lots;
  const first = await lotsWith(7);
  expect(await lotsWith(7)).toEqual(first);
  expect(await lotsWith(8)).not.toEqual(first);
});
