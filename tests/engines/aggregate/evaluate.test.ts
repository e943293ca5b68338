import { expect, test } from "vitest";
import { evaluateAggregate } from "@/lib/engines/aggregate/evaluate.ts";
import { parseProblem } from "@/lib/engines/documents.ts";
import { bits, bitsByCrew } from "./problems.ts";

const planOf = (product = {}, team = {}, transfers = []) => ({
  products: [
    { id: "Bits", regular: [100, 200], overtime: [0, 0], subcontract: [0, 0], sales: [100, 200], ...product },
  ],
  teams: [{ id: "Crew", hired: [0, 10], fired: [0, 0], ...team }],
  transfers,
});

test("splits the cost, and fills overtime tiers cheapest first", () => {
  const tiers = [
    { hoursPerWorker: 50, costPerHour: 3 },
    { hoursPerWorker: 10, costPerHour: 1 },
  ];
  const product = {
    price: 30,
    unitCost: 2,
    overtimeUnitCost: 4,
    subcontractCost: 9,
    maxOvertime: null,
    maxSubcontract: 50,
    holdingCost: 1,
    backlogCost: 5,
    minStock: 10,
  };
  const problem = bitsByCrew({ overtime: tiers, hoursPerDay: 8 }, product, { goal: "margin" });
  // May ends 10 below demand and 10 more below the floor. June's 20 overtime units take 160 hours: 150 cheap, 10 dear.
  const plan = planOf(
    { regular: [90, 150], overtime: [0, 20], subcontract: [0, 50] },
    { hired: [0, 6], fired: [1, 0] },
  );
  const { parts, objective, violations, totals, teams } = evaluateAggregate(problem, plan);
  expect(violations).toEqual([]);
  expect(totals).toMatchObject({ stock: [10, 10], backlog: [20, 0] });
  expect(teams[0].workers).toEqual([9, 15]);
  expect(parts).toEqual({
    revenue: 9000,
    regular: 520,
    overtime: 40 + 150 + 30,
    subcontract: 450,
    holding: 20,
    backlog: 100,
    wages: 1200,
    hiring: 120,
    layOffs: 30,
    transfers: 0,
  });
  expect(objective).toBe(9000 - 2660);
});

const press = { resources: [{ id: "Press", hours: 150 }] };
const withOvertime = planOf({ regular: [100, 150], overtime: [0, 50] });
test.each([
  ["overtime-limit", bitsByCrew(), withOvertime],
  ["subcontract-limit", bitsByCrew(), planOf({ subcontract: [0, 1] })],
  ["sales", bitsByCrew(), planOf({ sales: [100, 199] })],
  ["backlog", bitsByCrew(), planOf({ regular: [100, 199] })],
  ["stock-limit", bitsByCrew({}, { initialStock: 5, maxStock: [4, null] }), planOf()],
  ["quantity", bitsByCrew({}, { initialStock: 1 }, { wholeUnits: true }), planOf({ regular: [99.5, 200] })],
  ["quantity", bitsByCrew(), planOf({}, { hired: [0, 10.5] })],
  ["resource-hours", bitsByCrew({}, { uses: { Press: 1 } }, press), planOf()],
  ["resource-overtime", bitsByCrew({}, { uses: { Press: 1 }, maxOvertime: null }, press), withOvertime],
  ["team-overtime", bitsByCrew({ overtime: [], hoursPerDay: 8 }, { maxOvertime: null }), withOvertime],
  ["worker-days", bitsByCrew(), planOf({}, { hired: [0, 9] })],
  ["team-size", bitsByCrew({ max: 19 }), planOf()],
  ["transfer", bitsByCrew(), planOf({}, {}, [{ from: "Crew", to: "Other", period: 1, workers: 1 }])],
  ["pin", bitsByCrew({ pins: [{ period: 2, workers: 21 }] }), planOf()],
  ["pin", bitsByCrew({}, { pins: [{ period: 1, source: "regular", quantity: 90 }] }), planOf()],
  ["shape", bitsByCrew(), planOf({ overtime: [0] })],
  ["shape", bits(), planOf()],
])("finds a broken %s rule", (rule, problem, plan) => {
  expect(evaluateAggregate(problem, plan).violations).toMatchObject([{ rule }]);
});

test.each([
  [{ demand: [1] }, "products[0].demand: has 1 values"],
  [{ uses: { Oven: 1 } }, 'products[0].uses.Oven: unknown resource "Oven"'],
  [{ unitsPerWorkerDay: undefined }, "products[0].unitsPerWorkerDay: is required"],
  [{ minSales: 2 }, "products[0].minSales"],
  [{ maxStok: 2 }, "products[0].maxStok: unknown field"],
  [{ pins: [{ period: 3, source: "regular", quantity: 1 }] }, "products[0].pins[0].period"],
])("refuses %j", (product, message) => {
  const problem = bitsByCrew();
  expect(() => parseProblem({ ...problem, products: [{ ...problem.products[0], ...product }] })).toThrow(
    message,
  );
});
