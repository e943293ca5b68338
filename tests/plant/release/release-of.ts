import { planningInstant } from "@/lib/plant/position/planning-instant.ts";
import { viewPlant } from "@/lib/plant/position/plant-view.ts";
import { masterSource } from "@/lib/plant/release/master-source.ts";
import { planRelease } from "@/lib/plant/release/plan-release.ts";

/** What releasing the first weeks of a master schedule would do. */
export function releaseOf(data, master, weeks: number, start = planningInstant(data)) {
  const view = viewPlant(data, start);
  return planRelease(view, masterSource(view, master, weeks));
}
