// Tabu search on a critical path, with the N7 moves of Zhang et al. and the insertions on other machines of
// Mastrolilli and Gambardella. Moves are ranked by an estimate from heads and tails; only the chosen one is timed.
import type { Random } from "../../search/random.ts";
import { K } from "../annealing/moves.ts";
import type { Sequencing } from "../model/sequencing.ts";
import { NONE, type ShopModel } from "../model/shop-model.ts";
import { timetableOf } from "../model/timetable.ts";
import type { LocalSearch } from "../search/local-search.ts";
import { larger as importedLarger, LongestPaths } from "./longest-paths.ts";
import { TabuList } from "./tabu-list.ts";

const larger = importedLarger;
const WORST = 2 ** 30 - 1;
/** An estimate costs as much as the move is long, so in a very long block only moves this near its ends count. */
const LONGEST_MOVE = 60;

export class TabuSearch implements LocalSearch {
  readonly usefulIterations: number;

  private readonly paths: LongestPaths;
  private readonly tabu: TabuList;
  private readonly path: Int32Array;
  private readonly heads: Int32Array;
  private readonly best: Sequencing;
  private shortest = WORST;
  private score = NaN;

  /** The best move of this iteration: a place on the path, and either another place or another option. */
  private estimate = WORST;
  private ties = 0;
  private from = NONE;
  private to = NONE;
  private option = NONE;
  private forbidden = 0;

  constructor(
    private readonly model: ShopModel,
    private readonly random: Random,
  ) {
    const size = model.operationCount;
    this.paths = new LongestPaths(model);
    this.tabu = new TabuList(model.machineOf.length);
    this.path = new Int32Array(size);
    this.heads = new Int32Array(size);
    this.best = { list: new Int32Array(size), option: new Int32Array(size) };
    this.usefulIterations = (K.useful ?? 40) * size;
  }

  /** By the plain timetable, since ticks may be rounded. */
  get bestScore(): number {
    if (Number.isNaN(this.score)) this.score = timetableOf(this.model, this.best).objective;
    return this.score;
  }

  bestSequencing(): Sequencing {
    return { list: this.best.list.slice(), option: this.best.option.slice() };
  }

  begin(start: Sequencing): void {
    this.paths.load(start);
    this.tabu.clear();
    this.noteBest();
  }

  advance(): number {
    const batch = Math.ceil(300_000 / (200 + this.model.operationCount));
    for (let iteration = 0; iteration < batch; iteration++) {
      this.tabu.tick();
      this.chooseMove(this.tracePath());
      if (this.from === NONE) continue;
      this.makeMove();
      if (this.paths.longest < this.shortest) this.noteBest();
    }
    return batch;
  }

  private noteBest(): void {
    const { lanes, longest } = this.paths;
    this.shortest = longest;
    this.score = NaN;
    this.best.list.set(lanes.list);
    this.best.option.set(lanes.option.subarray(0, lanes.size));
  }

  /** Fills `path` with a random critical path, from its end backwards, and returns its length. */
  private tracePath(): number {
    const { path, random } = this;
    const { toEnd, fromStart, length, longest, lanes } = this.paths;
    const { previous, stepBefore, stepAfter, size } = lanes;
    const { firstStep, orderCount } = this.model;
    let operation = 0;
    for (let order = 1, ties = 0; order <= orderCount; order++) {
      const last = firstStep[order] - 1;
      if (toEnd[last] + fromStart[stepAfter[last]] === longest && (++ties === 1 || random.below(ties) === 0))
        operation = last;
    }
    let count = 0;
    while (operation < size) {
      path[count++] = operation;
      const start = toEnd[operation] - length[operation];
      const onMachine = previous[operation];
      const onRoute = stepBefore[operation];
      operation =
        toEnd[onMachine] === start && (toEnd[onRoute] !== start || random.next() < 0.5) ? onMachine : onRoute;
    }
    return count;
  }

  private chooseMove(count: number): void {
    const { path } = this;
    const { toEnd, length, lanes } = this.paths;
    this.estimate = WORST;
    this.from = NONE;
    this.forbidden = 0;
    for (let last = 0, first = 0; last < count; last = ++first) {
      while (first + 1 < count && lanes.previous[path[first]] === path[first + 1]) first++;
      if (first === last) continue;
      // A block that opens or closes the whole schedule gains nothing from a change at that end alone.
      const triesFront = toEnd[path[first]] > length[path[first]];
      const triesBack = last > 0 || this.model.goal.makespan === 0;
      if (triesFront || triesBack) this.tryBlock(first, last, triesFront, triesBack);
    }
    if (this.model.hasAlternatives) for (let place = 0; place < count; place++) this.tryOtherMachines(place);
  }

  /** `first` and `last` are places on the path, which runs backwards: `first` is the larger. */
  private tryBlock(first: number, last: number, triesFront: boolean, triesBack: boolean): void {
    if (triesBack) {
      for (let place = Math.min(first, last + LONGEST_MOVE); place > last; place--) {
        this.tryLater(place, last);
        if (place > last + 1) this.tryEarlier(last, place);
      }
    }
    if (triesFront) {
      for (let place = Math.max(triesBack ? last + 1 : last, first - LONGEST_MOVE); place < first; place++) {
        this.tryLater(first, place);
        if (place < first - 1) this.tryEarlier(place, first);
      }
    }
  }

  /** Moving the operation at `from` right behind the one at `to`. */
  private tryLater(from: number, to: number): void {
    const { path, heads } = this;
    const { toEnd, fromStart, length, lanes } = this.paths;
    const { stepBefore, stepAfter } = lanes;
    const moved = path[from];
    const target = path[to];
    const after = stepAfter[moved];
    if (this.mayLeadTo(after, target)) return;

    let time = toEnd[lanes.previous[moved]];
    for (let place = from - 1; place >= to; place--) {
      const operation = path[place];
      time = heads[place] = larger(time, toEnd[stepBefore[operation]]);
      time = (time + length[operation]) | 0;
    }
    let tail = (larger(fromStart[lanes.next[target]], fromStart[after]) + length[moved]) | 0;
    let estimate = (larger(time, toEnd[stepBefore[moved]]) + tail) | 0;
    if (estimate > this.estimate) return;
    let isTabu = false;
    for (let place = to; place < from; place++) {
      const operation = path[place];
      tail = (larger(tail, fromStart[stepAfter[operation]]) + length[operation]) | 0;
      estimate = larger(estimate, heads[place] + tail);
      isTabu ||= this.tabu.forbidsOrder(operation, moved);
    }
    this.consider(estimate, isTabu, from, to, NONE);
  }

  /** Moving the operation at `from` right before the one at `to`. */
  private tryEarlier(from: number, to: number): void {
    const { path, heads: tails } = this;
    const { toEnd, fromStart, length, lanes } = this.paths;
    const { stepBefore, stepAfter } = lanes;
    const moved = path[from];
    const target = path[to];
    const before = stepBefore[moved];
    if (this.mayLeadTo(target, before)) return;

    let tail = fromStart[lanes.next[moved]];
    for (let place = from + 1; place <= to; place++) {
      const operation = path[place];
      tail = tails[place] = larger(tail, fromStart[stepAfter[operation]]);
      tail = (tail + length[operation]) | 0;
    }
    let time = (larger(toEnd[lanes.previous[target]], toEnd[before]) + length[moved]) | 0;
    let estimate = (larger(tail, fromStart[stepAfter[moved]]) + time) | 0;
    if (estimate > this.estimate) return;
    let isTabu = false;
    for (let place = to; place > from; place--) {
      const operation = path[place];
      time = (larger(time, toEnd[stepBefore[operation]]) + length[operation]) | 0;
      estimate = larger(estimate, tails[place] + time);
      isTabu ||= this.tabu.forbidsOrder(moved, operation);
    }
    this.consider(estimate, isTabu, from, to, NONE);
  }

  private tryOtherMachines(place: number): void {
    const { firstOption, machineOf } = this.model;
    const { toEnd, fromStart, optionLength, lanes, length } = this.paths;
    const { next, size } = lanes;
    const operation = this.path[place];
    const before = lanes.stepBefore[operation];
    const after = lanes.stepAfter[operation];
    const ready = toEnd[before];
    const tail = fromStart[after];
    const gapClosed = toEnd[lanes.previous[operation]] + fromStart[next[operation]];
    for (let option = firstOption[operation]; option < firstOption[operation + 1]; option++) {
      const bias = ((K.work ?? 0) * (optionLength[option] - length[operation])) | 0;
      if (option === lanes.option[operation] || ready + optionLength[option] + tail + bias > this.estimate)
        continue;
      const isTabu = this.tabu.forbidsOption(option);
      let node = size + machineOf[option];
      while (next[node] < size && toEnd[next[node]] <= ready) node = next[node];
      for (; !this.mayLeadTo(after, node); node = next[node]) {
        const behind = next[node];
        const through = larger(ready, toEnd[node]) + optionLength[option] + larger(tail, fromStart[behind]);
        const estimate = (K.gap ? larger(through, gapClosed) : through) + bias;
        if (estimate <= this.estimate && !this.mayLeadTo(behind, before))
          this.consider(estimate, isTabu, place, node, option);
        if (behind >= size || fromStart[behind] <= tail) break;
      }
    }
  }

  /** False only where heads or tails show that no path leads from one node to the other. */
  private mayLeadTo(from: number, to: number): boolean {
    const { toEnd, fromStart, length, lanes } = this.paths;
    if (from >= lanes.size || to >= lanes.size) return false;
    if (from === to) return true;
    return (
      fromStart[from] - length[from] >= fromStart[to] &&
      toEnd[from] <= toEnd[to] - length[to] &&
      lanes.rank[from] < lanes.rank[to]
    );
  }

  /** A tabu move counts if it promises a new best. While all moves are tabu, a random one stands by. */
  private consider(estimate: number, isTabu: boolean, from: number, to: number, option: number): void {
    if (estimate > this.estimate) return;
    if (isTabu && estimate >= this.shortest) {
      if (this.estimate !== WORST || this.random.below(++this.forbidden) > 0) return;
    } else if (estimate < this.estimate) {
      this.estimate = estimate;
      this.ties = 1;
    } else if (this.random.below(++this.ties) > 0) {
      return;
    }
    this.from = from;
    this.to = to;
    this.option = option;
  }

  private makeMove(): void {
    const { path, paths, tabu, from, to } = this;
    const moved = path[from];
    const present = paths.lanes.option[moved];
    const tenure = (K.ten ?? 6) + this.random.below(K.spread ?? 9);
    if (this.option !== NONE) {
      if (K.allopt)
        for (let o = this.model.firstOption[moved]; o < this.model.firstOption[moved + 1]; o++)
          tabu.forbidOption(o, tenure * K.allopt);
      tabu.forbidOption(present, tenure * (K.optten ?? 2));
      paths.move(moved, this.option, to);
    } else if (from > to) {
      tabu.forbidOrder(moved, path[to + this.random.below(from - to)], tenure);
      paths.move(moved, present, path[to]);
    } else {
      tabu.forbidOrder(path[to - this.random.below(to - from)], moved, tenure);
      paths.move(moved, present, paths.lanes.previous[path[to]]);
    }
  }
}
