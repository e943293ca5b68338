import { mean } from "../../figures.ts";
import type { Random } from "../../search/random.ts";
import type { Anchor } from "../model/anchor.ts";
import { emptySequencing, type Sequencing } from "../model/sequencing.ts";
import { NONE, type ShopModel } from "../model/shop-model.ts";
import type { LocalSearch } from "../search/local-search.ts";
import { Justifier } from "./justifier.ts";
import { LiveSchedule } from "./live-schedule.ts";
import { Moves } from "./moves.ts";
import { ANNEALING } from "./parameters.ts";
import { Temperatures } from "./temperatures.ts";

/** The general search: simulated annealing on the list of operations and their options, for any shop. */
export class Annealer implements LocalSearch {
  readonly schedule: LiveSchedule;
  readonly temperatures: Temperatures;
  readonly usefulIterations: number;
  readonly largestPopulation: number | undefined;
  bestScore = Infinity;

  private readonly moves: Moves;
  private readonly best: Required<Sequencing>;
  private readonly spare: Required<Sequencing>;
  private readonly turn: Float64Array;
  private readonly forecastShare: number;
  private readonly justifier: Justifier | undefined;
  private readonly pace: Omit<typeof ANNEALING.packing, "largestPopulation">;
  private readonly justifyShare: number;
  private readonly drawsPerPlace: number;
  private drawsLeft = NaN;
  private isListChanged = false;

  constructor(
    private readonly model: ShopModel,
    private readonly random: Random,
    anchor?: Anchor,
  ) {
    this.schedule = new LiveSchedule(model, anchor);
    const { prices } = this.schedule.costs;
    this.moves = new Moves(this.schedule, random);
    this.temperatures = new Temperatures(model, prices.typicalStretch, anchor);
    this.best = emptySequencing(model);
    this.spare = emptySequencing(model);
    this.turn = new Float64Array(model.operationCount);
    const { goal } = model;
    const isPeakOnly = goal.tardiness + goal.tardyOrders + goal.flowTime === 0 && prices.hasPeak;
    this.justifier = model.hasResources && !anchor && !model.hasPins ? new Justifier(model) : undefined;
    this.justifyShare = isPeakOnly ? 1 : ANNEALING.justifyShare;
    const isPacking =
      this.justifier && isPeakOnly && !model.hasAlternatives && !model.setups.dependsOnSequence;
    this.pace = isPacking ? ANNEALING.packing : ANNEALING;
    this.usefulIterations = Math.max(
      this.pace.movesPerBatch,
      this.pace.movesPerOperation * model.operationCount,
    );
    const mostDraws = this.justifier ? ANNEALING.mostDrawsPerJustification : Infinity;
    this.drawsPerPlace = Math.min(this.pace.drawsPerPlace, mostDraws / model.operationCount);
    this.largestPopulation = isPacking ? ANNEALING.packing.largestPopulation : undefined;
    this.forecastShare = prices.isConvex
      ? 1
      : 1 - (ANNEALING.unforecastOperations / model.operationCount) ** 2;
  }

  bestSequencing(): Sequencing {
    const { list, option, notBefore } = this.best;
    const isDelayed = notBefore.some((time) => time > 0);
    return {
      list: list.slice(),
      option: option.slice(),
      notBefore: isDelayed ? notBefore.slice() : undefined,
    };
  }

  begin(start: Sequencing, heat: number = 0): void {
    const { schedule } = this;
    schedule.load(start);
    schedule.costs.prices.aimBelowPeak();
    this.bestScore = Infinity;
    this.noteIfBest();
    this.isListChanged = true;
    this.beginSweep(0);
    this.moves.measureWidth();
    const pressures = schedule.costs.tree.pressure.filter((pressure) => pressure > 0);
    this.temperatures.begin(heat, mean(pressures));
  }

  advance(done: number): number {
    this.run(this.pace.movesPerBatch, this.temperatures.at(done));
    return this.pace.movesPerBatch;
  }

  run(moveCount: number, temperature: number): void {
    const { schedule, random, model } = this;
    const { costs, retimer } = schedule;
    const forecastFrom = model.hasResources ? Math.ceil(ANNEALING.forecastDelay * this.moves.width) : 0;
    for (let move = 0; move < moveCount && model.operationCount > 0; move++) {
      if (!this.propose(temperature)) continue;
      const scale = costs.misses > 0 ? ANNEALING.repairTemperature * model.meanMinutes : temperature;
      costs.allowance = -scale * Math.log(1 - random.next());
      costs.wastePrice = (ANNEALING.wastePrice * temperature) / model.meanMinutes;
      retimer.forecastFrom =
        this.forecastShare === 1 || random.chance(this.forecastShare) ? forecastFrom : model.operationCount;
      if (!schedule.decide()) continue;
      this.isListChanged = true;
      this.noteIfBest();
    }
  }

  /** Sweeps on until a move applies, but gives up after a while, as there may be none. */
  private propose(temperature: number): boolean {
    const { schedule, moves } = this;
    for (let draws = 0; draws < 100; draws++) {
      for (this.drawsLeft--; this.drawsLeft < 0; this.drawsLeft += this.drawsPerPlace) {
        schedule.moveOn();
        if (schedule.cursor === this.turn.length) this.beginSweep(temperature);
      }
      if (moves.propose()) return true;
      if (schedule.order.last >= 0) schedule.drop();
    }
    schedule.work++;
    return false;
  }

  private noteIfBest(): void {
    const { costs } = this.schedule;
    if (costs.misses > 0 || costs.score >= this.bestScore - 1e-7) return;
    this.bestScore = costs.score;
    this.schedule.saveTo(this.best);
  }

  /** Justifies the list or puts it in order of time again, unless that hands out the resources in a way that is worse. */
  private beginSweep(temperature: number): void {
    const { schedule, spare } = this;
    const { costs } = schedule;
    this.drawsLeft = this.random.next() - 1;
    if (costs.prices.hasPeak && costs.score <= this.bestScore + 1e-7) {
      costs.prices.findPeak();
      costs.prices.aimBelowPeak();
    }
    if (!this.isListChanged) return schedule.rewind();
    this.isListChanged = false;
    const { score, misses } = costs;
    schedule.saveTo(spare);
    const justifier = this.random.chance(this.justifyShare) ? this.justifier : undefined;
    schedule.load({ ...spare, list: justifier?.justify(schedule.kept, spare.list) ?? this.listByTime() });
    if (costs.misses > misses || costs.score > score + temperature + 1e-7) schedule.load(spare);
    this.noteIfBest();
  }

  private listByTime(): Int32Array {
    const { turn } = this;
    const { order, kept } = this.schedule;
    const { first, steps } = this.model.before;
    const { list, rank } = order;
    for (let place = 0; place < list.length; place++) {
      const operation = list[place];
      const previous = kept.previous[operation];
      let time = Math.max(kept.start[operation], previous === NONE ? 0 : turn[previous]);
      for (let link = first[operation]; link < first[operation + 1]; link++)
        time = Math.max(time, turn[steps[link]]);
      turn[operation] = time;
    }
    return list.toSorted((a, b) => turn[a] - turn[b] || rank[a] - rank[b]);
  }
}
