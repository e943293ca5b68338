import { mean } from "../../figures.ts";
import type { Anchor } from "../model/anchor.ts";
import type { ShopModel } from "../model/shop-model.ts";
import { temperatureAt } from "../search/local-search.ts";
import { ANNEALING } from "./parameters.ts";

/** The temperatures of one run, on the scale of the problem's own costs. */
export class Temperatures {
  /** About what it costs to put one order one place back in a queue. */
  readonly unitCost: number;

  /** About what a needless changeover costs, where that is too little to be felt beside lateness; otherwise 0. */
  private readonly setupCost: number;
  private readonly cold: number;
  private readonly hotUnit: number;
  private hot = NaN;
  private heat = NaN;
  private setupShare = NaN;

  constructor(
    private readonly model: ShopModel,
    private readonly stretch: number,
    anchor?: Anchor,
  ) {
    const { goal, weight, meanMinutes, setups } = model;
    // A move seldom makes an order late or costs a whole setup, so those terms count only in part.
    const perMinute = mean(weight) * (goal.tardiness + goal.flowTime);
    const perSetup = 0.5 * goal.setupTime * mean(setups.mean);
    const sums = perMinute * meanMinutes * stretch + 0.2 * mean(weight) * goal.tardyOrders;
    const peak = (goal.makespan + goal.maxTardiness) * meanMinutes * stretch;
    const packingShare =
      ANNEALING.resourceHeat * Math.min(1, ANNEALING.resourceHeatUpTo / model.operationCount);
    const heated = model.hasResources ? packingShare * sums : sums;
    this.unitCost = sums + peak + perSetup || 1;
    const peakWhenHot = model.hasAlternatives ? ANNEALING.peakWhenHotWithAlternatives : ANNEALING.peakWhenHot;
    this.hotUnit = heated + peakWhenHot * peak + perSetup || 1;
    const coldUnit = heated + ANNEALING.peakWhenCold * peak + perSetup || 1;
    const movePrice = anchor?.price.find((price) => price > 0) ?? Infinity;
    this.cold = ANNEALING.cold * Math.min(coldUnit, 2 * movePrice);
    const canSpare = model.setups.dependsOnSequence || model.hasAlternatives;
    this.setupCost = canSpare && ANNEALING.setupHot * perSetup < 0.1 * this.cold ? perSetup : 0;
  }

  /** `pressure` is that on the typical operation under any. The more orders wait for it, the steeper the landscape. */
  begin(heat: number, pressure: number): void {
    const { goal, weight } = this.model;
    const perOrder = (goal.tardiness + goal.flowTime) * mean(weight) * this.stretch;
    this.heat = heat;
    this.hot =
      ANNEALING.hot *
      this.hotUnit *
      (perOrder > 0 && pressure > perOrder ? Math.sqrt(pressure / perOrder) : 1);
    this.setupShare = this.setupCost === 0 ? 0 : pressure > 0 ? ANNEALING.setupStage : 1;
  }

  /** `done` of the way through the run: first on the scale of lateness, then on that of the setups. */
  at(done: number): number {
    const { setupShare, setupCost } = this;
    if (done < 1 - setupShare || setupShare === 0)
      return temperatureAt(done / (1 - setupShare), this.heat, this.cold, this.hot);
    return temperatureAt(
      1 - (1 - done) / setupShare,
      1,
      ANNEALING.setupCold * setupCost,
      ANNEALING.setupHot * setupCost,
    );
  }
}
