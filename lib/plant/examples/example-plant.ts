import { readFileSync } from "node:fs";
import { parseProblem } from "../../engines/documents.ts";
import { AppError } from "../../runtime/app-error.ts";
import { packagePath } from "../../runtime/paths.ts";
import { PlantClock } from "../calendar/plant-clock.ts";
import { plantData, type PlantData } from "../plant-data.ts";
import { EXAMPLE_PLANTS } from "./catalogue.ts";
import { fromProblem } from "./from-problem.ts";
import type { PlantContents } from "./from-series.ts";
import { furnitureMaker } from "./furniture-maker.ts";
import { paintWorks } from "./paint-works.ts";

const INVENTED: Record<string, (today: number) => PlantContents> = {
  workshop: paintWorks,
  furniture: furnitureMaker,
};

/** An example's data, with its dates laid out from the day of `now`. */
export function examplePlant(exampleId: string, now: Date = new Date()): PlantData {
  const example = EXAMPLE_PLANTS.find(({ id }) => id === exampleId);
  if (!example) throw AppError.notFound("example");
  const { name, summary, timeZone, currency, levels, problem } = example;
  const clock = new PlantClock(timeZone);
  const today = clock.dayOf(now.getTime());
  const read = (): unknown =>
    JSON.parse(readFileSync(packagePath("examples", "problems", levels[0], `${problem}.json`), "utf8"));
  const { settings, tables } = problem
    ? fromProblem(parseProblem(read()), clock, today)
    : INVENTED[exampleId](today);
  return plantData({ name, description: summary, settings: { timeZone, currency, ...settings }, tables });
}
