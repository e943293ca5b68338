import { expect, onTestFinished, test } from "vitest";
import { recordEvents } from "@/lib/plant/record-events.ts";
import { getRunDocuments } from "@/lib/runs/get-run.ts";
import { planStanding } from "@/lib/runs/publishing/plan-standing.ts";
import { replanPlant } from "@/lib/runs/replan/replan-plant.ts";
import { planAlternative } from "@/lib/runs/replan/stability-cost.ts";
import { startWorker } from "@/worker/start-worker.ts";
import { smallPlant } from "../../plant/small-plant.ts";
import { withDatabase } from "../../support/database.ts";
import { eventually } from "../../support/processes.ts";
import { actor, keepFirstPlan, publishedPlant } from "../published-plant.ts";

withDatabase();

const standingOf = async (runId: string) => planStanding(actor, await getRunDocuments({ actor, runId }));

test("a replan says what its frozen zone costs, and offers the plan without it", async () => {
  const worker = startWorker();
  onTestFinished(() => worker.close());
  const orders = ["1", "2"].map((code) => ({ code, product: "A", quantity: 600, due: "2027-03-05" }));
  const { plantId } = await publishedPlant("shop", smallPlant({ orders }, { shopFrozenHours: 24 }));
  async function replanWithOrder(due: string) {
    const values = { code: "RUSH", product: "A", quantity: 60, due };
    await recordEvents({ actor, plantId, events: [{ table: "orders", values }] });
    return keepFirstPlan(await replanPlant({ actor, plantId, request: { kind: "shop", seconds: 60 } }));
  }

  expect(await planAlternative(await replanWithOrder("2027-03-04"))).toBeUndefined();

  // Behind 20 frozen hours, the rush order ends at 21:00. Ahead of them it is on time, and so are they.
  const replan = await replanWithOrder("2027-03-01T02:00");
  const cost = await eventually(async () => (await standingOf(replan.id)).replan.stabilityCost);
  expect(cost).toMatchObject({ kept: { minutes: 19 * 60, orders: 1 }, free: { minutes: 0, orders: 0 } });
  expect(await standingOf(cost.runId)).toMatchObject({
    stale: [],
    replan: { alternativeTo: replan.id, released: [] },
  });
  expect(await planAlternative(replan)).toBeUndefined();
});
