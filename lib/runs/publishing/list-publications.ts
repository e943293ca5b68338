import { z } from "zod";
import type { Actor } from "../../access/actor.ts";
import { parseInput } from "../../engines/input-error.ts";
import { KINDS } from "../../engines/kinds.ts";
import { getPlant } from "../../plant/plants/get-plant.ts";
import { db } from "../../runtime/database.ts";
import { olderThan, pageOf, pageQuery, type Page } from "../../runtime/paging.ts";
import { publicationFrom, type Publication } from "./publication.ts";

export const publicationQuerySchema = z.strictObject({ kind: z.enum(KINDS).optional(), ...pageQuery });

/** Newest first, so the first of a level is its published plan. */
export async function listPublications({
  actor,
  plantId,
  ...query
}: z.input<typeof publicationQuerySchema> & { actor: Actor; plantId: string }): Promise<Page<Publication>> {
  await getPlant({ actor, plantId });
  const { kind, limit, cursor } = parseInput(publicationQuerySchema, query);
  const rows = await db().publication.findMany({
    where: { plantId, kind, ...olderThan(cursor, "publishedAt") },
    orderBy: [{ publishedAt: "desc" }, { id: "desc" }],
    omit: { outlook: true },
    take: limit + 1,
  });
  return pageOf(rows.map(publicationFrom), limit, "publishedAt");
}
