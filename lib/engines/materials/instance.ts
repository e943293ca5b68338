// A materials problem in the form that the methods work on. Periods count from 0.
import { at, type LimitSeries } from "../fields.ts";
import { parentsFirst } from "./bill-order.ts";
import { NOTHING, type MaterialsDecisions, type PlannedOrder } from "./plan.ts";
import type { MaterialsItem, MaterialsProblem } from "./problem.ts";

export interface Resource {
  id: string;
  /** Where its periods begin in a list over all resources and periods. */
  row: number;
  hours: Float64Array;
  /** With overtime. */
  mostHours: Float64Array;
  overtimeCost: number;
  /** The items that take its hours, themselves or through a group's setup. */
  items: Item[];
}

export interface Load {
  resource: Resource;
  perUnit: number;
  setup: number;
}

export interface Group {
  row: number;
  orderCost: number;
  loads: Load[];
  items: Item[];
}

/** The other end of a line of a bill. */
export interface Link {
  item: Item;
  quantity: Float64Array;
}

export interface Item {
  id: string;
  /** Every item comes before its parts. */
  index: number;
  /** Where its periods begin in a list over all items and periods. */
  row: number;
  leadTime: number;
  unitCost: number;
  orderCost: number;
  /** The smallest order, a multiple where there is one. */
  minLot: number;
  /** 0 for none. */
  multiple: number;
  holdingCost: number;
  /** Whether it has demand that may be late. */
  mayWait: boolean;
  /** Of a unit owed at the end of each period. */
  backlogCost: Float64Array;
  belowSafetyCost: number;
  /** Opening stock and receipts less reservations, up to each period. */
  supply: Float64Array;
  /** Up to each period. */
  demand: Float64Array;
  safetyStock: Float64Array;
  /** The quantity that must start in each period, or FREE. */
  fixed: Float64Array;
  parts: Link[];
  users: Link[];
  loads: Load[];
  groups: Group[];
}

export interface Instance {
  problem: MaterialsProblem;
  periods: number;
  items: Item[];
  groups: Group[];
  resources: Resource[];
}

/** What starts, at `item.row + period`. */
export type Quantities = Float64Array;

export const FREE = -1;

export function readInstance(problem: MaterialsProblem): Instance {
  const periods = problem.periods.length;
  const lists = new SeriesLists(periods);
  const resources = problem.resources.map(({ id, hours, overtimeHours, overtimeCost }, index): Resource => {
    const mostHours = lists.of(hours).map((regular, t) => regular + at(overtimeHours, t));
    return { id, row: index * periods, hours: lists.of(hours), mostHours, overtimeCost, items: [] };
  });
  const resourceOf = new Map(resources.map((resource) => [resource.id, resource]));
  const loadsOf = (perUnit: Record<string, number>, setup: Record<string, number>): Load[] => {
    const loads = new Map<string, Load>();
    for (const [field, hours] of [["perUnit", perUnit] as const, ["setup", setup] as const]) {
      for (const id in hours) {
        if (hours[id] === 0) continue;
        if (!loads.has(id)) loads.set(id, { resource: resourceOf.get(id)!, perUnit: 0, setup: 0 });
        loads.get(id)![field] = hours[id];
      }
    }
    return [...loads.values()];
  };

  const given = new Map(problem.items.map((item) => [item.id, item]));
  const ordered = parentsFirst(problem.items.toReversed(), (item) =>
    item.components.map((part) => given.get(part.item)!),
  ).order!;
  const items = ordered.map((item, index) =>
    readItem(problem, item, index, lists, loadsOf(item.hoursPerUnit, item.setupHours)),
  );
  const itemOf = new Map(items.map((item) => [item.id, item]));
  items.forEach((item, index) => linkParts(item, ordered[index], itemOf, lists));
  const groups = problem.groups.map((group, index): Group => {
    const members = [...new Set(group.items)].map((id) => itemOf.get(id)!);
    return {
      row: index * periods,
      orderCost: group.orderCost,
      loads: loadsOf({}, group.setupHours),
      items: members,
    };
  });
  for (const group of groups) for (const item of group.items) item.groups.push(group);
  for (const item of items) {
    for (const { loads } of [item, ...item.groups]) {
      for (const { resource } of loads) if (resource.items.at(-1) !== item) resource.items.push(item);
    }
  }
  for (const pin of problem.pins ?? []) itemOf.get(pin.item)!.fixed[pin.period - 1] = pin.quantity;
  return { problem, periods, items, groups, resources };
}

/** Turns series into lists, and shares those of one number: nothing may write to them. */
class SeriesLists {
  private readonly constants = new Map<number | null, Float64Array>();
  private pool = new ArrayBuffer(0);
  private taken = 0;

  constructor(private readonly periods: number) {}

  /** Cut from a larger array, which is many times quicker than allocating each. */
  blank(): Float64Array {
    const bytes = this.periods * Float64Array.BYTES_PER_ELEMENT;
    if (this.taken === this.pool.byteLength) [this.pool, this.taken] = [new ArrayBuffer(256 * bytes), 0];
    this.taken += bytes;
    return new Float64Array(this.pool, this.taken - bytes, this.periods);
  }

  of(series: LimitSeries): Float64Array {
    if (Array.isArray(series)) return this.filled((t) => series[t] ?? Infinity);
    if (!this.constants.has(series)) this.constants.set(series, this.blank().fill(series ?? Infinity));
    return this.constants.get(series)!;
  }

  filled(value: (t: number) => number): Float64Array {
    const list = this.blank();
    for (let t = 0; t < this.periods; t++) list[t] = value(t);
    return list;
  }
}

function readItem(
  { periods, frozenPeriods = 0 }: MaterialsProblem,
  item: MaterialsItem,
  index: number,
  lists: SeriesLists,
  loads: Load[],
): Item {
  const { id, leadTime, unitCost, orderCost, holdingCost, belowSafetyCost, backlogCost, unservedCost } = item;
  const count = periods.length;
  const multiple = item.lotMultiple ?? 0;
  const [supply, demand, fixed] = [lists.blank(), lists.blank(), lists.blank()];
  for (let t = 0, has = item.initialStock, wanted = 0; t < count; t++) {
    supply[t] = has += at(item.receipts, t) - at(item.reserved, t);
    demand[t] = wanted += at(item.demand, t);
    fixed[t] = t < frozenPeriods || t + leadTime >= count || periods[t].closed ? 0 : FREE;
  }
  return {
    id,
    index,
    row: index * count,
    leadTime,
    unitCost,
    orderCost,
    minLot: multiple > 0 ? multiple * Math.max(1, Math.ceil(item.minLot / multiple - 1e-9)) : item.minLot,
    multiple,
    holdingCost,
    mayWait: backlogCost !== undefined && demand[count - 1] > 0,
    backlogCost: unservedCost
      ? lists.filled((t) => (backlogCost ?? 0) + (t === count - 1 ? unservedCost : 0))
      : lists.of(backlogCost ?? 0),
    belowSafetyCost,
    supply,
    demand,
    safetyStock: lists.of(item.safetyStock),
    fixed,
    parts: [],
    users: [],
    loads,
    groups: [],
  };
}

/** A part that a bill lists twice becomes one link. */
function linkParts(item: Item, given: MaterialsItem, itemOf: Map<string, Item>, lists: SeriesLists): void {
  const quantities = new Map<Item, Float64Array>();
  for (const component of given.components) {
    const part = itemOf.get(component.item)!;
    const [before, more] = [quantities.get(part), lists.of(component.quantity)];
    quantities.set(part, before ? lists.filled((t) => before[t] + more[t]) : more);
  }
  for (const [part, quantity] of quantities) {
    item.parts.push({ item: part, quantity });
    part.users.push({ item, quantity });
  }
}

/** The smallest order that covers `need`. Round-off in a need never costs a further lot. */
export function roundUp({ minLot, multiple }: Item, need: number): number {
  if (need <= 10 * NOTHING) return 0;
  if (need <= minLot) return minLot;
  return multiple > 0 ? multiple * Math.ceil((need - 10 * NOTHING) / multiple) : need;
}

/** The largest order that `room` allows. */
export function roundDown({ minLot, multiple }: Item, room: number): number {
  if (room <= 10 * NOTHING || room < minLot - 1e-9) return 0;
  return multiple > 0 ? multiple * Math.floor(room / multiple + 1e-9) : room;
}

export function toDecisions({ items, periods }: Instance, quantities: Quantities): MaterialsDecisions {
  const orders: PlannedOrder[] = [];
  for (const { id, row } of items) {
    for (let t = 0; t < periods; t++) {
      const quantity = quantities[row + t];
      if (quantity > NOTHING) orders.push({ item: id, period: t + 1, quantity: tidy(quantity) });
    }
  }
  return { orders };
}

/** 0.3, not 0.30000000000000004. */
function tidy(quantity: number): number {
  const rounded = Math.round(quantity * 1e4) / 1e4;
  return Math.abs(rounded - quantity) <= 1e-11 * quantity ? rounded : quantity;
}

/** Orders of items or periods that the problem lacks are left out. */
export function toQuantities({ items, periods }: Instance, { orders }: MaterialsDecisions): Quantities {
  const rows = new Map(items.map(({ id, row }) => [id, row]));
  const quantities = new Float64Array(items.length * periods);
  for (const { item, period, quantity } of orders) {
    const row = rows.get(item);
    if (row !== undefined && period <= periods && quantity > 0) quantities[row + period - 1] += quantity;
  }
  return quantities;
}
