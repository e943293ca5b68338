// Which steps come before which: along each route, and between orders through `after`.
import type { ShopProblem } from "./problem.ts";

type Orders = ShopProblem["orders"];

/**
 * For each step, numbered from 0 order by order, the steps that come directly before it: its route's previous
 * step first, and none twice. Links to steps that do not exist are left out.
 */
export function predecessorsOf(orders: Orders): number[][] {
  const routes = new Map<string, { first: number; length: number }>();
  let count = 0;
  for (const { id, operations } of orders) {
    routes.set(id, { first: count, length: operations.length });
    count += operations.length;
  }
  const predecessors: number[][] = [];
  for (const { operations } of orders) {
    operations.forEach(({ after }, index) => {
      const before = index > 0 ? [predecessors.length - 1] : [];
      for (const link of after ?? []) {
        const route = routes.get(link.order);
        const step = link.step ?? route?.length ?? 0;
        if (route && step >= 1 && step <= route.length) before.push(route.first + step - 1);
      }
      predecessors.push(after ? [...new Set(before)] : before);
    });
  }
  return predecessors;
}

/** Every step, each after its predecessors; or else the steps of one loop, each waiting for the next. */
export function sortSteps(predecessors: readonly number[][]): { sorted: number[]; loop?: number[] } {
  const [UNSEEN, ON_PATH, DONE] = [0, 1, 2];
  const state = new Uint8Array(predecessors.length);
  const tried = new Int32Array(predecessors.length);
  const sorted: number[] = [];
  for (let root = 0; root < predecessors.length; root++) {
    const path = state[root] === UNSEEN ? [root] : [];
    while (path.length > 0) {
      const step = path[path.length - 1];
      state[step] = ON_PATH;
      if (tried[step] === predecessors[step].length) {
        state[step] = DONE;
        sorted.push(step);
        path.pop();
        continue;
      }
      const before = predecessors[step][tried[step]++];
      if (state[before] === ON_PATH) return { sorted, loop: path.slice(path.indexOf(before)) };
      if (state[before] === UNSEEN) path.push(before);
    }
  }
  return { sorted };
}
