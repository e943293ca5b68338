import { SHOP_OBJECTIVES, type ShopProblem } from "../../engines/shop/problem.ts";
import { dateOfDay, MINUTE } from "../calendar/days.ts";
import type { PlantClock } from "../calendar/plant-clock.ts";
import { orBlank, type PlantContents } from "./from-series.ts";

/** Each order becomes one piece of a part of its own, as in a jobbing shop. The plan starts today. */
export function fromShop(
  { orders, machines, objective, keepTogether }: ShopProblem,
  clock: PlantClock,
  today: number,
): PlantContents {
  const instant = (minutes: number): number => clock.instant(today) + minutes * MINUTE;
  const cell = (minutes: number): string => clock.cell(instant(minutes));
  const part = (id: string): string => `P-${id}`;
  const stepNumber = (index: number): number => 10 * (index + 1);
  const products = orders.map(({ id, operations }) => ({
    code: part(id),
    setupGroup: operations.find(({ family }) => family)?.family,
  }));
  for (const { initialFamily } of machines) {
    if (initialFamily && !products.some(({ setupGroup }) => setupGroup === initialFamily))
      products.push({ code: part(initialFamily), setupGroup: initialFamily });
  }

  return {
    settings: {
      planningStart: dateOfDay(today),
      keepTogether,
      ...Object.fromEntries(SHOP_OBJECTIVES.map((term) => [`${term}Weight`, objective[term] ?? 0])),
    },
    tables: {
      products,
      machines: machines.map(({ id, initialFamily }) => ({
        code: id,
        initialProduct:
          initialFamily && products.find(({ setupGroup }) => setupGroup === initialFamily)!.code,
      })),
      closures: machines.flatMap(({ id, availableFrom, closed }) =>
        [[0, availableFrom], ...closed]
          .filter(([from, to]) => from < to)
          .map(([from, to]) => ({ machine: id, from: cell(from), to: cell(to) })),
      ),
      changeovers: machines.flatMap(({ id, changeovers = {} }) =>
        Object.entries(changeovers).flatMap(([from, row]) =>
          Object.entries(row).map(([to, minutes]) => ({ machine: id, from, to, minutes })),
        ),
      ),
      routings: orders.flatMap(({ id, operations }) =>
        operations.flatMap(({ options }, index) =>
          options.map(({ machine, minutes, setup }) => ({
            product: part(id),
            step: stepNumber(index),
            machine,
            minutesPerUnit: minutes,
            setupMinutes: orBlank(setup),
          })),
        ),
      ),
      orders: orders.map(({ id, release, due, weight, customer, setupAhead }) => ({
        code: id,
        product: part(id),
        release: release > 0 ? cell(release) : null,
        due: due === undefined ? null : clock.deadlineCell(instant(due)),
        weight: weight === 1 ? null : weight,
        customer,
        setupAhead: setupAhead ? null : false,
      })),
      pins: orders.flatMap(({ id, operations }) =>
        operations.flatMap(({ pin }, index) =>
          pin ? { order: id, step: stepNumber(index), machine: pin.machine, start: cell(pin.start) } : [],
        ),
      ),
    },
  };
}
