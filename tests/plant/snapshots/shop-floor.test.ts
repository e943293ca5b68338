import { describe, expect, it } from "vitest";
import { readiness } from "@/lib/plant/readiness/readiness.ts";
import { readRoutes, routeWork } from "@/lib/plant/routes.ts";
import { snapshot } from "@/lib/plant/snapshots/snapshot.ts";
import { march, smallPlant } from "../small-plant.ts";

const DAY = 1440;
const step = (number, machine, more = {}) => ({
  product: "A",
  step: number,
  machine,
  minutesPerUnit: 6,
  ...more,
});
const job = (code, more = {}) => ({
  code,
  product: "A",
  quantity: 10,
  type: "work",
  due: "2027-03-05",
  ...more,
});
const shop = (tables, options = {}, settings = {}) =>
  snapshot(
    smallPlant({ routings: [step(10, "M")], orders: [job("1")], ...tables }, settings),
    "shop",
    options,
  );
const optionsOf = (tables) => shop(tables).problem.orders[0].operations[0].options;
const crews = (tables) =>
  optionsOf(tables).map(({ needs = [] }) => needs.map((need) => need.resource).join("+"));
const running = (order, more = {}) => ({ order, step: 10, at: "2027-03-01T08:00", ...more });
const twoMachines = [{ code: "M" }, { code: "N" }];

describe("a route's work", () => {
  const routeOf = (routings, more = {}) =>
    readRoutes(
      smallPlant({
        machines: [
          { code: "M", efficiency: 50 },
          { code: "OUT", unlimited: true },
        ],
        routings,
        ...more,
      }).tables,
    ).get("A");

  it("starts enough for the scrap of every later step, and counts waits and outside time on the clock", () => {
    const route = routeOf([
      step(10, "M", { scrap: 20, setupMinutes: 30, waitMinutes: 240 }),
      step(20, "OUT", { minutesPerUnit: null, fixedMinutes: 7200, scrap: 3 }),
    ]);
    // 100 / 0.97 is 103.1, so 104 go out, and 130 are cut at 12 minutes each.
    expect(routeWork(route, 100)).toMatchObject([
      { quantityIn: 130, quantityOut: 104, workMinutes: 30 + 1560, clockMinutes: 240 },
      { quantityIn: 104, quantityOut: 100, workMinutes: 0, clockMinutes: 7200 },
    ]);
  });

  it("spreads a fixed time over the usual lot, and takes loads to be full", () => {
    const rate = (more, tables?) =>
      routeOf([step(10, "M", { minutesPerUnit: null, ...more })], tables)[0].options[0].minutesPerUnit;
    expect(rate({ fixedMinutes: 90, loadSize: 40 })).toBe(2.25);
    expect(rate({ fixedMinutes: 90, loadSize: 40 }, { products: [{ code: "A", lotSize: 50 }] })).toBe(3.6);
    expect(rate({ fixedMinutes: 90 }, { orders: [job("1"), job("2", { quantity: 50 })] })).toBe(3);
  });
});

describe("identical machines", () => {
  const machines = [{ code: "M", count: 3 }];

  it("stop one at a time or all together", () => {
    const { problem, context } = shop({
      machines,
      breakdowns: [{ machine: "M", which: 2, from: "2027-03-01T01:00", to: "2027-03-01T02:00" }],
      closures: [{ machine: "M", from: "2027-03-02" }],
    });
    expect(problem.machines.map(({ id, closed }) => [id, closed.flat()])).toEqual([
      ["M #1", [DAY, 2 * DAY]],
      ["M #2", [60, 120, DAY, 2 * DAY]],
      ["M #3", [DAY, 2 * DAY]],
    ]);
    expect(context.stops.filter(({ kind }) => kind === "breakdown")).toEqual([
      { kind: "breakdown", id: "M #2", from: 60, to: 120 },
    ]);
  });

  it("never take the code of another machine", () => {
    const { problem } = shop({ machines: [{ code: "M", count: 2 }, { code: "M #1" }] });
    expect(new Set(problem.machines.map(({ id }) => id)).size).toBe(3);
  });

  it("run the step that a report puts on them, and the others take what is free", () => {
    const orders = ["1", "2", "3", "4"].map((code) => job(code));
    const progress = [
      running("4", { at: "2027-03-01T07:00" }),
      running("1", { which: 1, at: "2027-03-01T06:00" }),
      running("2"),
      running("3"),
    ];
    const pins = shop({ machines, orders, progress }).problem.orders.map(
      ({ operations }) => operations[0].pin?.machine,
    );
    expect(pins).toEqual(["M #1", "M #3", "M #2", undefined]);
  });

  it("keep running work on the one that the published plan chose", () => {
    const earlier = shop({ machines });
    const operations = [{ order: "1", step: 1, machine: "M #3", setupStart: 0, start: 0, end: 60 }];
    const previous = { ...earlier, plan: { kind: "shop", operations } };
    const { problem } = shop({ machines, progress: [running("1")] }, { previous });
    expect(problem.orders[0].operations[0].pin.machine).toBe("M #3");
  });

  it("share out pins that fall together", () => {
    const pin = (order, more = {}) => ({ order, step: 10, machine: "M", start: "2027-03-01T10:00", ...more });
    const { problem } = shop({
      machines,
      orders: [job("1"), job("2")],
      pins: [pin("1"), pin("2", { which: 1 })],
    });
    expect(problem.orders.map(({ operations }) => operations[0].pin.machine)).toEqual(["M #2", "M #1"]);
  });
});

describe("people and tools", () => {
  const resources = [
    { code: "OP", units: 3 },
    { code: "OP1" },
    { code: "OP2" },
    { code: "JIG", type: "tool" },
  ];
  const either = ["OP1", "OP2"].map((resource) => ({ resource, role: "welder" }));

  it("gives a step one option for each person who can fill a role", () => {
    expect(crews({ resources, needs: [{ resource: "JIG" }, ...either] })).toEqual(["JIG+OP1", "JIG+OP2"]);
  });

  it("does not let one person fill two roles at once", () => {
    const needs = [
      ...either,
      ...["OP1", "OP2"].map((resource) => ({ resource, role: "helper", for: "work" })),
    ];
    expect(crews({ resources, needs })).toEqual(["OP1+OP2", "OP2+OP1"]);
  });

  it("applies the most specific row, and none to a subcontractor unless it names the step", () => {
    const wide = { resource: "OP" };
    expect(optionsOf({ resources, needs: [wide, { ...wide, machine: "M", units: 2 }] })[0].needs).toEqual([
      { resource: "OP", units: 2, for: "both" },
    ]);
    expect(crews({ resources, needs: [wide, { ...wide, product: "A", units: 0 }] })).toEqual([""]);
    const machines = [{ code: "M", unlimited: true }];
    expect(crews({ resources, machines, needs: [wide, { resource: "JIG", step: 10 }] })).toEqual(["JIG"]);
  });

  it("gives people the plant's shifts, and neither tools nor subcontractors", () => {
    const { problem } = shop({
      resources,
      machines: [{ code: "M", unlimited: true }],
      shifts: [{ start: "08:00", end: "16:00" }],
    });
    expect(problem.resources.map(({ closed, keptInPauses }) => [closed[0], keptInPauses])).toEqual([
      ...Array.from({ length: 3 }, () => [[0, 480], false]),
      [undefined, true],
    ]);
    expect(problem.machines[0].closed).toEqual([]);
  });

  it("thins a group for each absence, and closes it when all are away", () => {
    const absences = [
      { resource: "OP", from: "2027-02-26", to: "2027-03-03" },
      { resource: "OP", from: "2027-03-02", units: 2 },
      { resource: "OP1", from: "2027-03-04" },
    ];
    const [group, single] = shop({ resources, absences }).problem.resources;
    expect(group).toMatchObject({
      units: [
        [0, 2],
        [DAY, 3],
        [2 * DAY, 2],
        [3 * DAY, 3],
      ],
      closed: [[DAY, 2 * DAY]],
    });
    expect(single).toMatchObject({ units: 1, closed: [[3 * DAY, 4 * DAY]] });
  });

  it("warns of a need that fits no step, and of a machine that is not one of the few", () => {
    const breakdowns = [{ machine: "M", which: 2, from: "2027-03-01", to: "2027-03-02" }];
    const needs = [
      { resource: "OP", step: 20 },
      { resource: "JIG", machine: "M" },
    ];
    const findings = readiness(smallPlant({ resources, needs, breakdowns, orders: [job("1")] }), "shop");
    expect(
      findings
        .filter(({ message }) => message.includes("ignored"))
        .map(({ table, column }) => [table, column]),
    ).toEqual([
      ["needs", "step"],
      ["breakdowns", "which"],
    ]);
  });

  it("names a need that can never be met", () => {
    expect(() => shop({ resources, needs: [{ resource: "OP", units: 4 }] })).toThrow(
      'The plant has 3 of "OP", and step 10 of order "1" needs 4 at once.',
    );
    const shifts = [
      { start: "08:00", end: "16:00" },
      { calendar: "Night", start: "22:00", end: "06:00" },
    ];
    expect(() =>
      shop({ shifts, resources: [{ code: "OP1", calendar: "Night" }], needs: [{ resource: "OP1" }] }),
    ).toThrow('Machine "M" has no working hours in common with "OP1"');
  });

  it("keeps running work with the person reported, unless that one is absent and another can take over", () => {
    const tables = { resources, needs: either, progress: [running("1", { person: "OP2" })] };
    expect(crews(tables)).toEqual(["OP2"]);
    const absences = [{ resource: "OP2", from: "2027-03-01T08:00" }];
    expect(crews({ ...tables, absences })).toEqual(["OP1", "OP2"]);
    expect(
      shop({ ...tables, absences, needs: [{ resource: "OP2" }] }).problem.orders[0].operations[0].pin,
    ).toBeDefined();
  });

  it("pins no more running steps than there are people", () => {
    const { problem } = shop({
      resources,
      machines: [{ code: "M", count: 2 }],
      needs: [{ resource: "OP1" }],
      orders: [job("1"), job("2")],
      progress: [running("1"), running("2", { at: "2027-03-01T08:05" })],
    });
    expect(problem.orders.map(({ operations }) => Boolean(operations[0].pin))).toEqual([false, true]);
  });
});

describe("waits, batches and outside work under way", () => {
  it("lets paint finish drying after its step is reported", () => {
    const routings = [step(10, "M", { waitMinutes: 240 }), step(20, "N", { waitMinutes: 30 })];
    const { problem, context } = shop(
      { machines: twoMachines, routings, progress: [running("1", { status: "finished" })] },
      { start: march(1, "09:00") },
    );
    expect(problem.orders[0]).toMatchObject({ due: 5 * DAY - 540 - 30, operations: [{ release: 180 }] });
    expect(context.orders["1"].finalWait).toBe(30);
  });

  it("counts the days that each order has already spent at the plater", () => {
    const { problem } = shop(
      {
        machines: [{ code: "M", unlimited: true }],
        routings: [step(10, "M", { minutesPerUnit: null, fixedMinutes: 5 * DAY })],
        shifts: [{ start: "08:00", end: "16:00" }],
        orders: [job("1"), job("2")],
        progress: [running("1"), running("2", { at: "2027-03-02T08:00" })],
      },
      { start: march(3, "08:00") },
    );
    expect(
      problem.orders.map(({ operations: [{ options, pin }] }) => [options[0].minutes, pin.start]),
    ).toEqual([
      [3 * DAY, 0],
      [4 * DAY, 0],
    ]);
  });

  it("waits only for what is missing of the first batch, and runs both steps once both are begun", () => {
    const tables = {
      machines: twoMachines,
      routings: [step(10, "M", { transferSize: 10 }), step(20, "N", { minutesPerUnit: 1 })],
      orders: [job("1", { quantity: 104 })],
    };
    const operations = (...progress) => shop({ ...tables, progress }).problem.orders[0].operations;
    expect(operations(running("1", { quantityDone: 4 }))[0].overlap).toBe(0.06);
    expect(operations(running("1", { quantityDone: 24 }), running("1", { step: 20 }))).toMatchObject([
      { overlap: 0, pin: { start: 0 }, options: [{ minutes: 480 }] },
      { pin: { start: 0 }, options: [{ minutes: 481 }] },
    ]);
  });
});

describe("work that is not needed yet", () => {
  const releases = (orders, settings = { shopEarlyDays: 7 }, tables = {}) =>
    shop({ orders, ...tables }, {}, settings).problem.orders.map(({ release }) => release / DAY);
  const far = { due: "2027-05-31" };

  it("waits until the setting's days before it must start", () => {
    // It must start on 31 May, day 91.
    expect(releases([job("near"), job("far", far), job("undated", { due: null })])).toEqual([0, 84, 0]);
    expect(releases([job("far", far)], { shopEarlyDays: null })).toEqual([0]);
    expect(
      releases([job("far", far)], undefined, { progress: [running("far", { status: "paused" })] }),
    ).toEqual([0]);
  });

  it("is wanted by the earliest dated order that it supplies", () => {
    const sale = (code, due) => job(code, { type: "customer", quantity: 5, due });
    const orders = [job("W", far), sale("S1", "2027-03-02"), sale("S2", null)];
    const { problem, context } = shop({ orders }, {}, { shopEarlyDays: 7 });
    expect(problem.orders).toMatchObject([{ id: "W", release: 0, due: 2 * DAY }]);
    expect(context.orders.W.neededFor).toBe("S1");
  });

  it("begins a peak in time, whether a machine or a person limits it", () => {
    const tenDaysEach = ["1", "2", "3"].map((code) => job(code, { ...far, quantity: 2400 }));
    const byPerson = {
      machines: [{ code: "M", count: 3 }],
      resources: [{ code: "OP" }],
      needs: [{ resource: "OP" }],
    };
    for (const tables of [{}, byPerson])
      expect(releases(tenDaysEach, undefined, tables).sort()).toEqual([55, 65, 75]);
    expect(releases(tenDaysEach, undefined, { machines: byPerson.machines })).toEqual([75, 75, 75]);
  });
});
