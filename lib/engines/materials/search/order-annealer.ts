// Finds a valid plan and improves it by simulated annealing on the orders themselves. It suits any size of problem.
import type { MaterialsSearch } from "../begin.ts";
import { Budget } from "../budget.ts";
import { FREE, type Instance, type Item, type Quantities } from "../instance.ts";
import { PARAMETERS } from "../parameters.ts";
import { LivePlan, SLACK } from "./live-plan.ts";
import type { Service } from "./lot-sizer.ts";
import { OrderMoves } from "./order-moves.ts";
import { PriceSweeps } from "./price-sweeps.ts";
import { putOffWhatCannotStart } from "./put-off.ts";
import { measureScales, type Scales } from "./scales.ts";

const MOVES_BETWEEN_LOOKS = 64;
const REPORTS = 12;

export class OrderAnnealer {
  readonly plan: LivePlan;
  private readonly scales: Scales;
  private readonly sweeps: PriceSweeps;
  private readonly moves: OrderMoves;
  /** The items that can be ordered and may need to be. */
  private readonly active: Item[];

  constructor(
    private readonly instance: Instance,
    private readonly search: MaterialsSearch,
    /** Told of valid plans that may be better than any before. */
    private readonly report: (quantities: Quantities) => void,
  ) {
    const { baseline, stability: price, random } = search;
    this.plan = new LivePlan(instance, baseline && { baseline, price });
    this.scales = measureScales(instance);
    this.sweeps = new PriceSweeps(this.plan, this.scales, random);
    this.moves = new OrderMoves(this.plan, random, this.sweeps.hourPrices);
    this.active = instance.items.filter(({ fixed }) => fixed.includes(FREE));
    this.resetWeights();
  }

  /** Ends with the cheaper of a fresh plan and `start` brought up to date, unless neither can be made valid. */
  findPlan(start?: Quantities): void {
    const { plan } = this;
    let kept: { cost: number; starts: Quantities } | undefined;
    if (start) {
      this.resume(start, "full");
      if (plan.isValid) kept = { cost: plan.cost, starts: plan.starts.slice() };
    }
    this.construct(PARAMETERS.prices.share);
    this.mend(PARAMETERS.orders.mendingShare);
    if (kept && (!plan.isValid || kept.cost <= plan.cost)) plan.adopt(kept.starts);
  }

  /** Goes on from quantities that may break any rule, keeping the periods of their orders where it can. */
  resume(quantities: Quantities, service: Service): void {
    const { plan, instance, moves } = this;
    const allowed = quantities.slice();
    for (const item of instance.items) {
      item.fixed.forEach((pin, t) => pin !== FREE && (allowed[item.row + t] = pin));
    }
    plan.adopt(allowed);
    moves.resizeAll(service);
    this.mend(PARAMETERS.orders.mendingShare);
  }

  /** Plans from nothing, at prices that share out the resources. */
  construct(share: number): void {
    const budget = new Budget(this.search, share, { mostSteps: PARAMETERS.prices.sweeps });
    let sweeps = 0;
    for (let spent = 0; spent < 1; spent = budget.spent(++sweeps)) this.sweeps.sweep(spent);
    this.plan.adopt(this.plan.starts);
  }

  /** Makes the plan valid: by moving work where that succeeds, or else by putting demand off. */
  mend(share: number): boolean {
    const { plan, instance } = this;
    if (!plan.isValid) this.repair(share / 2, PARAMETERS.orders.patience);
    if (!plan.isValid) {
      const before = plan.starts.slice();
      plan.adopt(putOffWhatCannotStart(instance, before));
      if (!plan.isValid) plan.adopt(before);
      else for (const item of this.active) this.attempt(() => this.moves.trim(item), 0);
    }
    if (!plan.isValid) this.repair(share, Infinity);
    if (plan.isValid) this.report(plan.starts);
    return plan.isValid;
  }

  /** Cools a valid plan from `heat` of the usual first temperature. */
  anneal(share: number, heat: number = 1, movesPerCell: number = PARAMETERS.orders.movesPerCell): void {
    const { plan, search, active, scales } = this;
    const { random } = search;
    const { firstHeat, lastHeat } = PARAMETERS.orders;
    const { periods } = this.instance;
    if (active.length === 0) return search.finish();
    const budget = new Budget(search, share, { mostSteps: movesPerCell * active.length * periods });
    let [reported, reports, temperature] = [plan.cost, 1, 0];
    for (let tried = 0; ; tried++) {
      if (tried % MOVES_BETWEEN_LOOKS === 0) {
        const spent = budget.spent(tried);
        if (spent * REPORTS >= reports || spent >= 1) {
          plan.adopt(plan.starts);
          if (plan.isValid && plan.cost < reported) this.report(plan.starts);
          [reported, reports] = [Math.min(reported, plan.cost), Math.floor(spent * REPORTS) + 1];
        }
        if (spent >= 1) return;
        const first = Math.max(lastHeat, heat * firstHeat);
        temperature = first * (lastHeat / first) ** spent;
      }
      const item = random.pick(active);
      if (scales.rates[item.index] === 0 && random.chance(0.9)) continue;
      const allowance = -temperature * scales.orderCosts[item.index] * Math.log(1 - random.next());
      this.attempt(() => this.moves.make(item, random.below(periods)), allowance);
    }
  }

  /** Keeps a move that lessens the excess, or leaves it and costs at most `allowance` more. */
  private attempt(move: () => void, allowance: number): boolean {
    const { plan } = this;
    const { cost, excess, isValid } = plan;
    move();
    const isNoWorse = isValid ? plan.isValid : plan.excess <= excess + 1e-12;
    const isKept = isNoWorse && (plan.cost <= cost + allowance || plan.excess < excess - 1e-9);
    if (isKept) plan.keep();
    else plan.undo();
    return isKept;
  }

  /** Works on each overload and shortage in turn. One that resists weighs more, until others give way to it. */
  private repair(share: number, patience: number): void {
    const { plan, instance, moves } = this;
    const { random } = this.search;
    const budget = new Budget(this.search, share);
    let [tried, fewest, stalled] = [0, Infinity, 0];
    while (!plan.isValid && stalled <= patience) {
      const faults = this.listFaults();
      [fewest, stalled] = faults.length < fewest ? [faults.length, 0] : [fewest, stalled + 1];
      for (const fault of random.shuffle(faults)) {
        if (budget.spent(++tried) >= 1) return this.resetWeights();
        for (let tries = 0; tries < PARAMETERS.orders.triesPerFault && fault.remains(); tries++, tried++) {
          let [item, t] = fault.cause();
          if (!item) continue;
          const [own, allowance] = [item, 0.1 * this.scales.orderCosts[item.index]];
          if (random.chance(0.2)) this.attempt(() => moves.relieve(own), allowance);
          while (item.users.length > 0 && random.chance(0.4)) {
            t = Math.min(t + item.leadTime, instance.periods - 1);
            item = random.pick(item.users).item;
          }
          const [moved, near] = [
            item,
            Math.max(0, Math.min(instance.periods - 1, t + random.between(-1, 1))),
          ];
          this.attempt(() => moves.make(moved, near), allowance);
        }
      }
      for (const fault of faults) if (fault.remains()) fault.stress();
      plan.adopt(plan.starts);
    }
    this.resetWeights();
  }

  private listFaults(): { remains(): boolean; cause(): [Item | undefined, number]; stress(): void }[] {
    const { plan, instance, moves } = this;
    const { random } = this.search;
    const overloads = instance.resources.flatMap(({ row, mostHours, items }) =>
      Array.from(mostHours, (most, t) => ({
        remains: () => plan.load[row + t] > most + SLACK,
        cause: (): [Item | undefined, number] => [moves.itemWithOrder(items, t), t],
        stress: () => void (plan.hourWeights[row + t] *= PARAMETERS.orders.stress),
      })),
    );
    const shortages = instance.items
      .filter(({ index }) => plan.shortage[index] > 0)
      .map((item) => ({
        remains: () => plan.shortage[item.index] > 0,
        cause: (): [Item | undefined, number] => {
          const t = random.below(
            Math.min(instance.periods, item.leadTime + Math.max(0, item.fixed.indexOf(FREE)) + 1),
          );
          const users = item.users.map((user) => user.item);
          return [users.length > 0 && random.chance(0.9) ? moves.itemWithOrder(users, t) : item, t];
        },
        stress: () => void (plan.unitWeights[item.index] *= PARAMETERS.orders.stress),
      }));
    return [...overloads.filter((fault) => fault.remains()), ...shortages];
  }

  /** A period's hours of a resource weigh as much as a few periods' need of an item. */
  private resetWeights(): void {
    const { plan, scales, instance } = this;
    instance.resources.forEach(({ row }, index) =>
      plan.hourWeights.fill(1 / scales.hours[index], row, row + instance.periods),
    );
    for (const { index, minLot } of instance.items)
      plan.unitWeights[index] = 0.2 / (Math.max(scales.rates[index], minLot) || 1);
    plan.adopt(plan.starts);
  }
}
