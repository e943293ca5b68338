import { sum } from "../../figures.ts";
import type { Random } from "../../search/random.ts";
import { POPULATION } from "../tuning.ts";
import { outranks, type Annealer, type Snapshot } from "./annealer.ts";
import { crossOver } from "./regions.ts";
import type { Cells } from "./schedule.ts";

export interface Cohort {
  start: Cells;
  members: number;
  /** How far the whole run has come, from 0; it ends at 1. */
  progress(): number;
}

/**
 * Cools several schedules side by side. A single one settles early on which line makes what, and stays there however
 * slowly it cools. Here each takes over the regions in which another is clearly better, while it is still warm enough
 * to mend the seams. Returns the best schedule passed, and the members as they ended.
 */
export function coolTogether(
  annealer: Annealer,
  random: Random,
  { start, members, progress }: Cohort,
): Snapshot[] {
  const { schedule } = annealer;
  const { generations } = POPULATION;
  const temperature = (generation: number): number =>
    generation === 0
      ? POPULATION.first
      : POPULATION.hot * (POPULATION.cold / POPULATION.hot) ** ((generation - 1) / (generations - 1));
  schedule.load(start);
  let best = annealer.snapshot();
  let population = Array.from({ length: members }, () => best);
  const sizes = Array.from({ length: generations }, (_, generation) =>
    Math.max(2, Math.round(members * POPULATION.survivors ** (generation / (generations - 1)))),
  );
  let turnsLeft = sum(sizes);
  sizes.forEach((size, generation) => {
    const [hot, cold] = [temperature(generation), temperature(generation + 1)];
    population = population.sort((one, other) => one.cost - other.cost).slice(0, size);
    for (let member = 0; member < size && progress() < 1; member++) {
      schedule.load(population[member].cells);
      if (generation > 0) {
        const donor = population[(member + random.between(1, size - 1)) % size];
        crossOver(schedule, donor.cells, random, {
          tries: POPULATION.crossoverTries,
          margin: hot * annealer.typicalCost,
        });
      }
      const begun = progress();
      const length = (1 - begun) / turnsLeft--;
      const found = annealer.anneal({
        hot,
        cold,
        progress: () => (length > 0 ? (progress() - begun) / length : 1),
      });
      population[member] = annealer.snapshot();
      if (outranks(found, best)) best = found;
    }
  });
  return [best, ...population.sort((one, other) => one.cost - other.cost)];
}
