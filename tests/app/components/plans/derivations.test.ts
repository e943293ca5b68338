import { expect, test } from "vitest";
import { answerQuestions } from "@/app/components/plans/aggregate/answer-sentences.ts";
import { moneyRows, planRows } from "@/app/components/plans/aggregate/plan-rows.ts";
import { scheduleRows } from "@/app/components/plans/master/schedule-rows.ts";
import { planWords } from "@/app/components/plans/plan-words.ts";
import { evaluatePlan } from "@/lib/engines/documents.ts";
import { sum } from "@/lib/engines/figures.ts";
import { solveInline } from "@/lib/engines/solve.ts";
import { examplePlant } from "@/lib/plant/examples/example-plant.ts";
import { withChanges } from "@/lib/plant/rows/with-changes.ts";
import { snapshot } from "@/lib/plant/snapshots/snapshot.ts";

async function shown(data, kind, parent?) {
  const { problem, context } = snapshot(data, kind, { parent });
  const plan = await solveInline(problem, { seconds: 600, iterations: 20 });
  const evaluation = evaluatePlan(problem, plan);
  return {
    runId: kind,
    problem,
    plan,
    context,
    draft: { problem, plan },
    evaluation,
    words: planWords(problem, context),
  };
}

test("Paint works: every sum gives its figure, overtime costs its hours, and people are the bottleneck", async () => {
  const data = examplePlant("workshop", new Date("2026-12-21T12:00Z"));
  const aggregate = await shown(data, "aggregate");
  const values = { code: "Overdue", product: "WP-WHITE-15", quantity: 14_000, due: "2026-12-18" };
  const master = await shown(
    withChanges(data, [{ action: "add", table: "orders", values }]),
    "master",
    aggregate,
  );

  const rows = [...planRows(aggregate), ...moneyRows(aggregate), ...scheduleRows(master)].filter(
    ({ terms }) => terms,
  );
  expect(new Set(rows.map(({ label }) => label))).toEqual(
    new Set([
      "Demand",
      "Stock",
      "Overtime",
      "Orders",
      "Demand to serve",
      "Projected stock",
      "Target stock",
      "Available to promise",
    ]),
  );
  for (const { values: figures, terms } of rows) {
    figures.forEach((figure, t) => expect(sum(terms(t).map(({ value }) => value))).toBeCloseTo(figure, 4));
  }

  const { parts, teams } = aggregate.evaluation;
  const anHour = parts.overtime / sum(teams.flatMap(({ overtimeHours }) => overtimeHours));
  expect(anHour).toBeGreaterThanOrEqual(14);
  expect(anHour).toBeLessThanOrEqual(19);
  expect(answerQuestions(aggregate.plan.insights, aggregate)[0].answer).toMatch(
    /^People, more than any machine\. Paint hall is full/,
  );
});
