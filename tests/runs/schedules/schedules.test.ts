import { describe, expect, onTestFinished, test } from "vitest";
import { updatePlant } from "@/lib/plant/plants/update-plant.ts";
import { recordEvents } from "@/lib/plant/record-events.ts";
import { getPublication } from "@/lib/runs/publishing/published-plan.ts";
import { queue } from "@/lib/runs/queue/queues.ts";
import { replanPlant } from "@/lib/runs/replan/replan-plant.ts";
import { deleteSchedule } from "@/lib/runs/schedules/delete-schedule.ts";
import { saveSchedule } from "@/lib/runs/schedules/save-schedule.ts";
import { fireSchedule } from "@/lib/runs/schedules/fire-schedule.ts";
import { listScheduledRuns, listSchedules } from "@/lib/runs/schedules/list-schedules.ts";
import { scheduleRuleSchema } from "@/lib/runs/schedules/schedule.ts";
import { settleScheduledRun } from "@/lib/runs/schedules/settle-scheduled-run.ts";
import { nextOccurrence, offerDueSchedules, serveSchedule } from "@/lib/runs/schedules/due-schedules.ts";
import { db } from "@/lib/runtime/database.ts";
import { startWorker } from "@/worker/start-worker.ts";
import { withDatabase } from "../../support/database.ts";
import { eventually } from "../../support/processes.ts";
import { BACKENDS, withRedis } from "../../support/redis.ts";
import { ended } from "../../support/runs.ts";
import { actor, draftOf, keepFirstPlan, publish, publishedPlant, storedPlant } from "../published-plant.ts";
import { rollingPlant, withOrders } from "../replan/rolling-plant.ts";

/** Hours from now, in Lisbon and in Tokyo, so that no schedule fires by itself during a test. */
const HOUR = (new Date().getUTCHours() + 6) % 24;
const halfPast = (hour: number) => `${String(hour % 24).padStart(2, "0")}:30`;
const DAILY = { kind: "shop", time: halfPast(HOUR), weekdays: [1, 2, 3, 4, 5, 6, 7], seconds: 600 };

function useWorker() {
  const worker = startWorker();
  // A replan that came out later is followed by an alternative, which would keep the next test's worker busy.
  onTestFinished(() => worker.close().then(() => db().run.deleteMany({ where: { purpose: "alternative" } })));
}

const daysAgo = (days: number) => new Date(Date.now() - days * 86_400_000);
const rowOf = (id: string) => db().replanSchedule.findUniqueOrThrow({ where: { id } });
const missFor = (id: string, days: number) =>
  db().replanSchedule.update({ where: { id }, data: { servedUntil: daysAgo(days) } });

function occurrences(rule: object, from: string, count: number) {
  let after = new Date(from);
  return Array.from({ length: count }, () => {
    after = nextOccurrence(
      scheduleRuleSchema.parse({ ...DAILY, time: "05:30", ...rule }),
      "Europe/Lisbon",
      after,
    );
    return after.toISOString().slice(5, 16);
  });
}

describe("the times of a schedule", () => {
  test("keep to the plant's clock when it changes", () => {
    expect(occurrences({}, "2027-03-27T00:00Z", 2)).toEqual(["03-27T05:30", "03-28T04:30"]);
    expect(occurrences({}, "2027-10-30T00:00Z", 2)).toEqual(["10-30T04:30", "10-31T05:30"]);
  });

  test("come once on a day that skips their hour, and once on a day that repeats it", () => {
    expect(occurrences({ time: "01:30" }, "2027-03-27T00:00Z", 3)).toEqual([
      "03-27T01:30",
      "03-28T01:30",
      "03-29T00:30",
    ]);
    expect(occurrences({ time: "01:30" }, "2027-10-30T00:00Z", 3)).toEqual([
      "10-30T00:30",
      "10-31T00:30",
      "11-01T01:30",
    ]);
  });

  test("fall on the chosen weekdays, or day of the month", () => {
    expect(occurrences({ weekdays: [7, 2] }, "2027-03-01T00:00Z", 2)).toEqual(["03-02T05:30", "03-07T05:30"]);
    expect(occurrences({ weekdays: [], dayOfMonth: 28 }, "2027-01-01T00:00Z", 2)).toEqual([
      "01-28T05:30",
      "02-28T05:30",
    ]);
    expect(() => occurrences({ weekdays: [] }, "2027-01-01T00:00Z", 1)).toThrow(/choose some weekdays/);
  });
});

for (const backend of BACKENDS) {
  describe.skipIf(backend.missing)(`on the ${backend.name} queue`, () => {
    const redis = backend.name === "Redis" ? withRedis() : undefined;
    withDatabase();

    test("a schedule missed for three days fires once for two workers, publishes itself, and waits", async () => {
      const { plantId } = await publishedPlant();
      const rule = { ...DAILY, publishWithin: { moved: 0, becameLate: 0 } };
      const { id, nextAt } = await saveSchedule({ actor, plantId, rule });
      await missFor(id, 3);
      await offerDueSchedules();
      await redis?.stop({ loseData: true });
      await redis?.start();
      useWorker();
      useWorker();

      await eventually(async () => (await getPublication({ actor, plantId, kind: "shop" }))?.number === 2);
      const last = nextOccurrence(scheduleRuleSchema.parse(DAILY), "Europe/Lisbon", daysAgo(1));
      await eventually(async () => +(await rowOf(id)).servedUntil === +last);
      await serveSchedule(id);
      expect(await listScheduledRuns({ actor, plantId })).toMatchObject([
        { published: true, run: { requestedByName: "Schedule" } },
      ]);
      expect(await listSchedules({ actor, plantId })).toMatchObject([{ nextAt }]);
    });

    test("the queue's own copy of a schedule, as release 0.1.0 kept it, is dropped", async () => {
      const { id } = await saveSchedule({ actor, plantId: await storedPlant(), rule: DAILY });
      const template = { name: "scheduled-replan", data: { scheduleId: id } };
      await (await queue("chores").upsertJobScheduler(id, { pattern: "0 0 1 1 *" }, template)).promote();
      useWorker();
      await eventually(async () => (await queue("chores").getJobSchedulers()).length === 0);
      expect(await queue("chores").getDelayed()).toEqual([]);
    });
  });
}

describe("what becomes of a replan", () => {
  withDatabase();

  async function scheduled(plantId: string, publishWithin: object | null) {
    const { id: scheduleId } = await saveSchedule({
      actor,
      plantId,
      rule: { ...DAILY, weekdays: [], dayOfMonth: 1, publishWithin },
    });
    return (dueAt = "2027-03-01T05:30Z") => fireSchedule({ scheduleId, dueAt: new Date(dueAt) });
  }

  test("a job that is repeated, or an hour that is, makes one draft", async () => {
    const { plantId } = await publishedPlant();
    const fire = await scheduled(plantId, null);
    const runs = (
      await Promise.all([fire("2027-10-31T00:30Z"), fire("2027-10-31T00:30Z"), fire("2027-10-31T01:30Z")])
    ).filter(Boolean);
    expect(runs).toHaveLength(1);
    await settleScheduledRun(runs[0]!);
    expect(await listScheduledRuns({ actor, plantId })).toMatchObject([{ published: false }]);
  });

  test("nothing is made up for the time that a schedule was paused, nor once it is deleted", async () => {
    const { plantId } = await publishedPlant();
    const { id: scheduleId } = await saveSchedule({ actor, plantId, rule: { ...DAILY, paused: true } });
    await missFor(scheduleId, 3);
    await serveSchedule(scheduleId);
    await saveSchedule({ actor, plantId, scheduleId, rule: DAILY });
    await serveSchedule(scheduleId);
    await missFor(scheduleId, 3);
    await deleteSchedule({ actor, plantId, scheduleId });
    await serveSchedule(scheduleId);
    expect(await listScheduledRuns({ actor, plantId })).toEqual([]);
  });

  test("a schedule with nothing to start from says so", async () => {
    const plantId = await storedPlant();
    await (
      await scheduled(plantId, null)
    )();
    expect((await listSchedules({ actor, plantId }))[0].fault).toMatch(/No shop schedule is published/);
  });

  test("a schedule never replaces a plan that a planner published meanwhile", async () => {
    const { plantId } = await publishedPlant();
    const run = await (await scheduled(plantId, { moved: 100, becameLate: 100 }))();
    await publish(await draftOf(plantId, "shop"));
    await settleScheduledRun(run!);
    expect(await listScheduledRuns({ actor, plantId })).toMatchObject([
      { published: false, heldBack: expect.stringMatching(/has published another/) },
    ]);
  });

  test.for([
    { shopFrozenHours: 0, reason: /moves, and the limit is 0/ },
    { shopFrozenHours: 24, reason: /Frozen or pinned work had to move/ },
  ])(
    "beyond the planner's limits it waits as a draft, and says why: $reason",
    async ({ shopFrozenHours, reason }) => {
      const { plantId } = await publishedPlant("shop", withOrders(rollingPlant({ shopFrozenHours })));
      await recordEvents({
        actor,
        plantId,
        events: [{ table: "breakdowns", values: { machine: "M1", from: "2027-03-01", to: "2027-03-02" } }],
      });
      const fire = await scheduled(plantId, { moved: 0, becameLate: 100 });
      useWorker();
      await keepFirstPlan((await fire())!);
      expect(await eventually(async () => (await listScheduledRuns({ actor, plantId }))[0].heldBack)).toMatch(
        reason,
      );
    },
  );

  test("where no plan fits around the frozen work, a second try may move it", async () => {
    const { plantId } = await publishedPlant("lots", rollingPlant({ lotsFrozenDays: 7 }));
    // The frozen first week now leaves far more in stock than the warehouse holds.
    await updatePlant({ actor, plantId, settings: { warehouse: 500 } });
    await recordEvents({
      actor,
      plantId,
      events: [{ table: "stockCounts", values: { product: "A", quantity: 800, at: "2027-03-01" } }],
    });
    const first = await replanPlant({ actor, plantId, request: { kind: "lots", seconds: 600 } });
    useWorker();
    expect((await ended(first)).planStatus).toBe("infeasible");
    const retry = await eventually(() => db().replan.findUnique({ where: { retryOfRunId: first.id } }));
    expect(retry.released).toEqual([expect.stringMatching(/No plan can keep/)]);
    expect(await keepFirstPlan({ id: retry.runId })).toMatchObject({
      objective: expect.any(Number),
      violations: 0,
    });
  });
});
