import { counted } from "../../engines/figures.ts";
import { AppError } from "../../runtime/app-error.ts";
import { db } from "../../runtime/database.ts";

const WINDOW_MINUTES = 10;

/**
 * Runs `guess` unless one of the keys has failed too often of late. A try is counted before it is made, so that
 * guesses sent at once cannot all slip through, and is given back if it succeeds.
 */
export async function throttled<Result>(
  mostFailures: Record<string, number>,
  guess: () => Promise<Result>,
): Promise<Result> {
  await db().$executeRaw`DELETE FROM "Throttle" WHERE "resetsAt" < now()`;
  for (const [key, most] of Object.entries(mostFailures)) {
    const [{ tries, seconds }] = await db().$queryRaw<{ tries: number; seconds: number }[]>`
      INSERT INTO "Throttle" VALUES (${key}, 1, now() + make_interval(mins => ${WINDOW_MINUTES}))
      ON CONFLICT (key) DO UPDATE SET tries = "Throttle".tries + 1
      RETURNING tries, ceil(extract(epoch FROM "resetsAt" - now()))::int AS seconds`;
    if (tries > most) {
      const wait = counted(Math.max(1, Math.ceil(seconds / 60)), "minute");
      throw new AppError("limit", `Too many wrong passwords. Try again in ${wait}.`);
    }
  }
  const result = await guess();
  await db().throttle.updateMany({
    where: { key: { in: Object.keys(mostFailures) }, tries: { gt: 0 } },
    data: { tries: { decrement: 1 } },
  });
  return result;
}
