import type { Random } from "../../../search/random.ts";
import { NONE } from "../../model/shop-model.ts";

export const WORST = 2 ** 30 - 1;

/** The best move met in one iteration: put `operation`, with `option`, right behind `after`. */
export class MoveChoice {
  estimate = WORST;
  operation = NONE;
  option = NONE;
  after = NONE;
  /** For a move along a block: the places on the path of the nearest and the farthest operation that it passes. */
  nearest = NONE;
  farthest = NONE;

  private strain = 0;
  private ties = 0;
  private forbidden = 0;

  constructor(private readonly random: Random) {}

  reset(): void {
    this.estimate = WORST;
    this.operation = NONE;
    this.forbidden = 0;
  }

  /**
   * Whether a move takes the lead, in which case the caller fills it in. Less `strain` on the machines breaks a
   * tie. A tabu move counts if it promises a record, by an estimate of at most 0; while all moves are tabu, a random one stands by.
   */
  takes(estimate: number, strain: number, isTabu: boolean): boolean {
    if (estimate > this.estimate || (estimate === this.estimate && strain > this.strain)) return false;
    if (isTabu && estimate > 0) return this.estimate === WORST && this.random.below(++this.forbidden) === 0;
    if (estimate === this.estimate && strain === this.strain) return this.random.below(++this.ties) === 0;
    this.estimate = estimate;
    this.strain = strain;
    this.ties = 1;
    return true;
  }
}
