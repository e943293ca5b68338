import { requireRole, type Actor } from "../../access/actor.ts";
import type { Kind } from "../../engines/kinds.ts";
import { followRenames } from "../../plant/identity/follow-renames.ts";
import { loadRenames } from "../../plant/identity/rename-store.ts";
import { PARENT_KIND, type PlannedSnapshot, type PublishedPlan } from "../../plant/links/published-plan.ts";
import { getPlant } from "../../plant/plants/get-plant.ts";
import { AppError } from "../../runtime/app-error.ts";
import { db, storableText, type Database } from "../../runtime/database.ts";
import { getRunDocuments, type GetRunOptions } from "../get-run.ts";
import { hasPlan, type Run } from "../run.ts";
import { publicationFrom, type Publication } from "./publication.ts";

export interface LevelOptions {
  actor: Actor;
  plantId: string;
  kind: Kind;
}

export interface PlannedRun extends PublishedPlan {
  run: Run;
  /** The codes in its stored documents that have since changed. */
  renamed: { from: string; to: string }[];
}

/** A run with its documents, under the codes that the plant's rows have now. One that has no plan is a conflict. */
export async function getPlannedRun(options: GetRunOptions): Promise<PlannedRun> {
  const { run, problem, plan, context } = await getRunDocuments(options);
  if (!plan || !hasPlan(run)) throw new AppError("conflict", "This run has no plan.");
  return underCurrentCodes(run, { problem, plan, context });
}

/** The caller has checked access to the run. */
export async function underCurrentCodes(run: Run, stored: PlannedSnapshot): Promise<PlannedRun> {
  const { dated, renames: known } = stored.context;
  const renames = run.plantId !== null && dated ? await loadRenames(run.plantId, known) : [];
  const renamed = new Map<string, { from: string; to: string }>();
  const current = followRenames(stored, renames, (from, to) => renamed.set(`${from}\n${to}`, { from, to }));
  return { ...current, runId: run.id, run, renamed: [...renamed.values()] };
}

export async function getPublication(
  { actor, plantId, kind }: LevelOptions,
  database: Database = db(),
): Promise<Publication | undefined> {
  requireRole(actor, "viewer", plantId);
  const row = await database.publication.findFirst({
    where: { plantId: storableText(plantId), kind },
    orderBy: { number: "desc" },
    omit: { outlook: true },
  });
  return row ? publicationFrom(row) : undefined;
}

export async function loadPublishedPlan(
  options: LevelOptions,
): Promise<(PlannedRun & { publication: Publication }) | undefined> {
  const publication = await getPublication(options);
  return (
    publication && {
      ...(await getPlannedRun({ actor: options.actor, runId: publication.runId })),
      publication,
    }
  );
}

/** The level whose published plan this one follows in this plant. */
export async function parentKindOf(options: LevelOptions): Promise<Kind | undefined> {
  const mayFollowLots = options.kind === "shop" && (await getPublication({ ...options, kind: "lots" }));
  return mayFollowLots && (await getPlant(options)).settings.shopFollowsLots
    ? "lots"
    : PARENT_KIND[options.kind];
}

/** The published plan that this level follows. */
export async function loadParentPlan(options: LevelOptions): Promise<PublishedPlan | undefined> {
  const kind = await parentKindOf(options);
  return kind && loadPublishedPlan({ ...options, kind });
}
