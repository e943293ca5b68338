// How the shop engine scales: node dist/bench/shop-scale.js [SECONDS] [THREADS] [teams|named|large|small...]
import { Random } from "../lib/engines/search/random.ts";
import { Annealer } from "../lib/engines/shop/annealing/annealer.ts";
import { compareRules } from "../lib/engines/shop/compare-rules.ts";
import { evaluateShop, type ShopEvaluation } from "../lib/engines/shop/evaluate.ts";
import { followPlan } from "../lib/engines/shop/model/follow-plan.ts";
import { ShopModel } from "../lib/engines/shop/model/shop-model.ts";
import type { ShopDecisions } from "../lib/engines/shop/plan.ts";
import type { ShopProblem } from "../lib/engines/shop/problem.ts";
import { solve } from "../lib/engines/solve.ts";
import { cpuSeconds } from "../lib/runtime/cpu-seconds.ts";
import { generateShop, type GenerateShopOptions } from "./generate-shop.ts";
import { describeHardware, markdownTable } from "./support/report.ts";

const [seconds = 30, threads = 2] = process.argv.slice(2, 4).map(Number);
const names = process.argv.slice(4);
const SHOPS: Record<string, GenerateShopOptions> = {
  teams: { orders: 1000, machines: 50, operators: 30 },
  named: { orders: 1000, machines: 50, operators: 30, named: true },
  large: { orders: 1000, machines: 50 },
  small: { orders: 100, machines: 5 },
};
const TIMED_SECONDS = 2;

const whole = (value: number): string => Math.round(value).toLocaleString("en-GB");
const avoidable = ({ summary }: ShopEvaluation): number => summary.avoidableTardiness.total;

/** On one thread, halfway through a run that starts from the plan, after the code has warmed up. */
function movesPerSecond(problem: ShopProblem, plan: ShopDecisions): number {
  const model = new ShopModel(problem);
  const annealer = new Annealer(model, new Random(1));
  annealer.begin(followPlan(model, plan), 0.5);
  const rateOver = (span: number): number => {
    const began = cpuSeconds();
    let moves = 0;
    while (cpuSeconds() < began + span) moves += annealer.advance(0.5);
    return moves / (cpuSeconds() - began);
  };
  rateOver(TIMED_SECONDS / 2);
  return rateOver(TIMED_SECONDS);
}

async function measure(problem: ShopProblem): Promise<Record<string, string>> {
  let firstPlanSeconds = Infinity;
  let peakBytes = 0;
  const sampler = setInterval(() => (peakBytes = Math.max(peakBytes, process.memoryUsage.rss())), 100);
  const plan = await solve(problem, {
    seconds,
    threads,
    onProgress: (progress) =>
      progress.plan && (firstPlanSeconds = Math.min(firstPlanSeconds, progress.seconds)),
  });
  clearInterval(sampler);
  const [rule] = compareRules(problem).sort((a, b) => avoidable(a.evaluation) - avoidable(b.evaluation));
  const reached = avoidable(evaluateShop(problem, plan));
  return {
    "Orders / operations / machines": [problem.orders, plan.operations, problem.machines]
      .map(({ length }) => whole(length))
      .join(" / "),
    "First plan (s)": firstPlanSeconds.toFixed(2),
    "Avoidable tardiness, best rule (min)": `${whole(avoidable(rule.evaluation))} (${rule.method})`,
    "Avoidable tardiness, auto (min)": whole(reached),
    Reduction: `${(100 * (1 - reached / avoidable(rule.evaluation))).toFixed(1)}%`,
    "Peak memory of the process (MB)": whole(peakBytes / 2 ** 20),
    "Moves a second on one thread": whole(movesPerSecond(problem, plan)),
  };
}

const columns: Record<string, string>[] = [];
for (const [name, options] of Object.entries(SHOPS)) {
  if (names.length === 0 || names.includes(name))
    columns.push({ Shop: name, ...(await measure(generateShop(options))) });
}
const [header, ...rows] = Object.keys(columns[0]).map((name) => [
  name,
  ...columns.map((column) => column[name]),
]);
console.log(
  `Generated shops with shift calendars, ${seconds} s on ${threads} threads. ${describeHardware()}\n`,
);
console.log(markdownTable(header, rows));
