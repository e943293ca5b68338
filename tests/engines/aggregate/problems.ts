import { expect } from "vitest";
import { evaluateAggregate } from "@/lib/engines/aggregate/evaluate.ts";
import { aggregateProblemSchema } from "@/lib/engines/aggregate/problem.ts";
import { Random } from "@/lib/engines/search/random.ts";
import { solveInline } from "@/lib/engines/solve.ts";

export const run = (problem, options = {}) =>
  solveInline(problem, { seconds: 600, onWarning: (message) => expect.fail(message), ...options });

/** Two months of 10 days, and a demand for 100 and then 200 bits. */
export function bits(product = {}, rest = {}) {
  return aggregateProblemSchema.parse({
    format: 1,
    kind: "aggregate",
    name: "bits",
    periods: [
      { id: "May", workDays: 10 },
      { id: "June", workDays: 10 },
    ],
    products: [{ id: "Bits", demand: [100, 200], ...product }],
    ...rest,
  });
}

/** As `bits`, made by a crew in which each worker makes 10 a month. */
export function bitsByCrew(team = {}, product = {}, rest = {}) {
  const crew = { id: "Crew", initial: 10, wage: 50, hireCost: 20, fireCost: 30, ...team };
  return bits({ team: "Crew", unitsPerWorkerDay: 1, ...product }, { teams: [crew], ...rest });
}

/** One family in whole units. `scale` multiplies its quantities and team sizes. */
export function randomFamily(seed: number, periods: number, scale: number) {
  const random = new Random(seed);
  const upTo = (most: number) => random.between(0, most * scale);
  const series = (most: number) => Array.from({ length: periods }, () => upTo(most));
  return aggregateProblemSchema.parse({
    format: 1,
    kind: "aggregate",
    name: `family-${seed}`,
    goal: random.pick(["cost", "margin"]),
    wholeUnits: true,
    periods: Array.from({ length: periods }, (_, t) => ({ id: `M${t + 1}`, workDays: random.between(1, 2) })),
    products: [
      {
        id: "Bits",
        demand: series(3).map((units) => units + random.pick([0, 0, 0.5])),
        price: 9,
        initialStock: upTo(1),
        initialBacklog: random.pick([0, 0, 1]),
        holdingCost: random.below(4),
        minStock: random.pick([0, 0, 1]),
        finalStock: random.pick([0, 1]),
        maxStock: random.pick([null, 2 * scale]),
        backlogCost: random.pick([undefined, 2, 9]),
        maxFinalBacklog: random.pick([0, 1]),
        unitCost: random.below(4),
        overtimeUnitCost: random.between(1, 8),
        maxOvertime: upTo(1),
        subcontractCost: random.between(1, 12),
        maxSubcontract: upTo(1),
        team: "Crew",
        unitsPerWorkerDay: random.pick([0.7, 0.9, 1.1]),
        uses: { Press: random.pick([0, 1, 1.5]) },
        pins: random.chance(0.2) ? [{ period: 1, source: "regular", quantity: upTo(1) }] : [],
      },
    ],
    resources: [{ id: "Press", hours: 4 * scale, overtimeHours: upTo(2) }],
    teams: [
      {
        id: "Crew",
        initial: upTo(2),
        max: 2 * scale,
        wage: random.below(6),
        hireCost: random.below(5),
        fireCost: random.below(5),
        productivityLoss: 0.1,
      },
    ],
  });
}

/** The best objective of a two-period `randomFamily` at scale 1, found with the evaluator alone; null if it has no plan. */
export function bruteForce(problem) {
  const pairsTo = (most: number) =>
    [...Array(most + 1).keys()].flatMap((a, _, all) => all.map((b) => [a, b]));
  const [{ demand, maxOvertime, maxSubcontract }, { initial }] = [problem.products[0], problem.teams[0]];
  const objectives = pairsTo(2).flatMap(([first, second]) => {
    const changes = [first - initial, second - first];
    const teams = [
      { id: "Crew", hired: changes.map((n) => Math.max(0, n)), fired: changes.map((n) => Math.max(0, -n)) },
    ];
    return pairsTo(3).flatMap((regular) =>
      pairsTo(maxOvertime).flatMap((overtime) =>
        pairsTo(maxSubcontract).flatMap((subcontract) => {
          const products = [{ id: "Bits", regular, overtime, subcontract, sales: demand }];
          const { objective, violations } = evaluateAggregate(problem, { products, teams, transfers: [] });
          return violations.length === 0 ? [objective] : [];
        }),
      ),
    );
  });
  return objectives.length === 0 ? null : Math[problem.goal === "margin" ? "max" : "min"](...objectives);
}
