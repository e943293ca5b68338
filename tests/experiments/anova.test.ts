import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { analyseVariance, groupsOf } from "@/lib/experiments/anova.ts";
import { comparePairs } from "@/lib/experiments/pairwise.ts";

const observe = (methods: string[], rows: number[][]) =>
  rows.flatMap((row) => row.map((value, column) => ({ value, levels: { method: methods[column] } })));

test("reproduces Lopes's ANOVA (table 11) and Scheffé tests (table 12) from her costs", () => {
  const { methods, costs } = JSON.parse(readFileSync("tests/fixtures/lopes-strategy-costs.json", "utf8"));
  // Her deviations from the optimum are rounded to whole percents.
  const deviations = observe(
    methods,
    costs.map((row) => row.map((cost) => Math.round(100 * (cost / row[0] - 1)) / 100)),
  );
  const { effects, residual, total } = analyseVariance(deviations, ["method"], 0.05);

  expect(effects[0].sumOfSquares).toBeCloseTo(54.441, 3);
  expect(effects[0].meanSquare).toBeCloseTo(18.147, 3);
  expect(effects[0].f).toBeCloseTo(183.864, 2);
  expect(effects[0].p).toBeLessThan(0.001);
  expect(residual.sumOfSquares).toBeCloseTo(11.449, 3);
  expect(total.sumOfSquares).toBeCloseTo(65.89, 2);
  expect([effects[0], residual, total].map((row) => row.degreesOfFreedom)).toEqual([3, 116, 119]);

  const pairs = comparePairs(groupsOf(deviations, "method"), residual, 0.05);
  expect(pairs.map((pair) => pair.difference.toFixed(4))).toEqual([
    "-0.9260",
    "-1.6093",
    "-1.6697",
    "-0.6833",
    "-0.7437",
    "-0.0603",
  ]);
  expect(pairs.map((pair) => pair.scheffe.significant)).toEqual([true, true, true, true, true, false]);
  expect(pairs[5].standardError).toBeCloseTo(0.08112, 5);
  expect(pairs[5].scheffe.p).toBeCloseTo(0.90682, 4);
  expect(pairs[5].difference + pairs[5].scheffe.margin).toBeCloseTo(0.1698, 4);
});

test("reproduces Minikovski's ANOVA (table 6.5) and least significant difference from her objectives", () => {
  const objectives = [
    [154.82, 143.99, 143.99],
    [2.86, 2.86, 2.86],
    [2.22, 2.55, 2.22],
    [44.64, 67.16, 42.78],
    [2.52, 5.22, 4.35],
    [8.28, 47.4, 9.23],
    [1.81, 16.63, 5.93],
    [84.33, 216.84, 84.09],
  ];
  const normalised = observe(
    ["exact", "nr", "hybrid"],
    objectives.map((row) => row.map((value) => value / Math.max(...row))),
  );
  const { effects, residual } = analyseVariance(normalised, ["method"], 0.05);

  // She cuts her figures off at two decimals.
  expect(effects[0].sumOfSquares).toBeCloseTo(0.755, 2);
  expect(residual.sumOfSquares).toBeCloseTo(1.525, 2);
  expect(effects[0].f).toBeCloseTo(5.2, 1);
  expect(effects[0].criticalF).toBeCloseTo(3.47, 2);
  const pairs = comparePairs(groupsOf(normalised, "method"), residual, 0.05);
  expect(pairs[0].fisher.margin).toBeCloseTo(0.2804, 3);
  expect(pairs.map((pair) => pair.fisher.significant)).toEqual([true, false, true]);
});

test("a factorial design separates the factor that matters from the one that does not", () => {
  const observations = [0, 1].flatMap((a) =>
    [0, 1].flatMap((b) =>
      [-1, 1].map((noise) => ({ value: 10 * a + noise, levels: { a: `${a}`, b: `${b}` } })),
    ),
  );
  const { effects, residual } = analyseVariance(observations, ["a", "b"], 0.05);
  expect(effects).toMatchObject([
    { sumOfSquares: 200, f: 125 },
    { sumOfSquares: 0, p: 1 },
  ]);
  expect(residual).toMatchObject({ sumOfSquares: 8, degreesOfFreedom: 5 });
});

test("without any scatter there is no F, and a difference is certain", () => {
  const effectOf = (rows) => analyseVariance(observe(["a", "b"], rows), ["method"], 0.05)?.effects[0];
  expect(
    effectOf([
      [0.1, 0.3],
      [0.1, 0.3],
      [0.1, 0.3],
    ]),
  ).toMatchObject({ f: null, p: 0 });
  expect(
    effectOf([
      [0.1, 0.1],
      [0.1, 0.1],
      [0.1, 0.1],
    ]),
  ).toMatchObject({ f: null, p: 1 });
  expect(effectOf([[1, 2]])).toBeUndefined();
});
