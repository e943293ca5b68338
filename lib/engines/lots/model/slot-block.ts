// A block slot by slot, as in Meyr's model. It is exact in both timings, and can say where each lot runs.
import { sumOf, type Variable } from "../../milp/model.ts";
import type { PlacedLot } from "../instance.ts";
import { sameQuantity } from "../plan.ts";
import { NO_QUANTITY } from "../time-lots.ts";
import {
  HARD_LIMIT,
  mostOutput,
  reachMinimumRun,
  setupStates,
  stateOf,
  type BlockForm,
  type BlockFrame,
  type Frame,
} from "./frame.ts";

interface Slot {
  slot: number;
  pin: PlacedLot | undefined;
  planned: PlacedLot | undefined;
  /** By state: the setup at the end of the slot. */
  setup: Variable[];
  /** By item. */
  works: Variable[];
  quantity: Variable[];
  arrivals: Variable[][];
  hours: [Variable, number][];
  /** Whether the baseline's lot is kept as it was. */
  kept?: Variable;
}

export function addSlotBlock(frame: Frame, block: BlockFrame): BlockForm {
  const { line, ready } = block;
  const changeovers = Array.from({ length: (line.items + 1) * line.items }, (): Variable[] => []);
  const slots: Slot[] = [];
  while (slots.length < frame.instance.slots) {
    const slot = declareSlot(frame, block, slots.length);
    changeOver(frame, block, slot, slots.at(-1)?.setup ?? block.opening, changeovers);
    makeOnlyWhenSetUp(frame, block, slot);
    keepPinnedAndFrozen(frame, block, slot);
    if (block.period < frame.instance.stablePeriods) priceMove(frame, slot);
    slots.push(slot);
  }
  fitInHours(frame, block, slots);
  reachMinimumRuns(frame, block, slots);
  sumUpSlots(frame, block, slots);
  return {
    changeovers,
    choices: ready.map((variable, item) => [
      variable,
      ...slots.flatMap(({ setup, works, kept, planned }) => [
        setup[item],
        works[item],
        ...(kept !== undefined && planned?.item === item ? [kept] : []),
      ]),
    ]),
    crews: slots.flatMap(({ slot, works }) =>
      works.map((variable, item) => ({ slot, variable, crews: line.crews[item] })),
    ),
    read: (values) => readLots(block, slots, values),
    write: (lots, openingSetup) => writeLots(slots, lots, openingSetup),
  };
}

function declareSlot(
  { model, instance }: Frame,
  { index, line, closing, output }: BlockFrame,
  slot: number,
): Slot {
  const items = [...line.product.keys()];
  return {
    slot,
    pin: instance.pins[index].find((lot) => lot.slot === slot),
    planned: instance.baseline[index].find((lot) => lot.slot === slot),
    setup: slot === instance.slots - 1 ? closing : setupStates(line).map(() => model.binary()),
    works: items.map(() => model.binary()),
    quantity: output.map((made) => model.variable({ unit: model.units[made] })),
    arrivals: items.map(() => []),
    hours: [],
  };
}

/** The setup flows from the state before the slot to the one after it. Whole states make the flow whole. */
function changeOver(
  { model }: Frame,
  { line }: BlockFrame,
  slot: Slot,
  before: Variable[],
  changeovers: Variable[][],
): void {
  const states = setupStates(line);
  const stays = states.map(() => model.variable());
  for (const from of states) {
    const departures = [stays[from]];
    for (let to = 0; to < line.items; to++) {
      if (to === from) continue;
      const change = model.variable({ cost: line.changeoverCost[from * line.items + to] });
      departures.push(change);
      slot.arrivals[to].push(change);
      slot.hours.push([change, line.changeoverHours[from * line.items + to]]);
      changeovers[from * line.items + to].push(change);
    }
    model.equal([[before[from], -1], ...sumOf(departures)], 0);
  }
  for (const to of states)
    model.equal([[slot.setup[to], -1], ...sumOf([stays[to], ...(slot.arrivals[to] ?? [])])], 0);
}

function makeOnlyWhenSetUp(frame: Frame, { line, period }: BlockFrame, slot: Slot): void {
  const { model, instance, limits } = frame;
  const hours = line.hours[instance.fixed ? period * instance.slots + slot.slot : period];
  slot.quantity.forEach((quantity, item) => {
    const asked = [slot.pin, slot.planned].map((lot) => (lot?.item === item ? lot.quantity : 0));
    const most = Math.max(mostOutput(frame, line, item, hours, 1), ...asked);
    model.upper[quantity] = most;
    model.atMost([[quantity, 1], ...sumOf([slot.works[item]], -most)], 0);
    model.atMost([[slot.works[item], 1], ...sumOf([slot.setup[item]], -1)], 0);
    slot.hours.push([quantity, line.hoursPerUnit[item]]);
    if (line.minLot[item] > 0) {
      limits.set(
        model.atLeast([[quantity, 1], ...sumOf(slot.arrivals[item], -line.minLot[item])], 0),
        HARD_LIMIT,
      );
    }
  });
}

function keepPinnedAndFrozen({ model }: Frame, { line, period }: BlockFrame, slot: Slot): void {
  const { pin } = slot;
  if (pin) {
    model.equal([[slot.setup[pin.item], 1]], 1);
    model.fix(slot.quantity[pin.item], pin.quantity > NO_QUANTITY ? pin.quantity : 0);
  } else if (period < line.frozenPeriods) {
    for (const variable of [...slot.works, ...slot.arrivals.flat()]) model.upper[variable] = 0;
  }
}

/** A slot that differs from the baseline is one move. */
function priceMove({ model, instance }: Frame, slot: Slot): void {
  const { planned, works, arrivals } = slot;
  if (!planned) {
    const moved = model.variable({ cost: instance.stability });
    model.atLeast([[moved, 1], ...sumOf(works, -1)], 0);
    model.atLeast([[moved, 1], ...sumOf(arrivals.flat(), -1)], 0);
    return;
  }
  const quantity = slot.quantity[planned.item];
  const most = model.upper[quantity];
  slot.kept = model.binary(-instance.stability);
  model.offset += instance.stability;
  model.atMost([[slot.kept, 1], ...sumOf([slot.setup[planned.item]], -1)], 0);
  model.atLeast([[quantity, 1], ...sumOf([slot.kept], -planned.quantity)], 0);
  model.atMost([[quantity, 1], ...sumOf([slot.kept], most - planned.quantity)], most);
}

function fitInHours({ model, instance, limits }: Frame, { line, period }: BlockFrame, slots: Slot[]): void {
  const buckets = instance.fixed ? slots.map((slot) => slot.hours) : [slots.flatMap((slot) => slot.hours)];
  buckets.forEach((terms, bucket) => {
    limits.set(model.atMost(terms, line.hours[period * buckets.length + bucket]), HARD_LIMIT);
  });
}

function reachMinimumRuns(frame: Frame, { line, openingOwed, closingOwed }: BlockFrame, slots: Slot[]): void {
  for (const [item, last] of closingOwed) {
    let owedBefore = openingOwed.get(item)!;
    for (const { slot, arrivals, quantity, setup } of slots) {
      const owedAfter =
        slot === slots.length - 1 ? last : frame.model.variable({ unit: frame.model.units[last] });
      const step = {
        owedBefore,
        owedAfter,
        arrivals: arrivals[item],
        made: quantity[item],
        setup: setup[item],
      };
      reachMinimumRun(frame, line.minRun[item], step);
      owedBefore = owedAfter;
    }
  }
}

function sumUpSlots({ model }: Frame, { opening, output, ready, arrivals }: BlockFrame, slots: Slot[]): void {
  output.forEach((made, item) => {
    model.equal([[made, -1], ...sumOf(slots.map((slot) => slot.quantity[item]))], 0);
    model.equal([[arrivals[item], -1], ...sumOf(slots.flatMap((slot) => slot.arrivals[item]))], 0);
    model.atMost([[ready[item], 1], ...sumOf([opening[item], arrivals[item]], -1)], 0);
    for (const setup of [opening, ...slots.map((slot) => slot.setup)]) {
      model.atLeast([[ready[item], 1], ...sumOf([setup[item]], -1)], 0);
    }
  });
}

function readLots(block: BlockFrame, slots: Slot[], values: Float64Array): PlacedLot[] {
  const { line, period } = block;
  let before = stateOf(block.opening, values);
  return slots.flatMap(({ slot, pin, planned, kept, setup, works, quantity }): PlacedLot[] => {
    const item = stateOf(setup, values);
    const changed = item !== before;
    before = item;
    if (pin) return [pin];
    if (item === line.items || period < line.frozenPeriods) return [];
    if (planned && kept !== undefined && values[kept] > 0.5) return [planned];
    const made = values[works[item]] > 0.5 ? values[quantity[item]] : 0;
    return changed || made > 1e-7 ? [{ line: block.lineIndex, period, slot, item, quantity: made }] : [];
  });
}

function writeLots(slots: Slot[], lots: PlacedLot[], openingSetup: number): [Variable, number][] {
  let state = openingSetup;
  return slots.flatMap(({ slot, setup, works, planned, kept }) => {
    const lot = lots.find((other) => other.slot === slot);
    state = lot?.item ?? state;
    const ones = slot < slots.length - 1 ? [setup[state]] : [];
    if (lot && lot.quantity > NO_QUANTITY) ones.push(works[state]);
    if (
      lot &&
      kept !== undefined &&
      planned?.item === state &&
      sameQuantity(lot.quantity, planned.quantity)
    ) {
      ones.push(kept);
    }
    return sumOf(ones);
  });
}
