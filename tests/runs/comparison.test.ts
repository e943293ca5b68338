import { expect, test } from "vitest";
import { defaultContext } from "@/lib/plant/plan-context.ts";
import { comparePlans } from "@/lib/runs/comparison/compare-plans.ts";
import { smallProblem, soap } from "../engines/master/problems.ts";

function verdicts(...plans: [object, number[]][]) {
  const [before, after] = plans.map(([product, quantities]) => {
    const problem = smallProblem(product);
    return { problem, context: defaultContext(problem), plan: { kind: "master", ...soap(...quantities) } };
  });
  return Object.fromEntries(comparePlans(before, after).kpis.map(({ key, verdict }) => [key, verdict]));
}

test("less stock and overtime are better where the same demand is served", () => {
  expect(verdicts([{}, [150, 50, 100]], [{}, [100, 100, 100]])).toMatchObject({
    averageStock: "better",
    overtimeHours: "better",
    score: "better",
  });
});

test("they are no gain where they come from serving less", () => {
  expect(verdicts([{}, [150, 50, 100]], [{}, [100, 50, 100]])).toMatchObject({
    unmet: "worse",
    averageStock: "changed",
    overtimeHours: "changed",
    load: "changed",
  });
});

test("overtime for more demand is no loss, and stock that falls below safety no gain", () => {
  expect(verdicts([{}, [100, 100, 100]], [{ demand: 150 }, [150, 150, 150]]).overtimeHours).toBe("changed");
  const safe = { safetyStock: 50 };
  expect(verdicts([safe, [150, 100, 100]], [safe, [100, 100, 100]])).toMatchObject({
    belowSafety: "worse",
    averageStock: "changed",
    overtimeHours: "better",
  });
});
