// Silva's shop after a breakdown, through the API of a real install: how soon the replan is ready, and what it moves.
import { setTimeout as sleep } from "node:timers/promises";
import { systemActor } from "../lib/access/actor.ts";
import { evaluateShop } from "../lib/engines/shop/evaluate.ts";
import { OpenTime } from "../lib/engines/shop/open-time.ts";
import { MINUTE } from "../lib/plant/calendar/days.ts";
import { PlantClock } from "../lib/plant/calendar/plant-clock.ts";
import { loadExample } from "../lib/plant/examples/load-example.ts";
import { highest } from "../lib/plant/groups.ts";
import type { Comparison } from "../lib/runs/comparison/compare-plans.ts";
import { getPlannedRun, type PlannedRun } from "../lib/runs/publishing/published-plan.ts";
import { routingStep } from "../lib/runs/replan/shift-plan.ts";
import { STABILITIES } from "../lib/runs/replan/stability.ts";
import { isFinished, type Run } from "../lib/runs/run.ts";
import { withInstall, type Install } from "./load/install.ts";
import { describeHardware, markdownTable } from "./support/report.ts";

const FIRST_PLAN_SECONDS = 30;
const DAYS_GONE_WELL = 2;
const DOWN_MINUTES = 8 * 60;
const actor = systemActor();

async function untilFinished({ call }: Install, started: Run): Promise<Run> {
  let run = started;
  while (!isFinished(run)) {
    await sleep(25);
    [run] = (await call<{ items: Run[] }>(`/api/v1/runs?ids=${run.id}`)).items;
  }
  return run;
}

/** The plan is followed for some days. Then the machine with most work stops, in the middle of a working day. */
function whatHappens({ problem, plan, context }: PlannedRun): {
  events: object[];
  start: string;
  story: string;
} {
  if (problem.kind !== "shop" || plan.kind !== "shop") throw new Error("Silva's plant is a shop.");
  const clock = new PlantClock(context.timeZone);
  const cell = (minute: number): string => clock.cell(Date.parse(context.start) + minute * MINUTE);
  const { id: machine } = highest(evaluateShop(problem, plan).machines, ({ processing }) => processing)!;
  const open = new OpenTime(problem.machines.find(({ id }) => id === machine)!.closed);
  const now = Math.ceil(open.after(DAYS_GONE_WELL * 1440, 60));
  const progress = plan.operations
    .filter(({ start }) => start < now)
    .map((operation) => ({
      table: "progress",
      values: {
        order: operation.order,
        step: routingStep(context, operation.order, operation.step),
        machine: operation.machine,
        ...(operation.end <= now
          ? { status: "finished", at: cell(operation.end) }
          : { at: cell(operation.start) }),
      },
    }));
  const breakdown = {
    table: "breakdowns",
    values: { machine, from: cell(now), to: cell(open.after(now, DOWN_MINUTES)) },
  };
  const story = `${progress.length} operations go as planned; then ${machine} is down for ${DOWN_MINUTES / 60} working hours.`;
  return { events: [...progress, breakdown], start: cell(now), story };
}

await withInstall(1, async (install) => {
  const { call } = install;
  const plant = `/api/v1/plants/${(await loadExample({ actor, exampleId: "silva" })).id}`;
  const first = await untilFinished(
    install,
    await call(`${plant}/runs`, { kind: "shop", seconds: FIRST_PLAN_SECONDS }),
  );
  await call(`/api/v1/runs/${first.id}/publish`, { replaces: null });
  const { events, start, story } = whatHappens(await getPlannedRun({ actor, runId: first.id }));
  await call(`${plant}/events`, { events });

  const rows: string[][] = [];
  for (const stability of STABILITIES) {
    const asked = performance.now();
    const run = await untilFinished(
      install,
      await call(`${plant}/replans`, { kind: "shop", stability, start }),
    );
    const seconds = (performance.now() - asked) / 1000;
    const { moved, compared, becameLate, kpis } = await call<Comparison>(`/api/v1/runs/${run.id}/comparison`);
    const after = (key: string): string =>
      Math.round(kpis.find((kpi) => kpi.key === key)!.after).toLocaleString("en");
    rows.push([
      stability,
      seconds.toFixed(1),
      `${moved} of ${compared}`,
      after("totalTardiness"),
      after("avoidableTardiness"),
      String(becameLate.length),
    ]);
  }
  console.log(`${describeHardware()}\n${story}\n`);
  console.log(
    markdownTable(
      ["Stability", "Ready in (s)", "Operations moved", "Tardiness (min)", "Avoidable (min)", "Became late"],
      rows,
    ),
  );
});
