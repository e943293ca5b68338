import type { Problem } from "../../engines/documents.ts";
import type { PlantClock } from "../calendar/plant-clock.ts";
import { fromAggregate } from "./from-aggregate.ts";
import { fromLots } from "./from-lots.ts";
import { fromMaster } from "./from-master.ts";
import type { PlantContents } from "./from-series.ts";
import { fromShop } from "./from-shop.ts";

/** The settings and rows that state one of the example documents, dated from `today`. */
export function fromProblem(problem: Problem, clock: PlantClock, today: number): PlantContents {
  switch (problem.kind) {
    case "aggregate":
      return fromAggregate(problem, clock, today);
    case "master":
      return fromMaster(problem, clock, today);
    case "lots":
      return fromLots(problem, clock, today);
    case "materials":
      throw new Error("No example plant is stated as a materials problem.");
    case "shop":
      return fromShop(problem, clock, today);
  }
}
