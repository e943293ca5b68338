// One plant with something of everything in it, and a sample value for each parameter that names a part of it.
import { systemActor, type Actor } from "@/lib/access/actor.ts";
import { listInvitations } from "@/lib/access/team/invitations.ts";
import { inviteUser } from "@/lib/access/team/invite-user.ts";
import { createToken } from "@/lib/access/tokens/create-token.ts";
import { solveInline } from "@/lib/engines/solve.ts";
import { requestForecast } from "@/lib/forecasting/request-forecast.ts";
import { serveForecast } from "@/lib/forecasting/serve-forecast.ts";
import { loadExample } from "@/lib/plant/examples/load-example.ts";
import { loadPlantData } from "@/lib/plant/plants/load-plant-data.ts";
import { updatePlant } from "@/lib/plant/plants/update-plant.ts";
import { changeRows } from "@/lib/plant/rows/change-rows.ts";
import { snapshot } from "@/lib/plant/snapshots/snapshot.ts";
import { publishPlan } from "@/lib/runs/publishing/publish-plan.ts";
import { savePlan } from "@/lib/runs/save-plan.ts";
import { saveScenario } from "@/lib/runs/scenarios/save-scenario.ts";
import { startSweep } from "@/lib/runs/scenarios/start-sweep.ts";
import { saveSchedule } from "@/lib/runs/schedules/save-schedule.ts";

/** In the name of everything that the plant owns, so that a leak shows in any answer. */
export const MARK = "Confidential";

export async function buildWorld(actor: Actor, email: string) {
  const { id: plantId } = await loadExample({ actor, exampleId: "workshop" });
  await updatePlant({ actor, plantId, name: `${MARK} works` });
  const values = { code: `${MARK} product` };
  const { rows } = await changeRows({
    actor,
    plantId,
    changes: [
      { action: "add", table: "products", values },
      { action: "add", table: "sales", values: { product: values.code, date: "2026-01-01", quantity: 5 } },
    ],
  });
  await requestForecast({ actor, plantId });
  await serveForecast(plantId);
  const { problem, context } = snapshot(await loadPlantData({ actor, plantId }), "shop");
  const plan = await solveInline(problem, { method: "edd" });
  const run = await savePlan({ actor, plantId, problem, plan, context });
  await publishPlan({ actor, runId: run.id, replaces: null, note: `${MARK} note` });
  const scenario = await saveScenario({ actor, plantId, fields: { name: `${MARK} scenario` } });
  const sweep = await startSweep({
    actor,
    plantId,
    request: { kind: "shop", variable: "demand", from: 0, to: 1 },
  });
  const schedule = await saveSchedule({
    actor,
    plantId,
    rule: { kind: "shop", time: "05:30", dayOfMonth: 1, paused: true },
  });
  await inviteUser({ actor, role: "viewer", email: `${MARK}@example.test` });
  const token = await createToken({ actor, name: `${MARK} token`, role: "admin" });

  const fields = {
    plantId,
    runId: run.id,
    rowId: rows.products![0].id,
    scenarioId: scenario.id,
    sweepId: sweep.id,
    scheduleId: schedule.id,
    userId: actor.id,
    tokenId: token.id,
    invitationId: (await listInvitations({ actor }))[0].id,
    exampleId: "workshop",
    kind: "shop",
    table: "products",
    name: "shop-problem",
    email,
    role: "viewer",
    product: values.code,
    quantity: 1,
    note: "A note",
    values: { code: "New" },
    changes: [{ action: "add", table: "products", values: { code: "New" } }],
    choices: {},
    settings: {},
    problem,
    plan,
  };
  // A parameter with any other name is taken for an object of these fields, which also tries to be someone else.
  const everything = { ...fields, actor: systemActor() };
  const valueOf = (name: string) => (name in fields ? fields[name as keyof typeof fields] : everything);
  const { product: routed } = Object.values(context.orders)[0];
  const queries: Record<string, string> = {
    "/api/v1/plants/[plantId]/forecast/detail": `?code=${encodeURIComponent(values.code)}`,
    "/api/v1/plants/[plantId]/stock-card": `?product=${encodeURIComponent(routed)}`,
    "/api/v1/plants/[plantId]/bill": `?product=${encodeURIComponent(routed)}`,
    "/api/v1/plants/[plantId]/pegging": `?order=${encodeURIComponent(problem.orders[0].id)}`,
    "/api/v1/runs/[runId]/comparison": `?with=${run.id}`,
    "/api/v1/runs/[runId]/promise": `?product=${encodeURIComponent(routed)}&quantity=5`,
  };
  return {
    plantId,
    everything,
    valueOf,
    fill: (path: string) =>
      path.replace(/\[(?:\.\.\.)?(\w+)\]/g, (_, name) =>
        name in fields ? String(valueOf(name)) : "unknown",
      ) + (queries[path] ?? ""),
  };
}
