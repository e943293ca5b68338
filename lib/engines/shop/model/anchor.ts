import { MOVE_TOLERANCE } from "../moved-operations.ts";
import { operationsByStep, stepKey, type ShopDecisions } from "../plan.ts";
import { NONE, type ShopModel } from "./shop-model.ts";

/** An earlier plan that the search should stay close to, by operation. */
export class Anchor {
  /** NONE where the earlier machine is no longer possible. */
  readonly option: Int32Array;
  readonly start: Float64Array;
  /** 0 for new work, which cannot move. */
  readonly price: Float64Array;

  constructor(
    private readonly model: ShopModel,
    baseline: ShopDecisions,
    pricePerMove: number,
  ) {
    const byStep = operationsByStep(baseline);
    const earlier = Array.from(model.orderOf, (_, operation) => byStep.get(stepKey(model.stepOf(operation))));
    this.option = Int32Array.from(earlier, (planned, operation) =>
      planned ? model.optionIn(operation, planned) : NONE,
    );
    this.start = Float64Array.from(earlier, (planned) => planned?.start ?? 0);
    this.price = Float64Array.from(earlier, (planned) => (planned ? pricePerMove : 0));
  }

  /** What it costs to run the operation with this option at this time. A change of crew alone is free. */
  costOf(operation: number, option: number, start: number): number {
    const { quickestCrew } = this.model;
    const earlier = this.option[operation];
    const stays =
      earlier !== NONE &&
      quickestCrew[option] === quickestCrew[earlier] &&
      Math.abs(start - this.start[operation]) <= MOVE_TOLERANCE;
    return stays ? 0 : this.price[operation];
  }
}
