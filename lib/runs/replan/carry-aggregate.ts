import { evaluateAggregate } from "../../engines/aggregate/evaluate.ts";
import type { AggregatePlan } from "../../engines/aggregate/plan.ts";
import { salesBand, type AggregateProblem } from "../../engines/aggregate/problem.ts";
import { freezeAggregate } from "../../engines/aggregate/replanning.ts";
import type { Violation } from "../../engines/evaluation.ts";
import { own } from "../../engines/fields.ts";
import { dayOfDate } from "../../plant/calendar/days.ts";
import { frozenPeriodCount, pinsByHand, type Carried, type CarryOver } from "./carry-over.ts";
import { periodsPassed } from "./shift-plan.ts";

export function carryAggregate(carry: CarryOver<"aggregate">): Carried<"aggregate"> {
  const { published, context, hold } = carry;
  const { problem, baseline } = carryWorkforce(carry);
  if (!hold) return { problem, baseline, released: [] };

  const pinsOf = <Pin extends { period: number }>(rows: { id: string; pins?: Pin[] }[], id: string): Pin[] =>
    pinsByHand(rows.find((row) => row.id === id)?.pins, published.context, context).filter(
      ({ period }) => period <= problem.periods.length,
    );
  const byHand: AggregateProblem = {
    ...problem,
    products: problem.products.map((product) => {
      // A month that has begun holds only what is left of its pinned quantity.
      const planned = baseline.products.find(({ id }) => id === product.id);
      const pins = pinsOf(published.problem.products, product.id);
      return {
        ...product,
        pins: pins.map((pin) => ({
          ...pin,
          quantity: Math.max(0, planned?.[pin.source][pin.period - 1] ?? 0),
        })),
      };
    }),
    teams: problem.teams.map((team) => ({ ...team, pins: pinsOf(published.problem.teams, team.id) })),
  };
  const months = frozenPeriodCount(context);
  const frozen = freezeAggregate(byHand, baseline, months);
  const faults = evaluateAggregate(problem, sellingDemand(problem, baseline)).violations.filter(
    ({ where }) => Number(where?.period) <= Math.min(months, baseline.products[0]?.regular.length ?? 0),
  );
  return {
    problem: faults.reduce(release, frozen),
    baseline,
    released: faults.map(({ message }) => message),
  };
}

/** Teams are as the published plan left them, unless a headcount has been recorded since. Their planned sizes stand. */
function carryWorkforce({
  view,
  published,
  problem,
  context,
  shifted,
  news,
}: CarryOver<"aggregate">): Omit<Carried<"aggregate">, "released"> {
  const passed = periodsPassed(published.context, context);
  const sizes = evaluateAggregate(published.problem, published.plan).teams;
  const expected = new Map(
    published.problem.teams.map(({ id, initial }, index) => [
      id,
      Math.round(sizes[index].workers[passed - 1] ?? initial),
    ]),
  );
  const firstDay =
    view.clock.dayOf(Date.parse(published.context.start)) + Number(!news.includes("headcounts"));
  const isRecorded = (id: string): boolean =>
    (passed === 0 && news.includes("teams")) ||
    view.tables.headcounts.some(
      ({ team, date }) => team === id && dayOfDate(date) >= firstDay && dayOfDate(date) <= view.today,
    );
  const teams = problem.teams.map((team) =>
    isRecorded(team.id) ? team : { ...team, initial: expected.get(team.id) ?? team.initial },
  );
  const moves = shifted.teams.map(({ id, hired, fired }) => {
    const extra = teams.find((team) => team.id === id)!.initial - expected.get(id)!;
    if (extra === 0 || hired.length === 0) return { id, hired, fired };
    const net = hired[0] - fired[0] - extra;
    return { id, hired: hired.with(0, Math.max(0, net)), fired: fired.with(0, Math.max(0, -net)) };
  });
  return { problem: { ...problem, teams }, baseline: { ...shifted, teams: moves } };
}

/** Sales are never frozen, so they follow the new demand. The series fill the horizon, as the evaluator wants. */
function sellingDemand(problem: AggregateProblem, plan: AggregatePlan): AggregatePlan {
  const whole = (values: number[] = []): number[] => problem.periods.map((_, t) => values[t] ?? 0);
  const products = problem.products.map((product) => {
    const row = plan.products.find(({ id }) => id === product.id);
    const sales = whole(row?.sales).map((sold, t) => {
      const { least, most } = salesBand(product, t);
      return Math.min(most, Math.max(least, sold));
    });
    return {
      id: product.id,
      regular: whole(row?.regular),
      overtime: whole(row?.overtime),
      subcontract: whole(row?.subcontract),
      sales,
    };
  });
  const teams = plan.teams.map(({ id, hired, fired }) => ({ id, hired: whole(hired), fired: whole(fired) }));
  return { ...plan, products, teams };
}

/** Frees the products and the team that a broken rule involves, up to its month. The rest stays frozen. */
function release(problem: AggregateProblem, { where = {} }: Violation): AggregateProblem {
  const later = <Pin extends { period: number }>(pins: Pin[] = []): Pin[] =>
    pins.filter(({ period }) => period > Number(where.period));
  return {
    ...problem,
    products: problem.products.map((product) => {
      const involved =
        product.id === where.product ||
        (where.team !== undefined && product.team === where.team) ||
        (where.resource !== undefined && Boolean(own(product.uses, String(where.resource))));
      return involved ? { ...product, pins: later(product.pins) } : product;
    }),
    teams: problem.teams.map((team) => (team.id === where.team ? { ...team, pins: later(team.pins) } : team)),
  };
}
