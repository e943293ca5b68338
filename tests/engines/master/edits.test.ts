import { expect, test } from "vitest";
import { moveQuantity, pinQuantity, setQuantity } from "@/lib/engines/master/edits.ts";
import { evaluateMaster } from "@/lib/engines/master/evaluate.ts";
import { masterProblemSchema } from "@/lib/engines/master/problem.ts";

const place = (resource, period) => ({ product: "A", resource, period });
const lot = (resource, period, quantity) => ({ ...place(resource, period), quantity });
const draft = {
  problem: masterProblemSchema.parse({
    format: 1,
    kind: "master",
    name: "Two weeks",
    periods: [{ id: "W1" }, { id: "W2" }],
    products: [{ id: "A", demand: 100, lotSize: [50, 40], rates: { R1: 10, R2: 10 } }],
    resources: ["R1", "R2"].map((id) => ({ id, hours: 40 })),
    weights: {},
  }),
  plan: { lots: [lot("R1", 1, 100), lot("R2", 2, 80)] },
};

test.each([
  [130, 150],
  [1, 50],
])("asking for %i gives %i in whole lots, pinned", (asked, given) => {
  const { problem, plan } = setQuantity(draft, place("R1", 1), asked);
  expect(plan.lots).toEqual([lot("R2", 2, 80), lot("R1", 1, given)]);
  expect(problem.pins).toEqual([lot("R1", 1, given)]);
});

test("a cell set to nothing is pinned empty", () => {
  const { problem, plan } = setQuantity(draft, place("R1", 1), 0);
  expect(plan.lots).toEqual([lot("R2", 2, 80)]);
  expect(problem.pins).toEqual([lot("R1", 1, 0)]);
});

test("a moved quantity joins what is there, in the new period's lots, and leaves no pin behind", () => {
  const { problem, plan } = moveQuantity(
    pinQuantity(draft, place("R1", 1), true),
    place("R1", 1),
    place("R2", 2),
  );
  expect(plan.lots).toEqual([lot("R2", 2, 200)]);
  expect(problem.pins).toEqual(plan.lots);
  expect(evaluateMaster(masterProblemSchema.parse(problem), plan).violations).toEqual([]);
});
