import { InputError } from "../../engines/input-error.ts";
import type { Kind } from "../../engines/kinds.ts";
import type { PlantData } from "../plant-data.ts";
import { planningInstant } from "../position/planning-instant.ts";
import { viewPlant } from "../position/plant-view.ts";
import { snapshot } from "../snapshots/snapshot.ts";
import { error, NotReadyError, type Finding } from "./finding.ts";
import { warnings } from "./warnings.ts";

/** Errors, then warnings. It takes the snapshot to find out, so a level with no error can always be planned. */
export function readiness(data: PlantData, kind: Kind, now: Date = new Date()): Finding[] {
  const start = planningInstant(data, now);
  return [...errors(data, kind, start), ...warnings(viewPlant(data, start), kind, now)];
}

function errors(data: PlantData, kind: Kind, start: Date): Finding[] {
  try {
    snapshot(data, kind, { start });
    return [];
  } catch (fault) {
    if (fault instanceof NotReadyError) return fault.findings;
    if (!(fault instanceof InputError)) throw fault;
    return fault.issues
      .slice(0, 5)
      .map(({ path, message }) =>
        error(`The data gives a problem that Takt cannot take: ${path} ${message}.`),
      );
  }
}
