// The aggregate plan as a mixed-integer model. It always minimises: a margin is a negative cost.
import { at } from "../fields.ts";
import { Model, sumOf, type Row, type Variable } from "../milp/model.ts";
import { unitFor } from "../milp/scaling.ts";
import type { AggregateDecisions } from "./plan.ts";
import {
  backlogLimit,
  outputLimit,
  salesBand,
  SOURCES,
  stockFloor,
  unitCostOf,
  workerDaysPerUnit,
  type AggregateProblem,
  type AggregateProduct,
  type AggregateTeam,
  type Source,
} from "./problem.ts";

type Term = [Variable, number];
export type ProductVariables = Record<Source | "sales" | "stock" | "backlog", Variable[]>;
export type TeamVariables = Record<"workers" | "hired" | "fired", Variable[]>;

/** Variables and rows are indexed as the problem's lists are, then by period. */
export interface AggregateModel {
  problem: AggregateProblem;
  milp: Model;
  products: ProductVariables[];
  teams: TeamVariables[];
  transfers: Variable[][];
  /** By team, period and tier: overtime hours paid. */
  tiers: Variable[][][];
  hours: Record<"regular" | "overtime", Row[]>[];
  workerDays: Row[][];
  /** No rows for a team that does not limit overtime. */
  teamOvertime: Row[][];
}

/**
 * HiGHS counts the range of an integer in 32 bits, and can loop for ever on one that nears that. Above this demand one
 * unit is within every limit's tolerance, so output is left fractional, and rounded as it is read.
 */
const MOST_BRANCHED_UNITS = 5e7;

export function buildAggregateModel(problem: AggregateProblem): AggregateModel {
  const model = declareVariables(problem);
  balanceStock(model);
  fitOutputInResourceHours(model);
  balanceWorkforce(model);
  fitOutputInWorkerDays(model);
  payOvertimeByTier(model);
  return model;
}

/** The solver's objective as the problem states it, or the other way round. */
export function inGoalTerms(problem: AggregateProblem, value: number): number {
  return problem.goal === "margin" ? 0 - value : value;
}

export function readDecisions(model: AggregateModel, values: Float64Array): AggregateDecisions {
  const { problem, milp } = model;
  const read = (variables: Variable[]): number[] =>
    variables.map((variable) => tidy(values[variable], milp.integer[variable]));
  return {
    products: model.products.map((product, index) => {
      const output = SOURCES.map((source) => read(product[source]));
      const [regular, overtime, subcontract] = problem.wholeUnits ? inWholeUnits(output) : output;
      return { id: problem.products[index].id, regular, overtime, subcontract, sales: read(product.sales) };
    }),
    teams: model.teams.map((team, index) => {
      // Where both are free of charge, the solver may hire and lay off the same worker.
      const [hired, fired] = [read(team.hired), read(team.fired)];
      return {
        id: problem.teams[index].id,
        hired: hired.map((count, t) => Math.max(0, Math.round(count - fired[t]))),
        fired: fired.map((count, t) => Math.max(0, Math.round(count - hired[t]))),
      };
    }),
    transfers: problem.transfers.flatMap(({ from, to }, index) =>
      read(model.transfers[index])
        .map((workers, t) => ({ from, to, period: t + 1, workers }))
        .filter(({ workers }) => workers > 0),
    ),
  };
}

/** Rounds output, by source and period, so that the total so far never falls short, nor exceeds by a whole unit. */
function inWholeUnits(output: number[][]): number[][] {
  const whole = output.map((): number[] => []);
  let excess = 0;
  for (const t of output[0].keys()) {
    output.forEach((quantities, source) => {
      whole[source][t] = Math.max(0, Math.ceil(quantities[t] - excess - 1e-4));
      excess += whole[source][t] - quantities[t];
    });
  }
  return whole;
}

/** Removes solver round-off, so that 59.9999999999 reads as 60. */
function tidy(value: number, whole: boolean): number {
  const rounded = whole ? Math.round(value) : Math.round(value * 1e6) / 1e6;
  return Math.max(0, whole || Math.abs(rounded - value) < 1e-9 ? rounded : value);
}

function declareVariables(problem: AggregateProblem): AggregateModel {
  const milp = new Model();
  return {
    problem,
    milp,
    products: problem.products.map((product) => declareProduct(problem, product, milp)),
    teams: problem.teams.map((team) => declareTeam(problem, team, milp)),
    transfers: problem.transfers.map(({ cost }) =>
      problem.periods.map(() => milp.variable({ cost, integer: true })),
    ),
    tiers: problem.teams.map(() => []),
    hours: [],
    workerDays: [],
    teamOvertime: problem.teams.map(() => []),
  };
}

function declareProduct(problem: AggregateProblem, product: AggregateProduct, milp: Model): ProductVariables {
  const { periods, wholeUnits } = problem;
  const largest = Math.max(...periods.map((_, t) => at(product.demand, t) + stockFloor(problem, product, t)));
  const integer = wholeUnits && largest <= MOST_BRANCHED_UNITS;
  const unit = integer ? 1 : unitFor(largest);
  const [regular, overtime, subcontract] = SOURCES.map((source) =>
    periods.map((_, t) => {
      const limit = outputLimit(product, source, t);
      const upper = wholeUnits ? Math.floor(limit + 1e-9) : limit;
      return milp.variable({ upper, cost: unitCostOf(product, source), integer, unit });
    }),
  );
  const variables = {
    regular,
    overtime,
    subcontract,
    sales: periods.map((_, t) => {
      const { least, most } = salesBand(product, t);
      return milp.variable({
        lower: least,
        upper: most,
        cost: problem.goal === "margin" ? -product.price : 0,
        unit,
      });
    }),
    stock: periods.map((_, t) =>
      milp.variable({
        lower: stockFloor(problem, product, t),
        upper: at(product.maxStock, t),
        cost: product.holdingCost,
        unit,
      }),
    ),
    backlog: periods.map((_, t) =>
      milp.variable({ upper: backlogLimit(problem, product, t), cost: product.backlogCost, unit }),
    ),
  };
  for (const { period, source, quantity } of product.pins ?? [])
    milp.fix(variables[source][period - 1], quantity);
  return variables;
}

function declareTeam({ periods }: AggregateProblem, team: AggregateTeam, milp: Model): TeamVariables {
  const workers = periods.map((_, t) => {
    const { least, most } = teamLimits(team, t);
    return milp.variable({ lower: least, upper: most, cost: at(team.wage, t), integer: true });
  });
  for (const pin of team.pins ?? []) milp.fix(workers[pin.period - 1], pin.workers);
  return {
    workers,
    // Whole team sizes make these whole too, and the solver is quicker for not branching on them.
    hired: periods.map(() => milp.variable({ cost: team.hireCost })),
    fired: periods.map(() => milp.variable({ cost: team.fireCost })),
  };
}

export function teamLimits(team: AggregateTeam, period: number): { least: number; most: number } {
  return { least: Math.ceil(at(team.min, period) - 1e-9) + 0, most: Math.floor(at(team.max, period) + 1e-9) };
}

function balanceStock({ problem, milp, products }: AggregateModel): void {
  products.forEach((variables, index) => {
    const { initialStock, initialBacklog } = problem.products[index];
    const position = (t: number, sign: number): Term[] =>
      t < 0
        ? []
        : [
            [variables.stock[t], sign],
            [variables.backlog[t], -sign],
          ];
    problem.periods.forEach((_, t) => {
      const supply = sumOf(SOURCES.map((source) => variables[source][t]));
      const terms: Term[] = [...position(t - 1, 1), ...supply, [variables.sales[t], -1], ...position(t, -1)];
      milp.equal(terms, t === 0 ? initialBacklog - initialStock : 0);
    });
  });
}

function fitOutputInResourceHours({ problem, milp, products, hours }: AggregateModel): void {
  const users = new Map(problem.resources.map(({ id }) => [id, [] as [ProductVariables, number][]]));
  problem.products.forEach(({ uses }, index) => {
    for (const [id, hoursPerUnit] of Object.entries(uses))
      users.get(id)!.push([products[index], hoursPerUnit]);
  });
  for (const resource of problem.resources) {
    const load = (source: Source, t: number): Term[] =>
      users.get(resource.id)!.map(([variables, hoursPerUnit]) => [variables[source][t], hoursPerUnit]);
    hours.push({
      regular: problem.periods.map((_, t) => milp.atMost(load("regular", t), at(resource.hours, t))),
      overtime: problem.periods.map((_, t) =>
        milp.atMost(load("overtime", t), at(resource.overtimeHours, t)),
      ),
    });
  }
}

function balanceWorkforce({ problem, milp, teams, transfers }: AggregateModel): void {
  teams.forEach(({ workers, hired, fired }, index) => {
    const team = problem.teams[index];
    const routes = problem.transfers.flatMap(({ from, to }, route) =>
      from === team.id || to === team.id ? [{ route, sign: from === team.id ? 1 : -1 }] : [],
    );
    problem.periods.forEach((_, t) => {
      const terms = routes.map(({ route, sign }): Term => [transfers[route][t], sign]);
      terms.push([workers[t], 1], [hired[t], -1], [fired[t], 1]);
      if (t > 0) terms.push([workers[t - 1], -1]);
      milp.equal(terms, t === 0 ? team.initial : 0);
    });
  });
}

/** For each period, the worker-days that a team's output from one source takes, times `scale`. */
function labour(
  { problem, products }: AggregateModel,
  team: AggregateTeam,
  source: Source,
  scale: number,
): Term[][] {
  const members = [...problem.products.entries()].filter(([, product]) => product.team === team.id);
  return problem.periods.map((_, t) =>
    members.map(([index, product]) => [products[index][source][t], scale * workerDaysPerUnit(product, team)]),
  );
}

function fitOutputInWorkerDays(model: AggregateModel): void {
  const { problem, milp, teams, workerDays } = model;
  problem.teams.forEach((team, index) => {
    const days = labour(model, team, "regular", 1);
    const { workers } = teams[index];
    workerDays.push(
      problem.periods.map(({ workDays = 0 }, t) => milp.atMost([...days[t], [workers[t], -workDays]], 0)),
    );
  });
}

function payOvertimeByTier(model: AggregateModel): void {
  const { problem, milp, teams } = model;
  problem.teams.forEach((team, index) => {
    const { overtime: tiers, hoursPerDay = 0 } = team;
    if (!tiers) return;
    labour(model, team, "overtime", hoursPerDay).forEach((hours, t) => {
      const paid = tiers.map(({ hoursPerWorker, costPerHour }) => {
        const tier = milp.variable({ cost: costPerHour });
        milp.atMost(
          [
            [tier, 1],
            [teams[index].workers[t], -at(hoursPerWorker, t)],
          ],
          0,
        );
        return tier;
      });
      model.tiers[index].push(paid);
      model.teamOvertime[index].push(milp.atMost([...hours, ...sumOf(paid, -1)], 0));
    });
  });
}
