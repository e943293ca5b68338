import { now } from "../../search/messages.ts";
import type { Search } from "../../search/search.ts";
import type { Sequencing } from "../model/sequencing.ts";
import type { ShopModel } from "../model/shop-model.ts";
import { decisionsOf } from "../model/timetable.ts";
import type { ShopDecisions } from "../plan.ts";

export interface Scored {
  sequencing: Sequencing;
  /** The objective plus the price of moves. */
  score: number;
}

/** Checking and sending a plan may take about one part in this many of a thread's time. */
const OFFER_RATIO = 40;
const LEAST_MILLISECONDS_BETWEEN_OFFERS = 100;

/** One thread's budget and its best plan. Under an iteration limit nothing that it answers depends on the clock. */
export class Effort {
  /** Moves tried or made. */
  iterations = 0;
  bestScore = Infinity;

  private readonly seconds: number;
  private bound = -Infinity;
  private unoffered: Sequencing | undefined;
  private nextOffer = 0;

  constructor(
    private readonly model: ShopModel,
    readonly search: Search<ShopDecisions>,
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
    if (this.unoffered && (this.isProven(this.bestScore) || now() >= this.nextOffer)) this.flush();
    if (this.search.iterations === Infinity) this.search.best();
    return this.iterations >= this.search.iterations || this.search.shouldStop();
  }

  prove(bound: number): void {
    this.bound = Math.max(this.bound, bound);
    this.search.prove(bound);
  }

  isProven(score: number): boolean {
    return score <= this.bound + 1e-9 * Math.max(1, Math.abs(score));
  }

  improves(score: number): boolean {
    return score < this.bestScore - 1e-7;
  }

  /** Keeps the sequencing if it is this thread's best. The caller must not change it afterwards. */
  record({ sequencing, score }: Scored): void {
    if (!this.improves(score)) return;
    this.bestScore = score;
    this.unoffered = sequencing;
  }

  flush(): void {
    if (!this.unoffered) return;
    const began = now();
    this.search.offer(decisionsOf(this.model, this.unoffered));
    this.unoffered = undefined;
    this.nextOffer =
      now() + Math.max(LEAST_MILLISECONDS_BETWEEN_OFFERS, OFFER_RATIO * Math.min(25, now() - began));
  }
}
