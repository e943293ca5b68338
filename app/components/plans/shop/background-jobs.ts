// Work that takes seconds on a large shop. It runs in a web worker, so that the chart stays responsive.
import { compareRules } from "@/lib/engines/shop/compare-rules.ts";
import type { ShopEvaluation } from "@/lib/engines/shop/evaluate.ts";
import type { ShopProblem } from "@/lib/engines/shop/problem.ts";
import { promiseDate } from "@/lib/engines/shop/promise-date.ts";

export interface RuleResult extends Pick<ShopEvaluation, "objective" | "summary"> {
  label: string;
  valid: boolean;
}

function scoreRules(problem: ShopProblem): RuleResult[] {
  return compareRules(problem).map(({ label, evaluation: { objective, summary, violations } }) => ({
    label,
    objective,
    summary,
    valid: violations.length === 0,
  }));
}

const jobs = { scoreRules, promiseDate };

export type Jobs = typeof jobs;
export type JobAnswer<Value> = { value: Value; error?: undefined } | { value?: undefined; error: string };

addEventListener("message", ({ data }: MessageEvent<{ name: keyof Jobs; input: never }>) => {
  try {
    postMessage({ value: jobs[data.name](data.input) });
  } catch (error) {
    postMessage({ error: error instanceof Error ? error.message : String(error) });
  }
});
