import { expect, test } from "vitest";
import { evaluatePlan } from "@/lib/engines/documents.ts";
import { changeRows } from "@/lib/plant/rows/change-rows.ts";
import { compareRuns } from "@/lib/runs/comparison/compare-runs.ts";
import { getRunDocuments } from "@/lib/runs/get-run.ts";
import { getOverview } from "@/lib/runs/overview/get-overview.ts";
import { planStanding } from "@/lib/runs/publishing/plan-standing.ts";
import { getPlannedRun } from "@/lib/runs/publishing/published-plan.ts";
import { releasePublished } from "@/lib/runs/publishing/release-published.ts";
import { replanPlant } from "@/lib/runs/replan/replan-plant.ts";
import { getScenario } from "@/lib/runs/scenarios/get-scenario.ts";
import { saveScenario } from "@/lib/runs/scenarios/save-scenario.ts";
import { withDatabase } from "../../support/database.ts";
import { actor, publishedPlant, storedPlant } from "../published-plant.ts";

withDatabase();

async function rename(plantId: string, table: string, ...pairs: [string, string][]) {
  for (const [from, code] of pairs) {
    await changeRows({
      actor,
      plantId,
      changes: [{ action: "change", table, key: { code: from }, values: { code } }],
    });
  }
}
const swap = (plantId: string, table: string, one: string, other: string) =>
  rename(plantId, table, [one, "for now"], [other, one], ["for now", other]);

test.each(["aggregate", "master", "lots", "shop"])(
  "a published %s plan finds its rows under other codes",
  async (kind) => {
    const { plantId, run } = await publishedPlant(kind);
    const stored = await getRunDocuments({ actor, runId: run.id });
    await swap(plantId, "products", "A", "B");
    await swap(plantId, "machines", "M1", "Packer");
    await swap(plantId, "orders", "O1", "O2");
    await rename(plantId, "teams", ["T", "Crew"]);
    await rename(plantId, "families", ["F", "Fittings"]);

    expect(await getRunDocuments({ actor, runId: run.id })).toEqual(stored);
    const standing = await planStanding(actor, stored);
    expect(standing.stale).toEqual([]);
    expect(standing.renamed).toContainEqual({ from: "M1", to: "Packer" });

    const replan = await replanPlant({ actor, plantId, request: { kind } });
    expect(replan).toMatchObject({ method: "unchanged", violations: 0 });
    expect(replan.objective).toBeCloseTo(run.objective, 4);
    await rename(plantId, "products", ["C", "D"]);
    expect(await compareRuns({ actor, runId: replan.id, withRunId: run.id })).toMatchObject({
      moved: 0,
      added: [],
      removed: [],
    });
    const { problem, plan } = await getPlannedRun({ actor, runId: run.id });
    expect(evaluatePlan(problem, plan).violations).toEqual([]);
    const { loads } = (await getOverview({ actor, plantId })).levels.find((level) => level.kind === kind)
      .published.outlook;
    expect(loads.some(({ id }) => id.includes("Packer") && !id.includes("M1"))).toBe(true);
    expect(loads[0].id).not.toContain("M1");
  },
);

test("work is released under a product's new code", async () => {
  const { plantId } = await publishedPlant("master");
  const released = async () =>
    (await releasePublished({ actor, plantId, weeks: 2, preview: true })).orders.map(
      ({ product, quantity }) => `${quantity} ${product}`,
    );
  const before = await released();
  await rename(plantId, "products", ["A", "Z"]);
  expect(before.join()).toContain("A");
  expect((await released()).sort()).toEqual(before.map((order) => order.replace("A", "Z")).sort());
});

test("a scenario keeps to the rows that it was written for", async () => {
  const plantId = await storedPlant();
  const changesFor = (product: string, machine: string) => [
    { type: "demand", percent: 10, product, orders: true },
    {
      type: "row",
      change: { action: "change", table: "machines", key: { code: machine }, values: { efficiency: 50 } },
    },
    { type: "row", change: { action: "add", table: "orders", values: { code: "RUSH", product } } },
  ];
  await rename(plantId, "products", ["C", "D"]);
  const { id: scenarioId } = await saveScenario({
    actor,
    plantId,
    fields: { name: "Rush", changes: changesFor("A", "M1") },
  });
  await swap(plantId, "products", "A", "B");
  await rename(plantId, "machines", ["M1", "Lathe"]);
  expect((await getScenario({ actor, plantId, scenarioId })).changes).toEqual(changesFor("B", "Lathe"));
});
