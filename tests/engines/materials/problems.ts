import { evaluateMaterials } from "@/lib/engines/materials/evaluate.ts";
import { materialsProblemSchema } from "@/lib/engines/materials/problem.ts";
import { Random } from "@/lib/engines/search/random.ts";

export function problemOf(periods: number, items: object[], more = {}) {
  const weeks = Array.from({ length: periods }, (_, t) => ({ id: `W${t + 1}` }));
  return materialsProblemSchema.parse({
    format: 1,
    kind: "materials",
    name: "Test",
    periods: weeks,
    items,
    ...more,
  });
}

/** Every rule of the format by chance. With `inLots`, all orders are whole numbers, so that they can be enumerated. */
export function randomProblem(seed: number, { items = 2, periods = 3, inLots = true } = {}) {
  const random = new Random(seed);
  const maybe = (chance: number, fields: object) => (random.chance(chance) ? fields : {});
  const series = (most: number, chance = 0.6) =>
    Array.from({ length: periods }, () => (random.chance(chance) ? random.between(0, most) : 0));
  const ids = Array.from({ length: items }, (_, index) => `I${index}`);
  const documents = ids.map((id, index) => ({
    id,
    components: ids
      .slice(index + 1)
      .filter((_, place) => place === 0 || random.chance(0.3))
      .map((item) => ({ item, quantity: random.chance(0.2) ? series(1, 1) : 1 })),
    unitCost: random.between(0, 1),
    orderCost: random.between(0, 6),
    holdingCost: random.between(0, 3),
    ...(inLots && { lotMultiple: random.chance(0.3) ? 2 : 1 }),
    ...maybe(index === 0 ? 1 : 0.3, { demand: series(2) }),
    ...maybe(0.7, { backlogCost: random.between(1, 9), ...maybe(0.3, { unservedCost: 20 }) }),
    ...maybe(0.5, { initialStock: random.between(1, 3) }),
    ...maybe(0.3, { leadTime: 1 }),
    ...maybe(0.2, { receipts: series(2, 0.4) }),
    ...maybe(0.2, { reserved: series(1, 0.5) }),
    ...maybe(0.25, { minLot: 2 }),
    ...maybe(0.3, { safetyStock: 1, belowSafetyCost: random.between(1, 15) }),
    ...maybe(0.7, { hoursPerUnit: { R: 1 }, ...maybe(0.5, { setupHours: { R: 1 } }) }),
  }));
  return problemOf(periods, documents, {
    resources: [
      {
        id: "R",
        hours: random.between(items, 3 * items),
        ...maybe(0.4, { overtimeHours: 2, overtimeCost: 3 }),
      },
    ],
    ...maybe(0.4, { groups: [{ id: "G", items: ids.slice(-2), orderCost: 3, setupHours: { R: 1 } }] }),
    ...maybe(0.15, { pins: [{ item: "I0", period: 1, quantity: 2 }] }),
  });
}

/** The least cost of all plans whose orders are whole numbers up to `most`; Infinity if none is valid. */
export function bruteForce(problem, most: number): number {
  const places = problem.items.flatMap(({ id, leadTime, lotMultiple, minLot }) =>
    problem.periods.slice(leadTime).map((_, t) => ({ item: id, period: t + 1, step: lotMultiple, minLot })),
  );
  const search = (orders, [place, ...rest]): number => {
    if (!place) {
      const { objective, violations } = evaluateMaterials(problem, { orders });
      return violations.length > 0 ? Infinity : objective;
    }
    const { item, period, step, minLot } = place;
    let best = search(orders, rest);
    for (let quantity = Math.max(step, minLot); quantity <= most; quantity += step) {
      best = Math.min(best, search([...orders, { item, period, quantity }], rest));
    }
    return best;
  };
  return search([], places);
}
