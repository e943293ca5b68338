// Each level lives through twelve periods: the plan is carried out, something goes wrong, and the plant replans.
import { describe, expect, test } from "vitest";
import { evaluatePlan, type PlanOf, type ProblemOf } from "@/lib/engines/documents.ts";
import { at } from "@/lib/engines/fields.ts";
import { sum } from "@/lib/engines/figures.ts";
import { Random } from "@/lib/engines/search/random.ts";
import { OpenTime } from "@/lib/engines/shop/open-time.ts";
import {
  dateOfDay,
  dayOfDate,
  daysIn,
  HOUR,
  MINUTE,
  mondayOf,
  monthStart,
  weekdayOf,
} from "@/lib/plant/calendar/days.ts";
import type { PlannedSnapshot } from "@/lib/plant/links/published-plan.ts";
import type { PlantData } from "@/lib/plant/plant-data.ts";
import { comparePlans } from "@/lib/runs/comparison/compare-plans.ts";
import {
  clock,
  FIRST_DAY,
  firstPlan,
  MACHINES,
  OPENING_STOCK,
  PRODUCTS,
  put,
  replan,
  rollingPlant,
  withOrders,
} from "./rolling-plant.ts";

const PERIODS = 12;
const SEEDS = [1, 2];

function breakdown(data: PlantData, machine: string, from: number, hours: number) {
  return put(data, "breakdowns", { machine, from: clock.cell(from), to: clock.cell(from + hours * HOUR) });
}

test.for(SEEDS)("the shop schedule rolls day by day (seed %i)", async (seed) => {
  const random = new Random(seed);
  let data = withOrders(rollingPlant());
  let published = await firstPlan(data, "shop");
  const done = new Map<string, number>();
  const seen = { forced: 0, held: 0, running: 0 };

  for (let day = 1; day <= PERIODS; day++) {
    const now = clock.instant(FIRST_DAY + day, 7 * 60 + random.below(600));
    const { context } = published;
    const { machines } = published.problem as ProblemOf<"shop">;
    const instant = (minute: number) => Date.parse(context.start) + minute * MINUTE;
    const routed = (published.plan as PlanOf<"shop">).operations.map((operation) => ({
      ...operation,
      detail: context.orders[operation.order].steps[operation.step - 1],
    }));
    for (const { order, machine, start, end, detail } of routed.filter(({ start }) => instant(start) < now)) {
      const open = new OpenTime(machines.find(({ id }) => id === machine)!.closed);
      const share = Math.min(
        1,
        open.openMinutes(start, (now - instant(0)) / MINUTE) / open.openMinutes(start, end),
      );
      const key = `${order} ${detail.step}`;
      done.set(key, (done.get(key) ?? 0) + share * detail.quantity);
      const report =
        share === 1
          ? { status: "finished", at: clock.cell(instant(end)) }
          : { quantityDone: done.get(key)!, at: clock.cell(now) };
      data = put(data, "progress", { order, step: detail.step, machine, ...report });
    }

    for (const index of [1, 2, 3]) {
      const order = {
        product: random.pick(PRODUCTS),
        quantity: 40 + random.below(60),
        due: dateOfDay(FIRST_DAY + day + 1 + random.below(3)),
      };
      data = put(data, "orders", { code: `N${day}-${index}`, ...order });
    }
    const cancelled = day % 4 === 0 ? `N${day - 1}-1` : undefined;
    if (cancelled) data = put(data, "orders", { code: cancelled, status: "cancelled" });
    const broke = day % 3 === 0;
    if (broke)
      data = breakdown(data, random.pick(MACHINES), now + random.below(60) * MINUTE, 3 + random.below(8));

    const next = await replan({ data, published, start: new Date(now) });

    const open = data.tables.orders.filter(({ status }) => status === "open");
    for (const { code, quantity } of open) {
      for (const step of [10, 20]) {
        const left = next.context.orders[code]?.steps.find((each) => each.step === step)?.quantity ?? 0;
        expect(left + (done.get(`${code} ${step}`) ?? 0), `${code} step ${step}`).toBeCloseTo(quantity, 4);
      }
    }
    expect(Object.keys(next.context.orders)).not.toContain(cancelled);

    const frozen = (start: string) => Date.parse(start) < now + 24 * HOUR;
    const moved = comparePlans(published, next).operations.filter(({ before }) => frozen(before.start));
    expect(broke ? [] : next.released).toEqual([]);
    for (const { order, step } of moved)
      expect(next.released.join()).toContain(`Order ${order}, step ${step} `);
    seen.forced += moved.length;
    seen.held +=
      routed.filter(({ start }) => instant(start) >= now && instant(start) < now + 24 * HOUR).length -
      moved.length;
    seen.running += Object.values(next.context.orders).filter(({ steps }) => steps[0].running).length;
    published = next;
  }
  expect(
    Object.entries(seen).filter(([, count]) => count === 0),
    "cases that never came up",
  ).toEqual([]);
});

/** What the plan makes, each with the instant by which it is made. */
function outputOf({ problem, plan, context }: PlannedSnapshot) {
  const end = (span: { end: string }) => Date.parse(span.end);
  if (plan.kind === "aggregate") {
    return context.periods.flatMap((period, t) =>
      PRODUCTS.map((product) => ({
        product,
        machine: null,
        by: end(period),
        quantity: (plan.products[0].regular[t] + plan.products[0].overtime[t]) / 3,
      })),
    );
  }
  if (plan.kind === "master") {
    return plan.lots.map(({ product, resource, period, quantity }) => ({
      product,
      machine: resource,
      by: end(context.periods[period - 1]),
      quantity,
    }));
  }
  const { slotsPerPeriod } = problem as ProblemOf<"lots">;
  return (plan as PlanOf<"lots">).lots.map(({ product, machine, period, slot, quantity }) => ({
    product,
    machine,
    by: end(context.slots[(period - 1) * slotsPerPeriod + slot - 1]),
    quantity,
  }));
}

/** Stock less backlog as the problem has it. A master schedule wants its backlog in the first week. */
function openingPosition({ problem }: PlannedSnapshot) {
  if (problem.kind === "master")
    return sum(problem.products.map(({ initialStock, orders = 0 }) => initialStock - at(orders, 0)));
  return sum(
    (problem as ProblemOf<"lots" | "aggregate">).products.map(
      ({ initialStock, initialBacklog }) => initialStock - initialBacklog,
    ),
  );
}

const openingWorkers = ({ problem }: PlannedSnapshot) =>
  problem.kind === "aggregate" && problem.teams[0].initial;
const workersInFirstMonth = ({ problem, plan }: PlannedSnapshot) =>
  problem.kind === "aggregate" && evaluatePlan(problem, plan).teams[0].workers[0];

const LEVELS = [
  { kind: "lots", dayOf: (period: number) => FIRST_DAY + 2 * period, downHours: 72 },
  { kind: "master", dayOf: (period: number) => FIRST_DAY + 7 * period, downHours: 100 },
  { kind: "aggregate", dayOf: (period: number) => monthStart(FIRST_DAY, period), downHours: 600 },
] as const;

describe.for(LEVELS)("the $kind level", ({ kind, dayOf, downHours }) => {
  test.for(SEEDS)("rolls through twelve periods (seed %i)", async (seed) => {
    const random = new Random(seed);
    let data = rollingPlant();
    let published = await firstPlan(data, kind);
    let [made, forced] = [0, 0];

    for (let period = 1; period <= PERIODS; period++) {
      const today = dayOf(period);
      const now = clock.instant(today);
      for (const { product, machine, by, quantity } of outputOf(published).filter(
        (lot) => lot.by <= now && lot.quantity > 1e-6,
      )) {
        // A tenth of a lot is scrapped now and then.
        const good = random.below(5) === 0 ? 0.9 * quantity : quantity;
        data = put(data, "production", { product, machine, at: clock.cell(by - HOUR), quantity: good });
        made += good;
      }
      data = put(data, "demand", {
        product: random.pick(PRODUCTS),
        date: dateOfDay(mondayOf(today) + 7),
        quantity: 300 + 50 * random.below(5),
      });
      // A lean plan may have nothing frozen when a breakdown comes, so they go on until one hits.
      const broke = period % 4 === 0 || (period > 4 && forced === 0);
      const [due] = outputOf(published)
        .filter(({ by, quantity }) => by > now && quantity > 1)
        .sort((a, b) => a.by - b.by);
      if (broke) data = breakdown(data, due?.machine ?? random.pick(MACHINES), now, downHours);

      const next = await replan({ data, published, start: new Date(now) });

      const pastDays = daysIn({ first: FIRST_DAY, end: today }).filter((day) => weekdayOf(day) < 5);
      const sold = sum(
        pastDays.flatMap((day) =>
          data.tables.demand
            .filter(({ date }) => dayOfDate(date) === mondayOf(day))
            .map(({ quantity }) => quantity / 5),
        ),
      );
      expect(openingPosition(next)).toBeCloseTo(3 * OPENING_STOCK + made - sold, 3);

      const frozenOf = (plan: PlannedSnapshot) =>
        outputOf(plan).filter(
          ({ by, quantity }) => by > now && by <= Date.parse(next.context.frozenUntil!) && quantity > 1e-6,
        );
      const kept = frozenOf(next);
      const moved = frozenOf(published).filter(
        (was) =>
          !kept.some(
            (is) =>
              is.product === was.product &&
              is.machine === was.machine &&
              is.by === was.by &&
              Math.abs(is.quantity - was.quantity) < 1e-3,
          ),
      );
      expect(broke ? [] : [...moved, ...next.released]).toEqual([]);
      expect(next.released.length > 0 || moved.length === 0, "a forced move is announced").toBe(true);
      forced += moved.length;

      expect(openingWorkers(next)).toBe(workersInFirstMonth(published));
      published = next;
    }
    expect(forced, "a breakdown hit frozen work").toBeGreaterThan(0);
  });
});
