import type { Job } from "bullmq";
import { own } from "../lib/engines/fields.ts";
import { queue } from "../lib/runs/queue/queues.ts";
import { runFrom, WITH_PLANT_NAME } from "../lib/runs/run-row.ts";
import { db } from "../lib/runtime/database.ts";
import { log } from "../lib/runtime/log.ts";
import { within } from "../lib/runtime/timing.ts";
import { AFTER_RUN, CHORES } from "./hooks.ts";

const FOLLOW_UP = "follow-up";
/** A follow-up that fails is offered again until it is this old. */
const PATIENCE_MS = 10 * 60_000;

export async function doChore(job: Job<unknown>): Promise<void> {
  if (job.name === FOLLOW_UP) return followUp((job.data as { runId: string }).runId);
  const chore = own(CHORES, job.name);
  if (!chore) throw new Error(`No chore is called "${job.name}".`);
  await chore(job);
}

export async function offerFollowUps(): Promise<void> {
  const due = await db().run.findMany({ where: { followUpDue: true }, select: { id: true }, take: 200 });
  const jobs = due.map(({ id }) => ({
    name: FOLLOW_UP,
    data: { runId: id },
    opts: { jobId: `after-${id}` },
  }));
  if (jobs.length > 0) await within(5000, queue("chores").addBulk(jobs));
}

async function followUp(runId: string): Promise<void> {
  const row = await db().run.findUnique({
    where: { id: runId, followUpDue: true },
    include: WITH_PLANT_NAME,
  });
  if (!row?.finishedAt) return;
  try {
    for (const hook of AFTER_RUN) await hook(runFrom(row));
  } catch (err) {
    if (Date.now() - row.finishedAt.getTime() < PATIENCE_MS) throw err;
    log().error({ err, runId }, "Gave up on what was to follow a run");
  }
  await db().run.updateMany({ where: { id: runId }, data: { followUpDue: false } });
}
