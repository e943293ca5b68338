import fc from "fast-check";
import { DateTime } from "luxon";
import { describe, expect, it } from "vitest";
import { dateOfDay, dayOfDate, HOUR, MINUTE } from "@/lib/plant/calendar/days.ts";
import { PlantClock } from "@/lib/plant/calendar/plant-clock.ts";
import { lengthWithin } from "@/lib/plant/calendar/spans.ts";
import { WorkingTime } from "@/lib/plant/calendar/working-time.ts";
import { plantData, type PlantDraft } from "@/lib/plant/plant-data.ts";

const machine = { code: "M", calendar: null };

function calendar(tables: PlantDraft["tables"], timeZone = "Europe/Lisbon") {
  const clock = new PlantClock(timeZone);
  const workingTime = new WorkingTime(plantData({ name: "Plant", tables }).tables, clock);
  const window = (from, to) => [clock.startOf(from), clock.endOf(to)];
  const open = (from, to, on = machine) => workingTime.open(on, window(from, to));
  return {
    workingTime,
    open,
    hours: (from, to, on = machine) => lengthWithin(open(from, to, on), window(from, to)) / HOUR,
    shown: (from, to) =>
      open(from, to).map((span) => span.map((instant) => clock.cell(instant).slice(8)).join(" ")),
  };
}

// 1 March 2027 is a Monday. Lisbon's clocks go forward on 28 March and back on 31 October.
it("follows shifts that differ by weekday, less their breaks", () => {
  const shifts = [
    { days: "Mon-Thu", start: "08:00", end: "17:00" },
    { days: "Fri", start: "07:00", end: "12:00" },
    { days: "Mon-Thu", start: "12:00", end: "13:00", isBreak: true },
  ];
  expect(calendar({ shifts }).shown("2027-03-04", "2027-03-07")).toEqual([
    "04T08:00 04T12:00",
    "04T13:00 04T17:00",
    "05T07:00 05T12:00",
  ]);
});

it("gives a break after midnight to the night shift that began the day before", () => {
  const shifts = [
    { days: "Fri", start: "22:00", end: "06:00" },
    { days: "Fri", start: "02:00", end: "02:30", isBreak: true },
  ];
  expect(calendar({ shifts }).shown("2027-03-01", "2027-03-07")).toEqual([
    "05T22:00 06T02:00",
    "06T02:30 06T06:00",
  ]);
});

it("closes a holiday from midnight, and drops the night shift that would begin on it", () => {
  const { shown } = calendar({
    shifts: [{ start: "22:00", end: "06:00" }],
    closures: [{ from: "2027-03-02" }],
  });
  expect(shown("2027-03-01", "2027-03-03")).toEqual(["01T22:00 02T00:00", "03T22:00 04T00:00"]);
});

it("makes the night an hour shorter in spring and an hour longer in autumn", () => {
  const { hours } = calendar({ shifts: [{ days: "Sat", start: "22:00", end: "06:00" }] });
  expect([hours("2027-03-27", "2027-03-28"), hours("2027-10-30", "2027-10-31")]).toEqual([7, 9]);
});

it("applies a closure to its machine, its calendar or the whole plant", () => {
  const { hours } = calendar({
    shifts: [
      { start: "08:00", end: "16:00" },
      { calendar: "Long", start: "06:00", end: "22:00" },
    ],
    closures: [
      { from: "2027-03-01" },
      { from: "2027-03-02", calendar: "Long" },
      { from: "2027-03-03T12:00", to: "2027-03-04", machine: "M" },
    ],
    breakdowns: [{ machine: "N", from: "2027-03-05T21:00", to: "2027-03-06T09:00" }],
  });
  expect(hours("2027-03-01", "2027-03-07")).toBe(8 + 4 + 8);
  expect(hours("2027-03-01", "2027-03-07", { code: "N", calendar: "Long" })).toBe(16 + 16 + 15);
  expect(hours("2027-03-01", "2027-03-07", { code: "O", calendar: "No shifts" })).toBe(0);
});

it("counts work days by the plant's shifts, within their dates, less holidays", () => {
  const shifts = [
    { start: "08:00", end: "16:00" },
    { days: "Sat", start: "08:00", end: "12:00", from: "2027-03-10", to: "2027-03-20" },
  ];
  const { workingTime } = calendar({ shifts, closures: [{ from: "2027-03-26" }] });
  expect(workingTime.workDays({ first: dayOfDate("2027-03-01"), end: dayOfDate("2027-04-01") })).toBe(
    23 + 2 - 1,
  );
});

// Santiago changes at midnight, and Lord Howe by half an hour.
const changes = fc.constantFrom(
  ["Europe/Lisbon", "2027-03-28"],
  ["Europe/Lisbon", "2027-10-31"],
  ["America/New_York", "2027-11-07"],
  ["America/Santiago", "2027-09-05"],
  ["America/Santiago", "2027-04-04"],
  ["Australia/Lord_Howe", "2027-10-03"],
  ["Pacific/Auckland", "2027-04-04"],
  ["Asia/Kathmandu", "2027-06-06"],
);

describe("around a change of the clocks", () => {
  it("writes any instant as a cell that reads back as that instant", () => {
    fc.assert(
      fc.property(changes, fc.integer({ min: -96, max: 96 }), ([zone, date], quarters) => {
        const clock = new PlantClock(zone);
        const instant = clock.startOf(date) + quarters * 15 * MINUTE;
        expect(clock.startOf(clock.cell(instant))).toBe(instant);
        expect(clock.endOf(clock.deadlineCell(instant))).toBe(instant);
        expect(dateOfDay(clock.dayOf(instant))).toBe(DateTime.fromMillis(instant, { zone }).toISODate());
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it("is open exactly when someone watching the wall clock would say so", () => {
    const halfHour = fc.nat(47).map((half) => 30 * half);
    const shift = fc.record({
      days: fc.subarray(["Fri", "Sat", "Sun", "Mon"], { minLength: 1 }),
      starts: halfHour,
      ends: halfHour,
    });
    const time = (minutes) => new Date(minutes * MINUTE).toISOString().slice(11, 16);
    fc.assert(
      fc.property(
        changes,
        fc.array(shift, { minLength: 1, maxLength: 3 }),
        fc.integer({ min: -3, max: 2 }),
        ([zone, date], shifts, offset) => {
          const [sunday, holiday] = [dayOfDate(date), dayOfDate(date) + offset];
          const tables = {
            shifts: shifts.map(({ days, starts, ends }) => ({
              days: days.join(),
              start: time(starts),
              end: time(ends),
            })),
            closures: [{ from: dateOfDay(holiday) }],
          };
          const spans = calendar(tables, zone).open(dateOfDay(sunday - 1), dateOfDay(sunday + 1));
          const first = DateTime.fromISO(dateOfDay(sunday - 1), { zone }).toMillis();
          // The furthest that the clock has shown, in minutes since 1970: a repeated hour does not start a shift again.
          let shown = -Infinity;
          for (let instant = first; instant < first + 70 * HOUR; instant += 30 * MINUTE) {
            shown = Math.max(shown, instant / MINUTE + DateTime.fromMillis(instant, { zone }).offset);
            const today = Math.floor(shown / 1440);
            const inShift = [today - 1, today].some((day) =>
              shifts.some(({ days, starts, ends }) => {
                const since = shown - 1440 * day - starts;
                const works =
                  day !== holiday && days.includes(["Fri", "Sat", "Sun", "Mon"][day - sunday + 2]);
                return works && since >= 0 && since < ((ends - starts + 1440) % 1440 || 1440);
              }),
            );
            expect(spans.some(([from, to]) => from <= instant && instant < to)).toBe(
              inShift && today !== holiday,
            );
          }
        },
      ),
      { seed: 2, numRuns: 120 },
    );
  });
});
