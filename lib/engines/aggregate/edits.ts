// Changes that a planner makes to an aggregate plan by hand. Periods count from 1, as in a plan.
import { evaluateAggregate } from "./evaluate.ts";
import type { AggregatePlan } from "./plan.ts";
import type { AggregateProblem, Source } from "./problem.ts";

/** Pins are part of the problem, so an edit can change both. */
export interface AggregateDraft {
  problem: AggregateProblem;
  plan: AggregatePlan;
}

interface OutputCell {
  product: string;
  source: Source;
  period: number;
}

interface TeamCell {
  team: string;
  period: number;
}

/** Sets a quantity and pins it, so that optimising the rest keeps it. */
export function setOutput(
  { problem, plan }: AggregateDraft,
  cell: OutputCell,
  quantity: number,
): AggregateDraft {
  const made = problem.wholeUnits ? Math.round(quantity) : quantity;
  return pinOutput(
    { problem, plan: withFigure(plan, cell.product, cell.source, cell.period, made) },
    cell,
    true,
  );
}

/** Sales take no pin: they follow from output and from the band that demand allows. */
export function setSales(
  { problem, plan }: AggregateDraft,
  cell: Omit<OutputCell, "source">,
  quantity: number,
): AggregateDraft {
  return { problem, plan: withFigure(plan, cell.product, "sales", cell.period, quantity) };
}

export function pinOutput(
  { problem, plan }: AggregateDraft,
  cell: OutputCell,
  pinned: boolean,
): AggregateDraft {
  const { source, period } = cell;
  const planned = plan.products.find(({ id }) => id === cell.product)?.[source][period - 1] ?? 0;
  const products = changeOne(problem.products, cell.product, (product) => {
    const others = (product.pins ?? []).filter((pin) => pin.period !== period || pin.source !== source);
    return {
      ...product,
      pins: pinned ? [...others, { period, source, quantity: Math.max(0, planned) }] : others,
    };
  });
  return { problem: { ...problem, products }, plan };
}

/** Sets and pins a team's size in one period. The other periods keep theirs, so hires and lay-offs follow. */
export function setWorkers(draft: AggregateDraft, cell: TeamCell, workers: number): AggregateDraft {
  const added = Math.round(workers) - teamSize(draft, cell);
  const teams = changeOne(draft.plan.teams, cell.team, (team) => {
    const [hired, fired] = [[...team.hired], [...team.fired]];
    for (const [t, change] of [
      [cell.period - 1, added],
      [cell.period, -added],
    ]) {
      if (t >= hired.length) continue;
      const net = Math.round(hired[t] - fired[t] + change);
      [hired[t], fired[t]] = [Math.max(0, net), Math.max(0, -net)];
    }
    return { ...team, hired, fired };
  });
  return pinWorkers({ ...draft, plan: { ...withoutFindings(draft.plan), teams } }, cell, true);
}

export function pinWorkers(draft: AggregateDraft, cell: TeamCell, pinned: boolean): AggregateDraft {
  const pin = { period: cell.period, workers: Math.max(0, teamSize(draft, cell)) };
  const teams = changeOne(draft.problem.teams, cell.team, (team) => {
    const others = (team.pins ?? []).filter(({ period }) => period !== cell.period);
    return { ...team, pins: pinned ? [...others, pin] : others };
  });
  return { ...draft, problem: { ...draft.problem, teams } };
}

function teamSize({ problem, plan }: AggregateDraft, { team, period }: TeamCell): number {
  const figures = evaluateAggregate(problem, plan).teams.find(({ id }) => id === team);
  return Math.round(figures?.workers[period - 1] ?? 0);
}

function withFigure(
  plan: AggregatePlan,
  product: string,
  field: Source | "sales",
  period: number,
  value: number,
): AggregatePlan {
  const products = changeOne(plan.products, product, (row) => ({
    ...row,
    [field]: row[field].map((was, t) => (t === period - 1 ? value : was)),
  }));
  return { ...withoutFindings(plan), products };
}

/** The worth of an hour and the savings over other strategies hold only for the plan as it was solved. */
function withoutFindings({
  insights: _insights,
  strategies: _strategies,
  ...plan
}: AggregatePlan): AggregatePlan {
  return plan;
}

function changeOne<Item extends { id: string }>(
  items: Item[],
  id: string,
  change: (item: Item) => Item,
): Item[] {
  return items.map((item) => (item.id === id ? change(item) : item));
}
