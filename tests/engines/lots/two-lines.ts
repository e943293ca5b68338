import { lotProblemSchema } from "@/lib/engines/lots/problem.ts";

/** Two weeks of three slots. L1 makes A, B and C with changeovers of 2 hours; L2 makes only A. */
export function twoLines(timing: string) {
  const rates = (ids: string[]) => ids.map((id) => ({ id, hoursPerUnit: 0.5 }));
  const changeoverHours = [0, 1, 2].map((from) => [0, 1, 2].map((to) => (from === to ? 0 : 2)));
  return lotProblemSchema.parse({
    format: 1,
    kind: "lots",
    name: "Two lines",
    timing,
    periods: [{ id: "W1" }, { id: "W2" }],
    slotsPerPeriod: 3,
    products: ["A", "B", "C"].map((id) => ({ id, demand: 5 })),
    machines: [
      { id: "L1", hours: 10, products: rates(["A", "B", "C"]), changeoverHours },
      { id: "L2", hours: 10, products: rates(["A"]) },
    ],
  });
}

export function lot(machine: string, period: number, slot: number, product = "A", quantity = 2) {
  return { machine, period, slot, product, quantity };
}
