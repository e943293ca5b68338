// A smaller problem, in which parts that are made as they are needed count as steps of the items that use them.
import { own } from "../../fields.ts";
import { FREE, type Instance, type Item } from "../instance.ts";
import type { MaterialsItem, MaterialsProblem } from "../problem.ts";

/** Whether an item can always be ordered at no notice, in just the quantity that its users take. */
export function canFold(item: Item): boolean {
  const { leadTime, orderCost, minLot, loads, groups, users, fixed, supply, demand, safetyStock } = item;
  const isPlain = leadTime === 0 && orderCost === 0 && minLot === 0 && groups.length === 0;
  return (
    isPlain &&
    users.length > 0 &&
    loads.every(({ setup }) => setup === 0) &&
    [...users, ...item.parts].every(({ quantity }) => quantity.every((units) => units === quantity[0])) &&
    fixed.every((pin, t) => pin === FREE && supply[t] === 0 && demand[t] === 0 && safetyStock[t] === 0)
  );
}

/** Any plan for the result is one for the problem, at the same cost. */
export function foldItems({ problem, items }: Instance, folded: ReadonlySet<Item>): MaterialsProblem {
  const documents = new Map(problem.items.map((item) => [item.id, item]));
  for (const item of items.toReversed()) {
    const parts = item.parts.filter((part) => folded.has(part.item));
    if (parts.length === 0) continue;
    const given = documents.get(item.id)!;
    const whole: MaterialsItem = {
      ...given,
      hoursPerUnit: { ...given.hoursPerUnit },
      components: given.components.filter(
        (component) => !parts.some((part) => part.item.id === component.item),
      ),
    };
    for (const { item: part, quantity: quantities } of parts) {
      const [{ unitCost, hoursPerUnit, components }, quantity] = [documents.get(part.id)!, quantities[0]];
      whole.unitCost += quantity * unitCost;
      for (const [resource, hours] of Object.entries(hoursPerUnit)) {
        whole.hoursPerUnit[resource] = (own(whole.hoursPerUnit, resource) ?? 0) + quantity * hours;
      }
      for (const inner of components) {
        const each = Array.isArray(inner.quantity)
          ? inner.quantity.map((units) => quantity * units)
          : quantity * inner.quantity;
        whole.components.push({ item: inner.item, quantity: each });
      }
    }
    documents.set(item.id, whole);
  }
  for (const { id } of folded) documents.delete(id);
  return { ...problem, items: [...documents.values()] };
}
