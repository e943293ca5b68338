import type { RunMethod } from "../level.ts";
import { explainBestPlan, isWorthSolving, optimise } from "./optimise.ts";
import type { AggregateDecisions, Strategy } from "./plan.ts";
import type { AggregateProblem } from "./problem.ts";
import { buildStrategyModel } from "./strategies.ts";

/** The method that fixes the workforce by a classic strategy, and optimises the rest. */
export function followStrategy(strategy: Strategy): RunMethod<AggregateProblem, AggregateDecisions> {
  return (problem, search) => {
    const restriction =
      problem.teams.length > 0
        ? `No plan keeps the workforce that the ${strategy} strategy sets. The method "auto" is free to change it.`
        : undefined;
    const model = buildStrategyModel(strategy, problem);
    if (!isWorthSolving(model, search)) return;
    const bound = optimise(model, search, restriction);
    explainBestPlan(problem, search);
    if (!restriction && bound !== null) search.prove(bound);
  };
}
