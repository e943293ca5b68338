import type { Random } from "../../search/random.ts";
import type { Anchor } from "../model/anchor.ts";
import { emptySequencing, type Sequencing } from "../model/sequencing.ts";
import type { ShopModel } from "../model/shop-model.ts";
import type { LocalSearch } from "../search/local-search.ts";
import { LiveSchedule } from "./live-schedule.ts";
import { K, Moves } from "./moves.ts";

/** Where prices are not convex the forecast can drop a good move, so about this many operations' worth goes without. */
const UNFORECAST_OPERATIONS = 60;
const MOVES_PER_OPERATION_BETWEEN_SORTS = 20;

/** Simulated annealing on a live schedule. The caller sets the temperature, batch by batch. */
export class Annealer implements LocalSearch {
  readonly usefulIterations: number;
  private heat = 1;
  private readonly unit: number;
  readonly schedule: LiveSchedule;
  /** Infinity until a schedule keeps every pin. */
  bestScore = Infinity;
  moveCount = 0;
  acceptedCount = 0;
  uphillCount = 0;
  stats = new Float64Array(40);

  readonly moves: Moves;
  private readonly best: Required<Sequencing>;
  private readonly forecastShare: number;
  private sortedAt = 0;

  constructor(
    private readonly model: ShopModel,
    private readonly random: Random,
    anchor?: Anchor,
  ) {
    this.schedule = new LiveSchedule(model, anchor);
    this.moves = new Moves(this.schedule, random);
    this.best = emptySequencing(model);
    this.forecastShare = this.schedule.prices.isConvex
      ? 1
      : 1 - (K.unf ?? UNFORECAST_OPERATIONS) / model.operationCount;
    this.usefulIterations = (K.useful ?? 500) * model.operationCount;
    this.unit = this.unitCost();
  }

  begin(start: Sequencing, heat: number): void {
    this.heat = heat;
    this.load(start);
  }

  advance(done: number): number {
    const cold = K.t1 ?? 0.1;
    this.run(
      500,
      this.unit *
        cold *
        ((K.t0 ?? 1.5) / cold) ** (this.heat * (1 - done)) *
        (done > 0.9 ? 0.03 ** (10 * (done - 0.9)) : 1),
    );
    return 500;
  }

  /** About what it costs to put one order one place back in a queue: the scale for temperatures. */
  unitCost(): number {
    const { goal, weight, orderCount, meanMinutes, setups } = this.model;
    const meanWeight = weight.reduce((total, value) => total + value, 0) / orderCount;
    const meanSetup = setups.mean.reduce((total, value) => total + value, 0) / setups.mean.length;
    const perMinute =
      meanWeight * (goal.tardiness + goal.flowTime) + 0.3 * (goal.makespan + goal.maxTardiness);
    const minutes = meanMinutes * this.schedule.prices.meanStretch();
    return perMinute * minutes + 0.3 * meanWeight * goal.tardyOrders + 0.5 * goal.setupTime * meanSetup || 1;
  }

  /** Begins again from this sequencing, and forgets the best so far. */
  load(sequencing: Sequencing): void {
    this.schedule.load(sequencing);
    this.sortByTime();
    this.bestScore = Infinity;
    this.noteBest();
  }

  bestSequencing(): Sequencing {
    const { list, option, notBefore } = this.best;
    return {
      list: list.slice(),
      option: option.slice(),
      notBefore: this.schedule.anchor && notBefore.slice(),
    };
  }

  run(moveCount: number, temperature: number): void {
    const { schedule, moves, random, forecastShare } = this;
    for (let move = 0; move < moveCount; move++) {
      moves.propose();
      const heat = schedule.missedPins > 0 ? 0.2 * this.model.meanMinutes : temperature;
      schedule.allowance = -heat * Math.log(1 - random.next());
      schedule.trustsForecast = forecastShare === 1 || random.next() < forecastShare;
      const before = schedule.score;
      this.stats[moves.kind * 4]++;
      if (!schedule.decide()) continue;
      this.acceptedCount++;
      this.stats[moves.kind * 4 + 1]++;
      if (schedule.score > before) this.uphillCount++;
      if (schedule.score < before) this.stats[moves.kind * 4 + 2]++;
      if (schedule.score < this.bestScore - 1e-7) this.noteBest();
    }
    this.moveCount += moveCount;
    if (this.moveCount - this.sortedAt > MOVES_PER_OPERATION_BETWEEN_SORTS * this.model.operationCount)
      this.sortByTime();
  }

  private noteBest(): void {
    if (this.schedule.missedPins > 0) return;
    this.bestScore = this.schedule.score;
    this.schedule.saveTo(this.best);
  }

  /** A list in order of time keeps neighbours in a lane close together. Reloading also clears round-off. */
  private sortByTime(): void {
    const { schedule } = this;
    const sequencing = emptySequencing(this.model);
    schedule.saveTo(sequencing);
    const { end, minutes } = schedule.times;
    const { rank } = schedule.lanes;
    const key = Float64Array.from(sequencing.option, (_, operation) => end[operation] - minutes[operation]);
    for (const operation of sequencing.list) {
      const { previous, stepBefore } = schedule.lanes;
      key[operation] = Math.max(
        key[operation],
        key[previous[operation]] ?? 0,
        key[stepBefore[operation]] ?? 0,
      );
    }
    sequencing.list.sort((a, b) => key[a] - key[b] || rank[a] - rank[b]);
    schedule.load(sequencing);
    this.sortedAt = this.moveCount;
  }
}
