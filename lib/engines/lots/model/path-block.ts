// A block as one walk through the changeovers, from its opening setup to its closing one. The walk may come back to
// a product, which pays where changeovers break the triangle inequality or where it suits the next period.
import { sumOf, type Variable } from "../../milp/model.ts";
import type { PlacedLot } from "../instance.ts";
import {
  HARD_LIMIT,
  mostOutput,
  reachMinimumRun,
  setupStates,
  stateOf,
  type BlockForm,
  type BlockFrame,
  type Detail,
  type Frame,
} from "./frame.ts";
import { addWalk, ANYWHERE, type Walk } from "./walk.ts";

/**
 * Exact in flexible timing at exact detail and free of pins and minimum runs. Otherwise a relaxation, whose solutions cannot be read:
 * the walk may fall into pieces, pinned lots lose their slots, and fixed slots are only counted.
 */
export function addPathBlock(frame: Frame, block: BlockFrame, detail: Detail): BlockForm {
  const { line, ready } = block;
  const walk = addWalk(frame, block, detail);
  makeOnlyWhenReady(frame, block, walk);
  fitInPeriodHours(frame, block, walk);
  for (const [item, owedAfter] of block.closingOwed) {
    reachMinimumRun(frame, line.minRun[item], {
      owedBefore: block.openingOwed.get(item)!,
      owedAfter,
      arrivals: [block.arrivals[item]],
      made: block.output[item],
      setup: block.closing[item],
    });
  }
  const workedSlots = frame.instance.fixed ? countFixedSlots(frame, block, walk) : [];
  if (!frame.instance.fixed) countFlexibleSlots(frame, block);
  if (detail === "exact" && setupStates(line).length > 2) connectWalk(frame, block, walk);
  const changeovers = Array.from({ length: (line.items + 1) * line.items }, (): Variable[] => []);
  for (const { from, to, count } of walk.steps)
    if (from !== ANYWHERE) changeovers[from * line.items + to].push(count);
  return {
    changeovers,
    choices: ready.map((variable, item) => [
      variable,
      ...walk.arrivals[item],
      ...workedSlots.slice(item, item + 1),
    ]),
    crews: workedSlots.map((variable, item) => ({ variable, crews: line.crews[item] })),
    read: (values) => readLots(block, walk, values),
    write: (lots, openingSetup) =>
      lots.flatMap(({ item }, place): [Variable, number][] => {
        const from = place === 0 ? openingSetup : lots[place - 1].item;
        return sumOf(changeovers[from * line.items + item]);
      }),
  };
}

/** A relaxation in which the line makes any mix of its items that its hours allow. */
export function addHoursBlock({ model, instance }: Frame, { line, period, output }: BlockFrame): BlockForm {
  const hours = output.map((made, item) => [made, line.hoursPerUnit[item]] as const);
  model.atMost(hours, instance.periodHours(line, period));
  return { changeovers: [], choices: [], crews: [], read: () => [], write: () => [] };
}

function makeOnlyWhenReady(frame: Frame, block: BlockFrame, { mostVisits }: Walk): void {
  const { model, instance, limits } = frame;
  const { line, period, opening, closing, output, ready, arrivals } = block;
  for (let item = 0; item < line.items; item++) {
    const pins = instance.pins[block.index].filter((pin) => pin.item === item);
    const pinned = pins.reduce((sum, pin) => sum + pin.quantity, 0);
    const most = pinned + mostOutput(frame, line, item, instance.periodHours(line, period), mostVisits);
    model.lower[output[item]] = pinned;
    model.upper[output[item]] = period < line.frozenPeriods ? pinned : most;
    model.atMost([[output[item], 1], ...sumOf([ready[item]], -most)], 0);
    model.atMost([[ready[item], 1], ...sumOf([opening[item], arrivals[item]], -1)], 0);
    model.atLeast([[ready[item], 1], ...sumOf([opening[item]], -1)], 0);
    model.atLeast([[ready[item], 1], ...sumOf([closing[item]], -1)], 0);
    model.atLeast(
      [
        [ready[item], mostVisits + pins.length],
        [arrivals[item], -1],
      ],
      0,
    );
    if (line.minLot[item] > 0) {
      limits.set(
        model.atLeast(
          [
            [output[item], 1],
            [arrivals[item], -line.minLot[item]],
          ],
          0,
        ),
        HARD_LIMIT,
      );
    }
  }
}

function hoursOf({ line, output }: BlockFrame, { steps }: Walk, item?: number): [Variable, number][] {
  const counts = (other: number): boolean => item === undefined || other === item;
  return [
    ...output.map((variable, made): [Variable, number] => [
      variable,
      counts(made) ? line.hoursPerUnit[made] : 0,
    ]),
    ...steps.filter(({ to }) => counts(to)).map(({ count, hours }): [Variable, number] => [count, hours]),
  ];
}

function fitInPeriodHours({ model, instance, limits }: Frame, block: BlockFrame, walk: Walk): void {
  limits.set(model.atMost(hoursOf(block, walk), instance.periodHours(block.line, block.period)), HARD_LIMIT);
}

/** Each changeover takes a slot, and so does running on with the opening setup. */
function countFlexibleSlots({ model, instance }: Frame, block: BlockFrame): void {
  const { opening, output, arrivals } = block;
  const runsOn = output.map((made, item) => {
    const variable = model.variable({ upper: 1 });
    model.atMost([[variable, 1], ...sumOf([opening[item]], -1)], 0);
    model.atMost([[made, 1], ...sumOf([variable, arrivals[item]], -model.upper[made])], 0);
    return variable;
  });
  model.atMost(sumOf([...runsOn, ...arrivals]), instance.slots);
}

/** Returns, by item, the number of slots in which it is made. */
function countFixedSlots({ model, instance, limits }: Frame, block: BlockFrame, walk: Walk): Variable[] {
  const { line, period, output } = block;
  const longest = Math.max(...line.hours.subarray(period * instance.slots, (period + 1) * instance.slots));
  const taken: Variable[] = [];
  const worked = output.map((made, item) => {
    const slots = [model.variable({ upper: instance.slots, integer: true }), model.variable()];
    taken.push(...slots);
    limits.set(
      model.atMost([[made, line.hoursPerUnit[item]], ...sumOf([slots[0]], -longest)], 0),
      HARD_LIMIT / 10,
    );
    limits.set(model.atMost([...hoursOf(block, walk, item), ...sumOf(slots, -longest)], 0), HARD_LIMIT / 10);
    model.atMost([...sumOf(walk.arrivals[item]), ...sumOf(slots, -1)], 0);
    return slots[0];
  });
  model.atMost(sumOf(taken), instance.slots);
  return worked;
}

/** The opening setup sends one token along the walk to every item that it reaches. */
function connectWalk(
  { model, instance }: Frame,
  { line, opening, ready }: BlockFrame,
  { steps }: Walk,
): void {
  const tokens = Math.min(line.items, instance.slots + 1);
  const balances = setupStates(line).map((state): [Variable, number][] => [[opening[state], tokens]]);
  for (const { from, to, count } of steps) {
    const passed = model.variable();
    model.atMost([[passed, 1], ...sumOf([count], -tokens)], 0);
    balances[from].push([passed, -1]);
    balances[to].push([passed, 1]);
  }
  balances.forEach((terms, state) =>
    model.atLeast([...terms, ...sumOf(ready.slice(state, state + 1), -1)], 0),
  );
}

/** Follows every step once (Hierholzer's method), and gives each item's first lot all but the minimum of the others. */
function readLots(block: BlockFrame, { steps }: Walk, values: Float64Array): PlacedLot[] {
  const { line, period, opening, output } = block;
  const exits = opening.map((): number[] => []);
  for (const { from, to, count } of steps) {
    for (let left = Math.round(values[count]); left > 0; left--) exits[from].push(to);
  }
  const order: number[] = [];
  for (const trail = [stateOf(opening, values)]; trail.length > 0;) {
    const next = exits[trail[trail.length - 1]].pop();
    if (next === undefined) order.unshift(...trail.splice(-1));
    else trail.push(next);
  }
  const [first, ...visits] = order;
  const runsOn = first < line.items && !visits.includes(first) && values[output[first]] > 1e-4;
  return (runsOn ? order : visits).map((item, slot, items) => {
    const others = items.filter((other) => other === item).length - 1;
    const quantity =
      items.indexOf(item) === slot ? values[output[item]] - others * line.minLot[item] : line.minLot[item];
    return { line: block.lineIndex, period, slot, item, quantity };
  });
}
