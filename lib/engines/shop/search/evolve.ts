// Spends a budget on a local search: in one long run where it is short, on a population where it is ample.
import { K } from "../annealing/moves.ts";
import { dispatchAtRandom } from "../dispatch/tune-rule.ts";
import type { Sequencing } from "../model/sequencing.ts";
import type { ShopModel } from "../model/shop-model.ts";
import type { Effort, Scored } from "./effort.ts";
import type { LocalSearch } from "./local-search.ts";
import { Population } from "./population.ts";

/** The first run gives a good plan early, and measures the speed of the search. */
const PILOT_SHARE = 0.03;
const LARGEST_POPULATION = 30;

export function evolve(model: ShopModel, effort: Effort, localSearch: LocalSearch): void {
  const { search } = effort;
  const first = effort.best!.sequencing;
  const run = (start: Sequencing, heat: number, iterations: number, share?: number): Scored | undefined =>
    runOnce(effort, localSearch, { start, heat, iterations, share });

  const [began, iterationsBefore] = [effort.progress(), effort.iterations];
  const pilot = run(first, 0.5, localSearch.usefulIterations, PILOT_SHARE);
  const iterationsLeft =
    ((effort.iterations - iterationsBefore) * (1 - effort.progress())) / (effort.progress() - began);
  const threads = search.iterations === Infinity ? search.threads : 1;
  const runs = (threads * iterationsLeft) / localSearch.usefulIterations;
  const capacity = Math.min(LARGEST_POPULATION, Math.floor((K.pop ?? 0.8) * Math.sqrt(runs)));
  if (K.v) console.log({ runs, capacity });
  if (!(capacity >= 3)) {
    run(pilot?.sequencing ?? first, Math.min(1, 0.5 + runs), Infinity);
    return;
  }

  const population = new Population(model, search.random, capacity);
  const iterations = localSearch.usefulIterations * Math.max(1, runs / (LARGEST_POPULATION / 0.8) ** 2);
  if (pilot) population.add(pilot, effort.progress());
  while (!effort.isOver()) {
    for (const found of search.receive<Scored>()) population.add(found, effort.progress());
    const fresh = effort.anchor ? () => first : () => dispatchAtRandom(model, search.random);
    const found = population.isFull
      ? run(population.breed(), K.heat ?? 0.7, iterations)
      : run(fresh(), 1, iterations);
    if (!found) continue;
    population.add(found, effort.progress());
    if (threads > 1) search.broadcast(found);
  }
}

interface Run {
  start: Sequencing;
  heat: number;
  /** It ends after these iterations, or this share of what is left of the budget. */
  iterations: number;
  share?: number;
}

function runOnce(
  effort: Effort,
  localSearch: LocalSearch,
  { start, heat, iterations, share = 1 }: Run,
): Scored | undefined {
  const began = effort.progress();
  const best = (): Scored => ({ sequencing: localSearch.bestSequencing(), score: localSearch.bestScore });
  localSearch.begin(start, heat);
  for (let made = 0, done = 0; done < 1 && !effort.isOver();) {
    const batch = localSearch.advance(done);
    made += batch;
    effort.iterations += batch;
    if (effort.improves(localSearch.bestScore)) effort.record(best());
    done = Math.max(made / iterations, (effort.progress() - began) / (share * (1 - began)));
  }
  return localSearch.bestScore < Infinity ? best() : undefined;
}
