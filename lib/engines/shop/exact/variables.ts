import { Model, type Variable } from "../../milp/model.ts";
import type { Anchor } from "../model/anchor.ts";
import { NONE, type ShopModel } from "../model/shop-model.ts";

/** The mixed-integer model of a shop. Lists are by operation unless they say otherwise. */
export interface ShopMilp {
  shop: ShopModel;
  model: Model;
  /** No schedule without needless waiting ends later: the big M of every either-or rule. */
  horizon: number;
  start: Variable[];
  end: Variable[];
  setup: Variable[];
  /** By option. */
  chosen: Variable[];
  /** Sorts the operations into a list: their starts, or a count where steps of no minutes could tie. */
  turn: Variable[];
  /** 1 if `first` runs some time before `second`, should they share a machine. */
  precedences: { first: number; second: number; variable: Variable }[];
  /** 1 if option `to` runs right after option `from`, or first of all if that is NONE. */
  successions: { from: number; to: number; variable: Variable }[];
  /** 1 if the operation leaves its place in the earlier plan. */
  moved: Map<number, Variable>;
}

export function declareVariables(shop: ShopModel, anchor?: Anchor): ShopMilp {
  const model = new Model();
  const horizon = horizonOf(shop, anchor);
  const forEachOperation = (declare: (operation: number) => Variable): Variable[] =>
    Array.from(shop.orderOf, (_, operation) => declare(operation));
  const start = forEachOperation(() => model.variable({ upper: horizon }));
  const mayTie = shop.hasOverlap || shop.minutes.some((minutes) => minutes < 1e-4 * horizon);
  return {
    shop,
    model,
    horizon,
    start,
    end: forEachOperation(() => model.variable({ upper: horizon })),
    setup: forEachOperation(() => model.variable({ cost: shop.goal.setupTime })),
    chosen: Array.from(shop.machineOf, () => model.binary()),
    turn: mayTie ? forEachOperation(() => model.variable({ upper: shop.operationCount })) : start,
    precedences: [],
    successions: [],
    moved: new Map(),
  };
}

function horizonOf(shop: ShopModel, anchor?: Anchor): number {
  const fixedTimes = [shop.releaseOf, shop.availableFrom, shop.pinStart, anchor?.start ?? []];
  let horizon = 1 + Math.max(0, ...fixedTimes.flatMap((times) => [...times]));
  for (let operation = 0; operation < shop.operationCount; operation++) {
    const lengths = shop
      .optionsOf(operation)
      .flatMap((option) =>
        [NONE, ...shop.optionsOn[shop.machineOf[option]]].map(
          (from) => shop.setups.between(from, option) + shop.minutes[option],
        ),
      );
    horizon += Math.max(...lengths) + shop.wait[operation];
  }
  return horizon;
}
