import { expect, it } from "vitest";
import { begin, type MasterSearch } from "@/lib/engines/master/begin.ts";
import { Annealer } from "@/lib/engines/master/search/annealer.ts";
import { Random } from "@/lib/engines/search/random.ts";
import { exampleProblem } from "../../support/examples.ts";

it("leaves time for the proof that follows a run, however slow the machine", () => {
  // Each look at this clock takes a hundredth of the time.
  let secondsLeft = 10;
  const search = {
    random: new Random(1),
    iterations: Infinity,
    stability: 0,
    secondsLeft: () => (secondsLeft = Math.max(0, secondsLeft - 0.1)),
    shouldStop: () => secondsLeft === 0,
    receive: () => [],
    ...Object.fromEntries(["best", "phase", "offer", "prove"].map((name) => [name, () => undefined])),
  } as unknown as MasterSearch;
  const grid = begin(exampleProblem("master", "mps-4-4-7"), search)!;
  const annealer = new Annealer(grid, search, new Float64Array(grid.capacity.length));
  for (let run = 0; run < 3; run++) annealer.run();
  expect(secondsLeft).toBeGreaterThan(4);
});
