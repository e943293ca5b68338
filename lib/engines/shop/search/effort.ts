import { meetsBound, now } from "../../search/messages.ts";
import type { Search } from "../../search/search.ts";
import type { Anchor } from "../model/anchor.ts";
import type { Sequencing } from "../model/sequencing.ts";
import type { ShopModel } from "../model/shop-model.ts";
import { decisionsOf, timetableOf } from "../timing/timetable.ts";
import type { ShopDecisions } from "../plan.ts";

export interface Scored {
  sequencing: Sequencing;
  /** The objective plus the price of moves. */
  score: number;
}

/** Checking and sending a plan may take about one part in this many of a thread's time. */
const OFFER_RATIO = 20;
const LEAST_MILLISECONDS_BETWEEN_OFFERS = 100;

/** One thread's budget and its best plan. Under an iteration limit nothing that it answers depends on the clock. */
export class Effort {
  /** Moves tried or made. */
  iterations = 0;
  best: Scored | undefined;

  private readonly seconds: number;
  private bound = -Infinity;
  private unoffered: Sequencing | undefined;
  private nextOffer = 0;

  constructor(
    private readonly model: ShopModel,
    readonly search: Search<ShopDecisions>,
    readonly anchor?: Anchor,
  ) {
    this.seconds = search.secondsLeft();
  }

  /** From 0 to 1 over the whole budget. */
  progress(): number {
    const { search } = this;
    if (search.iterations < Infinity) return Math.min(1, this.iterations / search.iterations);
    return this.seconds > 0 ? 1 - search.secondsLeft() / this.seconds : 1;
  }

  /** Also hands over the best plan, when that is due. */
  isOver(): boolean {
    if (this.unoffered && (this.isProven() || now() >= this.nextOffer)) this.flush();
    if (this.search.iterations === Infinity) this.search.best();
    return this.iterations >= this.search.iterations || this.search.shouldStop();
  }

  prove(bound: number): void {
    this.bound = Math.max(this.bound, bound);
    this.search.prove(bound);
  }

  /** Scores a sequencing that keeps its pins, and records it. */
  consider(sequencing: Sequencing): void {
    const { objective, times } = timetableOf(this.model, sequencing);
    let score = objective;
    sequencing.option.forEach(
      (option, operation) => (score += this.anchor?.costOf(operation, option, times.start[operation]) ?? 0),
    );
    this.record({ sequencing, score });
  }

  improves(score: number): boolean {
    return score < (this.best?.score ?? Infinity) - 1e-7;
  }

  /** Keeps the sequencing if it is this thread's best. The caller must not change it afterwards. */
  record(scored: Scored): void {
    if (!this.improves(scored.score)) return;
    this.best = scored;
    this.unoffered = scored.sequencing;
  }

  flush(): void {
    if (!this.unoffered) return;
    const began = now();
    this.search.offer(decisionsOf(this.model, this.unoffered));
    this.unoffered = undefined;
    this.nextOffer = now() + Math.max(LEAST_MILLISECONDS_BETWEEN_OFFERS, OFFER_RATIO * (now() - began));
  }

  private isProven(): boolean {
    return this.best !== undefined && meetsBound(this.best.score, this.bound);
  }
}
