import type { Search } from "../../search/search.ts";
import { dropEmptyLots } from "../drop-empty-lots.ts";
import { evaluateLots } from "../evaluate.ts";
import type { Instance } from "../instance.ts";
import type { LotDecisions } from "../plan.ts";
import { sizeExactly } from "../sizing/size-exactly.ts";
import { ANNEALING, POPULATION } from "../tuning.ts";
import { Annealer, outranks, type Snapshot } from "./annealer.ts";
import { coolTogether } from "./population.ts";
import { drawRegion, crossOver } from "./regions.ts";
import type { Cells } from "./schedule.ts";

export interface SizedPlan extends Snapshot {
  decisions: LotDecisions;
}

const COLD = ANNEALING.cold;

/** One thread's best plan, valid or not, and the ways to better it. Every valid one goes to the search. */
export class Improver {
  best: SizedPlan;
  readonly annealer: Annealer;
  /** The time that was left at the start. */
  readonly seconds: number;

  private annealingShare = 0;

  /** Unless it `searches`, it only sizes the plans that it adopts, and offers none of its own making. */
  constructor(
    readonly instance: Instance,
    private readonly search: Search<LotDecisions>,
    private readonly searches: boolean = true,
  ) {
    this.seconds = search.secondsLeft();
    this.annealer = new Annealer(instance, search.random);
    const start = { lots: search.start?.lots ?? [] };
    if (search.start) offerIfValid(instance, search, start);
    this.best = this.size(this.annealer.schedule.cellsOf(start));
    if (searches) this.publish();
  }

  /** The share of the thread's time, or of its iterations, that is spent. */
  spent(): number {
    const { search } = this;
    if (search.shouldStop()) return 1;
    return search.iterations < Infinity
      ? this.annealer.moves / search.iterations
      : 1 - search.secondsLeft() / this.seconds;
  }

  /** Mends or makes a plan quickly, and tries harder a few times while it is not valid. */
  makeFirstPlan(): void {
    const { firstPlan } = ANNEALING;
    for (let effort: number = firstPlan.effort; effort < firstPlan.lastEffort; effort *= 3) {
      this.annealer.prices.withStrictLimits(() => this.replan(effort, firstPlan.share, firstPlan.hot));
      if (this.search.best() || this.search.shouldStop()) return;
    }
  }

  /** Anneals the blocks, for `effort` moves a choice or for `share` of the budget, whichever is less. */
  replan(
    effort: number,
    share: number,
    hot: number = ANNEALING.hot,
    blocks: Int32Array = this.annealer.openBlocks,
  ): void {
    const progress = this.pace(effort * this.countChoices(blocks), share);
    this.cool(this.best.cells, blocks, [hot, hot / 5, COLD], progress);
  }

  /** Spends `share` of the budget on as large a population as it allows. */
  evolve(share: number): void {
    const { annealer, search } = this;
    const moves = (share * annealer.moves) / this.annealingShare;
    const effort = this.instance.problem.crews === null ? POPULATION.effort : POPULATION.effortWithCrews;
    const members = Math.min(
      POPULATION.mostMembers,
      Math.floor(moves / (effort * this.countChoices(annealer.openBlocks))),
    );
    if (!(members >= POPULATION.fewestMembers)) return this.replan(Infinity, share);
    const progress = this.pace(Infinity, 0.96 * share);
    const [best, ...others] = coolTogether(annealer, search.random, {
      start: this.best.cells,
      members,
      progress,
    });
    for (const { cells } of [best, ...others.slice(0, 3)]) {
      this.cool(cells, annealer.openBlocks, [COLD, COLD, COLD / 2], this.pace(Infinity, 0.01 * share));
      if (search.shouldStop()) return;
    }
  }

  /** Heats a region to a random degree, and cools it again. */
  replanRegion(): void {
    const { random } = this.search;
    const { region } = ANNEALING;
    const size = { lines: random.between(...region.lines), periods: random.between(...region.periods) };
    const blocks = drawRegion(this.instance, random, this.annealer.openBlocks, size);
    // To find a repair with fewer moves, the search must be hot enough to pass through one with more.
    const hottest = Math.max(region.hottest, this.instance.stability / this.annealer.typicalCost);
    const hot = region.coolest * (hottest / region.coolest) ** random.next();
    this.cool(
      this.best.cells,
      blocks,
      [hot, Math.sqrt(hot * COLD), COLD],
      this.pace(region.effort * this.countChoices(blocks), region.share),
    );
  }

  /** Takes in what the other threads have found. */
  listen(): void {
    const news = this.search.receive<Cells>().at(-1);
    if (news) this.merge(this.size(news));
  }

  adopt(decisions: LotDecisions): void {
    const plan = this.size(this.annealer.schedule.cellsOf(decisions));
    if (this.searches) return this.merge(plan);
    if (outranks(plan, this.best)) this.best = plan;
    offerIfValid(this.instance, this.search, plan.decisions);
  }

  /** How many ways there are to put a lot in these blocks, by which the moves that they need are reckoned. */
  private countChoices(blocks: Int32Array): number {
    const { fixed, slots } = this.instance;
    return (
      (fixed ? slots / 2 : 1) *
      blocks.reduce((sum, block) => sum + this.annealer.schedule.lineOf[block].items, 0)
    );
  }

  /** The progress of a run that starts now, and ends after `moves` or after `share` of the budget. */
  private pace(moves: number, share: number): () => number {
    const [firstMove, started, before] = [this.annealer.moves, this.spent(), this.annealingShare];
    const budget = Math.min(share, 1 - started);
    return () => {
      const [made, spent] = [this.annealer.moves - firstMove, this.spent()];
      this.annealingShare = before + spent - started;
      // A stall of the machine must not use up a short run's time before it has made any moves.
      const byTime = Math.min((spent - started) / budget, made / ANNEALING.fewestMoves);
      return spent >= 1 ? Infinity : Math.max(made / moves, byTime);
    };
  }

  /** Cools quickly from hot to warm, slowly to cold, and then quenches. */
  private cool(start: Cells, blocks: Int32Array, [hot, warm, cold]: number[], progress: () => number): void {
    const { annealer } = this;
    const stage = (from: number, to: number, hotter: number, colder: number): Snapshot =>
      annealer.anneal({
        hot: hotter,
        cold: colder,
        blocks,
        progress: () => (progress() - from) / (to - from),
      });
    annealer.schedule.load(start);
    const passed = [stage(0, 0.2, hot, warm), stage(0.2, 0.95, warm, cold)];
    const quench = (): Snapshot => stage(0.95, 1, cold / 2, cold / 20);
    passed.push(annealer.standing().miss > 0 ? annealer.prices.withStrictLimits(quench) : quench());
    // The first stage may only return the best plan that it started from, when a rival to cross with is worth more.
    const rivals = start === this.best.cells && !outranks(passed[0], this.best) ? passed.slice(1) : passed;
    const found = rivals.reduce((best, other) => (outranks(other, best) ? other : best));
    const last = annealer.snapshot();
    this.merge(this.size(found.cells));
    // Where the warehouse binds, only exact quantities can tell which of the two is better.
    if (last.faults === 0 && annealer.schedule.sizing.overflows()) this.merge(this.size(last.cells));
  }

  private merge(plan: SizedPlan): void {
    const { schedule } = this.annealer;
    const former = this.best;
    const [better, worse] = outranks(former, plan) ? [former, plan] : [plan, former];
    this.best = better;
    if (!this.search.shouldStop()) {
      schedule.load(better.cells);
      if (
        crossOver(schedule, worse.cells, this.search.random, { tries: ANNEALING.mergeTries, margin: 1e-6 })
      ) {
        const child = this.size(schedule.cells.slice());
        if (outranks(child, better)) this.best = child;
      }
    }
    if (outranks(this.best, former)) this.publish();
  }

  private size(cells: Cells): SizedPlan {
    const { annealer, instance } = this;
    const { schedule, prices } = annealer;
    const { sizing } = schedule;
    const read = (): SizedPlan => {
      const pressed = sizing.overflows() || sizing.storagePrice.some((price) => price > 0);
      const exact = pressed
        ? sizeExactly(sizing, prices.ceiling, this.search.secondsLeft() + 0.2)
        : undefined;
      const figures = exact && { miss: exact.miss, cost: schedule.cost - sizing.cost + exact.cost };
      const decisions = instance.decisions(dropEmptyLots(instance, schedule.lots(exact?.flow)));
      return { ...annealer.standing(), ...figures, cells, decisions };
    };
    schedule.load(cells);
    return sizing.miss() > 0 ? prices.withStrictLimits(read) : read();
  }

  private publish(): void {
    const { search, best } = this;
    offerIfValid(this.instance, search, best.decisions);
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
