// The two lines of labels above the chart, on the plant's clock, so also across daylight-saving changes.
import { formatDate, type DateStyle } from "@/app/components/ui/format-date.ts";
import { DAY_MINUTES, type ShopClock } from "../clock.ts";
import type { Viewport } from "./viewport.ts";

export interface Tick {
  minute: number;
  label: string;
}

export interface Ticks {
  major: Tick[];
  minor: Tick[];
}

type Unit = "day" | "week" | "month" | "year";

const STEPS_IN_A_DAY = [1, 5, 15, 30, 60, 120, 180, 360, 720];
const LABEL_PIXELS = 46;
const DAY_PIXELS = 26;
/** A folded day that is narrower than this has no room for times. */
const FOLDED_DAY_PIXELS = 150;
/** Ends the loop for a horizon of centuries, which a document may ask for. */
const MOST_TICKS = 500;

/** Where closed time is folded away, a day is narrower than its hours suggest, and what falls in the folds has no tick. */
export function ticksInView(clock: ShopClock, view: Viewport): Ticks {
  const { width, scale } = view.frame;
  const [from, to] = [view.minuteAt(0), view.minuteAt(width)];
  if (view.axis.folded.length === 0) return ticksBetween(clock, from, to, scale);
  // A week holds a whole working day, wherever it begins.
  const dayPixels = widestGap(view, startsOf(clock, "day", from, from + 8 * DAY_MINUTES));
  const hasTimes = dayPixels === 0 || dayPixels >= FOLDED_DAY_PIXELS;
  const { major, minor } = ticksBetween(
    clock,
    from,
    to,
    hasTimes ? scale : Math.min(dayPixels, LABEL_PIXELS) / DAY_MINUTES,
  );
  const takesRoom = ({ minute }: Tick, index: number): boolean =>
    view.x(hasTimes ? minute + 1 : (minor[index + 1]?.minute ?? to)) > view.x(minute);
  return { major, minor: minor.filter(takesRoom) };
}

function widestGap(view: Viewport, minutes: readonly number[]): number {
  return Math.max(0, ...minutes.slice(1).map((minute, index) => view.x(minute) - view.x(minutes[index])));
}

/** `scale` is in pixels a minute. Each list begins at or before `from`. */
export function ticksBetween(clock: ShopClock, from: number, to: number, scale: number): Ticks {
  const step = STEPS_IN_A_DAY.find((minutes) => minutes * scale >= LABEL_PIXELS);
  const every = (unit: Unit, label: (minute: number) => string): Tick[] =>
    startsOf(clock, unit, from, to).map((minute) => ({ minute, label: label(minute) }));
  if (step) {
    const days = every("day", (minute) => clock.day(minute));
    return { major: days, minor: days.flatMap((day) => timesOfDay(clock, day.minute, step, from, to)) };
  }
  const dayPixels = DAY_MINUTES * scale;
  if (!clock.dated) return { major: [], minor: countedDays(clock, from, to, dayPixels) };
  const named = (minute: number, style: DateStyle): string =>
    formatDate(clock.dateAt(minute).toMillis(), clock.timeZone, style);
  const month = (minute: number): string => named(minute, "month");
  const dayOfMonth = (minute: number): string =>
    named(minute, "day")
      .split(" ")
      .slice(dayPixels < LABEL_PIXELS ? 1 : 0, 2)
      .join(" ");
  if (dayPixels * 7 >= DAY_PIXELS) {
    return {
      major: every("month", month),
      minor: every(dayPixels >= DAY_PIXELS ? "day" : "week", dayOfMonth),
    };
  }
  return {
    major: every("year", (minute) => month(minute).split(" ")[1]),
    minor: dayPixels * 30 >= DAY_PIXELS ? every("month", (minute) => month(minute).split(" ")[0]) : [],
  };
}

function startsOf(clock: ShopClock, unit: Unit, from: number, to: number): number[] {
  const starts: number[] = [];
  let at = clock.dateAt(from).startOf(unit);
  while (clock.minuteOf(at) <= to && starts.length < MOST_TICKS) {
    starts.push(clock.minuteOf(at));
    at = at.plus({ [unit]: 1 });
    // Where clocks change at midnight a day begins at one o'clock, which the next must not inherit.
    if (at.hour !== 0) at = at.startOf(unit);
  }
  return starts;
}

function timesOfDay(clock: ShopClock, midnight: number, step: number, from: number, to: number): Tick[] {
  const day = clock.dateAt(midnight);
  const regular = day.hour === 0 && clock.dateAt(midnight + DAY_MINUTES).offset === day.offset;
  const ticks: Tick[] = [];
  for (let time = 0; time < DAY_MINUTES; time += step) {
    const margin = step + 60;
    if (midnight + time < from - margin || midnight + time > to + margin) continue;
    const [hour, minute] = [Math.floor(time / 60), time % 60];
    const shifted = regular ? undefined : day.set({ hour, minute });
    if (shifted && shifted.hour !== hour) continue;
    const label = [hour, minute].map((part) => String(part).padStart(2, "0")).join(":");
    ticks.push({ minute: shifted ? clock.minuteOf(shifted) : midnight + time, label });
  }
  return ticks;
}

function countedDays(clock: ShopClock, from: number, to: number, dayPixels: number): Tick[] {
  const step = DAY_MINUTES * Math.ceil((LABEL_PIXELS + 14) / dayPixels);
  const first = Math.max(0, Math.floor(from / step));
  const count = Math.min(MOST_TICKS, Math.floor(to / step) - first + 1);
  return Array.from({ length: count }, (_, index) => (first + index) * step).map((minute) => ({
    minute,
    label: clock.day(minute),
  }));
}
