import { db } from "../../runtime/database.ts";
import type { Run } from "../run.ts";

/** By run id, the number under which each of these runs was last published. Whoever may see a run may know it. */
export async function publicationNumbers(runs: readonly Run[]): Promise<Map<string, number>> {
  const publications = await db().publication.findMany({
    where: { runId: { in: runs.map(({ id }) => id) } },
    select: { runId: true, number: true },
    orderBy: { number: "asc" },
  });
  return new Map(publications.map(({ runId, number }) => [runId, number]));
}
