import { operationsByStep, stepKey, type PlannedOperation, type ShopDecisions } from "./plan.ts";
import type { ShopProblem } from "./problem.ts";

/** A start that shifts by no more than this many minutes has not moved. */
export const MOVE_TOLERANCE = 0.5;

export interface MovedOperation {
  before: PlannedOperation;
  after: PlannedOperation;
}

/** The steps of the problem that both plans hold, and that start on another machine or at another time. */
export function movedOperations(
  problem: ShopProblem,
  before: ShopDecisions,
  after: ShopDecisions,
): MovedOperation[] {
  const [earlier, later] = [operationsByStep(before), operationsByStep(after)];
  return problem.orders.flatMap((order) =>
    order.operations.flatMap((_, index) => {
      const key = stepKey({ order: order.id, step: index + 1 });
      const [was, is] = [earlier.get(key), later.get(key)];
      if (!was || !is) return [];
      const stays = was.machine === is.machine && Math.abs(was.start - is.start) <= MOVE_TOLERANCE;
      return stays ? [] : [{ before: was, after: is }];
    }),
  );
}
