import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { compareRules } from "@/lib/engines/shop/compare-rules.ts";
import { MINUTE } from "@/lib/plant/calendar/days.ts";
import { PlantClock } from "@/lib/plant/calendar/plant-clock.ts";
import { lengthWithin } from "@/lib/plant/calendar/spans.ts";
import { WorkingTime } from "@/lib/plant/calendar/working-time.ts";
import { snapshot } from "@/lib/plant/snapshots/snapshot.ts";
import { march, smallPlant } from "../small-plant.ts";

const twoSteps = {
  machines: [{ code: "M" }, { code: "N", efficiency: 50 }],
  routings: [
    { product: "A", step: 20, machine: "N", minutesPerUnit: 1, setupMinutes: 5 },
    { product: "A", step: 10, machine: "M", unitsPerHour: 30, setupMinutes: 15 },
  ],
  orders: [{ code: "1", product: "A", quantity: 50, due: "2027-03-02" }],
};
const shop = (tables, start?: Date, settings = {}) =>
  snapshot(smallPlant({ ...twoSteps, ...tables }, settings), "shop", { start });
const report = (values) => ({ order: "1", step: 10, at: "2027-03-01T08:00", ...values });

it("times steps by quantity, rate and efficiency, and makes a date due at its end", () => {
  expect(shop({}).problem.orders).toMatchObject([
    {
      due: 2880,
      operations: [
        { options: [{ machine: "M", minutes: 100, setup: 15 }] },
        { options: [{ machine: "N", minutes: 100 }] },
      ],
    },
  ]);
});

it("leaves out orders that are done, cancelled, shipped from stock or beyond the horizon", () => {
  const orders = [
    { code: "done", product: "A", status: "done" },
    { code: "cancelled", product: "A", status: "cancelled" },
    { code: "from stock", product: "S" },
    { code: "far", product: "A", due: "2027-06-01" },
    { code: "near", product: "A", due: "2027-03-31" },
  ];
  const { problem } = shop(
    { orders, products: [{ code: "A" }, { code: "S", madeToStock: true }] },
    undefined,
    { shopDays: 30 },
  );
  expect(problem.orders.map(({ id }) => id)).toEqual(["near"]);
});

describe("recorded progress", () => {
  it("leaves 30 of 50 with 20 done, pinned and with no setup, however often it is replanned", () => {
    const progress = [report({}), report({ at: "2027-03-01T08:40", quantityDone: 20 })];
    for (const start of [undefined, march(1, "09:00"), march(2), march(20)]) {
      const { problem, context } = shop({ progress }, start);
      expect(problem.orders[0].operations[0]).toMatchObject({
        options: [{ minutes: 60, setup: 0 }],
        pin: { machine: "M", start: 0 },
      });
      expect(context.orders["1"].steps).toMatchObject([{ quantity: 30, running: true }, { quantity: 50 }]);
    }
  });

  it("frees paused work, which needs its setup again", () => {
    const [step] = shop({ progress: [report({ status: "paused", quantityDone: 20 })] }).problem.orders[0]
      .operations;
    expect(step).toEqual({ options: [{ machine: "M", minutes: 60, setup: 15 }] });
  });

  it("takes open time off running work that reports no quantity", () => {
    const breakdowns = [{ machine: "M", from: "2027-03-01T08:30", to: "2027-03-01T10:00" }];
    const { problem } = shop({ progress: [report({})], breakdowns }, march(1, "09:00"));
    expect(problem.orders[0].operations[0].options[0].minutes).toBe(70);
    expect(problem.machines[0].closed).toEqual([[0, 60]]);
  });

  it("drops finished steps, steps that a later one has overtaken, and finished orders", () => {
    const stepsAfter = (...progress) => shop({ progress }).context.orders["1"]?.steps.map(({ step }) => step);
    expect(stepsAfter(report({ status: "finished" }))).toEqual([20]);
    expect(stepsAfter(report({ quantityDone: 50 }))).toEqual([20]);
    expect(stepsAfter(report({ step: 20 }))).toEqual([20]);
    expect(stepsAfter(report({ quantityDone: 20 }), report({ step: 20 }))).toEqual([10, 20]);
    expect(stepsAfter(report({ step: 20, status: "finished" }))).toBeUndefined();
  });

  it("pins only the latest of two steps that are reported as running on one machine", () => {
    const orders = [...twoSteps.orders, { code: "2", product: "A" }];
    const { problem } = shop({
      orders,
      progress: [report({ at: "2027-03-01T09:00" }), report({ order: "2" })],
    });
    expect(problem.orders.map(({ operations }) => operations[0].pin)).toEqual([
      { machine: "M", start: 0 },
      undefined,
    ]);
  });

  it("keeps a machine set up for what it last made, and uses the most specific changeover", () => {
    const { problem } = shop({
      products: [
        { code: "A", setupGroup: "white" },
        { code: "B", setupGroup: "dark" },
        { code: "C", setupGroup: "dark" },
      ],
      machines: [
        { code: "M", initialProduct: "A" },
        { code: "N", initialProduct: "C" },
      ],
      production: [{ product: "B", machine: "M", at: "2027-03-01T07:00", quantity: 1 }],
      changeovers: [
        { from: "dark", to: "white", minutes: 60 },
        { from: "B", to: "white", minutes: 90 },
      ],
    });
    expect(problem.machines).toMatchObject([
      { initialFamily: "B", changeovers: { B: { white: 90 } } },
      { initialFamily: "dark", changeovers: { dark: { white: 60 } } },
    ]);
  });
});

describe("calendars", () => {
  const neverOpen = [{ code: "M", calendar: "Empty" }, { code: "N" }];

  it("names a machine that is never open, unless another can stand in", () => {
    expect(() => shop({ machines: neverOpen })).toThrow(
      'Machine "M" is never open, and step 10 of order "1" needs it',
    );
    const routings = ["M", "N"].map((machine) => ({ product: "A", machine, minutesPerUnit: 1 }));
    expect(shop({ machines: neverOpen, routings }).problem.orders[0].operations[0].options).toMatchObject([
      { machine: "N" },
    ]);
  });

  it("names a machine whose shifts end before its work does", () => {
    const shifts = [{ start: "08:00", end: "09:00", to: "2027-03-01" }];
    expect(() => shop({ shifts })).toThrow(/"M" has 1.92 hours of work, but is open for only 1 hour/);
  });

  it("keeps all work within true working time, also when it runs for years", () => {
    const shift = fc.record({
      days: fc.constantFrom("Mon-Fri", "Sun", "Sat-Sun"),
      start: fc.constantFrom("06:00", "22:00"),
      end: fc.constantFrom("02:30", "14:00"),
    });
    const order = fc.record({
      quantity: fc.integer({ min: 1, max: 3000 }),
      release: fc.constantFrom(null, "2027-10-30", "2029-01-01"),
    });
    fc.assert(
      fc.property(shift, shift, fc.array(order, { minLength: 1, maxLength: 5 }), (own, other, orders) => {
        const data = smallPlant(
          {
            machines: [{ code: "M" }, { code: "N", calendar: "Other" }],
            routings: [...twoSteps.routings, { product: "A", step: 30, machine: "M", minutesPerUnit: 0 }],
            shifts: [own, { ...other, calendar: "Other" }],
            closures: [{ from: "2027-08-01", to: "2027-08-31" }],
            orders: orders.map((values, index) => ({ code: `${index}`, product: "A", ...values })),
          },
          { timeZone: "Europe/Lisbon" },
        );
        const { problem, context } = snapshot(data, "shop");
        const workingTime = new WorkingTime(data.tables, new PlantClock("Europe/Lisbon"));
        const horizon = [Date.parse(context.start), Date.parse(context.calendarUntil)];
        const open = Object.fromEntries(
          data.tables.machines.map((machine) => [machine.code, workingTime.open(machine, horizon)]),
        );
        for (const { machine, start, end, minutes } of compareRules(problem).flatMap(
          ({ evaluation }) => evaluation.operations,
        )) {
          const span = [start, end].map((minute) => horizon[0] + minute * MINUTE);
          expect(lengthWithin(open[machine], span) / MINUTE).toBeCloseTo(minutes, 3);
        }
      }),
      { seed: 1, numRuns: 12 },
    );
  });
});
