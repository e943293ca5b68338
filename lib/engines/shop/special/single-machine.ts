// Annealing for one machine that never waits, where a move is priced without re-timing anything.
import type { Random } from "../../search/random.ts";
import type { Sequencing } from "../model/sequencing.ts";
import { NONE, type ShopModel } from "../model/shop-model.ts";
import { temperatureAt, type LocalSearch } from "../search/local-search.ts";

/** The tuning numbers of this search. */
export const SINGLE_MACHINE = {
  mostOperations: 1500,
  movesPerBatch: 5_000,
  /** The length of a run that is worth beginning, in moves for each pair of orders. */
  movesPerPair: 200,
  /** Temperatures, in units of `costOfSmallChange`. */
  cold: 0.3,
  hot: 3,
};
/** A rise in cost of this many temperatures is never drawn. */
const HOPELESS = 12;

/**
 * Every move exchanges two stretches of the sequence, with or without work between them. All work in one stretch
 * shifts by the same minutes, so running sums of cost and of slope bound the move's price in constant time.
 * Places count from 1; place 0 holds the machine's initial state and the place after the last a free end.
 */
export class SingleMachineSearch implements LocalSearch {
  readonly usefulIterations: number;
  bestScore = Infinity;

  private readonly size: number;
  /** From the end of one order to the end of the next, by pair; `size` stands for both ends of the sequence. */
  private readonly step: Float64Array;
  /** By order: the orders that follow it with the least setup. */
  private readonly followers: Int32Array;
  private readonly followerCount: number;
  private readonly placeOf: Int32Array;
  /** By place. */
  private readonly sequence: Int32Array;
  private readonly end: Float64Array;
  private readonly tardinessUpTo: Float64Array;
  private readonly lateWeightUpTo: Float64Array;
  private readonly weightUpTo: Float64Array;
  private readonly spare: Int32Array;
  private readonly best: Int32Array;
  private unitCost = 1;
  private heat = 1;
  private temperature = 0;

  constructor(
    private readonly model: ShopModel,
    private readonly random: Random,
  ) {
    const size = (this.size = model.orderCount);
    const { setups, minutes } = model;
    this.step = new Float64Array((size + 1) ** 2);
    this.followerCount = Math.min(size - 1, Math.ceil(size / 3));
    this.followers = new Int32Array((size + 1) * this.followerCount);
    for (let from = 0; from <= size; from++) {
      const setupOf = (to: number): number => setups.between(from === size ? NONE : from, to);
      for (let to = 0; to < size; to++) this.step[from * (size + 1) + to] = setupOf(to) + minutes[to];
      const others = random.shuffle([...minutes.keys()].filter((to) => to !== from));
      const nearest = others.sort((a, b) => setupOf(a) - setupOf(b)).slice(0, this.followerCount);
      this.followers.set(nearest, from * this.followerCount);
    }
    this.placeOf = new Int32Array(size + 1);
    this.sequence = new Int32Array(size + 2).fill(size);
    this.end = new Float64Array(size + 2).fill(model.availableFrom[model.machineOf[0]]);
    this.tardinessUpTo = new Float64Array(size + 1);
    this.lateWeightUpTo = new Float64Array(size + 1);
    this.weightUpTo = new Float64Array(size + 1);
    this.spare = new Int32Array(size + 2);
    this.best = new Int32Array(size);
    this.usefulIterations = SINGLE_MACHINE.movesPerPair * size ** 2;
  }

  bestSequencing(): Sequencing {
    return { list: this.best.slice(), option: Int32Array.from(this.best.keys()) };
  }

  begin(start: Sequencing, heat: number): void {
    this.sequence.set(start.list, 1);
    this.heat = heat;
    this.bestScore = Infinity;
    this.retimeFrom(1);
  }

  advance(done: number): number {
    this.temperature =
      this.unitCost * temperatureAt(done, this.heat, SINGLE_MACHINE.cold, SINGLE_MACHINE.hot);
    for (let move = 0; move < SINGLE_MACHINE.movesPerBatch; move++) this.propose();
    return SINGLE_MACHINE.movesPerBatch;
  }

  /** Most moves make a cheap changeover from the order before `cut`, and many a second one. */
  private propose(): void {
    const { random, size } = this;
    const bits = (random.next() * 2 ** 30) | 0;
    const more = (random.next() * 2 ** 30) | 0;
    const cut = 1 + (((more & 0x7fff) * size) >> 15);
    const other =
      (bits & 15) === 0 ? 1 + (((more >> 15) * size) >> 15) : this.cheapFollowerOf(cut - 1, more >> 15);
    const kind = (bits >> 4) & 7;
    const length = stretchLength(bits >> 7);
    if (other > cut) {
      const short = Math.min(size + 1, other + length);
      if (kind < 2) return this.tryExchange(cut, other, other, short);
      if (kind < 4)
        return this.tryExchange(cut, Math.min(other, cut + stretchLength(bits >> 18)), other, short);
      const end = this.cheapFollowerOf(other - 1, bits >> 7);
      if (end > other) this.tryExchange(cut, other, other, end);
      else if (end > cut && end < other) this.tryExchange(cut, end, other, short);
      else this.tryExchange(cut, other, other, size + 1);
    } else if (other < cut - 1) {
      const middle = kind < 3 ? other + length : this.cheapFollowerOf(other - 1, bits >> 7);
      if (middle > other && middle < cut) this.tryExchange(other, middle, middle, cut);
      else this.tryExchange(other, other + 1, other + 1, cut);
    } else if (cut < size) {
      this.tryExchange(cut, cut + 1, cut + 1, Math.min(size + 1, cut + 1 + length));
    }
  }

  /** The place of an order that needs little setup after the one at `place`. Fourteen bits favour the cheapest. */
  private cheapFollowerOf(place: number, bits: number): number {
    const rank = ((bits & 127) * ((bits >> 7) & 127) * this.followerCount) >> 14;
    return this.placeOf[this.followers[this.sequence[place] * this.followerCount + rank]];
  }

  /** Exchanges places `a` to `b` with `c` to `d`, each without its end. */
  private tryExchange(a: number, b: number, c: number, d: number): void {
    const { sequence, end, step, size } = this;
    const width = size + 1;
    const second = end[a - 1] + step[sequence[a - 1] * width + sequence[c]] - end[c];
    const middle =
      b < c ? end[d - 1] + second + step[sequence[d - 1] * width + sequence[b]] - end[b] : second;
    const before = b < c ? c - 1 : d - 1;
    const first = end[before] + middle + step[sequence[before] * width + sequence[a]] - end[a];
    const rest = end[b - 1] + first + step[sequence[b - 1] * width + sequence[d]] - end[d];

    const { lateWeightUpTo: late, tardinessUpTo: cost, weightUpTo: weight } = this;
    const { goal } = this.model;
    let fixed = (goal.makespan + goal.setupTime) * rest;
    if (goal.flowTime > 0) {
      const moved = first * (weight[b - 1] - weight[a - 1]) + second * (weight[d - 1] - weight[c - 1]);
      fixed +=
        goal.flowTime *
        (moved + middle * (weight[c - 1] - weight[b - 1]) + rest * (weight[size] - weight[d - 1]));
    }
    const leastFirst = first * (late[b - 1] - late[a - 1]);
    const leastMiddle = middle * (late[c - 1] - late[b - 1]);
    const bySlope = second * (late[d - 1] - late[c - 1]);
    const byCost = cost[c - 1] - cost[d - 1];
    const leastSecond = bySlope > byCost ? bySlope : byCost;
    const leastRest = rest * (late[size] - late[d - 1]);
    let least = fixed + leastFirst + leastMiddle + leastSecond + leastRest;
    if (least > HOPELESS * this.temperature) return;

    const allowance = -this.temperature * Math.log(1 - this.random.next());
    if (least > allowance) return;
    if ((least += this.tardinessChange(a, b, first) - leastFirst) > allowance) return;
    if ((least += this.tardinessChange(c, d, second) - leastSecond) > allowance) return;
    if ((least += this.tardinessChange(b, c, middle) - leastMiddle) > allowance) return;
    if (least + this.tardinessChange(d, size + 1, rest) - leastRest > allowance) return;
    this.exchange(a, b, c, d);
  }

  private tardinessChange(from: number, to: number, shift: number): number {
    const { sequence, end } = this;
    const { due, weight, goal } = this.model;
    let total = 0;
    for (let place = from; place < to; place++) {
      const late = end[place] + shift - due[sequence[place]];
      if (late > 0) total += weight[sequence[place]] * late;
    }
    return goal.tardiness * total - this.tardinessUpTo[to - 1] + this.tardinessUpTo[from - 1];
  }

  private exchange(a: number, b: number, c: number, d: number): void {
    const { sequence, spare } = this;
    let out = a;
    for (let place = c; place < d; place++) spare[out++] = sequence[place];
    for (let place = b; place < c; place++) spare[out++] = sequence[place];
    for (let place = a; place < b; place++) spare[out++] = sequence[place];
    for (let place = a; place < d; place++) sequence[place] = spare[place];
    this.retimeFrom(a);
  }

  private retimeFrom(from: number): void {
    const { sequence, end, step, size, tardinessUpTo, lateWeightUpTo, weightUpTo } = this;
    const { due, weight, goal } = this.model;
    for (let place = from; place <= size; place++) {
      const order = sequence[place];
      this.placeOf[order] = place;
      end[place] = end[place - 1] + step[sequence[place - 1] * (size + 1) + order];
      const late = end[place] - due[order];
      const slope = late > 0 ? goal.tardiness * weight[order] : 0;
      tardinessUpTo[place] = tardinessUpTo[place - 1] + (late > 0 ? slope * late : 0);
      lateWeightUpTo[place] = lateWeightUpTo[place - 1] + slope;
      weightUpTo[place] = weightUpTo[place - 1] + weight[order];
    }
    end[size + 1] = end[size];
    const score =
      tardinessUpTo[size] +
      goal.makespan * end[size] +
      (goal.flowTime + goal.setupTime > 0 ? this.otherTerms() : 0);
    if (score >= this.bestScore - 1e-7) return;
    this.bestScore = score;
    for (let place = 0; place < size; place++) this.best[place] = sequence[place + 1];
    this.unitCost = this.costOfSmallChange();
  }

  /** The scale for temperatures: a small change of setup delays all late work behind it, and a swap delays one order. */
  private costOfSmallChange(): number {
    const { size, lateWeightUpTo, weightUpTo } = this;
    const { goal, setups, meanMinutes } = this.model;
    let [pressure, avoidableSetup] = [goal.makespan + goal.setupTime, 0];
    for (let place = 0; place < size; place++) {
      const behind =
        lateWeightUpTo[size] - lateWeightUpTo[place] + goal.flowTime * (weightUpTo[size] - weightUpTo[place]);
      pressure += behind / size;
      avoidableSetup += (setups.mean[place] - setups.least[place]) / size;
    }
    const meanSlope = (lateWeightUpTo[size] + goal.flowTime * weightUpTo[size]) / size;
    return 0.1 * (pressure * avoidableSetup + meanSlope * meanMinutes);
  }

  private otherTerms(): number {
    const { sequence, end, size } = this;
    const { release, weight, minutes, goal } = this.model;
    let total = goal.setupTime * (end[size] - end[0]);
    for (let place = 1; place <= size; place++) {
      const order = sequence[place];
      total +=
        goal.flowTime * weight[order] * (end[place] - release[order]) - goal.setupTime * minutes[order];
    }
    return total;
  }
}

/** From 12 random bits: 1 about a third of the time, and seldom more than 8. */
const stretchLength = (bits: number): number =>
  1 + (((bits & 15) * ((bits >> 4) & 15) * ((bits >> 8) & 15)) >> 7);
