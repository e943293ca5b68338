import fc from "fast-check";
import { expect, test } from "vitest";
import { evaluateShop } from "@/lib/engines/shop/evaluate.ts";
import { movedOperations } from "@/lib/engines/shop/moved-operations.ts";
import { solveInline } from "@/lib/engines/solve.ts";
import { HOUR, MINUTE } from "@/lib/plant/calendar/days.ts";
import { PlantClock } from "@/lib/plant/calendar/plant-clock.ts";
import { examplePlant } from "@/lib/plant/examples/example-plant.ts";
import { plantData } from "@/lib/plant/plant-data.ts";
import { withChanges } from "@/lib/plant/rows/with-changes.ts";
import { machineRowOf } from "@/lib/plant/shop-context.ts";
import { snapshot } from "@/lib/plant/snapshots/snapshot.ts";
import { prepareReplan } from "@/lib/runs/replan/prepare-replan.ts";

const clock = new PlantClock("Europe/Lisbon");
const put = (table, values) => ({ action: "put", table, values }) as const;

/** The floor does what the plan says until `now`, and reports it without saying on which saw or by whom. */
function reportsUntil({ plan, context }, now: number) {
  return plan.operations.flatMap(({ order, step: index, machine, start, end }) => {
    const { step, running } = context.orders[order].steps[index - 1];
    const [began, ended] = [start, end].map((minute) => Date.parse(context.start) + minute * MINUTE);
    const report = (status: string, instant: number) =>
      put("progress", {
        order,
        step,
        machine: machineRowOf(context, machine).machine,
        status,
        at: clock.cell(instant),
      });
    if (ended <= now) return [report("finished", ended)];
    return began < now && !running ? [report("running", began)] : [];
  });
}

const mishap = fc.constantFrom(
  ...["OPERATORS", "SPRAYER", "WELDER", "SETTER", "JIG"].map((resource) => ["absences", { resource }]),
  ...[{ machine: "SAW", which: 1 }, { machine: "BENCH" }, { machine: "OVEN" }].map((values) => [
    "breakdowns",
    values,
  ]),
);
const day = fc.record({ hours: fc.constantFrom(2, 3, 21, 24), mishap: fc.option(mishap, { freq: 2 }) });

test("the furniture maker lives through reports, absences and breakdowns, and only mishaps move its work", async () => {
  const whole = examplePlant("furniture", new Date("2027-03-01T08:00Z"));
  const first = plantData({
    ...whole,
    tables: { ...whole.tables, orders: whole.tables.orders.slice(0, 10) },
  });
  const fresh = snapshot(first, "shop");
  const firstPlan = await solveInline(fresh.problem, { method: "edd" });
  const property = fc.asyncProperty(fc.array(day, { minLength: 6, maxLength: 6 }), async (days) => {
    let [data, published, now] = [
      first,
      { ...fresh, plan: firstPlan },
      Date.parse(fresh.context.start) + 8 * HOUR,
    ];
    for (const { hours, mishap: trouble } of days) {
      now += hours * HOUR;
      const span = { from: clock.cell(now), to: clock.cell(now + 30 * HOUR) };
      const troubles = trouble ? [put(trouble[0], { ...trouble[1], ...span })] : [];
      data = withChanges(data, [...reportsUntil(published, now), ...troubles], {
        planningStart: clock.cell(now),
      });
      const { problem, context, baseline, released, price } = prepareReplan({
        data,
        published,
        stability: "firm",
        start: new Date(now),
      });
      const plan = await solveInline(problem, {
        start: baseline,
        stability: price,
        iterations: 200,
        seconds: 60,
      });
      expect(evaluateShop(problem, plan).violations).toEqual([]);
      const upsets = trouble ? [] : [...released, ...movedOperations(problem, baseline, plan)];
      expect(upsets.slice(0, 5)).toEqual([]);
      published = { problem, context, plan };
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 4, endOnFailure: true });
});
