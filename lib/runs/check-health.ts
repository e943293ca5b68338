import { db } from "../runtime/database.ts";
import { within } from "../runtime/timing.ts";
import { queue } from "./queue/queues.ts";

export interface Health {
  ok: boolean;
  database: boolean;
  queue: boolean;
}

const ANSWER_MS = 3000;

export async function checkHealth(): Promise<Health> {
  const answers = (question: Promise<unknown>): Promise<boolean> =>
    within(ANSWER_MS, question).then(
      () => true,
      () => false,
    );
  const [database, queued] = await Promise.all([
    answers(db().$queryRaw`SELECT 1`),
    answers(queue("runs").getActiveCount()),
  ]);
  return { ok: database && queued, database, queue: queued };
}
