import { describe, expect, test } from "vitest";
import type { PlanOf, ProblemOf } from "@/lib/engines/documents.ts";
import { sum } from "@/lib/engines/figures.ts";
import { KINDS } from "@/lib/engines/kinds.ts";
import { pinOperations } from "@/lib/engines/shop/pins.ts";
import { MINUTE } from "@/lib/plant/calendar/days.ts";
import { comparePlans } from "@/lib/runs/comparison/compare-plans.ts";
import { prepareReplan, replanStart } from "@/lib/runs/replan/prepare-replan.ts";
import { clock, FIRST_DAY, firstPlan, put, replan, rollingPlant, withOrders } from "./rolling-plant.ts";

const moment = (day: number, hour = 0) => new Date(clock.instant(FIRST_DAY + day, 60 * hour));

describe.for(KINDS)("%s", (kind) => {
  test("a replan with no news changes nothing", async () => {
    const data = withOrders(rollingPlant());
    const published = await firstPlan(data, kind);
    const next = await replan({ data, published });
    expect(next.unchanged).toBe(true);
    expect(comparePlans(published, next)).toMatchObject({ moved: 0, becameLate: [] });
  });

  test("any news is planned for", async () => {
    const data = withOrders(rollingPlant());
    const published = await firstPlan(data, kind);
    const changed = put(data, "orders", { code: "O1", due: "2027-03-09" });
    expect(prepareReplan({ data: changed, published, stability: "firm" }).unchanged).toBe(false);
  });
});

test("minutes that pass with no news do not move the start, but news or another day does", async () => {
  const data = withOrders(rollingPlant({ planningStart: null }));
  const published = await firstPlan(data, "shop");
  const context = { ...published.context, start: moment(0, 10).toISOString() };
  const startAt = (now: Date, plant = data) => replanStart(plant, { ...published, context }, now);
  expect(startAt(moment(0, 11))).toEqual(moment(0, 10));
  expect(startAt(moment(1, 11))).toEqual(moment(1, 11));
  expect(startAt(moment(0, 11), put(data, "orders", { code: "O1", quantity: 5 }))).toEqual(moment(0, 11));
});

test("a replan cannot start before the published plan", async () => {
  const data = rollingPlant();
  const published = await firstPlan(data, "master");
  expect(() => prepareReplan({ data, published, stability: "free", start: moment(-1) })).toThrow(
    /must not be before/,
  );
});

test("an order of 50 with 20 done has 30 left, however often it is replanned", async () => {
  let data = withOrders(rollingPlant(), 1);
  let published = await firstPlan(data, "shop");
  data = put(data, "progress", {
    order: "O1",
    step: 10,
    at: "2027-03-01T09:30",
    quantityDone: 20,
    machine: "M2",
  });
  for (const hour of [10, 11, 12]) {
    published = await replan({ data, published, start: moment(0, hour) });
    expect(published.context.orders.O1.steps[0]).toMatchObject({ quantity: 30, running: true });
    expect((published.plan as PlanOf<"shop">).operations).toContainEqual(
      expect.objectContaining({ step: 1, machine: "M2", start: 0, end: 180 }),
    );
  }
});

test("a setup under way is finished, and not begun again", async () => {
  const data = withOrders(rollingPlant(), 1);
  const published = await firstPlan(data, "shop");
  const next = await replan({ data, published, start: moment(0, 7) });
  expect(next).toMatchObject({ released: [], unchanged: true });
  expect((next.plan as PlanOf<"shop">).operations.find(({ step }) => step === 1)).toMatchObject({
    start: 30,
  });
});

test("frozen work that nobody started is named, and planned again", async () => {
  const data = withOrders(rollingPlant(), 1);
  const next = await replan({ data, published: await firstPlan(data, "shop"), start: moment(0, 9) });
  expect(next.released).toContainEqual(expect.stringMatching(/Order O1, step 10 should have started/));
});

test("a pin made by hand outlives a replan, also where there is no frozen zone", async () => {
  const data = withOrders(rollingPlant({ shopFrozenHours: 0 }));
  const first = await firstPlan(data, "shop");
  const last = (first.plan as PlanOf<"shop">).operations.toSorted((a, b) => b.start - a.start)[0];
  const published = { ...first, problem: pinOperations(first.problem as ProblemOf<"shop">, [last]) };
  const next = await replan({
    data: put(data, "orders", { code: last.order, weight: 1000, due: "2027-03-01" }),
    published,
    stability: "free",
  });
  expect((next.plan as PlanOf<"shop">).operations).toContainEqual(
    expect.objectContaining({ order: last.order, step: last.step, start: last.start }),
  );
});

test("stability moves less than a free replan after a breakdown", async () => {
  const data = withOrders(rollingPlant({ shopFrozenHours: 0 }), 16);
  const published = await firstPlan(data, "shop");
  const from = clock.instant(FIRST_DAY + 2, 8 * 60);
  const broken = put(data, "breakdowns", {
    machine: "M1",
    from: clock.cell(from),
    to: clock.cell(from + 240 * MINUTE),
  });
  const moved = async (stability: "firm" | "free") =>
    comparePlans(published, await replan({ data: broken, published, stability })).moved;
  expect(await moved("firm")).toBeLessThan(await moved("free"));
});

test("in the middle of a week, the master schedule keeps what is not yet made", async () => {
  const data = rollingPlant();
  const published = await firstPlan(data, "master");
  const inFirstWeek = ({ plan }: typeof published) =>
    sum(
      (plan as PlanOf<"master">).lots
        .filter(({ product, period }) => product === "A" && period === 1)
        .map(({ quantity }) => quantity),
    );
  const recorded = put(data, "production", { product: "A", at: "2027-03-01T06:00", quantity: 200 });
  const next = await replan({ data: recorded, published });
  expect(inFirstWeek(next)).toBe(inFirstWeek(published) - 200);
  expect(
    comparePlans(published, next, next.baseline).quantities.filter(({ when }) => when === "1 Mar"),
  ).toEqual([]);
});

test("in the middle of a month, the aggregate plan keeps its rate, and a recorded headcount beats the plan's", async () => {
  const data = rollingPlant();
  const published = await firstPlan(data, "aggregate");
  const next = await replan({
    data: put(data, "headcounts", { team: "T", date: "2027-03-10", workers: 3 }),
    published,
    start: moment(14),
  });
  const first = ({ plan }: typeof published) => (plan as PlanOf<"aggregate">).products[0].regular[0];
  expect(first(next)).toBeCloseTo((first(published) * 13) / 23);
  expect((next.problem as ProblemOf<"aggregate">).teams[0].initial).toBe(3);
  expect(next.released).toEqual([]);
});

test("lots in sequence are frozen up to their share of the week, and machines keep the setup of what was made", async () => {
  let data = rollingPlant({ lotsTiming: "flexible", lotsPerWeek: 3, lotsFrozenDays: 7 });
  const published = await firstPlan(data, "lots");
  const { lots } = published.plan as PlanOf<"lots">;
  const made = lots.filter(({ period }) => period === 1).toSorted((a, b) => a.slot - b.slot);
  data = put(
    data,
    "production",
    ...made.map(({ product, quantity }, index) => ({ product, quantity, at: `2027-03-05T1${index}:00` })),
  );
  const next = await replan({ data, published, start: moment(7) });
  const problem = next.problem as ProblemOf<"lots">;
  for (const { id, initialProduct } of problem.machines)
    expect(initialProduct).toBe(made.findLast(({ machine }) => machine === id)?.product);
  expect(problem.pinnedLots).toHaveLength(lots.length - made.length);
});

test("a lot in a shift that has begun stays on its line, cut to the hours that are left", async () => {
  const data = rollingPlant({ lotsFrozenDays: 0 });
  const first = await firstPlan(data, "lots");
  const lot = { machine: "M1", period: 1, slot: 1, product: "B", quantity: 140 };
  const published = { ...first, plan: { ...(first.plan as PlanOf<"lots">), lots: [lot] } };
  const at = (made: number) =>
    replan({
      data: put(data, "production", { product: "B", quantity: made, at: "2027-03-01T13:00" }),
      published,
      start: moment(0, 14),
    });
  // The eight hours to the end of the shift make 80.
  expect(await at(70)).toMatchObject({ problem: { pinnedLots: [{ ...lot, quantity: 70 }] }, released: [] });
  expect(await at(10)).toMatchObject({
    problem: { pinnedLots: [{ ...lot, quantity: 80 }] },
    released: [expect.stringContaining("is cut to")],
  });
});
