import type { Search } from "../../search/search.ts";
import { evaluateLots } from "../evaluate.ts";
import type { Instance } from "../instance.ts";
import type { LotDecisions } from "../plan.ts";
import { sizeExactly } from "../sizing/size-exactly.ts";
import { Annealer, isValid, outranks, type Snapshot } from "./annealer.ts";
import { drawRegion, graft } from "./regions.ts";
import type { Cells } from "./schedule.ts";

export interface SizedPlan extends Snapshot {
  decisions: LotDecisions;
}

/** A stage of cooling: its temperatures, and its share of the run. */
type Stage = [hot: number, cold: number, share: number];

const FEWEST_MOVES = 2000;

/** One thread's best plan, valid or not, and the ways to better it. Every valid one goes to the search. */
export class Improver {
  best: SizedPlan;
  readonly annealer: Annealer;
  /** The time that was left at the start. */
  readonly seconds: number;

  constructor(
    readonly instance: Instance,
    private readonly search: Search<LotDecisions>,
  ) {
    this.seconds = search.secondsLeft();
    this.annealer = new Annealer(instance, search.random);
    const start = { lots: search.start?.lots ?? [] };
    if (search.start) offerIfValid(instance, search, start);
    this.best = this.size(this.annealer.schedule.cellsOf(start));
    this.publish();
  }

  /** The share of the thread's time, or of its iterations, that is spent. */
  spent(): number {
    const { search } = this;
    if (search.shouldStop()) return 1;
    return search.iterations < Infinity
      ? this.annealer.moves / search.iterations
      : 1 - search.secondsLeft() / this.seconds;
  }

  /** Anneals all blocks, for `effort` moves a choice or for `share` of the budget, whichever is less. */
  replan(effort: number, share: number, hot: number = 4): void {
    const stages: Stage[] = [
      [hot, hot / 5, 0.2],
      [hot / 5, 0.04, 0.75],
      [0.04, 0.003, 0.05],
    ];
    this.cool(this.annealer.openBlocks, stages, effort, share);
  }

  /** Melts a region to a random degree, and cools it again. */
  replanRegion(): void {
    const { random } = this.search;
    const { openBlocks } = this.annealer;
    const size = { lines: random.between(1, 4), periods: random.between(4, 12) };
    const hot = 0.2 * 25 ** random.next();
    const warm = Math.sqrt(hot * 0.04);
    const stages: Stage[] = [
      [hot, warm, 0.3],
      [warm, 0.04, 0.65],
      [0.02, 0.003, 0.05],
    ];
    this.cool(
      drawRegion(this.instance, random, openBlocks, size),
      stages,
      150 * 2 ** random.between(-1, 1),
      0.05,
    );
  }

  /** Takes in what the other threads have found. */
  listen(): void {
    const news = this.search.receive<Cells>().at(-1);
    if (news) this.merge(this.size(news));
  }

  adopt(decisions: LotDecisions): void {
    this.merge(this.size(this.annealer.schedule.cellsOf(decisions)));
  }

  private cool(blocks: Int32Array, stages: Stage[], effort: number, share: number): void {
    const { annealer } = this;
    const { schedule } = annealer;
    const perItem = this.instance.fixed ? this.instance.slots / 2 : 1;
    const moves = effort * perItem * blocks.reduce((sum, block) => sum + schedule.lineOf[block].items, 0);
    const budget = Math.min(share, 1 - this.spent());
    schedule.load(this.best.cells);
    let found: Snapshot = annealer.snapshot();
    stages.forEach(([hot, cold, part], stage) => {
      const [firstMove, started] = [annealer.moves, this.spent()];
      const progress = (): number => {
        const [made, spent] = [annealer.moves - firstMove, this.spent()];
        // A stall of the machine must not use up a short run's time before it has made any moves.
        const byTime = Math.min((spent - started) / budget, made / FEWEST_MOVES);
        return spent >= 1 ? 1 : Math.max(made / moves, byTime) / part;
      };
      const best = annealer.anneal({ hot, cold, progress, blocks });
      // The first stage starts from the best plan, which it would only return again.
      if (stage <= 1 || outranks(best, found)) found = best;
    });
    const last = annealer.snapshot();
    this.merge(this.size(found.cells));
    // Where the warehouse binds, only exact quantities can tell which of the two is better.
    if (last.miss > 0 && last.faults === 0) this.merge(this.size(last.cells));
  }

  private merge(plan: SizedPlan): void {
    const { schedule } = this.annealer;
    const former = this.best;
    const [better, worse] = outranks(former, plan) ? [former, plan] : [plan, former];
    this.best = better;
    if (!this.search.shouldStop()) {
      schedule.load(better.cells);
      if (graft(schedule, worse.cells, this.search.random)) {
        const child = this.size(schedule.cells.slice());
        if (outranks(child, better)) this.best = child;
      }
    }
    if (outranks(this.best, former)) this.publish();
  }

  private size(cells: Cells): SizedPlan {
    const { schedule, prices } = this.annealer;
    const { sizing } = schedule;
    schedule.load(cells);
    const standing = this.annealer.standing();
    const pressed = standing.miss > 0 || sizing.storagePrice.some((price) => price > 0);
    const exact = pressed ? sizeExactly(sizing, prices.ceiling, this.search.secondsLeft() + 0.2) : undefined;
    const figures = exact ? { miss: exact.miss, cost: schedule.cost - sizing.cost + exact.cost } : {};
    return { ...standing, ...figures, cells, decisions: schedule.decisions(exact?.flow) };
  }

  private publish(): void {
    const { search, best } = this;
    if (isValid(best)) offerIfValid(this.instance, search, best.decisions);
    if (search.threads > 1) search.broadcast(best.cells);
  }
}

/** For plans that round-off or stale data may have spoilt, which is no cause for a warning. */
export function offerIfValid(
  { problem }: Instance,
  search: Search<LotDecisions>,
  decisions: LotDecisions,
): boolean {
  const valid = evaluateLots(problem, decisions).violations.length === 0;
  if (valid) search.offer(decisions);
  return valid;
}
