// Simulated annealing on the setups, with every choice costed exactly by a linear model.
import type { MaterialsSearch } from "../begin.ts";
import { Budget } from "../budget.ts";
import { readInstance, toDecisions, toQuantities, type Instance, type Quantities } from "../instance.ts";
import { PARAMETERS } from "../parameters.ts";
import { measureScales } from "../search/scales.ts";
import { canFold, foldItems } from "./fold-items.ts";
import { MoveScreen } from "./move-screen.ts";
import { SetupMoves } from "./setup-moves.ts";
import { SetupPlan } from "./setup-plan.ts";

const MOVES_BETWEEN_LOOKS = 32;

/**
 * A run cools in stages. Each works on a model cut down to what the current plan needs, and ends on the whole model,
 * which sizes the best setups afresh and shows what the next stage needs.
 */
export class SetupAnnealer {
  private readonly whole: SetupPlan;
  private readonly screen: MoveScreen;
  private readonly rates: Float64Array;

  constructor(
    private readonly instance: Instance,
    private readonly search: MaterialsSearch,
    /** Told of each stage's best plan. */
    private readonly report: (quantities: Quantities) => void,
  ) {
    this.whole = new SetupPlan(instance, search.random);
    this.screen = new MoveScreen(search.random);
    this.rates = measureScales(instance).rates;
  }

  /** Cools from `heat` of the usual first temperature. False if the start's setups allow no plan. */
  run(start: Quantities, share: number, heat: number = 1): boolean {
    const { whole, search, instance } = this;
    const { firstHeat, lastHeat, movesPerSetup, stages, joinFrom, tiedUntil } = PARAMETERS.setups;
    if (!whole.adopt(start)) return false;
    this.report(whole.quantities());
    const first = Math.max(lastHeat, heat * firstHeat);
    const budget = new Budget(search, share, { mostSteps: movesPerSetup * whole.setups.length });
    let [tried, lowest] = [0, whole.cost];
    for (let stage = 1; stage <= stages && budget.spent(tried) < 1; stage++) {
      const leader = search.best();
      if (leader && stage / stages > joinFrom && leader.objective < whole.cost) {
        if (!whole.adopt(toQuantities(instance, leader.decisions))) return false;
      }
      const { best, last } = this.runStage(stage / stages <= tiedUntil, (cost) => {
        const spent = budget.spent((tried += MOVES_BETWEEN_LOOKS));
        lowest = Math.min(lowest, cost);
        if (spent >= stage / stages) return undefined;
        return (lowest / whole.setups.length) * first * (lastHeat / first) ** spent;
      });
      if (!whole.adopt(best)) return false;
      this.report(whole.quantities());
      if (stage < stages && !whole.adopt(last)) return false;
    }
    return true;
  }

  /** Anneals from the whole model's plan for as long as `temperatureAt` gives a temperature. */
  private runStage(
    isTied: boolean,
    temperatureAt: (cost: number) => number | undefined,
  ): Record<"best" | "last", Quantities> {
    const { search, screen } = this;
    const plan = this.cutDown();
    const moves = new SetupMoves(plan, search.random, isTied);
    screen.watch(plan, moves.lanes, measureScales(plan.instance).rates);
    let best = { cost: plan.cost, quantities: plan.quantities() };
    for (
      let temperature = temperatureAt(best.cost);
      temperature && moves.lanes.length > 0;
      temperature = temperatureAt(best.cost)
    ) {
      for (let tried = 0; tried < MOVES_BETWEEN_LOOKS; tried++) {
        const allowance = -temperature * Math.log(1 - search.random.next());
        const [changed, limit] = [moves.propose(), plan.cost + allowance];
        if (changed.length === 0 || plan.isKnownToFail(changed, limit)) continue;
        if (!screen.passes(changed, allowance, temperature)) continue;
        const isTaken = plan.tryFlipping(changed, limit);
        screen.learn(isTaken && this.dropIdleSetups(plan, changed));
        if (plan.cost < best.cost * (1 - 1e-9)) best = { cost: plan.cost, quantities: plan.quantities() };
      }
    }
    const inWhole = (quantities: Quantities): Quantities =>
      toQuantities(this.instance, toDecisions(plan.instance, quantities));
    return { best: inWhole(best.quantities), last: inWhole(plan.quantities()) };
  }

  /** The whole model's plan, without the parts that it hardly stocks, and with no order much larger than it has. */
  private cutDown(): SetupPlan {
    const { whole, instance, rates } = this;
    const { slightStock, headroom } = PARAMETERS.setups;
    const quantities = whole.quantities();
    const folded = instance.items.filter(
      (item) => canFold(item) && whole.held(item) <= slightStock * rates[item.index],
    );
    const smaller = readInstance(foldItems(instance, new Set(folded)));
    const largest = new Map(
      instance.items.map(({ id, row, index, minLot }) => {
        const orders = quantities.subarray(row, row + instance.periods);
        return [id, headroom * Math.max(2 * rates[index], minLot, ...orders)];
      }),
    );
    const plan = new SetupPlan(smaller, this.search.random, ({ id }) => largest.get(id)!);
    return plan.adopt(toQuantities(smaller, toDecisions(instance, quantities))) ? plan : whole;
  }

  /** False if this takes back all of the move. */
  private dropIdleSetups(plan: SetupPlan, changed: readonly number[]): boolean {
    const idle: number[] = [];
    for (let index = 0; index < plan.isOn.length; index++)
      if (plan.isOn[index] && plan.isIdle(index)) idle.push(index);
    if (idle.length > 0) plan.tryFlipping(idle, plan.cost * (1 + 1e-9));
    return changed.some((index) => !idle.includes(index));
  }
}
