import type { Actor } from "../../access/actor.ts";
import { listRuns } from "../list-runs.ts";
import { hasPlan, type Run } from "../run.ts";

const RUNS_LOOKED_AT = 60;

export interface ListComparableOptions {
  actor: Actor;
  run: Run;
  /** Ids of runs to list first, in this order, however old they are. */
  first: readonly string[];
}

/** The other plans of a run's level and plant. */
export async function listComparable({ actor, run, first }: ListComparableOptions): Promise<Run[]> {
  const { kind, plantId } = run;
  const ids = first.filter((id) => /^[\w-]{1,64}$/.test(id)).slice(0, RUNS_LOOKED_AT);
  const { items: named } = await listRuns({ actor, kind, ids, limit: RUNS_LOOKED_AT });
  const { items: recent } = await listRuns({
    actor,
    kind,
    plantId: plantId ?? undefined,
    limit: RUNS_LOOKED_AT,
  });
  const runs = [
    ...named.sort((a, b) => ids.indexOf(a.id) - ids.indexOf(b.id)),
    ...recent.filter((other) => other.plantId === plantId && !ids.includes(other.id)),
  ];
  return runs.filter((other) => other.id !== run.id && hasPlan(other));
}
