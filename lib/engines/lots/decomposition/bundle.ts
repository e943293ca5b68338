// A proximal bundle method for a sum of concave functions of prices. Each function is known by the plans that have
// been found for its part, and the next prices are the best for those plans that are not far from the best so far.

/** What a plan uses of each link, beyond what it offers. */
export type Usage = Map<number, number>;

interface Plan {
  /** Before prices. */
  cost: number;
  links: Int32Array;
  amounts: Float64Array;
  /** Its share in the part's mixture of plans, and the rounds since it last had one. */
  weight: number;
  idle: number;
}

export class Bundle {
  /** The prices to try next. */
  readonly prices: Float64Array;
  private readonly centre: Float64Array;
  private readonly plans: Plan[][];
  /** The prices, before they are kept from going negative. */
  private readonly unclipped: Float64Array;
  private readonly scratch: Float64Array;

  /** `supply` is what there is of each link. */
  constructor(
    parts: number,
    private readonly supply: Float64Array,
  ) {
    this.plans = Array.from({ length: parts }, () => []);
    [this.prices, this.centre, this.unclipped, this.scratch] = [0, 0, 0, 0].map(
      () => new Float64Array(supply.length),
    );
  }

  /** Adds a plan of a part, which costs `value` at the prices as they stand. */
  add(part: number, value: number, usage: Usage): void {
    const plans = this.plans[part];
    if (plans.some((known) => this.valueOf(known) <= value + 1e-9 * Math.abs(value))) return;
    const links = Int32Array.from(usage.keys());
    const plan = {
      cost: 0,
      links,
      amounts: Float64Array.from(usage.values()),
      weight: Number(plans.length === 0),
      idle: 0,
    };
    plan.cost = value - this.valueOf(plan);
    plans.push(plan);
  }

  /** Takes the prices as they stand for the best so far. */
  recentre(): void {
    this.centre.set(this.prices);
  }

  /** What the known plans promise at the prices as they stand. The true value is no higher. */
  promise(): number {
    let value = -this.supplyValue();
    for (const plans of this.plans) value += Math.min(...plans.map((plan) => this.valueOf(plan)));
    return value;
  }

  supplyValue(): number {
    return this.supply.reduce((sum, amount, link) => sum + amount * this.prices[link], 0);
  }

  forgetIdlePlans(mostRounds: number): void {
    for (const [part, plans] of this.plans.entries()) {
      for (const plan of plans) plan.idle = plan.weight > 0 ? 0 : plan.idle + 1;
      this.plans[part] = plans.filter(({ idle }) => idle <= mostRounds);
    }
  }

  /** Moves each price from the centre by `reach` for each unit by which the mixtures overuse its link. */
  movePrices(reach: number, sweeps: number): void {
    const { unclipped, centre, supply, prices } = this;
    for (let link = 0; link < supply.length; link++) {
      unclipped[link] = centre[link] - reach * supply[link];
      prices[link] = Math.max(0, unclipped[link]);
    }
    for (const plans of this.plans) for (const plan of plans) this.charge(plan, reach * plan.weight);
    for (let sweep = 0; sweep < sweeps; sweep++) for (const plans of this.plans) this.remix(plans, reach);
  }

  /** Shifts weight from the dearest plan in a mixture to the cheapest, until the prices that follow make them equal. */
  private remix(plans: Plan[], reach: number): void {
    let cheapest = plans[0];
    let dearest = plans[0];
    let least = Infinity;
    let most = -Infinity;
    for (const plan of plans) {
      const value = this.valueOf(plan);
      if (value < least) {
        least = value;
        cheapest = plan;
      }
      if (value > most && plan.weight > 0) {
        most = value;
        dearest = plan;
      }
    }
    if (most - least <= 1e-9 * Math.abs(most)) return;
    const shift = Math.min(
      dearest.weight,
      (most - least) / (reach * this.squaredDistance(cheapest, dearest)),
    );
    dearest.weight -= shift;
    cheapest.weight += shift;
    this.charge(dearest, -reach * shift);
    this.charge(cheapest, reach * shift);
  }

  private squaredDistance(one: Plan, other: Plan): number {
    const { scratch } = this;
    let sum = 0;
    for (let at = 0; at < one.links.length; at++) sum += (scratch[one.links[at]] = one.amounts[at]) ** 2;
    for (let at = 0; at < other.links.length; at++)
      sum += other.amounts[at] * (other.amounts[at] - 2 * scratch[other.links[at]]);
    for (let at = 0; at < one.links.length; at++) scratch[one.links[at]] = 0;
    return Math.max(sum, 1e-12);
  }

  private charge({ links, amounts }: Plan, factor: number): void {
    const { unclipped, prices } = this;
    for (let at = 0; at < links.length; at++) {
      const link = links[at];
      const price = (unclipped[link] += factor * amounts[at]);
      prices[link] = price < 0 ? 0 : price;
    }
  }

  private valueOf({ cost, links, amounts }: Plan): number {
    const { prices } = this;
    let value = cost;
    for (let at = 0; at < links.length; at++) value += amounts[at] * prices[links[at]];
    return value;
  }
}

export function addUse(usage: Usage, link: number, amount: number): void {
  if (amount !== 0) usage.set(link, (usage.get(link) ?? 0) + amount);
}
