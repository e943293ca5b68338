import { expect, test } from "vitest";
import { pinOutput, pinWorkers, setOutput, setSales, setWorkers } from "@/lib/engines/aggregate/edits.ts";
import { evaluateAggregate } from "@/lib/engines/aggregate/evaluate.ts";
import { aggregateProblemSchema } from "@/lib/engines/aggregate/problem.ts";

const draft = {
  problem: aggregateProblemSchema.parse({
    format: 1,
    kind: "aggregate",
    name: "Three months",
    wholeUnits: true,
    periods: ["Jan", "Feb", "Mar"].map((id) => ({ id, workDays: 20 })),
    products: [{ id: "A", demand: 100, team: "T", unitsPerWorkerDay: 1 }],
    teams: [{ id: "T", initial: 10 }],
  }),
  plan: {
    products: [
      {
        id: "A",
        regular: [100, 100, 100],
        overtime: [0, 0, 0],
        subcontract: [0, 0, 0],
        sales: [100, 100, 100],
      },
    ],
    teams: [{ id: "T", hired: [0, 2, 0], fired: [0, 0, 1] }],
    transfers: [],
    insights: { bottleneck: null, hours: [], products: [] },
    strategies: [],
  },
};
const evaluate = ({ problem, plan }) => evaluateAggregate(aggregateProblemSchema.parse(problem), plan);
const february = { product: "A", source: "regular", period: 2 };

test("a changed quantity is whole, pinned once, and carried into stock", () => {
  const edited = setOutput(setOutput(draft, february, 150), february, 120.4);
  expect(edited.problem.products[0].pins).toEqual([{ period: 2, source: "regular", quantity: 120 }]);
  expect(evaluate(edited).totals.stock).toEqual([0, 20, 20]);
  expect(evaluate(edited).violations).toEqual([]);
  expect(pinOutput(edited, february, false).problem.products[0].pins).toEqual([]);
});

test.each([
  [1, 15, [15, 12, 11], [5, 0, 0], [0, 3, 1]],
  [2, 8, [10, 8, 11], [0, 0, 3], [0, 2, 0]],
  [3, 12, [10, 12, 12], [0, 2, 0], [0, 0, 0]],
])("a team resized in period %i keeps its size in the others", (period, size, workers, hired, fired) => {
  const edited = setWorkers(draft, { team: "T", period }, size);
  expect(evaluate(edited).teams[0]).toMatchObject({ workers, hired, fired });
  expect(edited.problem.teams[0].pins).toEqual([{ period, workers: size }]);
});

test("a change drops what was found about the solved plan, and a pin does not", () => {
  const changes = [
    setOutput(draft, february, 1),
    setSales(draft, february, 1),
    setWorkers(draft, { team: "T", period: 1 }, 9),
  ];
  for (const { plan } of changes) expect(Object.keys(plan)).toEqual(["products", "teams", "transfers"]);
  expect(pinWorkers(draft, { team: "T", period: 2 }, true).plan).toBe(draft.plan);
});
