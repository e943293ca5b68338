// Solves every problem document in a folder, and prints a table for each group of cases.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { numberArgument } from "../lib/cli/arguments.ts";
import { writeWhole } from "../lib/cli/document-files.ts";
import { formatFigure } from "../lib/cli/format-figure.ts";
import { EXIT } from "../lib/cli/exit-codes.ts";
import type { Plan } from "../lib/engines/documents.ts";
import { mean } from "../lib/engines/figures.ts";
import { InputError } from "../lib/engines/input-error.ts";
import { levelOf } from "../lib/engines/levels.ts";
import { solve } from "../lib/engines/solve.ts";
import { readCases, type Case } from "./support/case-folder.ts";
import { describeHardware, markdownTable } from "./support/report.ts";

interface Flags {
  methods: string;
  seconds?: number;
  threads: number;
  seed: number;
  plans?: string;
}

/** `plan` is absent where the method cannot take the problem. */
interface Attempt {
  plan?: Plan;
  foundAt: number;
}

const DEFAULT_SECONDS = 60;

async function attempt({ name, problem, seconds }: Case, method: string, flags: Flags): Promise<Attempt> {
  let foundAt = 0;
  try {
    const plan = await solve(problem, {
      method,
      seconds: flags.seconds ?? seconds ?? DEFAULT_SECONDS,
      threads: flags.threads,
      seed: flags.seed,
      onProgress: (progress) => (foundAt = progress.plan ? progress.seconds : foundAt),
      onWarning: (message) => console.error(`${name}, ${method}: ${message}`),
    });
    console.error(`${name}, ${method}: ${plan.status} ${formatFigure(plan.objective)}`);
    if (flags.plans) writeWhole(join(flags.plans, `${name}.${method}.json`), JSON.stringify(plan));
    return { plan, foundAt };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    console.error(`${name}, ${method}: ${error.message}`);
    return { foundAt };
  }
}

/** How much worse `value` is than `base`, in percent of `base`. */
function gap(
  { problem }: Case,
  value: number | null | undefined,
  base: number | null | undefined,
): number | undefined {
  if (value == null || base == null) return undefined;
  const sign = levelOf(problem.kind).maximises?.(problem) ? -1 : 1;
  return (100 * sign * (value - base)) / Math.max(Math.abs(base), 1e-9);
}

function signed(percent: number | undefined): string {
  if (percent === undefined) return "";
  return Math.abs(percent) < 0.005 ? "0.00%" : `${percent > 0 ? "+" : ""}${percent.toFixed(2)}%`;
}

function cells(item: Case, { plan, foundAt }: Attempt): string[] {
  if (!plan) return ["refused", "", "", "", ""];
  const time = plan.seconds.toFixed(1);
  if (plan.objective === null)
    return [plan.status === "infeasible" ? "infeasible" : "no plan", "", "", "", time];
  const proven = gap(item, plan.bound, plan.objective);
  return [
    formatFigure(plan.objective),
    signed(gap(item, plan.objective, item.best)),
    proven === undefined ? "" : `${Math.abs(proven).toFixed(2)}%`,
    foundAt.toFixed(1),
    time,
  ];
}

async function benchGroup(cases: Case[], flags: Flags): Promise<string> {
  const methods = flags.methods.split(",");
  const attempts: Attempt[][] = [];
  for (const item of cases) {
    const row: Attempt[] = [];
    for (const method of methods) row.push(await attempt(item, method, flags));
    attempts.push(row);
  }
  const rows = cases.map((item, index) => [
    item.name,
    item.best === undefined ? "" : formatFigure(item.best),
    ...attempts[index].flatMap((result) => cells(item, result)),
  ]);
  const means = methods.flatMap((_, column) => {
    const gaps = cases.map((item, index) => gap(item, attempts[index][column].plan?.objective, item.best));
    const known = gaps.filter((value) => value !== undefined);
    return ["", known.length === gaps.length ? signed(mean(known)) : "", "", "", ""];
  });
  const header = methods.flatMap((method) => [
    `\`${method}\``,
    "Gap",
    "Proven within",
    "Found at (s)",
    "Time (s)",
  ]);
  return markdownTable(["Case", "Best known", ...header], [...rows, ["Mean", "", ...means]]);
}

async function bench(folder: string, filters: string[], flags: Flags): Promise<void> {
  const cases = readCases(folder, filters);
  if (cases.length === 0) throw InputError.at("", `${folder} has no problem document that matches`);
  if (flags.plans) mkdirSync(flags.plans, { recursive: true });
  console.log(`${describeHardware()}; ${flags.threads} threads, seed ${flags.seed}.`);
  for (const group of new Set(cases.map((item) => item.group))) {
    const members = cases.filter((item) => item.group === group);
    console.log(`\n### ${group}\n\n${await benchGroup(members, flags)}`);
  }
}

await new Command("npm run bench --")
  .argument(
    "<folder>",
    "problem documents; a targets.json in it or above it gives times and best known values",
  )
  .argument("[filters...]", "only the cases whose group or name contains one of these")
  .option("--methods <names>", "separated by commas", "auto")
  .option("--seconds <seconds>", `default: the group's time, or ${DEFAULT_SECONDS}`, numberArgument)
  .option("--threads <count>", "threads of each solve", numberArgument, 2)
  .option("--seed <number>", "seed of each solve", numberArgument, 1)
  .option("--plans <folder>", "keep the plans here")
  .action(bench)
  .parseAsync()
  .catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    console.error(error.message);
    process.exitCode = EXIT.badInput;
  });
