// The changeovers of one block, counted but not put in order.
import { sumOf, type Variable } from "../../milp/model.ts";
import type { Line } from "../instance.ts";
import { setupStates, type BlockFrame, type Detail, type Frame } from "./frame.ts";

/** Stands for any item, where the rough model does not say which one a changeover comes from. */
export const ANYWHERE = -1;

export interface Walk {
  /** How often it goes from one state to another item. */
  steps: { from: number; to: number; hours: number; count: Variable }[];
  /** By state, the counts of the steps into it. */
  arrivals: Variable[][];
  /** No best plan comes to an item more often. */
  mostVisits: number;
}

export function addWalk(
  { model, instance }: Frame,
  { line, opening, closing, arrivals }: BlockFrame,
  detail: Detail,
): Walk {
  const { items, changeoverCost, changeoverHours } = line;
  const states = setupStates(line);
  const mostVisits = Math.min(Math.ceil(instance.slots / 2), items);
  const walk: Walk = { steps: [], arrivals: states.map(() => []), mostVisits };
  const departures = states.map((): Variable[] => []);
  const addStep = (from: number, to: number, cost: number, hours: number): void => {
    const count = model.variable({ upper: from === items ? 1 : mostVisits, cost, integer: true });
    walk.steps.push({ from, to, hours, count });
    walk.arrivals[to].push(count);
    departures[from]?.push(count);
  };
  const rough = detail === "rough" && items > 2;
  for (const from of rough ? states.slice(items) : states) {
    for (let to = 0; to < items; to++) {
      if (to !== from)
        addStep(from, to, changeoverCost[from * items + to], changeoverHours[from * items + to]);
    }
  }
  if (rough) {
    // A changeover costs at least the cheapest way into its item, plus what is left at the least for leaving the other.
    const into = leastInto(line, changeoverCost);
    leastInto(line, changeoverHours).forEach((hours, to) => addStep(ANYWHERE, to, into[to], hours));
    into.forEach((_, from) => {
      const rest = into.map((cost, to) =>
        to === from ? Infinity : changeoverCost[from * items + to] - cost,
      );
      departures[from].push(model.variable({ cost: Math.min(...rest) }));
    });
  }
  arrivals.forEach((total, item) => model.equal([[total, -1], ...sumOf(walk.arrivals[item])], 0));
  for (const state of states) {
    const entering = sumOf([opening[state], ...arrivals.slice(state, state + 1)]);
    model.equal([...entering, ...sumOf([closing[state], ...departures[state]], -1)], 0);
  }
  if (rough) model.equal(sumOf(closing), 1);
  return walk;
}

function leastInto({ items, product }: Line, matrix: Float64Array): number[] {
  const all = [...product.keys()];
  return all.map((to) =>
    Math.min(...all.map((from) => (from === to ? Infinity : matrix[from * items + to]))),
  );
}
