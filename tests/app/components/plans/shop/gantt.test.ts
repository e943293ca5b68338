import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { ShopClock } from "@/app/components/plans/shop/clock.ts";
import { editsOf } from "@/app/components/plans/shop/edits.ts";
import { endAt, nudge } from "@/app/components/plans/shop/gantt/moves.ts";
import { machineRows, navigate } from "@/app/components/plans/shop/gantt/rows.ts";
import { ticksBetween, ticksInView } from "@/app/components/plans/shop/gantt/ticks.ts";
import { sharedClosedSpans, TimeAxis } from "@/app/components/plans/shop/gantt/time-axis.ts";
import { Viewport } from "@/app/components/plans/shop/gantt/viewport.ts";
import { findOrders, readSchedule, type Schedule } from "@/app/components/plans/shop/schedule.ts";
import { defaultContext } from "@/lib/plant/plan-context.ts";
import { plan, problem } from "./two-machines.ts";

const context = defaultContext(problem);
const schedule = readSchedule(problem, plan, context);
const bar = (order: string, step = 1, within: Schedule = schedule) => within.barOf({ order, step })!;

describe("the schedule behind the chart", () => {
  test("tells late orders from those that were overdue at the start", () => {
    expect(schedule.evaluation.violations).toEqual([]);
    expect([...schedule.orders.values()].map((order) => order.punctuality)).toEqual([
      "on-time",
      "late",
      "overdue",
    ]);
  });

  test("breaks a bar where its machine is closed", () => {
    expect(bar("B")).toMatchObject({
      setupSpans: [[60, 70]],
      workSpans: [
        [70, 100],
        [200, 220],
      ],
    });
  });

  test("finds an order by its very code alone, and otherwise by any part of code or customer", () => {
    const found = (text: string) => findOrders(schedule, text).map(({ id }) => id);
    expect([found(" b "), found("2"), found("cme"), found("?")]).toEqual([["B"], ["B2"], ["B"], []]);
  });

  test("draws a plan that breaks rules, and marks the steps at fault", () => {
    const operations = [
      ...plan.operations.slice(0, 3),
      { ...plan.operations[3], end: 225 },
      { ...plan.operations[0], order: "nobody's" },
    ];
    const broken = readSchedule(problem, { operations }, context);
    expect([bar("A", 1, broken).broken, bar("B2", 1, broken).broken]).toEqual([false, true]);
  });
});

describe("the time axis", () => {
  test("folds only the time in which every machine is closed", () => {
    const closed = sharedClosedSpans(schedule.machines);
    const axis = new TimeAxis(schedule, closed);
    expect(closed).toEqual([[120, 200]]);
    expect([axis.length, axis.placeOf(210), axis.minuteAt(130)]).toEqual([160, 130, 210]);
  });

  test("labels working days, and no time that is folded away", () => {
    const clock = new ShopClock({ start: "2027-03-01T00:00:00Z", timeZone: "UTC", dated: true });
    const nights = Array.from({ length: 14 }, (_, day) => [
      1440 * day - 540,
      1440 * day + (day % 7 < 5 ? 420 : 1440),
    ]);
    const axis = new TimeAxis({ evaluation: { operations: [{ setupStart: 0, end: 12 * 1440 }] } }, nights);
    const labels = (scale: number, width: number) =>
      ticksInView(clock, new Viewport(axis, { width, height: 100, left: 8, top: 0, scale })).minor.map(
        ({ label }) => label,
      );
    expect(labels(0.1, 300).slice(3, 6)).toEqual(["Thu 4", "Fri 5", "Mon 8"]);
    expect(labels(0.5, 300).slice(0, 5)).toEqual(["08:00", "10:00", "12:00", "14:00", "08:00"]);
  });

  test("leaves out the hour that daylight saving skips", () => {
    const clock = new ShopClock({ start: "2027-03-28T00:00:00Z", timeZone: "Europe/Lisbon", dated: true });
    expect(ticksBetween(clock, 0, 120, 1).minor.slice(0, 3)).toEqual([
      { minute: 0, label: "00:00" },
      { minute: 60, label: "02:00" },
      { minute: 120, label: "03:00" },
    ]);
  });

  test("has a bounded, rising list of ticks at any zoom, whose times are the plant's", () => {
    const zones = fc.constantFrom(
      "Europe/Lisbon",
      "America/Santiago",
      "Australia/Lord_Howe",
      "Asia/Kathmandu",
    );
    const property = fc.property(
      zones,
      fc.boolean(),
      fc.nat(600_000),
      fc.double({ min: -9, max: 1.7, noNaN: true }),
      (zone, dated, from, zoom) => {
        const clock = new ShopClock({ start: "2027-01-01T00:00:00Z", timeZone: dated ? zone : "UTC", dated });
        const { major, minor } = ticksBetween(clock, from, from + 1200 / 10 ** zoom, 10 ** zoom);
        for (const ticks of [major, minor]) {
          expect(ticks.length).toBeLessThanOrEqual(500);
          expect(ticks.every((tick, index) => index === 0 || tick.minute > ticks[index - 1].minute)).toBe(
            true,
          );
        }
        const times = minor.filter(({ label }) => label.includes(":"));
        expect(times.map(({ minute }) => clock.time(minute))).toEqual(times.map(({ label }) => label));
      },
    );
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  test("shows a due date at midnight as the day that it ends", () => {
    const clock = new ShopClock({
      start: "2027-03-01T03:00:00Z",
      timeZone: "America/Sao_Paulo",
      dated: true,
    });
    expect([clock.deadline(1440), clock.deadline(1500), clock.deadline(-525_600)]).toEqual([
      "Mon 1 Mar",
      "Tue 2 Mar 01:00",
      "28 Feb 2026",
    ]);
    expect(clock.fromField(clock.toField(1500))).toBe(1500);
  });
});

describe("the keyboard", () => {
  const rows = machineRows(schedule);

  test("walks along a machine, across machines and down a route", () => {
    expect(navigate(rows, undefined, "ArrowRight")).toBe(bar("A"));
    expect(navigate(rows, bar("A"), "ArrowRight")).toBe(bar("B"));
    expect(navigate(rows, bar("B2"), "ArrowRight")).toBe(bar("B2"));
    expect(navigate(rows, bar("A", 2), "ArrowUp")).toBe(bar("B"));
    expect(navigate(rows, bar("A"), "]")).toBe(bar("A", 2));
    expect(navigate(rows, bar("A"), "Tab")).toBeUndefined();
  });

  function press(order: string, key: string) {
    let after = schedule;
    const edits = editsOf(problem, plan, {
      onChange: (next) => (after = readSchedule(next.problem, next.plan, context)),
    });
    const to = nudge(bar(order), key, schedule.machines, 15)!;
    edits.move(bar(order), to.machine.id, to.start);
    expect(after.evaluation.violations).toEqual([]);
    return after;
  }

  test("moves work later, and earlier past what is in its way", () => {
    expect(bar("B2", 1, press("B2", "ArrowRight")).start).toBe(235);
    expect(press("B2", "ArrowLeft").machines[0].bars.map(({ order }) => order)).toEqual(["A", "B2", "B"]);
  });

  test("pins what it moves, and takes along the pin of a later step that it pushes", () => {
    let now = schedule;
    const edits = () =>
      editsOf(
        now.problem,
        { ...plan, ...now.plan },
        { onChange: (next) => (now = readSchedule(next.problem, next.plan, context)) },
      );
    edits().move(bar("A", 2), "mill", 70);
    edits().move(bar("A", 1, now), "saw", 300);
    expect(now.evaluation.violations).toEqual([]);
    expect(now.problem.orders.map(({ operations }) => operations.map(({ pin }) => pin?.start))).toEqual([
      [300, 360],
      [undefined],
      [undefined],
    ]);
  });

  test("moves work only to a machine that can do it, where it takes that machine's time", () => {
    expect(nudge(bar("A"), "ArrowDown", schedule.machines, 15)).toBeUndefined();
    expect(bar("B", 1, press("B", "ArrowDown"))).toMatchObject({ machine: "mill", minutes: 40 });
    expect(endAt(bar("B"), { machine: schedule.machines[1], start: 100 })).toBe(280);
  });
});
