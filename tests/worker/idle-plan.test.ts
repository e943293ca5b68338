import { expect, test } from "vitest";
import { parseProblem } from "@/lib/engines/documents.ts";
import { withoutIdlePlan } from "@/worker/solver/without-idle-plan.ts";

const hinges = (initialStock: number) =>
  parseProblem({
    format: 1,
    kind: "master",
    name: "Hinges",
    periods: [{ id: "W1" }],
    products: [{ id: "HINGE", demand: 10, lotSize: 10, initialStock, rates: { SAW: 1 } }],
    resources: [{ id: "SAW", hours: 40 }],
    weights: { stock: 1, unmet: 100 },
  });
const lot = { product: "HINGE", resource: "SAW", period: 1, quantity: 10 };

test.for([
  { stock: 0, lots: [], status: "feasible", offered: "unknown" },
  { stock: 0, lots: [], status: "optimal", offered: "optimal" },
  { stock: 10, lots: [], status: "feasible", offered: "feasible" },
  { stock: 0, lots: [lot], status: "feasible", offered: "feasible" },
])(
  "with $stock in stock, a $status plan of $lots.length lots is $offered",
  ({ stock, lots, status, offered }) => {
    const plan = {
      format: 1,
      kind: "master",
      method: "auto",
      seconds: 1,
      status,
      objective: 5,
      bound: null,
      lots,
    };
    expect(withoutIdlePlan(hinges(stock), plan).status).toBe(offered);
  },
);
