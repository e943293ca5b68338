// Spends a budget on a local search: on a population where it is ample, in one long run where it is short.
import { dispatchAtRandom } from "../dispatch/tune-rule.ts";
import type { Sequencing } from "../model/sequencing.ts";
import type { ShopModel } from "../model/shop-model.ts";
import type { Effort, Scored } from "./effort.ts";
import type { LocalSearch } from "./local-search.ts";
import { POPULATION } from "./parameters.ts";
import { Population } from "./population.ts";

/** A search that may end once it settles works in growing rounds, each of which cools fully and shows its gains. */
export function evolve(model: ShopModel, effort: Effort, localSearch: LocalSearch, first: Sequencing): void {
  let share = effort.search.untilSettled ? POPULATION.firstRound : 1;
  for (; !effort.isOver(); share *= POPULATION.roundGrowth) {
    const end = effort.progress() + share;
    const isLast = end + share > 1;
    new Evolution(model, effort, localSearch, effort.best?.sequencing ?? first, isLast ? 1 : end).run();
    effort.flush();
  }
}

class Evolution {
  /** How many threads hear from each other. */
  private readonly team: number;
  private readonly begin: number;

  constructor(
    private readonly model: ShopModel,
    private readonly effort: Effort,
    private readonly localSearch: LocalSearch,
    private readonly first: Sequencing,
    /** The share of the whole budget at which this round ends. */
    private readonly end: number,
  ) {
    this.team = effort.search.iterations === Infinity ? effort.search.threads : 1;
    this.begin = effort.progress();
  }

  run(): void {
    const { effort, localSearch } = this;
    const [began, iterationsBefore] = [this.progress(), effort.iterations];
    const largest = localSearch.largestPopulation ?? POPULATION.largest;
    const pilots: Scored[] = [];
    const hasMeasured = (): boolean =>
      this.progress() > began + POPULATION.pilotShare / 2 || pilots.length === largest;
    while (!hasMeasured() && !this.isOver()) {
      const [start, heat] = pilots.length === 0 ? [this.first, 0.2] : [this.fresh(), 0.7];
      pilots.push(this.runOnce(start, heat, localSearch.usefulIterations, POPULATION.pilotShare));
    }
    if (this.isOver()) return;
    const iterationsLeft =
      ((effort.iterations - iterationsBefore) / (this.progress() - began)) * (1 - this.progress());
    const runs = iterationsLeft / localSearch.usefulIterations;
    const size = Math.min(largest, Math.floor(Math.sqrt((this.team * runs) / POPULATION.runsPerPair)));
    if (size < POPULATION.smallest) return this.runLong(Math.min(1, 0.5 + 0.25 * runs));
    const stretch = Math.max(1, (this.team * runs) / (POPULATION.runsPerPair * largest ** 2));
    this.breed(size, stretch * localSearch.usefulIterations, pilots);
  }

  /** From 0 to 1 over this round. */
  private progress(): number {
    return (this.effort.progress() - this.begin) / (this.end - this.begin);
  }

  private isOver(): boolean {
    return this.effort.isOver() || (this.end < 1 && this.progress() >= 1);
  }

  /** A replan has to stay near its start. */
  private fresh(): Sequencing {
    return this.effort.anchor ? this.first : dispatchAtRandom(this.model, this.effort.search.random);
  }

  private breed(size: number, iterations: number, pilots: Scored[]): void {
    const { search } = this.effort;
    const population = new Population(this.model, search.random, size);
    for (const pilot of pilots) population.add(pilot, 0);
    while (!this.isOver()) {
      for (const found of search.receive<Scored>()) population.add(found, this.progress());
      const start = population.isFull ? population.breed() : this.fresh();
      const found = this.runOnce(start, search.random.next(), iterations, 1);
      population.add(found, this.progress());
      if (this.team > 1) search.broadcast(found);
    }
  }

  /** Ends after these iterations, or this share of what is left of the budget. */
  private runOnce(start: Sequencing, heat: number, iterations: number, share: number): Scored {
    const { effort, localSearch } = this;
    const [began, iterationsBefore] = [this.progress(), effort.iterations];
    localSearch.begin(start, heat);
    for (let done = 0; done < 1 && !this.isOver();) {
      this.advance(done);
      done = Math.max(
        (effort.iterations - iterationsBefore) / iterations,
        (this.progress() - began) / (share * (1 - began)),
      );
    }
    return this.bestOfRun();
  }

  private runLong(heat: number): void {
    const { effort, localSearch } = this;
    const began = this.progress();
    localSearch.begin(effort.best?.sequencing ?? this.first, heat);
    for (let stage = 1; !this.isOver();) {
      const done = (this.progress() - began) / (1 - began);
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
