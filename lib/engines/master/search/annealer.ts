import type { MasterSearch } from "../begin.ts";
import type { Grid, LotCounts } from "../grid.ts";
import { anneal } from "./anneal.ts";

/** One of the search's iterations is this many trials. */
const TRIALS_AN_ITERATION = 1000;
const FIRST_TRIALS_A_SLOT = 30;
/** Past this, several runs find more than one longer run does. */
const MOST_TRIALS_A_SLOT = 20_000;
const GROWTH = 6;
/** A run that other work follows takes at most this share of the time left. */
const EARLY_SHARE = 0.2;

/** Anneals again and again, each run longer than the last, so that there is a good plan whenever the user stops. */
export class Annealer {
  private trials: number;
  private trialsLeft: number;
  private trialsASecond = Infinity;
  private runs = 0;

  constructor(
    private readonly grid: Grid,
    private readonly search: MasterSearch,
    /** By cell: the shadow prices that ease the search. Other threads may send better ones. */
    public prices: Float64Array,
  ) {
    this.trials = Math.max(20_000, FIRST_TRIALS_A_SLOT * grid.slots);
    this.trialsLeft = TRIALS_AN_ITERATION * search.iterations;
  }

  runToTheEnd(): void {
    while (this.trialsLeft > 0 && !this.search.shouldStop()) this.cool(1);
  }

  /** One run, from the best plan so far unless given another. It leaves time for what follows. */
  run(start?: LotCounts): void {
    this.cool(EARLY_SHARE, start);
  }

  private cool(share: number, start?: LotCounts): void {
    const { grid, search } = this;
    if (this.trialsLeft <= 0) return;
    const best = search.best();
    search.phase("Improving the schedule");
    this.prices = search.receive<Float64Array>().at(-1) ?? this.prices;
    const seconds = search.secondsLeft();
    const isTimed = search.iterations === Infinity;
    const affordable = isTimed ? seconds * this.trialsASecond : this.trialsLeft;
    const most = MOST_TRIALS_A_SLOT * grid.slots;
    // A run that would leave too little for a longer one takes all that is left, unless the search may end sooner.
    const isLast =
      share === 1 && !search.untilSettled && affordable < this.trials + Math.min(most, GROWTH * this.trials);
    const trials = isLast ? this.trialsLeft : this.trials;
    let spent = 0;
    const progress = (done: number): number => {
      spent = done;
      if (search.shouldStop()) return 1;
      return Math.max(
        done / trials,
        isTimed ? (seconds - search.secondsLeft()) / (0.98 * share * seconds) : 0,
      );
    };
    const from = start ?? (best ? grid.fromDecisions(best.decisions) : grid.least);
    const counts = anneal(grid, from, this.prices, search.random, { ...this.temperatures(), progress });
    search.offer(grid.toDecisions(counts));

    this.trialsLeft -= Math.max(spent, TRIALS_AN_ITERATION);
    this.trialsASecond = spent / Math.max(1e-3, seconds - search.secondsLeft());
    if (this.trials < most) this.trials = Math.min(most, GROWTH * this.trials);
    else this.runs++;
  }

  /** Repeated runs vary their heat, as no one setting suits every problem. */
  private temperatures(): { hot: number; cold: number; firstRealism: number } {
    const { random } = this.search;
    const grain = this.grid.lotHoldingCost();
    if (this.runs === 0) return { hot: 0.6 * grain, cold: 0.04 * grain, firstRealism: 0.012 };
    const heat = 0.4 * 25 ** random.next();
    return {
      hot: heat * grain,
      cold: 0.04 * grain,
      firstRealism: Math.min(1, heat * 0.02 * 10 ** random.next()),
    };
  }
}
