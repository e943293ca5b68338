import { expect, test } from "vitest";
import { exampleProblem } from "../../support/examples.ts";
import { bits, bitsByCrew, run } from "./problems.ts";

const pinned = (source: string, ...quantities: number[]) =>
  quantities.map((quantity, t) => ({ period: t + 1, source, quantity }));
const press = { resources: [{ id: "Press", hours: 500, overtimeHours: 10 }] };

test.each([
  ["Grinder is 50 hours short by February to make Bits.", exampleProblem("aggregate", "impossible-capacity")],
  ["Team Crew is 60 worker-days short by June to make Bits", bitsByCrew({ max: 12 })],
  [
    "Press is 20 overtime hours short by May",
    bits({ uses: { Press: 1 }, maxOvertime: null, pins: pinned("overtime", 30) }, press),
  ],
  [
    "Team Crew is 40 overtime hours short by May",
    bitsByCrew({ overtime: [], hoursPerDay: 8 }, { maxOvertime: null, pins: pinned("overtime", 5) }),
  ],
  ["Bits is 350 units over its stock limit in May", bits({ initialStock: 500, maxStock: 50 })],
  [
    "Bits is 30 units short of its sales and least stock in May, with its output frozen or pinned",
    bits({ pins: pinned("regular", 70) }),
  ],
  [
    "Bits must hold 80 units in June, which is 30 more than its stock limit",
    bits({ finalStock: 80, maxStock: 50 }),
  ],
  [
    "subcontracting frozen or pinned at 5 in May, which is 5 units over its limit",
    bits({ pins: pinned("subcontract", 5) }),
  ],
  [
    "Team Crew must have 30 workers in May, which is 5 more than it may have",
    bitsByCrew({ min: [30, 0], max: 25 }),
  ],
  [
    "Team Crew is frozen or pinned at 30 workers in May, which is 5 too many",
    bitsByCrew({ max: 25, pins: [{ period: 1, workers: 30 }] }),
  ],
  ["none in whole units", bits({ demand: 0.5, maxStock: 0 }, { wholeUnits: true })],
])("%s", async (reason, problem) => {
  const plan = await run(problem);
  expect(plan.status).toBe("infeasible");
  expect(plan.reasons.join(" ")).toContain(reason);
});

test("a strategy without a plan says that it is the strategy's doing", async () => {
  const problem = bitsByCrew({}, { demand: [200, 100] });
  const { reasons } = await run(problem, { method: "level" });
  expect(reasons).toEqual([
    expect.stringContaining("level strategy"),
    expect.stringContaining("50 worker-days short by May"),
  ]);
  expect((await run(problem)).strategies[0]).toMatchObject({
    status: "infeasible",
    objective: null,
    saving: null,
  });
});

test("a strategy is not blamed where no workforce would do", async () => {
  const { reasons } = await run(bitsByCrew({ max: 12 }), { method: "level" });
  expect(reasons).toEqual([expect.stringContaining("60 worker-days short")]);
});
