import { z } from "zod";
import type { Actor } from "../../access/actor.ts";
import { parseInput } from "../../engines/input-error.ts";
import { KINDS, type Kind } from "../../engines/kinds.ts";
import { db } from "../../runtime/database.ts";
import { remembered } from "../../runtime/remembered.ts";
import { getPlant } from "../plants/get-plant.ts";
import { loadPlantData } from "../plants/load-plant-data.ts";
import { selectByKeys } from "../rows/row-store.ts";
import { keyText } from "../tables/parse-row.ts";
import type { Finding } from "./finding.ts";
import { readiness } from "./readiness.ts";

export interface ReadinessIssue extends Finding {
  rowId?: number;
}

export interface Readiness {
  ready: boolean;
  issues: ReadinessIssue[];
}

export interface CheckPlantOptions {
  actor: Actor;
  plantId: string;
  kind: Kind;
}

/**
 * What is missing or suspicious for one level, with the row to link to. It takes a whole snapshot to find out, so the
 * answer is kept until the plant changes or some time passes.
 */
export async function checkPlant({ actor, plantId, kind: given }: CheckPlantOptions): Promise<Readiness> {
  const { revision } = await getPlant({ actor, plantId });
  const kind = parseInput(z.enum(KINDS), given, ["kind"]);
  return remembered(`${kind} readiness of ${plantId}`, String(revision), () =>
    readReadiness({ actor, plantId, kind }),
  );
}

async function readReadiness({ actor, plantId, kind }: CheckPlantOptions): Promise<Readiness> {
  const findings = readiness(await loadPlantData({ actor, plantId }), kind);
  const issues: ReadinessIssue[] = [];
  for (const finding of findings) issues.push({ ...finding, rowId: await rowIdOf(plantId, finding) });
  return { ready: issues.every(({ severity }) => severity !== "error"), issues };
}

async function rowIdOf(plantId: string, { table, key }: Finding): Promise<number | undefined> {
  if (!table || table === "settings" || !key) return undefined;
  const rows = await selectByKeys(db(), plantId, table, [key]);
  return rows.find((row) => keyText(table, row) === keyText(table, key))?.id;
}
