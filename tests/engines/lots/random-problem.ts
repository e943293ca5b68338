import { lotProblemSchema } from "@/lib/engines/lots/problem.ts";
import { Random } from "@/lib/engines/search/random.ts";

export type Shape = [machines: number, products: number, periods: number, slots: number];

/** A problem with every feature switched on at random, and changeovers that break the triangle inequality. */
export function randomProblem(seed: number, timing: "fixed" | "flexible", shape: Shape, limits = true) {
  const [machines, products, periods, slots] = shape;
  const random = new Random(seed);
  const list = <Item>(length: number, item: (index: number) => Item) =>
    Array.from({ length }, (_, index) => item(index));
  const sometimes = <Value>(chance: number, value: Value) => (random.chance(chance) ? value : undefined);
  const fixed = timing === "fixed";
  // Every second problem has the fields that a plant needs beyond the published models.
  const extra = new Random(seed, 2);
  const plantField = <Value>(value: Value) => (seed % 2 === 1 && extra.chance(0.6) ? value : undefined);
  const load = (machines * (fixed ? slots : 2) * 14) / products;
  return lotProblemSchema.parse({
    format: 1,
    kind: "lots",
    name: `random ${seed}`,
    timing,
    periods: list(periods, (period) => ({ id: `W${period + 1}` })),
    slotsPerPeriod: slots,
    crews: fixed
      ? sometimes(
          0.6,
          list(periods * slots, () => random.between(0, machines + 1)),
        )
      : undefined,
    warehouse: limits ? sometimes(0.3, random.between(5, 12) * products) : undefined,
    products: list(products, (product) => ({
      id: `P${product + 1}`,
      demand: list(periods, () => (random.chance(0.25) ? 0 : Math.round(load * random.next()))),
      initialStock: sometimes(0.3, random.between(1, 10)),
      initialBacklog: sometimes(0.15, random.between(1, 5)),
      holdingCost: random.between(0, 3),
      backlogCost: random.between(2, 20),
      crews: random.between(1, 2),
      finalStock: sometimes(0.25, random.between(1, 6)),
      inProcess: plantField(extra.between(0, 4)),
      targetStock: plantField(list(periods, () => extra.between(0, 12))),
      belowTargetCost: plantField(extra.between(0, 2)),
      maxFinalBacklog: limits ? sometimes(0.25, random.between(0, 10)) : undefined,
    })),
    machines: list(machines, (machine) => {
      const made = list(products, (product) => `P${product + 1}`).filter(
        (_, product) => product === 0 || random.chance(0.85),
      );
      const matrix = (dear: number) =>
        made.map((from) =>
          made.map((to) =>
            from === to ? 0 : random.chance(0.6) ? random.between(0, 1) : random.between(1, dear),
          ),
        );
      return {
        id: `L${machine + 1}`,
        hours: list(fixed ? periods * slots : periods, () =>
          random.chance(0.1) ? 0 : random.between(4, 10) * (fixed ? 1 : 2),
        ),
        initialProduct: sometimes(0.6, random.pick(made)),
        runsFromStart: limits && random.chance(0.25),
        products: made.map((id) => ({
          id,
          hoursPerUnit: random.pick([0.25, 0.4, 0.5, 0.7]),
          unitCost: random.between(0, 3),
          minRun: plantField(extra.between(5, 40)),
          minLot: sometimes(0.4, random.between(1, 8)),
        })),
        changeoverHours: matrix(6),
        changeoverCost: matrix(80),
      };
    }),
  });
}
