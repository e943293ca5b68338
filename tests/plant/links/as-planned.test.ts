import { describe, expect, it } from "vitest";
import { solveInline } from "@/lib/engines/solve.ts";
import { staleInputs, unexpectedInputs } from "@/lib/plant/links/stale-inputs.ts";
import { withChanges } from "@/lib/plant/rows/with-changes.ts";
import { snapshot } from "@/lib/plant/snapshots/snapshot.ts";
import { prepareReplan } from "@/lib/runs/replan/prepare-replan.ts";
import { smallPlant, weekly } from "../small-plant.ts";

/** M makes 10 an hour from 08:00. 100 are wanted each week, and a work order makes the first week's by Tuesday 10:00. */
function plant(tables = {}, settings = {}) {
  return smallPlant(
    {
      products: [{ code: "A", madeToStock: true, family: "F" }],
      families: [{ code: "F", team: "T", unitsPerWorkerDay: 20 }],
      teams: [{ code: "T", workers: 1, minWorkers: 1, wage: 100 }],
      machines: [{ code: "M" }, { code: "N" }],
      shifts: [{ start: "08:00", end: "16:00" }],
      routings: [{ product: "A", machine: "M", minutesPerUnit: 6 }],
      demand: weekly("A", 100, 100, 100),
      orders: [
        { code: "WO", type: "work", product: "A", quantity: 100, due: "2027-03-02" },
        { code: "SO", product: "A", quantity: 60, due: "2027-03-05" },
      ],
      ...tables,
    },
    { stockDate: "2027-03-01", ...settings },
  );
}

async function planOf(data, kind) {
  const { problem, context } = snapshot(data, kind);
  return { problem, context, plan: await solveInline(problem, { iterations: 200 }) };
}

const record = (data, [table, values]) =>
  table === "settings"
    ? withChanges(data, [], values)
    : withChanges(data, [{ action: "put", table, values }]);
const step = (at: string, status: string, more = {}) => [
  "progress",
  { order: "WO", at: `2027-03-${at}`, status, ...more },
];
const started = step("01T08:05", "running");
const finished = step("02T10:10", "finished");

async function staleAfter(kind, events, settings = {}) {
  const data = plant({}, settings);
  const planned = await planOf(data, kind);
  return events.map((_, index) => {
    const now = events.slice(0, index + 1).reduce(record, data);
    return unexpectedInputs(now, planned, staleInputs(now, kind, planned.context));
  });
}

describe.each(["aggregate", "master", "lots", "shop"])("the %s plan", (kind) => {
  it.each(["sold", "dropped"])(
    "stays up to date through a week that goes as planned, with forecast %s",
    async (pastForecast) => {
      const events = [
        started,
        step("01T16:00", "paused", { quantityDone: 80 }),
        finished,
        ["orders", { code: "WO", status: "done", doneAt: "2027-03-02T10:10" }],
        ["deliveries", { order: "SO", at: "2027-03-04T09:00", quantity: 20 }],
        ["orders", { code: "SO", status: "done", doneAt: "2027-03-05T09:00" }],
        ["headcounts", { team: "T", date: "2027-03-05", workers: 1 }],
        ["stockCounts", { product: "A", at: "2027-03-06T07:00", quantity: pastForecast === "sold" ? 0 : 40 }],
        ["settings", { planningStart: "2027-03-08" }],
      ];
      expect(await staleAfter(kind, events, { pastForecast })).toEqual(events.map(() => []));
    },
  );

  it.each([
    ["a short order", step("02T10:10", "finished", { quantityDone: 80 }), "progress"],
    ["a cancelled order", ["orders", { code: "SO", status: "cancelled" }], "orders"],
    ["a new date", ["orders", { code: "SO", due: "2027-03-04" }], "orders"],
    [
      "output far beyond the plan",
      ["production", { product: "A", at: "2027-03-02T09:00", quantity: 900 }],
      "production",
    ],
  ])("is out of date after %s", async (_, event, input) => {
    expect((await staleAfter(kind, [started, event]))[1]).toContain(input);
  });
});

it.each([
  ["master", ["stockCounts", { product: "A", at: "2027-03-03T07:00", quantity: 50 }], "stockCounts"],
  ["master", ["writeOffs", { product: "A", at: "2027-03-03T07:00", quantity: 5 }], "writeOffs"],
  ["master", step("09T10:00", "paused", { quantityDone: 30 }), "progress"],
  ["aggregate", ["headcounts", { team: "T", date: "2027-03-01", workers: 3 }], "headcounts"],
  ["shop", step("01T11:00", "running"), "progress"],
  ["shop", step("02T14:00", "finished"), "progress"],
  ["shop", step("01T08:00", "running", { machine: "N" }), "progress"],
])("the %s plan did not expect %j", async (kind, event, input) => {
  expect(await staleAfter(kind, [event])).toEqual([[input]]);
});

describe("a master replan", () => {
  const outputOf = ({ problem }) => problem.pins.map(({ period, quantity }) => [period, quantity]);

  it("takes a lot that was made early off its frozen week", async () => {
    const data = plant({ orders: [] }, { masterFrozenWeeks: 2 });
    const published = await planOf(data, "master");
    const now = [
      ["production", { product: "A", at: "2027-03-04T09:00", quantity: 170 }],
      ["settings", { planningStart: "2027-03-08" }],
    ].reduce(record, data);
    expect(outputOf(prepareReplan({ data: now, published, stability: "balanced" }))).toEqual([
      [1, 30],
      [2, 100],
    ]);
  });

  it("takes work that is at the plater as given, and does not plan it again", async () => {
    const data = plant(
      {
        machines: [{ code: "M" }, { code: "PLATER", unlimited: true }],
        routings: [
          { product: "A", step: 1, machine: "M", minutesPerUnit: 6 },
          { product: "A", step: 2, machine: "PLATER", fixedMinutes: 7 * 1440 },
        ],
        demand: weekly("A", 0, 100, 100),
        orders: [{ code: "WO", type: "work", product: "A", quantity: 100, due: "2027-03-14" }],
      },
      { masterFrozenWeeks: 2 },
    );
    const published = await planOf(data, "master");
    const now = [
      finished,
      step("02T11:00", "running", { step: 2 }),
      ["settings", { planningStart: "2027-03-08" }],
    ].reduce(record, data);
    const replan = prepareReplan({ data: now, published, stability: "balanced" });
    expect(replan.problem.products[0].receipts).toEqual([100, 0, 0]);
    expect(outputOf(replan)).toEqual([[2, 100]]);
  });
});
