import { describe, expect, it } from "vitest";
import { dropEmptyLots } from "@/lib/engines/lots/drop-empty-lots.ts";
import { evaluateLots } from "@/lib/engines/lots/evaluate.ts";
import { Instance } from "@/lib/engines/lots/instance.ts";
import { Random } from "@/lib/engines/search/random.ts";
import { randomProblem } from "./random-problem.ts";
import { lot, twoLines } from "./two-lines.ts";

function tidy(problem, lots) {
  const instance = new Instance(problem);
  return instance.decisions(dropEmptyLots(instance, instance.place(lots).flat())).lots;
}

describe.each(["fixed", "flexible"] as const)("empty lots in %s timing", (timing) => {
  const productsLeft = (machine, lots) => {
    const problem = twoLines(timing);
    Object.assign(problem.machines[0], machine);
    return tidy(problem, lots).map(({ product }) => product);
  };

  it("go where they are a free first setup, or lead nowhere", () => {
    const lots = [lot("L1", 1, 1, "A", 0), lot("L1", 1, 2, "B"), lot("L1", 2, 1, "C", 0)];
    expect(productsLeft({}, lots)).toEqual(["B"]);
    expect(productsLeft({ runsFromStart: true }, lots)).toEqual(["B"]);
  });

  it("stay where they start the line, or take the changeover off a later lot", () => {
    const lots = [lot("L1", 1, 1, "B", 0), lot("L1", 2, 1, "B")];
    expect(productsLeft({}, lots)).toEqual(["B"]);
    expect(productsLeft({ runsFromStart: true }, lots)).toEqual(["B", "B"]);
    expect(productsLeft({ initialProduct: "A" }, lots)).toEqual(["B", "B"]);
  });

  it("never make a valid plan dearer or invalid by going", () => {
    let shortened = 0;
    for (let seed = 0; seed < 600; seed++) {
      const problem = randomProblem(seed, timing, [1, 3, 2, 3]);
      const random = new Random(seed, 1);
      const lots = [0, 1, 2, 3, 4, 5].map((slot) => {
        const { id } = random.pick(problem.machines[0].products);
        return lot("L1", 1 + Math.floor(slot / 3), 1 + (slot % 3), id, random.pick([0, 0, 8]));
      });
      const before = evaluateLots(problem, { lots });
      if (before.violations.length > 0) continue;
      const left = tidy(problem, lots);
      const after = evaluateLots(problem, { lots: left });
      expect(after.violations).toEqual([]);
      expect(after.objective).toBeLessThanOrEqual(before.objective + 1e-9);
      if (left.length < lots.length) shortened++;
    }
    expect(shortened).toBeGreaterThan(10);
  });
});
