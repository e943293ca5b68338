// One product by itself: its cheapest lots, with their minimum, where it pays for each setup and hour that it takes.
import type { Instance } from "../instance.ts";
import { belowTargetCostOf } from "../problem.ts";
import { Curves, type Curve } from "./curves.ts";
import { DECOMPOSITION } from "../tuning.ts";
import { addUse, type Usage } from "./bundle.ts";
import { ARRIVES, ENTERS_FAMILY, OPENS, OPENS_IN_FAMILY, type Links } from "./links.ts";

/** The start is given this width, in the product's unit, so that no plan is a single point of a curve. */
const WIDTH = 1e-7;
const TOLERANCE = 2e-3;

/** How a line stands to the product at the start of a period. */
const ELSEWHERE = 0;
const SET_UP = 1;
const IN_FAMILY = 2;

/** One line in one period. Quantities are in the product's unit. */
interface Stage {
  block: number;
  link: number;
  /** The stances that the line can have, and the place value of its digit in a set of stances: 0 if it is not followed. */
  stances: number;
  digit: number;
  unitCost: number;
  /** The share of the block's hours that a unit takes. */
  share: number;
  minLot: number;
  /** The most that it makes after a changeover to it, before one away from it, and with neither. */
  mostArriving: number;
  mostLeaving: number;
  mostStaying: number;
}

/** What a line does for the product in a period: from which stance, with which links, and how it may then close. */
interface Choice {
  opening: number;
  run?: "mostArriving" | "mostLeaving" | "mostStaying";
  links: number[];
  closings: number[];
}

const ANY = [ELSEWHERE, SET_UP, IN_FAMILY];
const WITH_FAMILY: Choice[] = [
  { opening: ELSEWHERE, links: [], closings: [ELSEWHERE] },
  { opening: ELSEWHERE, links: [ENTERS_FAMILY], closings: [IN_FAMILY] },
  { opening: ELSEWHERE, run: "mostArriving", links: [ENTERS_FAMILY, ARRIVES], closings: ANY },
  { opening: IN_FAMILY, links: [OPENS_IN_FAMILY], closings: [IN_FAMILY] },
  { opening: IN_FAMILY, run: "mostArriving", links: [OPENS_IN_FAMILY, ARRIVES], closings: ANY },
  { opening: SET_UP, run: "mostArriving", links: [OPENS_IN_FAMILY, OPENS, ARRIVES], closings: ANY },
  { opening: SET_UP, run: "mostLeaving", links: [OPENS_IN_FAMILY, OPENS], closings: [ELSEWHERE, IN_FAMILY] },
  { opening: SET_UP, run: "mostStaying", links: [OPENS_IN_FAMILY, OPENS], closings: [SET_UP] },
];
/** By the number of stances. */
const CHOICES: Record<number, Choice[]> = {
  2: WITH_FAMILY.filter(({ opening }) => opening !== IN_FAMILY).map((choice) => ({
    ...choice,
    links: choice.links.filter((link) => link === OPENS || link === ARRIVES),
  })),
  3: WITH_FAMILY,
};

interface State {
  set: number;
  output: number;
}

/** By the stances of the followed lines: the least cost of each total output so far. */
type Costs = Curve[];

/** A dynamic program over total output, which is exact as its costs are piecewise linear. */
export class ProductPlan {
  private readonly unit: number;
  /** By period. */
  private readonly stages: Stage[][];
  private readonly due: number[] = [];
  private readonly initialSets: number[] = [0];
  private readonly sets: number = 1;
  private readonly rooms: number[];
  /** No best plan makes more. */
  private readonly mostInAll: number;

  /** `makers` are the product's lines, the most used first. */
  constructor(
    private readonly instance: Instance,
    private readonly links: Links,
    private readonly product: number,
    makers: { line: number; item: number; family: Set<number> }[],
  ) {
    const { lines, needs, targets, periods, slots, problem } = instance;
    const lots = makers.map(({ line, item }) => Math.max(lines[line].minLot[item], lines[line].minRun[item]));
    this.unit = Math.max(...needs[product].map(Math.abs), ...targets[product], ...lots) || 1;
    for (const need of needs[product]) this.due.push((this.due.at(-1) ?? 0) + need / this.unit);
    const pinned = instance.pins.flat().filter(({ line, item }) => lines[line].product[item] === product);
    this.mostInAll = pinned.reduce(
      (sum, pin) => sum + pin.quantity / this.unit,
      periods * (1 + slots * makers.length) + 2,
    );
    this.rooms = problem.periods.map((_, period) => instance.warehouseRoom(period));
    this.stages = problem.periods.map(() => []);
    for (const [place, { line, item, family }] of makers.entries()) {
      const stances = family.size > 0 ? 3 : 2;
      const digit = place < DECOMPOSITION.followedLines ? this.sets : 0;
      const { initialSetup } = lines[line];
      // A product need not claim a line that is in its family.
      const initial =
        initialSetup === item ? [SET_UP] : family.has(initialSetup) ? [ELSEWHERE, IN_FAMILY] : [ELSEWHERE];
      if (digit > 0)
        this.initialSets = this.initialSets.flatMap((set) => initial.map((stance) => set + digit * stance));
      if (digit > 0) this.sets *= stances;
      this.stages.forEach((stages, period) =>
        stages.push({ ...this.stageOf(line, item, period), stances, digit }),
      );
    }
  }

  /** Returns the least cost at these prices, and adds what that plan uses of each link to `usage`. */
  solve(curves: Curves, prices: Float64Array, usage: Usage): number {
    curves.clear();
    let costs: Costs = Array.from({ length: this.sets }, () => Curves.NONE);
    for (const set of this.initialSets) costs[set] = curves.flat(0, WIDTH, 0);
    const history: Costs[] = [];
    this.stages.forEach((stages, period) => {
      for (const stage of stages) {
        history.push(costs);
        costs = this.advance(curves, costs, stage, prices);
      }
      costs = costs.map((curve) => this.closePeriod(curves, curve, period, prices));
    });
    const ends = costs.map((curve) => curves.lowest(curve, 0, Infinity, 0));
    const least = Math.min(...ends.map(({ value }) => value));
    const set = ends.findIndex(({ value }) => value === least);
    const state = { set, output: ends[set].at };
    for (let period = this.stages.length - 1; period >= 0; period--) {
      addUse(
        usage,
        this.links.warehouse(period),
        Math.max(0, state.output - this.due[period]) * this.storageShare(period),
      );
      for (const stage of this.stages[period].toReversed())
        this.stepBack(curves, history.pop()!, stage, state, prices, usage);
    }
    return least;
  }

  private stageOf(index: number, item: number, period: number): Omit<Stage, "stances" | "digit"> {
    const line = this.instance.lines[index];
    const { items, changeoverHours, hoursPerUnit, minLot } = line;
    const block = index * this.instance.periods + period;
    let [into, away] = [line.initialSetup === items ? 0 : Infinity, Infinity];
    for (let other = 0; other < items; other++) {
      if (other === item) continue;
      into = Math.min(into, changeoverHours[other * items + item]);
      away = Math.min(away, changeoverHours[item * items + other] + minLot[other] * hoursPerUnit[other]);
    }
    const hours = line.hours[period];
    const unitHours = hoursPerUnit[item] * this.unit;
    const ample =
      DECOMPOSITION.amplePeriods * Math.max(0, ...this.instance.needs[this.product]) + minLot[item];
    const most = (lost: number): number =>
      hours - lost > ample * hoursPerUnit[item] ? Infinity : (hours + TOLERANCE - lost) / unitHours;
    return {
      block,
      link: this.links.item(block, item),
      unitCost: line.unitCost[item] * this.unit,
      share: hours > 0 ? unitHours / hours : 0,
      minLot: minLot[item] / this.unit,
      mostArriving: most(into),
      mostLeaving: most(away),
      mostStaying: most(0),
    };
  }

  /** A product that keeps a line for a whole period pays for all its hours, as no other can use them. */
  private advance(curves: Curves, costs: Costs, stage: Stage, prices: Float64Array): Costs {
    const { link, digit, stances, unitCost } = stage;
    const inFamily = prices[link + OPENS_IN_FAMILY];
    const enters = prices[link + ENTERS_FAMILY];
    const opens = prices[link + OPENS] + inFamily;
    const arrives = prices[link + ARRIVES];
    const allHours = prices[this.links.hours(stage.block)];
    const slope = unitCost + allHours * stage.share;
    const next = costs.slice();
    for (let set = 0; set < this.sets; set++) {
      if (digit > 0 && Math.floor(set / digit) % stances !== ELSEWHERE) continue;
      const away = costs[set];
      const setUp = costs[set + SET_UP * digit];
      const left = curves.extend(setUp, 0, stage.mostLeaving, slope);
      const stayed = curves.extend(setUp, 0, stage.mostStaying, unitCost);
      if (digit === 0) {
        const arrived = curves.extend(away, stage.minLot, stage.mostArriving, slope);
        const ran = curves.lesser(arrived, arrives + Math.min(enters, inFamily), stayed, opens + allHours);
        next[set] = curves.lesser(curves.lesser(away, 0, left, opens), 0, ran, 0);
        continue;
      }
      const near =
        stances === 2 ? away : curves.lesser(away, enters, costs[set + IN_FAMILY * digit], inFamily);
      const arrived = curves.extend(
        curves.lesser(near, 0, setUp, opens),
        stage.minLot,
        stage.mostArriving,
        slope,
      );
      const ran = curves.lesser(arrived, arrives, left, opens);
      next[set + SET_UP * digit] = curves.lesser(arrived, arrives, stayed, opens + allHours);
      if (stances === 3) next[set + IN_FAMILY * digit] = curves.lesser(near, 0, ran, 0);
      next[set] = curves.lesser(away, 0, ran, 0);
    }
    return next;
  }

  /** Finds which of the choices of `advance` led to `state`, counts its links, and moves the state to before it. */
  private stepBack(
    curves: Curves,
    costs: Costs,
    stage: Stage,
    state: State,
    prices: Float64Array,
    usage: Usage,
  ): void {
    const { link, digit, stances, share } = stage;
    const hours = this.links.hours(stage.block);
    const closing = digit > 0 ? Math.floor(state.set / digit) % stances : undefined;
    const others = state.set - digit * (closing ?? 0);
    let best = { total: Infinity, output: state.output, choice: CHOICES[stances][0] };
    for (const choice of CHOICES[stances]) {
      const { opening, run, links, closings } = choice;
      const least = run === "mostArriving" ? stage.minLot : 0;
      const most = run ? stage[run] : 0;
      if (most < least || (closing !== undefined && !closings.includes(closing))) continue;
      const slope = stage.unitCost + (run === "mostStaying" ? 0 : prices[hours] * share);
      const from = state.output - most - WIDTH / 50;
      const { at, value } = curves.lowest(
        costs[others + opening * digit],
        from,
        state.output - least + WIDTH / 50,
        slope,
      );
      let total = value + slope * state.output + (run === "mostStaying" ? prices[hours] : 0);
      for (const place of links) total += prices[link + place];
      if (total < best.total) best = { total, output: at, choice };
    }
    const { opening, run, links } = best.choice;
    for (const place of links) addUse(usage, link + place, 1);
    if (run) addUse(usage, hours, run === "mostStaying" ? 1 : share * (state.output - best.output));
    state.set = others + opening * digit;
    state.output = best.output;
  }

  private closePeriod(curves: Curves, curve: Curve, period: number, prices: Float64Array): Curve {
    const { instance, unit, mostInAll } = this;
    const product = instance.problem.products[this.product];
    const due = this.due[period];
    const holding =
      product.holdingCost * unit + prices[this.links.warehouse(period)] * this.storageShare(period);
    const mostLate = period === instance.periods - 1 ? (product.maxFinalBacklog ?? Infinity) : Infinity;
    const least = due - (mostLate + TOLERANCE) / unit;
    const target = instance.targets[this.product][period] / unit;
    const below = target > 0 ? belowTargetCostOf(product) * unit : 0;
    const held = curves.bend(curve, due, product.backlogCost * unit - below, holding, least, mostInAll);
    return target > 0 ? curves.bend(held, due + target, below, 0, least, mostInAll) : held;
  }

  private storageShare(period: number): number {
    return this.unit / Math.max(1, this.rooms[period]);
  }
}
