// Why no aggregate plan exists, told as the least that would have to be added for one to exist.
import { counted, listed, sum } from "../figures.ts";
import { leastViolation } from "../milp/least-violation.ts";
import type { Model, Row, Variable } from "../milp/model.ts";
import type { SolveLimits } from "../milp/solution.ts";
import { coldStart } from "./large-models.ts";
import type { AggregateModel } from "./model.ts";
import { workerDaysPerUnit, type AggregateProduct } from "./problem.ts";

const MOST_REASONS = 12;
/** Each period earlier costs this share more, so that a shortfall is reported when it first bites, not before. */
const EARLINESS = 1e-3;
/** Giving up a product's own limit must cost more than any hours that would make the unit. */
const LAST_RESORT = 10;

/** One limit that may give way, period by period. */
interface Limit {
  rows: Row[];
  price: number;
  /** `misses` has the amount by which each period breaks the limit. */
  describe(misses: number[]): string;
}

/** `model` is infeasible, and is spent afterwards. */
export function explainInfeasible(model: AggregateModel, solveLimits: () => SolveLimits): string[] {
  const limits = [...resourceLimits(model), ...teamLimits(model), ...productLimits(model)];
  const prices = new Map(
    limits.flatMap(({ rows, price }) =>
      rows.map((row, t) => [row, price * (1 + EARLINESS * (rows.length - t))] as const),
    ),
  );
  const whole = [...model.milp.integer];
  const attempt = (inWholeNumbers: boolean): string[] | undefined => {
    whole.forEach((integer, variable) => (model.milp.integer[variable] = integer && inWholeNumbers));
    const { values, misses } = leastViolation(model.milp, prices, {
      ...solveLimits(),
      ...coldStart(model),
      gap: 1e-4,
    });
    if (!values) return undefined;
    return limits
      .filter(({ rows }) => rows.some((row) => misses.has(row)))
      .map(({ rows, describe }) => describe(rows.map((row) => Math.abs(misses.get(row) ?? 0))));
  };
  const inFractions = attempt(false);
  if (!inFractions) return ["The limits cannot all be met. Allow more time to learn which ones conflict."];
  if (inFractions.length > 0) return shorten(inFractions);
  return [
    ...shorten(attempt(true) ?? []),
    "A plan exists in fractions, but none in whole units and workers.",
  ];
}

export function shorten(reasons: string[]): string[] {
  const rest = reasons.length - MOST_REASONS;
  return rest > 1 ? [...reasons.slice(0, MOST_REASONS), `There are ${rest} more conflicts.`] : reasons;
}

function resourceLimits(model: AggregateModel): Limit[] {
  return model.problem.resources.flatMap(({ id }, index): Limit[] => {
    const users = (): AggregateProduct[] =>
      model.problem.products.filter(({ uses }) => Object.hasOwn(uses, id) && uses[id] > 0);
    const { regular, overtime } = model.hours[index];
    return [
      {
        rows: regular,
        price: 1,
        describe: (misses) => `${id} is ${shortBy(model, misses, "hour")} ${toMake(users())}.`,
      },
      {
        rows: overtime,
        price: 2,
        describe: (misses) => `${id} is ${shortBy(model, misses, "overtime hour")} ${toMake(users())}.`,
      },
    ];
  });
}

function teamLimits(model: AggregateModel): Limit[] {
  return model.problem.teams.flatMap(({ id }, index): Limit[] => {
    const members = (): AggregateProduct[] => model.problem.products.filter(({ team }) => team === id);
    const limitOf = (rows: Row[], price: number, noun: string): Limit => ({
      rows,
      price,
      describe: (misses) =>
        `Team ${id} is ${shortBy(model, misses, noun)} ${toMake(members())}, with all the workers it may have.`,
    });
    return [
      limitOf(model.workerDays[index], 1, "worker-day"),
      limitOf(model.teamOvertime[index], 2, "overtime hour"),
    ];
  });
}

/** What no added hours can mend: supply that is pinned too low, and stock that cannot be kept under its limit. */
function productLimits(model: AggregateModel): Limit[] {
  const { problem, milp } = model;
  return problem.products.flatMap((product, index): Limit[] => {
    const team = problem.teams.find(({ id }) => id === product.team);
    const effort = 1 + sum(Object.values(product.uses)) + (team ? workerDaysPerUnit(product, team) : 0);
    const price = LAST_RESORT * effort * (1 + EARLINESS * problem.periods.length);
    const { stock, backlog } = model.products[index];
    const pinned = product.pins?.length ? ", with its output frozen or pinned" : "";
    const limitOf = (variables: Variable[], fault: string): Limit => ({
      rows: variables.map((variable) => upperBoundAsRow(milp, variable)),
      price,
      describe(misses) {
        const most = Math.max(...misses);
        const period = problem.periods[misses.indexOf(most)].id;
        return `${product.id} is ${counted(most, "unit")} ${fault} in ${period}${pinned}.`;
      },
    });
    return [limitOf(backlog, "short of its sales and least stock"), limitOf(stock, "over its stock limit")];
  });
}

function upperBoundAsRow(milp: Model, variable: Variable): Row {
  const row = milp.atMost([[variable, 1]], milp.upper[variable]);
  milp.upper[variable] = Infinity;
  return row;
}

/** As in "50 hours short by February". */
function shortBy({ problem }: AggregateModel, misses: number[], noun: string): string {
  const periods = problem.periods.filter((_, t) => misses[t] > 0).map(({ id }) => id);
  const onset = periods.length > 1 ? ` (first in ${periods[0]})` : "";
  return `${counted(sum(misses), noun)} short by ${periods.at(-1)}${onset}`;
}

function toMake(products: AggregateProduct[]): string {
  const pinned = products.some(({ pins }) => pins?.length) ? ", counting frozen and pinned output" : "";
  return `to make ${listed(products.map(({ id }) => id))}${pinned}`;
}
