// Lot schedules at ten times the published size: how soon `auto` has a valid plan, how good it gets, and its memory.
// Usage: node dist/bench/lots-scale.js [SECONDS]
import { formatFigure } from "../lib/cli/format-figure.ts";
import { evaluateLots } from "../lib/engines/lots/evaluate.ts";
import { solve } from "../lib/engines/solve.ts";
import { generateLots } from "./generate-lots.ts";
import { describeHardware, markdownTable } from "./support/report.ts";

const seconds = Number(process.argv[2] ?? 20);
const rows: string[][] = [];

for (const timing of ["fixed", "flexible"] as const) {
  const problem = generateLots({ timing, products: 500, lines: 120, periods: 4, load: 0.7, seed: 1 });
  let firstPlan: number | undefined;
  const plan = await solve(problem, {
    seconds,
    threads: 2,
    onProgress: (progress) => (firstPlan ??= progress.plan && progress.seconds),
  });
  const { objective, bound } = plan;
  rows.push([
    problem.name,
    firstPlan === undefined ? "none" : `${firstPlan.toFixed(1)} s`,
    formatFigure(objective),
    objective === null || bound === null ? "" : `${((100 * (objective - bound)) / objective).toFixed(2)}%`,
    String(evaluateLots(problem, plan).violations.length),
    `${Math.round(process.resourceUsage().maxRSS / 1024)} MB`,
  ]);
}

console.log(`${seconds} s on two threads; ${describeHardware()}\n`);
console.log(
  markdownTable(["Case", "First valid plan", "Cost", "Proven within", "Violations", "Peak memory"], rows),
);
