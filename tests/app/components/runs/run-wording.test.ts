import { expect, test } from "vitest";
import { describeProof } from "@/app/components/runs/run-wording.ts";

test.each([
  [1000, 990, "Proven within 1% of the best possible"],
  [990, 1000, "Proven within 1.02% of the best possible"],
  [1_000_000, 999_899, "Proven within 0.02% of the best possible"],
  [1000, null, "No proof of how close it is to the best possible"],
  [0, 50, "No proof of how close it is to the best possible"],
])("an objective of %d with a bound of %s never claims more than is proven", (objective, bound, text) => {
  expect(describeProof({ objective, bound, planStatus: "feasible" })).toBe(text);
});
