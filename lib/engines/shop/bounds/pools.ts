// Which machines, people and tools are pooled for the bounds, and with what work.
import type { ShopModel } from "../model/shop-model.ts";
import type { OpenTime } from "../open-time.ts";
import { unitsOverTime } from "../problem.ts";
import { Pool, type Capacity, type Piece } from "./pool.ts";
import type { RouteTimes } from "./route-times.ts";

/** Pools beyond single members and connected groups are tried only where there are this few. */
const MOST_OPTION_SETS = 64;

/** Some machines, or some resources, with operations that must use one of them. */
interface Group {
  members: number[];
  operations: number[];
}

export function poolsOf(model: ShopModel, routes: RouteTimes): Pool[] {
  return [...machinePools(model, routes), ...(model.hasResources ? resourcePools(model, routes) : [])];
}

function machinePools(model: ShopModel, routes: RouteTimes): Pool[] {
  const groups = groupsOf(model, model.machineCount, (operation) => {
    const machines = [...new Set(model.optionsOf(operation).map((option) => model.machineOf[option]))];
    return machines.some((machine) => model.isUnlimited[machine]) ? [] : [machines];
  });
  const workOf = (option: number): number => model.setups.least[option] + model.minutes[option];
  return groups.map(({ members, operations }) => {
    const pieces = operations.map((operation) => pieceOf(model, routes, operation, workOf, workOf));
    const changes = members.flatMap((at) =>
      changesOf(model.openTimes[at], model.availableFrom[at], Infinity, 1),
    );
    return new Pool(pieces, capacityOf(changes));
  });
}

function resourcePools(model: ShopModel, routes: RouteTimes): Pool[] {
  const groups = groupsOf(model, model.resources.length, (operation) => {
    const held = model
      .optionsOf(operation)
      .map((option) => model.terms[option].holds.map(({ resource }) => resource));
    const always = [...new Set(held[0])].filter((resource) =>
      held.every((others) => others.includes(resource)),
    );
    const choices = held.map((resources) => resources.filter((resource) => !always.includes(resource)));
    const oneOf = choices.every(({ length }) => length > 0) ? [[...new Set(choices.flat())]] : [];
    return [...always.map((resource) => [resource]), ...oneOf];
  });
  return groups.map(({ members, operations }) => {
    const workOf = (option: number): number =>
      model.terms[option].holds.reduce((total, { resource, units, inSetup, inWork }) => {
        const minutes = (inSetup ? model.setups.least[option] : 0) + (inWork ? model.minutes[option] : 0);
        return total + (members.includes(resource) ? units * minutes : 0);
      }, 0);
    const pieces = operations.map((operation) =>
      pieceOf(model, routes, operation, workOf, (option) => model.minutes[option]),
    );
    const changes = members.flatMap((resource) =>
      unitsOverTime(model.resources[resource]).flatMap(([from, units], at, all) =>
        changesOf(model.calendars.resources[resource], from, all[at + 1]?.[0] ?? Infinity, units),
      ),
    );
    return new Pool(pieces, capacityOf(changes));
  });
}

/** A group for each single member, for each set of alternatives, and for all that alternatives connect. */
function groupsOf(
  model: ShopModel,
  memberCount: number,
  alternativesOf: (operation: number) => number[][],
): Group[] {
  const bySet = new Map<string, Group>();
  let leaderOf = Array.from({ length: memberCount }, (_, member) => member);
  for (let operation = 0; operation < model.operationCount; operation++) {
    for (const members of alternativesOf(operation)) {
      const key = members.sort((a, b) => a - b).join();
      const set = bySet.get(key) ?? { members, operations: [] };
      set.operations.push(operation);
      bySet.set(key, set);
      const joined = new Set(members.map((member) => leaderOf[member]));
      if (joined.size > 1) leaderOf = leaderOf.map((leader) => (joined.has(leader) ? members[0] : leader));
    }
  }
  const sets = [...bySet.values()];
  const hasFewSets = sets.filter(({ members }) => members.length > 1).length <= MOST_OPTION_SETS;
  const connected = [...new Set(leaderOf)].map((leader) =>
    [...leaderOf.keys()].filter((at) => leaderOf[at] === leader),
  );
  const chosen = sets.map(({ members }) => members).filter(({ length }) => hasFewSets || length === 1);
  const distinct = new Map([...chosen, ...connected].map((members) => [members.join(), members]));
  return [...distinct.values()].map((members) => {
    const inside = new Set(members);
    const within = sets.filter((set) => set.members.every((member) => inside.has(member)));
    return { members, operations: [...new Set(within.flatMap(({ operations }) => operations))] };
  });
}

function pieceOf(
  model: ShopModel,
  { earliestStart }: RouteTimes,
  operation: number,
  workOf: (option: number) => number,
  lengthOf: (option: number) => number,
): Piece {
  const piece = { operation, release: Infinity, work: Infinity, length: Infinity };
  for (const option of model.optionsOf(operation)) {
    const start = model.isPinned(operation) ? model.pinStart[operation] : earliestStart[option];
    piece.release = Math.min(
      piece.release,
      model.terms[option].setupTime.before(start, model.setups.least[option]),
    );
    piece.work = Math.min(piece.work, workOf(option));
    piece.length = Math.min(piece.length, lengthOf(option));
  }
  return piece;
}

interface Change {
  time: number;
  by: number;
}

function changesOf(openTime: OpenTime, from: number, to: number, units: number): Change[] {
  return openTime.openSpans(from, to).flatMap(([opens, closes]) => [
    { time: opens, by: units },
    { time: closes, by: -units },
  ]);
}

/** A pool that runs out for good goes on at one unit, which keeps its bound finite and no less valid. */
function capacityOf(changes: Change[]): Capacity[] {
  let rate = 0;
  const finite = changes.filter(({ time }) => time < Infinity).sort((a, b) => a.time - b.time);
  const stages = [
    { time: 0, rate },
    ...finite.map(({ time, by }) => ({ time, rate: Math.max(0, (rate += by)) })),
  ];
  if (rate < 1e-9) stages[stages.length - 1].rate = 1;
  return [...stages, { time: Infinity, rate: 0 }];
}
