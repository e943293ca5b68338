import { setFlagsFromString } from "node:v8";
import { hasDecisions, parseProblem, type Plan, type Problem } from "../../engines/documents.ts";
import { InputError } from "../../engines/input-error.ts";
import { parseSolveSettings, type Progress, type SolveSettings } from "../../engines/solve-options.ts";
import type { Kind } from "../../engines/kinds.ts";
import { solve } from "../../engines/solve.ts";
import { readDocument, readPlan, requireWritable, writeWhole } from "../document-files.ts";
import { EXIT } from "../exit-codes.ts";
import { formatFigure } from "../format-figure.ts";

export interface SolveFlags {
  method: string;
  time: number;
  untilSettled?: boolean;
  threads?: number;
  seed: number;
  iterations?: number;
  set?: Record<string, unknown>;
  start?: string;
  stability?: number;
  out?: string;
}

/** Start-up counts against --time, but never takes so much of a short limit that no thread could run. */
const LEAST_SHARE_OF_TIME = 0.5;
const SECONDS_BETWEEN_LINES = 0.5;
/** Products times periods, up to which an aggregate plan takes a moment. */
const MOST_QUICK_CELLS = 2000;
/** Bytes of code that a function runs before V8 optimises it: about a tenth of a second, and 100 times its default. */
const QUICK_TIERING_BUDGET = 200_000_000;

export async function solveFile(file: string, flags: SolveFlags): Promise<void> {
  const problem = readDocument(file, parseProblem);
  const settings = readSettings(problem.kind, flags);
  if (flags.stability && flags.start === undefined)
    throw InputError.at("--stability", "needs a --start plan");
  const start = flags.start === undefined ? undefined : readPlan(flags.start, problem);
  if (flags.out !== undefined) requireWritable(flags.out);

  spareCompiling(problem);

  const interrupt = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => interrupt.abort());
  const plan = await solve(problem, {
    ...settings,
    seconds: Math.max(flags.time - process.uptime(), LEAST_SHARE_OF_TIME * flags.time),
    start,
    signal: interrupt.signal,
    onProgress: progressPrinter(),
    onWarning: (message) => console.error(`warning: ${message}`),
  });

  const document = `${JSON.stringify(plan, null, 1)}\n`;
  if (flags.out === undefined) process.stdout.write(document);
  else savePlan(flags.out, document);
  console.error(summarise(plan));
  if (!hasDecisions(plan))
    process.exitCode = plan.status === "infeasible" ? EXIT.infeasible : EXIT.noPlanInTime;
}

/** For a short solve, optimising HiGHS's code costs several times the solve, and the process cannot end before it does. */
function spareCompiling(problem: Problem): void {
  if (problem.kind !== "aggregate" || problem.products.length * problem.periods.length > MOST_QUICK_CELLS)
    return;
  setFlagsFromString(`--wasm-tiering-budget=${QUICK_TIERING_BUDGET}`);
  setFlagsFromString("--wasm-lazy-validation");
}

/** A disk that fills up during the search must not cost the plan. */
function savePlan(file: string, document: string): void {
  try {
    writeWhole(file, document);
  } catch (error) {
    process.stdout.write(document);
    throw new Error(`${(error as Error).message}; the plan went to standard output instead`, {
      cause: error,
    });
  }
}

function readSettings(kind: Kind, flags: SolveFlags): SolveSettings {
  const { method, time, untilSettled, threads, seed, iterations, set, stability } = flags;
  try {
    return parseSolveSettings(kind, {
      method,
      seconds: time,
      untilSettled,
      threads,
      seed,
      iterations,
      parameters: set,
      stability,
    });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const flagOf = (path: string): string =>
      `--${path.replace(/^seconds/, "time").replace(/^parameters\./, "set ")}`;
    throw new InputError(error.issues.map(({ path, message }) => ({ path: flagOf(path), message })));
  }
}

function progressPrinter(): (progress: Progress) => void {
  let printedAt = -Infinity;
  let hadPlan = false;
  return ({ seconds, phase, objective, bound }) => {
    const isFirstPlan = objective !== null && !hadPlan;
    if (!isFirstPlan && seconds - printedAt < SECONDS_BETWEEN_LINES) return;
    printedAt = seconds;
    hadPlan = objective !== null;
    const figures = `objective ${formatFigure(objective).padStart(16)}  bound ${formatFigure(bound).padStart(16)}`;
    console.error(`${seconds.toFixed(1).padStart(7)} s  ${figures}  ${phase}`);
  };
}

function summarise({ status, objective, bound, seconds, settled, reasons = [] }: Plan): string {
  if (status === "infeasible") return ["No plan can keep every rule:", ...reasons].join("\n  ");
  if (status === "unknown" && objective !== null)
    return `This plan breaks rules, which \`takt check\` lists. On paper its objective is ${formatFigure(objective)}.`;
  if (status === "unknown")
    return "No plan was found in the time given. One may still exist: try a longer --time.";
  return `${status}: objective ${formatFigure(objective)}, bound ${formatFigure(bound)}, ${seconds.toFixed(1)} s${settled ? ", settled" : ""}`;
}
