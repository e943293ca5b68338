// Silva's shop after a breakdown, through the API of a real install: how soon the replan is ready, and what it moves.
import { setTimeout as sleep } from "node:timers/promises";
import { systemActor } from "../lib/access/actor.ts";
import { evaluateShop } from "../lib/engines/shop/evaluate.ts";
import { OpenTime } from "../lib/engines/shop/open-time.ts";
import { MINUTE } from "../lib/plant/calendar/days.ts";
import { PlantClock } from "../lib/plant/calendar/plant-clock.ts";
import { loadExample } from "../lib/plant/examples/load-example.ts";
import type { Comparison } from "../lib/runs/comparison/compare-plans.ts";
import { getPlannedRun } from "../lib/runs/publishing/published-plan.ts";
import { routingStep } from "../lib/runs/replan/shift-plan.ts";
import { STABILITIES } from "../lib/runs/replan/stability.ts";
import { isFinished, type Run } from "../lib/runs/run.ts";
import { withInstall, type Install } from "./load/install.ts";
import { describeHardware, markdownTable } from "./support/report.ts";

const FIRST_PLAN_SECONDS = 15;
/** The plan is followed up to this minute. Then each of the busiest machines in turn is down for a while. */
const NOW = 2 * 1440;
const DOWN_MINUTES = 8 * 60;
const MACHINES_TRIED = 3;
const HEADER = [
  "Machine down",
  "Stability",
  "Ready in (s)",
  "Operations moved",
  "Tardiness (min)",
  "Avoidable (min)",
  "Became late",
];
const actor = systemActor();

async function untilFinished({ call }: Install, started: Run): Promise<Run> {
  let run = started;
  while (!isFinished(run)) {
    await sleep(50);
    [run] = (await call<{ items: Run[] }>(`/api/v1/runs?ids=${run.id}`)).items;
  }
  return run;
}

async function measure(install: Install, plant: string, request: object): Promise<string[]> {
  const asked = performance.now();
  const run = await untilFinished(
    install,
    await install.call(`${plant}/replans`, { kind: "shop", ...request }),
  );
  const seconds = ((performance.now() - asked) / 1000).toFixed(1);
  if (run.objective === null) return [seconds, "no plan", "", "", ""];
  const { moved, compared, becameLate, kpis } = await install.call<Comparison>(
    `/api/v1/runs/${run.id}/comparison`,
  );
  const after = (key: string): string =>
    Math.round(kpis.find((kpi) => kpi.key === key)!.after).toLocaleString("en");
  return [
    seconds,
    `${moved} of ${compared}`,
    after("totalTardiness"),
    after("avoidableTardiness"),
    String(becameLate.length),
  ];
}

await withInstall(1, async (install) => {
  const { call } = install;
  const plant = `/api/v1/plants/${(await loadExample({ actor, exampleId: "silva" })).id}`;
  const first = await untilFinished(
    install,
    await call(`${plant}/runs`, { kind: "shop", seconds: FIRST_PLAN_SECONDS }),
  );
  await call(`/api/v1/runs/${first.id}/publish`, { replaces: null });
  const { problem, plan, context } = await getPlannedRun({ actor, runId: first.id });
  if (problem.kind !== "shop" || plan.kind !== "shop") throw new Error("Silva's plant is a shop.");
  const clock = new PlantClock(context.timeZone);
  const cell = (minute: number): string => clock.cell(Date.parse(context.start) + minute * MINUTE);
  const start = cell(NOW);

  const events = plan.operations
    .filter((operation) => operation.start < NOW)
    .map(({ order, step, machine, start: begun, end }) => ({
      table: "progress",
      values: {
        order,
        step: routingStep(context, order, step),
        machine,
        ...(end <= NOW ? { status: "finished", at: cell(end) } : { at: cell(begun) }),
      },
    }));
  await call(`${plant}/events`, { events });
  const rows = [["none", "balanced", ...(await measure(install, plant, { start }))]];

  const busiest = evaluateShop(problem, plan).machines.toSorted((a, b) => b.operations - a.operations);
  for (const { id: machine } of busiest.slice(0, MACHINES_TRIED)) {
    const open = new OpenTime(problem.machines.find(({ id }) => id === machine)!.closed);
    const values = { machine, from: start, to: cell(open.after(NOW, DOWN_MINUTES)) };
    await call(`${plant}/events`, { events: [{ table: "breakdowns", values }] });
    for (const stability of STABILITIES)
      rows.push([machine, stability, ...(await measure(install, plant, { stability, start }))]);
    await call(`${plant}/changes`, { changes: [{ action: "delete", table: "breakdowns", key: values }] });
  }
  console.log(describeHardware());
  console.log(
    `${events.length} operations go as planned; then a machine is down for ${DOWN_MINUTES / 60} hours.\n`,
  );
  console.log(markdownTable(HEADER, rows));
});
