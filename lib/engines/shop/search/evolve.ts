// Spends a budget on a local search: on a population where it is ample, in one long run where it is short.
import { dispatchAtRandom } from "../dispatch/tune-rule.ts";
import type { Sequencing } from "../model/sequencing.ts";
import type { ShopModel } from "../model/shop-model.ts";
import type { Effort, Scored } from "./effort.ts";
import type { LocalSearch } from "./local-search.ts";
import { POPULATION } from "./parameters.ts";
import { Population } from "./population.ts";

export function evolve(model: ShopModel, effort: Effort, localSearch: LocalSearch, first: Sequencing): void {
  new Evolution(model, effort, localSearch, first).run();
}

class Evolution {
  /** How many threads hear from each other. */
  private readonly team: number;

  constructor(
    private readonly model: ShopModel,
    private readonly effort: Effort,
    private readonly localSearch: LocalSearch,
    private readonly first: Sequencing,
  ) {
    this.team = effort.search.iterations === Infinity ? effort.search.threads : 1;
  }

  run(): void {
    const { effort, localSearch } = this;
    const [began, iterationsBefore] = [effort.progress(), effort.iterations];
    const pilots: Scored[] = [];
    const hasMeasured = (): boolean =>
      effort.progress() > began + POPULATION.pilotShare / 2 || pilots.length === POPULATION.largest;
    while (!hasMeasured() && !effort.isOver()) {
      const [start, heat] = pilots.length === 0 ? [this.first, 0.2] : [this.fresh(), 0.7];
      pilots.push(this.runOnce(start, heat, localSearch.usefulIterations, POPULATION.pilotShare));
    }
    if (effort.isOver()) return;
    const iterationsLeft =
      ((effort.iterations - iterationsBefore) / (effort.progress() - began)) * (1 - effort.progress());
    const runs = iterationsLeft / localSearch.usefulIterations;
    const size = Math.min(
      POPULATION.largest,
      Math.floor(Math.sqrt((this.team * runs) / POPULATION.runsPerPair)),
    );
    if (size < POPULATION.smallest) return this.runLong(Math.min(1, 0.5 + 0.25 * runs));
    const stretch = Math.max(1, (this.team * runs) / (POPULATION.runsPerPair * POPULATION.largest ** 2));
    this.breed(size, stretch * localSearch.usefulIterations, pilots);
  }

  /** A replan has to stay near its start. */
  private fresh(): Sequencing {
    return this.effort.anchor ? this.first : dispatchAtRandom(this.model, this.effort.search.random);
  }

  private breed(size: number, iterations: number, pilots: Scored[]): void {
    const { effort } = this;
    const { search } = effort;
    const population = new Population(this.model, search.random, size);
    for (const pilot of pilots) population.add(pilot, 0);
    while (!effort.isOver()) {
      for (const found of search.receive<Scored>()) population.add(found, effort.progress());
      const start = population.isFull ? population.breed() : this.fresh();
      const found = this.runOnce(start, search.random.next(), iterations, 1);
      population.add(found, effort.progress());
      if (this.team > 1) search.broadcast(found);
    }
  }

  /** Ends after these iterations, or this share of what is left of the budget. */
  private runOnce(start: Sequencing, heat: number, iterations: number, share: number): Scored {
    const { effort, localSearch } = this;
    const [began, iterationsBefore] = [effort.progress(), effort.iterations];
    localSearch.begin(start, heat);
    for (let done = 0; done < 1 && !effort.isOver();) {
      this.advance(done);
      done = Math.max(
        (effort.iterations - iterationsBefore) / iterations,
        (effort.progress() - began) / (share * (1 - began)),
      );
    }
    return this.bestOfRun();
  }

  private runLong(heat: number): void {
    const { effort, localSearch } = this;
    const began = effort.progress();
    localSearch.begin(effort.best?.sequencing ?? this.first, heat);
    for (let stage = 1; !effort.isOver();) {
      const done = (effort.progress() - began) / (1 - began);
      this.advance(done);
      if (this.team === 1 || localSearch.bestScore === Infinity) continue;
      if (done * POPULATION.stages >= stage) {
        stage++;
        effort.search.broadcast(this.bestOfRun());
      }
      for (const found of effort.search.receive<Scored>()) {
        if (found.score < localSearch.bestScore) localSearch.begin(found.sequencing, heat);
      }
    }
  }

  private advance(done: number): void {
    const { effort, localSearch } = this;
    effort.iterations += localSearch.advance(done);
    if (effort.improves(localSearch.bestScore)) effort.record(this.bestOfRun());
  }

  private bestOfRun(): Scored {
    return { sequencing: this.localSearch.bestSequencing(), score: this.localSearch.bestScore };
  }
}
