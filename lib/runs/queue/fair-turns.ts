import type { Database } from "../../runtime/database.ts";

/** BullMQ's lowest priority. Turns start again from 1 whenever nothing waits. */
const LAST_TURN = 2 ** 21 - 1;

/**
 * Start-time fair queueing. Each user has a lane for each purpose, and a run takes the turn after the last in its
 * lane, but none earlier than the turn now being served. So a newcomer waits for at most one run of each other lane.
 */
export async function nextTurn(
  database: Database,
  lane: { requestedById: string; purpose: string },
): Promise<number> {
  const [{ first, last }] = await database.$queryRaw<{ first: number | null; last: number | null }[]>`
    SELECT min(turn) AS first,
      max(turn) FILTER (WHERE "requestedById" = ${lane.requestedById} AND purpose = ${lane.purpose}) AS last
    FROM "Run" WHERE status = 'queued'`;
  return Math.min(last === null ? (first ?? 1) : last + 1, LAST_TURN);
}
