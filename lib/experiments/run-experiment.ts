import { hasDecisions, type Plan, type Problem } from "../engines/documents.ts";
import { InputError } from "../engines/input-error.ts";
import { solve, solveInline } from "../engines/solve.ts";
import { analyseRuns, type Analysis, type ExperimentRun } from "./analyse-runs.ts";
import { parseDesign, PROBLEM, type Design, type DesignInput, type Treatment } from "./design.ts";
import { levelOf } from "../engines/levels.ts";
import { setImmediate } from "node:timers/promises";

export interface ExperimentOptions extends DesignInput {
  /** By name. All of one kind. */
  problems: ReadonlyMap<string, Problem>;
  /** Ends the experiment. The run under way is dropped, and the rest are analysed. */
  signal?: AbortSignal;
  onRun?(run: ExperimentRun, done: number, total: number): void;
}

export interface Experiment extends Analysis {
  alpha: number;
  runs: ExperimentRun[];
}

/** Runs every treatment on every problem and seed, one at a time so that each has the machine to itself. */
export async function runExperiment({
  problems,
  signal,
  onRun,
  ...input
}: ExperimentOptions): Promise<Experiment> {
  const kinds = [...new Set([...problems.values()].map(({ kind }) => kind))];
  if (kinds.length === 0) throw InputError.at("problems", "there are none");
  if (kinds.length > 1)
    throw InputError.at("problems", `must be of one kind, but are ${kinds.join(" and ")}`);
  const design = parseDesign(kinds[0], problems.size, input);
  const seeds = Array.from({ length: design.seeds }, (_, index) => index + 1);
  const trials = seeds.flatMap((seed) =>
    [...problems].flatMap(([name, problem]) =>
      design.treatments.map((treatment) => ({ seed, name, problem, treatment })),
    ),
  );

  const runs: ExperimentRun[] = [];
  for (const { seed, name, problem, treatment } of trials) {
    const outcome = await runOnce(problem, treatment, seed, design, signal);
    if (signal?.aborted) break;
    const maximises = levelOf(problem.kind).maximises?.(problem) ?? false;
    runs.push({ levels: { ...treatment.levels, [PROBLEM]: name }, seed, maximises, ...outcome });
    onRun?.(runs.at(-1)!, runs.length, trials.length);
  }
  return { alpha: design.alpha, ...analyseRuns(runs, design), runs };
}

async function runOnce(
  problem: Problem,
  { method, parameters }: Treatment,
  seed: number,
  { seconds, threads, iterations }: Design,
  signal: AbortSignal | undefined,
): Promise<Pick<ExperimentRun, "status" | "objective" | "seconds">> {
  const options = { method, parameters, seed, seconds, iterations };
  try {
    // Short repeatable runs would spend most of their time starting a thread.
    const isInline = threads === 1 && iterations !== undefined;
    const plan: Plan = await (isInline
      ? solveInline(problem, options)
      : solve(problem, { ...options, threads, signal }));
    await setImmediate();
    return {
      status: plan.status,
      objective: hasDecisions(plan) ? plan.objective : null,
      seconds: plan.seconds,
    };
  } catch (error) {
    if (error instanceof InputError) return { status: "refused", objective: null, seconds: 0 };
    throw error;
  }
}
