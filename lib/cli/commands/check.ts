import { evaluatePlan, parseProblem } from "../../engines/documents.ts";
import type { KpiUnit } from "../../engines/evaluation.ts";
import { readDocument, readPlan } from "../document-files.ts";
import { EXIT } from "../exit-codes.ts";
import { formatFigure } from "../format-figure.ts";

const SUFFIXES: Partial<Record<KpiUnit, string>> = { minutes: " min", hours: " h", percent: " %" };

export function checkFiles(problemFile: string, planFile: string, flags: { json?: boolean }): void {
  const problem = readDocument(problemFile, parseProblem);
  const plan = readPlan(planFile, problem);
  const { objective, parts, kpis, violations: broken } = evaluatePlan(problem, plan);
  const violations = [...broken];
  if (
    plan.objective !== null &&
    Math.abs(plan.objective - objective) > 1e-6 * Math.max(1, Math.abs(objective))
  ) {
    const message = `The plan claims an objective of ${plan.objective}, but its decisions give ${objective}.`;
    violations.push({ rule: "objective", message });
  }
  if (violations.length > 0) process.exitCode = EXIT.failed;
  if (flags.json) return console.log(JSON.stringify({ objective, parts, kpis, violations }, null, 1));

  const rows = [{ label: "Objective", value: objective, unit: "score" as const }, ...kpis];
  const width = Math.max(...rows.map(({ label }) => label.length));
  for (const { label, value, unit } of rows) {
    console.log(`${label.padEnd(width)}  ${formatFigure(value).padStart(16)}${SUFFIXES[unit] ?? ""}`);
  }
  console.log(violations.length === 0 ? "\nNo violations." : `\nViolations (${violations.length}):`);
  for (const { message } of violations) console.log(`  ${message}`);
}
