import { describe, expect, test } from "vitest";
import type { PlanOf, ProblemOf } from "@/lib/engines/documents.ts";
import { pinOperations } from "@/lib/engines/shop/pins.ts";
import { listAudit } from "@/lib/access/list-audit.ts";
import { deletePlant } from "@/lib/plant/plants/delete-plant.ts";
import { recordEvents } from "@/lib/plant/record-events.ts";
import { adjustPlan } from "@/lib/runs/adjusting/adjust-plan.ts";
import { compareRuns } from "@/lib/runs/comparison/compare-runs.ts";
import { getRunDocuments } from "@/lib/runs/get-run.ts";
import { checkActuals } from "@/lib/runs/overview/check-actuals.ts";
import { getOverview } from "@/lib/runs/overview/get-overview.ts";
import { listWork } from "@/lib/runs/overview/work-list.ts";
import { planPlant } from "@/lib/runs/plan-plant.ts";
import { listPublications } from "@/lib/runs/publishing/list-publications.ts";
import { planStanding } from "@/lib/runs/publishing/plan-standing.ts";
import { publishPlan } from "@/lib/runs/publishing/publish-plan.ts";
import { getPlannedRun } from "@/lib/runs/publishing/published-plan.ts";
import { releasePublished } from "@/lib/runs/publishing/release-published.ts";
import { replanPlant } from "@/lib/runs/replan/replan-plant.ts";
import { savePlan } from "@/lib/runs/save-plan.ts";
import { admin, outsider, viewer, withDatabase } from "../../support/database.ts";
import { actor, draftOf, publish, publishedPlant, storedPlant } from "../published-plant.ts";
import { rollingPlant, withOrders } from "../replan/rolling-plant.ts";

withDatabase();

const standingOf = async (runId: string) => planStanding(actor, await getRunDocuments({ actor, runId }));

/** The run's shop plan, with everything later by this many whole weeks. */
async function postponed(runId: string, weeks: number) {
  const { problem, plan } = await getPlannedRun({ actor, runId });
  const by = weeks * 7 * 1440;
  const operations = (plan as PlanOf<"shop">).operations.map((each) => ({
    ...each,
    setupStart: each.setupStart + by,
    start: each.start + by,
    end: each.end + by,
  }));
  return { actor, runId, problem: problem as ProblemOf<"shop">, plan: { ...plan, operations } };
}

describe("publishing", () => {
  test("keeps a history, in which an earlier plan can be published again", async () => {
    const { plantId, run, publication } = await publishedPlant();
    const later = await adjustPlan(await postponed(run.id, 1));
    await publish(later);
    await publish(run);
    const { items } = await listPublications({ actor: viewer, plantId });
    expect(items.map(({ number, runId, figures }) => [number, runId, figures.moved, figures.kept])).toEqual([
      [3, run.id, 16, 0],
      [2, later.id, 16, 0],
      [1, run.id, null, null],
    ]);
    expect(items[2]).toEqual(publication);
    await expect(publish(run)).rejects.toThrow(/already the published one/);
    expect((await listAudit({ actor, plantId })).items[0]).toMatchObject({
      action: "plan.publish",
      actorName: actor.name,
    });
    await deletePlant({ actor: admin, plantId });
  });

  test("of several who publish at once, one wins and the others are told who", async () => {
    const { run, publication } = await publishedPlant();
    const drafts = await Promise.all(
      [1, 1, 1, 1].map(async (weeks) => adjustPlan(await postponed(run.id, weeks))),
    );
    const results = await Promise.allSettled(
      drafts.map(({ id }) => publishPlan({ actor, runId: id, replaces: publication.id })),
    );
    const [won, ...alsoWon] = results.filter((result) => result.status === "fulfilled");
    expect(alsoWon).toEqual([]);
    for (const { reason } of results.filter((result) => result.status === "rejected")) {
      expect(reason).toMatchObject({ code: "conflict", details: { current: won.value } });
    }
  });

  test("refuses a plan that breaks a rule, is unfinished, or is not the plant's, and anyone but its planners", async () => {
    const plantId = await storedPlant();
    const run = await draftOf(plantId, "shop");
    const { problem, plan, context } = await getPlannedRun({ actor, runId: run.id });
    const refused = async (runId: string, reason: RegExp, by = actor) =>
      expect(publishPlan({ actor: by, runId, replaces: null })).rejects.toThrow(reason);
    await refused((await adjustPlan(await postponed(run.id, -1))).id, /breaks rules/);
    await refused((await planPlant({ actor, plantId, kind: "shop" })).id, /still searching/);
    await refused((await savePlan({ actor, problem, plan })).id, /uploaded problem/);
    await refused((await savePlan({ actor, plantId, problem, plan })).id, /not made from the plant's data/);
    const whatIf = await savePlan({ actor, plantId, problem, plan, context, purpose: "scenario" });
    await refused(whatIf.id, /what-if/);
    await refused((await adjustPlan({ actor, runId: whatIf.id, problem, plan })).id, /what-if/);
    await refused(run.id, /planner role/, viewer);
    await refused(run.id, /does not exist/, outsider);
  });
});

test("a plan follows the published plan above it, and is stale once that or its data changes", async () => {
  const { plantId, run: master } = await publishedPlant("master");
  const queued = await planPlant({ actor, plantId, kind: "lots" });
  expect(queued.upstreamRunId).toBe(master.id);
  const { problem, context } = await getRunDocuments({ actor, runId: queued.id });
  const idle = await savePlan({
    actor,
    plantId,
    problem,
    context,
    plan: { ...(await getPlannedRun({ actor, runId: master.id })).plan, kind: "lots", lots: [] },
  });
  const standing = await standingOf(idle.id);
  expect(standing.stale).toEqual([]);
  expect(standing.upstream?.departures[0]).toMatchObject({ planned: 0, expected: expect.any(Number) });

  await recordEvents({
    actor,
    plantId,
    events: [{ table: "stockCounts", values: { product: "A", quantity: 0, at: "2027-03-01" } }],
  });
  await publish(await draftOf(plantId, "master"));
  expect((await standingOf(idle.id)).stale).toEqual(["Stock counts", "Published master schedule"]);
});

test("work orders are released from the published master schedule, once", async () => {
  const plantId = await storedPlant(rollingPlant());
  await expect(releasePublished({ actor, plantId, weeks: 1 })).rejects.toThrow(/Publish one first/);
  await publish(await draftOf(plantId, "master"));
  const preview = await releasePublished({ actor, plantId, weeks: 1, preview: true });
  expect(preview.orders).toHaveLength(3);
  expect(await releasePublished({ actor, plantId, weeks: 1 })).toEqual(preview);
  expect(await releasePublished({ actor, plantId, weeks: 1 })).toEqual({
    orders: [],
    moved: [],
    unneeded: [],
  });
});

test("a replan needs a published plan, and with no news is done at once", async () => {
  const { plantId, run } = await publishedPlant();
  await expect(replanPlant({ actor, plantId, request: { kind: "lots" } })).rejects.toThrow(
    /No lot schedule is published/,
  );
  const again = await replanPlant({ actor, plantId, request: { kind: "shop" } });
  expect(again).toMatchObject({ status: "done", objective: run.objective, parentRunId: run.id });
  expect((await standingOf(again.id)).changes).toMatchObject({ moved: 0, compared: 16 });
});

test("an adjusted plan may change the pins and nothing else of the problem", async () => {
  const { run } = await publishedPlant();
  const edit = await postponed(run.id, 1);
  const pinned = pinOperations(edit.problem, edit.plan.operations.slice(0, 1));
  expect(await adjustPlan({ ...edit, problem: pinned, seconds: 1 })).toMatchObject({
    status: "queued",
    purpose: "edit",
    parentRunId: run.id,
  });
  const lighter = { ...edit.problem, orders: edit.problem.orders.map((order) => ({ ...order, due: 1e6 })) };
  await expect(adjustPlan({ ...edit, problem: lighter })).rejects.toThrow(/only in what is pinned/);
});

test("a comparison says what moved and what became late, either way round", async () => {
  const { plantId, run } = await publishedPlant("shop", withOrders(rollingPlant(), 1));
  const later = await adjustPlan(await postponed(run.id, 1));
  const comparison = await compareRuns({ actor: viewer, runId: later.id, withRunId: run.id });
  expect(comparison).toMatchObject({ moved: 2, becameLate: [{ id: "O1", before: 0 }], noLongerLate: [] });
  expect(comparison.operations[0]).toMatchObject({
    order: "O1",
    step: 10,
    before: { start: "2027-03-01T07:30:00.000Z" },
    after: { start: "2027-03-08T07:30:00.000Z" },
  });
  expect(comparison.kpis[0]).toMatchObject({ key: "lateOrders", before: 0, after: 1, verdict: "worse" });
  expect(await compareRuns({ actor, runId: run.id, withRunId: later.id })).toMatchObject({
    becameLate: [],
    noLongerLate: [{ id: "O1" }],
  });
  await expect(
    compareRuns({ actor, runId: run.id, withRunId: (await draftOf(plantId, "master")).id }),
  ).rejects.toThrow(/same level/);
});

test("recording refuses progress that fits no routing, and then saves nothing", async () => {
  const { plantId } = await publishedPlant();
  const record = (values: Record<string, string | number>) =>
    recordEvents({
      actor,
      plantId,
      events: [
        { table: "orders", values: { code: "O1", quantity: 7 } },
        { table: "progress", values: { order: "O1", ...values } },
      ],
    });
  await expect(record({ step: 15 })).rejects.toThrow(
    "events[1].values.step: must be one of this order's steps: 10 and 20",
  );
  await expect(record({ step: 20, machine: "M1" })).rejects.toThrow(
    /machine: must be one that can do this step: Packer/,
  );
  await expect(record({ order: "Nobody's", step: 10 })).rejects.toThrow(/^events\[1\].values.order/);
  await record({ step: 10, machine: "M2", quantityDone: 3 });
  expect(await listWork({ actor, plantId })).toContainEqual(
    expect.objectContaining({ order: "O1", machine: "M2", state: "running", done: 3, quantity: 7 }),
  );
});

test("the overview sets the published plan against what was recorded", async () => {
  const { plantId, run } = await publishedPlant("shop", withOrders(rollingPlant(), 2));
  const look = async () => {
    const overview = await getOverview({ actor: viewer, plantId });
    return {
      shop: overview.levels.find(({ kind }) => kind === "shop")!,
      actuals: await checkActuals(viewer, overview),
    };
  };
  const before = await look();
  expect(before.shop.published).toMatchObject({
    runId: run.id,
    outlook: { classes: [2, 0, 0, 0, 0], lateCount: 0 },
  });
  expect(before.actuals.levels.shop).toMatchObject({ stale: [], attainment: null });

  // Both orders were to be done on Monday. O1, with 50 of the 110 units, is done on Wednesday, and O2 not at all.
  await recordEvents({
    actor,
    plantId,
    events: [
      { table: "progress", values: { order: "O1", step: 20, status: "finished", at: "2027-03-03T12:00" } },
    ],
  });
  const { actuals } = await look();
  expect(actuals.delivered).toEqual([0, 0, 1, 0, 0]);
  expect(actuals.levels.shop).toMatchObject({ stale: ["Progress"], attainment: expect.closeTo(5000 / 110) });

  const next = await draftOf(plantId, "shop");
  expect((await look()).shop.draft?.id).toBe(next.id);
  expect((await publish(next)).figures.attainment).toBeCloseTo(5000 / 110);
  expect((await look()).shop).toMatchObject({ draft: undefined, trend: { length: 2 } });
});
