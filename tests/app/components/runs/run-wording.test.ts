import { expect, test } from "vitest";
import { describeGain, describeProof } from "@/app/components/runs/run-wording.ts";

test.each([
  [1000, 990, "Proven within 1% of the best possible"],
  [990, 1000, "Proven within 1.02% of the best possible"],
  [1_000_000, 999_899, "Proven within 0.02% of the best possible"],
  [1000, null, "No proof of how close it is to the best possible"],
  [1000, 0, "No proof of how close it is to the best possible"],
  [0, 50, "No proof of how close it is to the best possible"],
])("an objective of %d with a bound of %s never claims more than is proven", (objective, bound, text) => {
  expect(describeProof({ objective, bound, planStatus: "feasible" })).toBe(text);
});

test.each([
  [
    { kind: "rule", label: "Earliest due date" },
    38.19,
    "38.1% better than the best rule (Earliest due date)",
  ],
  [{ kind: "published" }, -2.01, "2.1% worse than the published plan"],
  [{ kind: "own" }, 0.01, "As good as your own plan"],
] as const)("a gain over %o is never overstated", (against, percent, text) => {
  expect(describeGain({ against, percent })).toBe(text);
});
