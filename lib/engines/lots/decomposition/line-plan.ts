// One line by itself: the changeovers that earn most, where it is paid for each setup that it offers to a product.
import type { Instance, Line } from "../instance.ts";
import { addUse, type Usage } from "./bundle.ts";
import { ARRIVES, ENTERS_FAMILY, ITEM_LINKS, OPENS, OPENS_IN_FAMILY, type Links } from "./links.ts";

const TOLERANCE = 2e-3;
/** The line's longest period is cut into this many ticks. Rounding each changeover down to them loses no plan. */
const TICKS = 168;

/**
 * A shortest path through periods, changeovers and setups. A period has a layer of nodes for each amount of it that
 * changeovers and their minimum lots can take up. A second visit to an item in a period should earn nothing: each
 * node keeps its two best labels, which come from different items, and that sees to a visit straight back.
 */
export class LinePlan {
  private readonly line: Line;
  private readonly states: number;
  /** By state: the items whose family holds it. */
  private readonly kin: number[][];
  /** At `from * items + to`: what the changeover takes up, in slots or in ticks, whichever run out first. */
  private readonly size: Int32Array;
  /** By layer, what is taken up; and the other way round. */
  private readonly taken: number[] = [];
  private readonly layerOf: Int32Array;
  /** By period: what there is to take up, and its first label. */
  private readonly room: number[];
  private readonly first: number[] = [0];
  /** Two labels for each layer and state: the cost, and the label before. */
  private readonly cost: Float64Array;
  private readonly before: Int32Array;
  private readonly earnings: Float64Array;

  constructor(
    private readonly instance: Instance,
    private readonly links: Links,
    private readonly index: number,
    private readonly families: Set<number>[],
  ) {
    const line = (this.line = instance.lines[index]);
    const { items, minLot, hoursPerUnit } = line;
    this.states = items + 1;
    this.kin = Array.from({ length: this.states }, (_, state) =>
      [...families.keys()].filter((item) => families[item].has(state)),
    );
    const lotHours = minLot.map((lot, item) => lot * hoursPerUnit[item]);
    const longest = Math.max(...line.hours) + TOLERANCE;
    const tick = longest / TICKS;
    const byHours = Math.min(...lotHours) > longest / Math.min(instance.slots, TICKS);
    this.size = Int32Array.from(line.changeoverHours, (hours, pair) =>
      byHours ? Math.min(TICKS + 1, (hours + lotHours[pair % items]) / tick) : 1,
    );
    this.room = Array.from(line.hours, (hours) =>
      byHours ? Math.floor((hours + TOLERANCE) / tick + 1e-9) : instance.slots,
    );
    this.layerOf = new Int32Array(Math.max(...this.room) + 1).fill(-1);
    const sizes = [...new Set(this.size)];
    for (let taken = 0; taken < this.layerOf.length; taken++) {
      if (taken === 0 || sizes.some((size) => this.layerOf[taken - size] >= 0))
        this.layerOf[taken] = this.taken.push(taken) - 1;
    }
    for (const room of this.room)
      this.first.push(
        this.first.at(-1)! + 2 * this.states * this.taken.filter((taken) => taken <= room).length,
      );
    this.cost = new Float64Array(this.first.at(-1)! + 2 * this.states);
    this.before = new Int32Array(this.cost.length);
    this.earnings = new Float64Array(this.size.length);
  }

  /** Returns the least cost at these prices, and adds what that plan uses of each link to `usage`. */
  solve(prices: Float64Array, usage: Usage): number {
    const { cost, instance } = this;
    cost.fill(Infinity);
    cost[2 * this.line.initialSetup] = 0;
    for (let period = 0; period < instance.periods; period++) this.crossPeriod(period, prices);
    let best = this.first[instance.periods];
    for (let label = best; label < cost.length; label += 2) if (cost[label] < cost[best]) best = label;
    this.traceBack(best, usage);
    return cost[best];
  }

  private crossPeriod(period: number, prices: Float64Array): void {
    const { cost, before, states, line, earnings, size, layerOf } = this;
    const { items, changeoverCost, changeoverHours } = line;
    const block = this.index * this.instance.periods + period;
    const first = this.first[period];
    const next = this.first[period + 1];
    const hourPrice = line.hours[period] > 0 ? prices[this.links.hours(block)] / line.hours[period] : 0;
    this.readEarnings(this.links.item(block, 0), first, prices);
    for (let label = first; label < next; label += 2) {
      if (cost[label] === Infinity) continue;
      const from = this.stateOf(label);
      if (cost[label] < cost[next + 2 * from]) {
        cost[next + 2 * from] = cost[label];
        before[next + 2 * from] = label;
      }
      const taken = this.taken[((label - first) / (2 * states)) | 0];
      const left = this.room[period] - taken;
      const cameFrom = this.visitBefore(label, first);
      for (let to = 0, pair = from * items; to < items; to++, pair++) {
        if (to === from || size[pair] > left) continue;
        const used = to === cameFrom && cost[label + 1] - earnings[pair] < cost[label] ? label + 1 : label;
        const earned = to === cameFrom && used === label ? 0 : earnings[pair];
        const total = cost[used] + changeoverCost[pair] + hourPrice * changeoverHours[pair] - earned;
        let target = first + 2 * (states * layerOf[taken + size[pair]] + to);
        if (total >= cost[target + 1]) continue;
        if (total < cost[target]) {
          cost[target + 1] = cost[target];
          before[target + 1] = before[target];
        } else target++;
        cost[target] = total;
        before[target] = used;
      }
    }
  }

  /** Credits the opening labels, and works out what each changeover earns. */
  private readEarnings(link: number, first: number, prices: Float64Array): void {
    const { cost, earnings, kin, states } = this;
    const { items } = this.line;
    for (let to = 0; to < items; to++) {
      cost[first + 2 * to] -= prices[link + ITEM_LINKS * to + OPENS];
      for (let from = 0; from < states; from++)
        earnings[from * items + to] = prices[link + ITEM_LINKS * to + ARRIVES];
      for (const item of kin[to]) {
        cost[first + 2 * to] -= prices[link + ITEM_LINKS * item + OPENS_IN_FAMILY];
        const price = prices[link + ITEM_LINKS * item + ENTERS_FAMILY];
        if (price === 0) continue;
        for (let from = 0; from < states; from++) earnings[from * items + to] += price;
        for (const from of this.families[item]) earnings[from * items + to] -= price;
      }
    }
  }

  private traceBack(last: number, usage: Usage): void {
    const { before, states, line, links, instance, kin, families } = this;
    let label = last;
    for (let period = instance.periods - 1; period >= 0; period--) {
      const block = this.index * instance.periods + period;
      const first = this.first[period];
      const offer = (item: number, link: number): void => addUse(usage, links.item(block, item) + link, -1);
      for (label = before[label]; label >= first + 2 * states; label = before[label]) {
        const [from, to] = [this.stateOf(before[label]), this.stateOf(label)];
        const hours = line.changeoverHours[from * line.items + to];
        if (line.hours[period] > 0) addUse(usage, links.hours(block), hours / line.hours[period]);
        if (this.visitBefore(before[label], first) === to) continue;
        offer(to, ARRIVES);
        for (const item of kin[to]) if (!families[item].has(from)) offer(item, ENTERS_FAMILY);
      }
      const opening = this.stateOf(label);
      if (opening < line.items) offer(opening, OPENS);
      for (const item of kin[opening]) offer(item, OPENS_IN_FAMILY);
    }
  }

  /** The item that the line changed over to before this label's, in the period whose labels start at `first`; or -1. */
  private visitBefore(label: number, first: number): number {
    const visits = first + 2 * this.states;
    return label >= visits && this.before[label] >= visits ? this.stateOf(this.before[label]) : -1;
  }

  private stateOf(label: number): number {
    return (label >> 1) % this.states;
  }
}
