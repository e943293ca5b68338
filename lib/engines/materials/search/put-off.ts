// Makes a plan fit by doing what can be done in each period, and carrying the rest forward.
import { FREE, roundDown, roundUp, type Instance, type Item, type Quantities } from "../instance.ts";
import { wantedBy } from "../requirements.ts";

/** The result is valid wherever the pinned orders alone are: then all that is put off is demand that may wait. */
export function putOffWhatCannotStart(instance: Instance, wanted: Quantities): Quantities {
  const { items, periods, resources, groups } = instance;
  const starts = new Float64Array(wanted.length);
  const hoursLeft = Float64Array.from(resources.flatMap(({ mostHours }) => [...mostHours]));
  const isSetUp = new Uint8Array(groups.length * periods);
  /** What could be taken of an item by each period without harm to a firm need. */
  const spare = new Float64Array(wanted.length);

  const start = (item: Item, t: number, quantity: number): void => {
    starts[item.row + t] = quantity;
    for (let later = t + item.leadTime; later < periods; later++) spare[item.row + later] += quantity;
    for (const part of item.parts) {
      for (let later = t; later < periods; later++)
        spare[part.item.row + later] -= part.quantity[t] * quantity;
    }
    for (const { resource, perUnit } of item.loads) hoursLeft[resource.row + t] -= perUnit * quantity;
    setUp(item, t, -1);
    for (const { row } of item.groups) isSetUp[row + t] = 1;
  };
  const setUp = (item: Item, t: number, sign: number): void => {
    for (const { loads } of [item, ...item.groups.filter(({ row }) => !isSetUp[row + t])]) {
      for (const { resource, setup } of loads) hoursLeft[resource.row + t] += sign * setup;
    }
  };
  const most = (item: Item, t: number): number => {
    let room = Infinity;
    setUp(item, t, -1);
    for (const { resource, perUnit } of [item, ...item.groups].flatMap(({ loads }) => loads)) {
      const hours = hoursLeft[resource.row + t];
      room = Math.min(room, hours < -1e-9 ? 0 : perUnit > 0 ? hours / perUnit : Infinity);
    }
    setUp(item, t, 1);
    for (const { item: part, quantity } of item.parts) {
      if (quantity[t] === 0) continue;
      for (let later = t; later < periods; later++) {
        // New orders are trusted to bring what firm needs lack anyway, and no more.
        const trusted = later > t + part.leadTime ? lacking[part.row + later] : 0;
        room = Math.min(room, (spare[part.row + later] + trusted + 1e-7) / quantity[t]);
      }
    }
    return room;
  };

  for (const item of items) {
    for (let t = 0; t < periods; t++) spare[item.row + t] = item.supply[t] - wantedBy(item, t, "firm");
  }
  for (const item of items) item.fixed.forEach((pin, t) => pin > 0 && start(item, t, pin));
  const lacking = spare.map((units) => Math.max(0, -units));
  const owed = new Float64Array(items.length);
  const partsFirst = items.toReversed();
  for (let t = 0; t < periods; t++) {
    for (const { index, row, fixed } of items) if (fixed[t] === FREE) owed[index] += wanted[row + t];
    // What has all its parts goes first, nearest the customer first, so that hours are not spent on stock that waits.
    for (const inTurn of [items, partsFirst]) {
      for (const item of inTurn) {
        const lot =
          item.fixed[t] === FREE && starts[item.row + t] === 0 ? roundUp(item, owed[item.index]) : 0;
        if (lot === 0) continue;
        const room = most(item, t);
        const quantity = room >= lot ? lot : inTurn === items ? 0 : roundDown(item, room - 1e-7);
        if (quantity > 0) start(item, t, quantity);
        owed[item.index] -= quantity;
      }
    }
  }
  return starts;
}
