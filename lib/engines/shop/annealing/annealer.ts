import { mean } from "../../figures.ts";
import type { Random } from "../../search/random.ts";
import type { Anchor } from "../model/anchor.ts";
import { emptySequencing, type Sequencing } from "../model/sequencing.ts";
import type { ShopModel } from "../model/shop-model.ts";
import { temperatureAt, type LocalSearch } from "../search/local-search.ts";
import { LiveSchedule } from "./live-schedule.ts";
import { Moves } from "./moves.ts";

const BATCH = 500;
const ITERATIONS_PER_OPERATION = 150;
/** Temperatures, in units of `unitCost`. */
const COLD = 0.1;
const HOT = 1;
/** A slower machine often costs nothing at once, but leaves less room. In temperatures for each mean operation. */
const WASTE_PRICE = 3;
/** While pins are missed, in mean operations. */
const MENDING_TEMPERATURE = 0.2;
/**
 * Where prices are not convex the forecast can drop a good move. A shop of this size does without it, and a
 * larger one does without it now and then.
 */
const UNFORECAST_OPERATIONS = 60;
const MOVES_PER_OPERATION_BETWEEN_SORTS = 20;

/** Simulated annealing for any shop. */
export class Annealer implements LocalSearch {
  readonly schedule: LiveSchedule;
  readonly usefulIterations: number;
  /** About what it costs to put one order one place back in a queue: the scale for temperatures. */
  readonly unitCost: number;
  bestScore = Infinity;

  private readonly moves: Moves;
  private readonly best: Required<Sequencing>;
  private readonly forecastShare: number;
  private readonly cold: number;
  private hot = 0;
  private heat = 0;
  private movesSinceSort = 0;

  constructor(
    private readonly model: ShopModel,
    private readonly random: Random,
    anchor?: Anchor,
  ) {
    this.schedule = new LiveSchedule(model, anchor);
    this.moves = new Moves(this.schedule, random);
    this.best = emptySequencing(model);
    this.usefulIterations = ITERATIONS_PER_OPERATION * model.operationCount;
    this.forecastShare = this.schedule.prices.isConvex
      ? 1
      : 1 - (UNFORECAST_OPERATIONS / model.operationCount) ** 2;
    this.unitCost = unitCostOf(model, this.schedule.prices.typicalStretch());
    const movePrice = anchor?.price.find((price) => price > 0) ?? Infinity;
    this.cold = COLD * Math.min(this.unitCost, 2 * movePrice);
  }

  bestSequencing(): Sequencing {
    const { list, option, notBefore } = this.best;
    return {
      list: list.slice(),
      option: option.slice(),
      notBefore: this.schedule.anchor && notBefore.slice(),
    };
  }

  begin(start: Sequencing, heat: number = 0): void {
    this.schedule.load(start);
    this.sortByTime();
    this.heat = heat;
    this.hot = HOT * this.unitCost * Math.sqrt(this.congestion());
    this.bestScore = Infinity;
    this.noteBest();
  }

  advance(done: number): number {
    this.run(BATCH, temperatureAt(done, this.heat, this.cold, this.hot));
    return BATCH;
  }

  run(moveCount: number, temperature: number): void {
    const { schedule, moves, random, forecastShare, model } = this;
    moves.refocus();
    for (let move = 0; move < moveCount; move++) {
      moves.propose();
      const scale = schedule.missedPins > 0 ? MENDING_TEMPERATURE * model.meanMinutes : temperature;
      const waste = model.hasAlternatives ? (WASTE_PRICE * schedule.addedMinutes()) / model.meanMinutes : 0;
      schedule.allowance = -scale * (Math.log(1 - random.next()) + waste);
      schedule.trustsForecast = forecastShare === 1 || random.next() < forecastShare;
      if (schedule.decide() && schedule.score < this.bestScore - 1e-7) this.noteBest();
    }
    this.movesSinceSort += moveCount;
    if (this.movesSinceSort > MOVES_PER_OPERATION_BETWEEN_SORTS * model.operationCount) this.sortByTime();
  }

  /** How many costly orders wait for the typical operation that any wait for. Each makes the landscape steeper. */
  private congestion(): number {
    const { goal, weight, operationCount } = this.model;
    const perOrder = (goal.tardiness + goal.flowTime) * mean(weight);
    const pressures = this.schedule.tree.pressure
      .subarray(0, operationCount)
      .filter((pressure) => pressure > 0);
    const typical = mean(pressures) / this.schedule.prices.typicalStretch();
    return perOrder > 0 && typical > perOrder ? typical / perOrder : 1;
  }

  private noteBest(): void {
    if (this.schedule.missedPins > 0) return;
    this.bestScore = this.schedule.score;
    this.schedule.saveTo(this.best);
  }

  /** A list in order of time keeps neighbours in a lane close together. Reloading also clears round-off. */
  private sortByTime(): void {
    const { schedule } = this;
    const { rank, previous, stepBefore, nodeCount } = schedule.lanes;
    const sequencing = emptySequencing(this.model);
    schedule.saveTo(sequencing);
    const key = new Float64Array(nodeCount);
    for (const operation of sequencing.list) {
      key[operation] = Math.max(
        schedule.times.startOf(operation),
        key[previous[operation]],
        key[stepBefore[operation]],
      );
    }
    sequencing.list.sort((a, b) => key[a] - key[b] || rank[a] - rank[b]);
    schedule.load(sequencing);
    this.movesSinceSort = 0;
  }
}

/** A move seldom makes an order late or costs a whole setup, so those terms count only in part. */
function unitCostOf({ goal, weight, meanMinutes, setups }: ShopModel, stretch: number): number {
  const meanWeight = mean(weight);
  const perMinute = meanWeight * (goal.tardiness + goal.flowTime) + goal.makespan + goal.maxTardiness;
  const perSetup = 0.5 * goal.setupTime * mean(setups.mean);
  return perMinute * meanMinutes * stretch + 0.2 * meanWeight * goal.tardyOrders + perSetup || 1;
}
