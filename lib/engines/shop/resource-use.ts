// Who holds each person or tool in a plan, and how much of it is in use over time.
import { readBookings, type Booking, type Bookings } from "./bookings.ts";
import type { OpenTime } from "./open-time.ts";
import type { ShopDecisions, StepRef } from "./plan.ts";
import { unitsOverTime, type ShopProblem, type ShopResource } from "./problem.ts";

/** One unbroken stretch in which a step holds some units. */
export interface Holding extends StepRef {
  machine: string;
  phase: "setup" | "work";
  from: number;
  to: number;
  units: number;
}

/** A stretch in which neither the use nor the supply changes. */
export interface UseLevel {
  from: number;
  to: number;
  used: number;
  /** As many as there are, also while the resource is closed. */
  units: number;
  isClosed: boolean;
}

export interface ResourceUse {
  id: string;
  /** In order of time. */
  holds: Holding[];
  /** Without gaps, from 0 to the end of the plan. */
  levels: UseLevel[];
}

/** One for each resource of the problem. */
export function resourceUse(problem: ShopProblem, plan: ShopDecisions): ResourceUse[] {
  return readResourceUse(problem, readBookings(problem, plan));
}

export function readResourceUse(
  { resources = [] }: ShopProblem,
  { routes, calendars }: Bookings,
): ResourceUse[] {
  const holds = resources.map((): Holding[] => []);
  let horizon = 0;
  for (const booking of resources.length > 0 ? routes.flat() : []) {
    const { order, step, machine, setupStart, start, end } = booking.planned;
    horizon = Math.max(horizon, end);
    for (const { resource, units, inSetup, inWork, openTime } of booking.terms.holds) {
      const add = (phase: Holding["phase"], begins: number, ends: number): void => {
        for (const [from, to] of openTime.openSpans(begins, ends)) {
          holds[resource].push({ order, step, machine, phase, from, to, units });
        }
      };
      if (inSetup) add("setup", setupStart, start);
      if (inWork) add("work", start, end);
    }
  }
  return resources.map((resource, at) => ({
    id: resource.id,
    holds: holds[at].sort((a, b) => a.from - b.from),
    levels: levelsOf(resource, calendars.resources[at], holds[at], horizon),
  }));
}

function levelsOf(
  resource: ShopResource,
  openTime: OpenTime,
  holds: readonly Holding[],
  horizon: number,
): UseLevel[] {
  const supply = unitsOverTime(resource);
  const changes = [{ time: horizon, by: 0 }];
  for (const { from, to, units } of holds) changes.push({ time: from, by: units }, { time: to, by: -units });
  for (const time of [...supply.map(([from]) => from), ...openTime.closedSpans(0, horizon).flat()]) {
    if (time < horizon) changes.push({ time, by: 0 });
  }
  const levels: UseLevel[] = [];
  let [from, used, stage] = [0, 0, 0];
  for (const { time, by } of changes.sort((a, b) => a.time - b.time)) {
    if (time > from) {
      while (supply[stage + 1]?.[0] <= from) stage++;
      const level = {
        from,
        to: time,
        used: Math.round(used * 1e9) / 1e9 + 0,
        units: supply[stage][1],
        isClosed: openTime.nextClosing(from) <= from,
      };
      const last = levels.at(-1);
      if (last?.used === level.used && last.units === level.units && last.isClosed === level.isClosed)
        last.to = time;
      else levels.push(level);
      from = time;
    }
    used += by;
  }
  return levels;
}

/** The stretches in which a step's setup, and its work, advance: the pieces of its bars on a Gantt chart. */
export interface StepSpans extends StepRef {
  setup: [from: number, to: number][];
  work: [from: number, to: number][];
}

export function stepSpans(problem: ShopProblem, plan: ShopDecisions): StepSpans[] {
  const spansOf = ({ planned: { order, step, setupStart, start, end }, terms }: Booking): StepSpans => ({
    order,
    step,
    setup: terms.setupTime.openSpans(setupStart, start),
    work: terms.workTime.openSpans(start, end),
  });
  return readBookings(problem, plan).routes.flat().map(spansOf);
}
