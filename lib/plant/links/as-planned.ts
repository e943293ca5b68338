// Whether the work that is recorded since a plan's start is the work that it planned.
import { evaluateAggregate } from "../../engines/aggregate/evaluate.ts";
import { at, own } from "../../engines/fields.ts";
import { sum } from "../../engines/figures.ts";
import type { PlannedOperation } from "../../engines/shop/plan.ts";
import { dayOfDate, DAY, HOUR, MINUTE } from "../calendar/days.ts";
import { spanOf } from "../calendar/periods.ts";
import { groupBy } from "../groups.ts";
import { recordedOutput } from "../position/order-progress.ts";
import type { PlantView, Report } from "../position/plant-view.ts";
import { machineRowOf } from "../shop-context.ts";
import { placedSince } from "../supply/unplaced-orders.ts";
import { madeWithin, outputOf } from "./departures.ts";
import type { PlannedSnapshot } from "./published-plan.ts";

/** What still counts as the plan: a step this much late or early, and output this share short or over. */
const LEEWAY = { late: HOUR / 2, early: DAY, output: 0.02, familyOutput: 0.1 };

export function workIsAsPlanned(view: PlantView, planned: PlannedSnapshot): boolean {
  if (planned.plan.kind === "materials") return ordersAreAsPlanned(view, planned);
  return planned.plan.kind === "shop" ? stepsAreAsPlanned(view, planned) : outputIsAsPlanned(view, planned);
}

/** What was due by the last period's end is made, and no more than this period and the next will make. */
function outputIsAsPlanned(view: PlantView, planned: PlannedSnapshot): boolean {
  const { problem, context } = planned;
  if (!("products" in problem)) return true;
  const start = Date.parse(context.start);
  const ends = context.periods.map((period) => spanOf(period)[1]);
  const passed = ends.filter((end) => end <= view.start).length;
  const reach = Math.min(passed + 2, ends.length);
  const plannedOf = groupBy(outputOf(planned), ({ product }) => product);
  const madeOf = groupBy(
    recordedOutput(view).filter(({ instant }) => instant >= start),
    ({ product }) => product,
  );
  const share = problem.kind === "aggregate" ? LEEWAY.familyOutput : LEEWAY.output;
  return problem.products.every((product) => {
    const receipts = ("receipts" in product && product.receipts) || 0;
    const dueIn = (periods: number): number =>
      periods === 0
        ? 0
        : madeWithin(plannedOf.get(product.id), [start, ends[periods - 1]]) +
          sum(ends.slice(0, periods).map((_, t) => at(receipts, t)));
    const made = (own(context.members.products, product.id) ?? [product.id]).flatMap(
      (code) => madeOf.get(code) ?? [],
    );
    // What was reported in the very minute of the start may be in the plan's opening stock, or not.
    const [least, most] = [start + 1, start].map((from) =>
      sum(made.map(({ instant, quantity }) => (instant >= from ? quantity : 0))),
    );
    return most >= (1 - share) * dueIn(passed) - 1 && least <= (1 + share) * dueIn(reach) + 1;
  });
}

/** The orders placed since the plan was made are no more than it proposed, and due no later than it counts on them. */
function ordersAreAsPlanned(view: PlantView, { problem, plan, context }: PlannedSnapshot): boolean {
  if (problem.kind !== "materials" || plan.kind !== "materials") return true;
  const { clock } = view;
  const leads = new Map(problem.items.map(({ id, leadTime }) => [id, leadTime]));
  const proposed = groupBy(plan.orders, ({ item }) => item);
  return [...placedSince(view, context)].every(([product, placed]) => {
    const arrivals = (proposed.get(product) ?? []).map(({ period, quantity }) => ({
      lastDay: clock.dayOf(spanOf(context.periods[period - 1 + leads.get(product)!])[1] - 1),
      quantity,
    }));
    const dated = placed.map(({ due, quantity }) => ({
      day: due === null ? view.today : clock.dayOfCell(due),
      quantity,
    }));
    const total = sum(dated.map(({ quantity }) => quantity));
    const isInTime = ({ lastDay }: { lastDay: number }): boolean => {
      const wanted = sum(arrivals.map((each) => (each.lastDay <= lastDay ? each.quantity : 0)));
      const due = sum(dated.map(({ day, quantity }) => (day <= lastDay ? quantity : 0)));
      return due >= (1 - LEEWAY.output) * Math.min(wanted, total);
    };
    return (
      total <= (1 + LEEWAY.output) * sum(arrivals.map(({ quantity }) => quantity)) && arrivals.every(isInTime)
    );
  });
}

/** Each report is of a planned step, on its machine and near its time. */
function stepsAreAsPlanned(view: PlantView, { plan, context }: PlannedSnapshot): boolean {
  if (plan.kind !== "shop") return true;
  const start = Date.parse(context.start);
  const instantOf = (minutes: number): number => start + minutes * MINUTE;
  const steps = new Map(
    plan.operations.map((operation) => {
      const number = own(context.orders, operation.order)?.steps[operation.step - 1]?.step;
      return [`${number} ${operation.order}`, operation];
    }),
  );
  const fits = (report: Report, operation: PlannedOperation): boolean => {
    const { machine, which } = machineRowOf(context, operation.machine);
    if ((report.machine ?? machine) !== machine || (report.which ?? which) !== which) return false;
    const earlier = view.reports
      .get(report.order)!
      .some(({ step, instant }) => step === report.step && instant < report.instant);
    const isStart = report.status === "running" && !report.quantityDone && !earlier;
    const latest = instantOf(isStart ? operation.start : operation.end) + LEEWAY.late;
    const earliest =
      instantOf(report.status === "finished" ? operation.end : operation.setupStart) - LEEWAY.early;
    return earliest <= report.instant && report.instant <= latest;
  };
  const reportsFit = [...view.reports.values()].flat().every((report) => {
    const operation = steps.get(`${report.step} ${report.order}`);
    if (report.instant <= start && (report.status !== "finished" || !operation)) return true;
    return operation !== undefined && fits(report, operation);
  });
  const lastEnds = new Map<string, number>();
  for (const { order, end } of plan.operations) lastEnds.set(order, Math.max(end, lastEnds.get(order) ?? 0));
  const closedInTime = view.tables.orders.every(({ code, status, doneAt }) => {
    const end = lastEnds.get(code);
    return (
      status !== "done" ||
      end === undefined ||
      (doneAt !== null && view.clock.endOf(doneAt) >= instantOf(end) - LEEWAY.early)
    );
  });
  return reportsFit && closedInTime;
}

/** Each headcount since the plan's start is the size that it gave the team in that month. */
export function headcountsAreAsPlanned(
  { tables, clock }: PlantView,
  { problem, plan, context }: PlannedSnapshot,
): boolean {
  if (problem.kind !== "aggregate" || plan.kind !== "aggregate") return true;
  const sizes = new Map(evaluateAggregate(problem, plan).teams.map(({ id, workers }) => [id, workers]));
  const firstDay = clock.dayOf(Date.parse(context.start));
  const recorded = tables.headcounts.filter(({ date }) => dayOfDate(date) >= firstDay);
  return (
    recorded.length > 0 &&
    recorded.every(({ team, date, workers }) => {
      const month = context.periods.findIndex(({ end }) => clock.instant(dayOfDate(date)) < Date.parse(end));
      return Math.abs((sizes.get(team)?.[month] ?? NaN) - workers) < 0.5;
    })
  );
}
