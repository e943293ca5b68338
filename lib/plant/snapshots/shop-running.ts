// The steps that are on their machines now: on which of them, with whom, and for how much longer.
import { sum } from "../../engines/figures.ts";
import type { ShopNeed, ShopOption } from "../../engines/shop/problem.ts";
import { MINUTE } from "../calendar/days.ts";
import { lengthWithin, overlap, type Span } from "../calendar/spans.ts";
import type { OpenStep } from "../position/order-flow.ts";
import { reportedMachine } from "../position/order-progress.ts";
import { stepMinutes, type Step, type StepOption } from "../routes.ts";
import { tidy } from "./level-snapshot.ts";
import { LOOK_AHEADS, needsDuring, type Place, type ShopFloor } from "./shop-floor.ts";
import type { OpenOrder } from "./shop-orders.ts";
import { UNITS_SLACK, type PlaceTable, type StepPlace } from "./shop-places.ts";

/** Where an earlier plan had a step, by the routing's number. It settles what a report leaves open. */
export type PlannedPlaces = (order: string, step: number) => Place | undefined;

export interface RunningStep {
  /** What is left of it. */
  option: ShopOption;
  /** Where it is pinned: at 0, or when work resumes if it must follow a step that is pausing. */
  start: number;
}

const UNTIL = LOOK_AHEADS[0];

/** The units that move on together; undefined where the whole order does. */
export function transferSizeOf({ options }: Step): number | undefined {
  const size = Math.max(...options.map(({ row }) => row.transferSize ?? Infinity));
  return size === Infinity ? undefined : size;
}

/** The work that is left of a step. An order's fixed time is spent by the time that its first units are made. */
export function minutesToGo(step: OpenStep, option: StepOption): number {
  const minutes = stepMinutes(option, step.quantity);
  const spent = step.done > 0 && countsUnits(option) && option.row.loadSize === null;
  return tidy(minutes - (spent ? (option.row.fixedMinutes ?? 0) : 0));
}

function countsUnits({ row }: StepOption): boolean {
  return Boolean(row.minutesPerUnit) || row.unitsPerHour !== null || row.loadSize !== null;
}

/**
 * The one option of each running step. Where reports claim more machines or people than there are, the latest
 * count, and the others are planned as if paused. So is a step whose person is absent, if another can take over.
 */
export function runningSteps(
  floor: ShopFloor,
  table: PlaceTable,
  orders: readonly OpenOrder[],
  planned: PlannedPlaces,
): Map<OpenStep, RunningStep> {
  const reported = orders
    .flatMap((order) => reportedAsRunning(order).map((step) => ({ step, order: order.row.code })))
    .sort((a, b) => a.step.reports.at(-1)!.instant - b.step.reports.at(-1)!.instant)
    .reverse()
    .map(({ step, order }) => ({ step, ...candidates(floor, table, step, planned(order, step.number)) }))
    .sort((a, b) => b.certainty - a.certainty);
  const running = new Map<OpenStep, RunningStep>();
  const busy = new Set<string>();
  const held: Hold[] = [];
  for (const { step, places, replaceable } of reported) {
    const option = places
      .filter(({ machine }) => !busy.has(machine))
      .map((place) => restOf(floor, step, place))
      .find((each) => canBeStaffed(floor, each, held, replaceable));
    if (!option) continue;
    running.set(step, { option, start: 0 });
    if (!floor.machines.get(option.machine)!.row.unlimited) busy.add(option.machine);
    held.push(...holdsOf(floor, option));
  }
  for (const { steps } of orders) keepPace(floor, steps, running);
  return running;
}

/** An order's first open step, and those after it that transfer batches feed. */
function reportedAsRunning({ steps }: OpenOrder): OpenStep[] {
  const end = steps.findIndex(
    ({ reports }, index) =>
      reports.at(-1)?.status !== "running" || (index > 0 && transferSizeOf(steps[index - 1]) === undefined),
  );
  return end < 0 ? steps : steps.slice(0, end);
}

interface Candidates {
  /** The likeliest first. */
  places: StepPlace[];
  /** Steps whose reports say more choose first. */
  certainty: number;
  /** Whether other people could do the step. */
  replaceable: boolean;
}

function candidates(floor: ShopFloor, table: PlaceTable, step: OpenStep, planned?: Place): Candidates {
  const code = reportedMachine(step, step.reports);
  const which = step.reports.findLast((report) => report.machine !== null || report.which !== null)?.which;
  const person = step.reports.findLast((report) => report.person !== null)?.person;
  const crewOf = ({ needs }: Place): string[] => needsDuring("work", needs).map(({ resource }) => resource);
  const narrowed = (places: StepPlace[], test: (place: StepPlace) => boolean): StepPlace[] =>
    places.some(test) ? places.filter(test) : places;
  const onMachine = table.placesOf(step).filter(({ option }) => option.machine.code === code);
  const onCopy = narrowed(onMachine, ({ machine }) => floor.machines.get(machine)!.which === which);
  const places = narrowed(onCopy, (place) => crewOf(place).includes(person ?? ""));
  const likeness = (place: Place): number =>
    planned
      ? 2 * Number(place.machine === planned.machine) +
        Number(String(crewOf(place)) === String(crewOf(planned)))
      : 0;
  return {
    places: places.toSorted((a, b) => likeness(b) - likeness(a)),
    certainty: 2 * Number(onCopy.length < onMachine.length) + Number(places.length < onCopy.length),
    replaceable: new Set(onMachine.map((place) => String(crewOf(place)))).size > 1,
  };
}

function restOf(floor: ShopFloor, step: OpenStep, place: StepPlace): ShopOption {
  const needs = needsDuring("work", place.needs);
  return {
    machine: place.machine,
    minutes: minutesLeft(floor, step, place),
    setup: 0,
    needs: needs.length > 0 ? needs : undefined,
  };
}

/** A reported quantity is the whole truth. Without one, the step is taken to have advanced whenever it could. */
function minutesLeft(floor: ShopFloor, step: OpenStep, { option, machine, needs }: StepPlace): number {
  const { workingTime, start } = floor.view;
  const minutes = minutesToGo(step, option);
  if (step.done > 0 && countsUnits(option)) return minutes;
  const people = needsDuring("work", needs)
    .map(({ resource }) => floor.resources.get(resource)!)
    .filter((resource) => floor.keepsHours(resource));
  const worked = step.reports.map(({ status, instant }, index) => {
    const window: Span = [instant, Math.min(start, step.reports[index + 1]?.instant ?? start)];
    if (status !== "running" || window[0] >= window[1]) return 0;
    const calendars = [
      workingTime.open(option.machine, window, floor.machines.get(machine)!.which),
      ...people.map((person) => workingTime.shiftsOf(person, window)),
    ];
    return Math.min(...calendars.map((open) => lengthWithin(open, window)));
  });
  return Math.max(Math.min(1, minutes), tidy(minutes - sum(worked) / MINUTE));
}

interface Hold {
  resource: string;
  units: number;
  span: Span;
}

/** A step on a machine that is down holds its tools meanwhile, but not its people. */
function holdsOf(floor: ShopFloor, option: ShopOption): Hold[] {
  return (option.needs ?? []).flatMap(({ resource, units }) => {
    const end = Math.min(UNTIL, floor.finish(option, 0, UNTIL));
    const isTool = floor.resources.get(resource)!.type === "tool";
    const spans: Span[] = isTool ? [[0, end]] : floor.openTime(option, "work", UNTIL).openSpans(0, end);
    return spans.map((span) => ({ resource, units, span }));
  });
}

function canBeStaffed(
  floor: ShopFloor,
  option: ShopOption,
  held: readonly Hold[],
  replaceable: boolean,
): boolean {
  const isInterrupted = ({ resource }: ShopNeed): boolean =>
    floor
      .attendanceOf(resource)
      .allAway.some((away) => overlap(away, [0, floor.finish(option, 0, UNTIL)]) > 0);
  if (replaceable && option.needs?.some(isInterrupted)) return false;
  return holdsOf(floor, option).every(({ resource, units, span }) => {
    const { levels } = floor.attendanceOf(resource);
    const others = held.filter((other) => other.resource === resource && overlap(other.span, span) > 0);
    const times = [span[0], ...levels.map(([from]) => from), ...others.map((other) => other.span[0])];
    return times
      .filter((time) => span[0] <= time && time < span[1])
      .every((time) => {
        const used = sum(
          others.map((other) => (other.span[0] <= time && time < other.span[1] ? other.units : 0)),
        );
        return used + units <= levels.findLast(([from]) => from <= time)![1] + UNITS_SLACK;
      });
  });
}

/** A step that is fed in batches runs only while its feeder does, and cannot end before it. */
function keepPace(floor: ShopFloor, steps: readonly OpenStep[], running: Map<OpenStep, RunningStep>): void {
  steps.slice(1).forEach((step, index) => {
    const [feeder, fed] = [steps[index], step].map((each) => running.get(each)?.option);
    if (!feeder || !fed) return void running.delete(step);
    const [feederTime, fedTime] = [feeder, fed].map((option) => floor.openTime(option, "work", UNTIL));
    if (feederTime.nextOpen(0) > fedTime.nextOpen(0)) return void running.delete(step);
    const untilFed = fedTime.openMinutes(0, floor.finish(feeder, 0, UNTIL));
    running.set(step, {
      option: { ...fed, minutes: Math.max(fed.minutes, Math.floor(untilFed) + 1) },
      start: feederTime.nextOpen(0) > 0 ? fedTime.nextOpen(0) : 0,
    });
  });
}
