// How runs are spoken of, in lists and on their own screen.
import type { Problem } from "@/lib/engines/documents.ts";
import type { Kind } from "@/lib/engines/kinds.ts";
import { SHOP_OBJECTIVES, type ShopObjective } from "@/lib/engines/shop/problem.ts";
import type { Gain } from "@/lib/runs/comparison/list-gains.ts";
import { hasPlan, type RunProgress, type RunPurpose } from "@/lib/runs/run.ts";
import { formatMoney, formatNumber, formatPercent } from "../ui/format.ts";
import type { Tone } from "../ui/tone.ts";

export const LEVEL_QUESTIONS: Record<Kind, string> = {
  aggregate: "How many people, and how much overtime, subcontracting and stock, month by month?",
  master: "How many lots of each product on each resource, week by week?",
  materials: "Which parts do we make and buy, how many and when?",
  lots: "Which product runs on which line, and in what order, given changeovers and crews?",
  shop: "When does each operation of each order run, and on which machine?",
};

export const PURPOSE_LABELS: Record<RunPurpose, string> = {
  plan: "Plan",
  replan: "Replan",
  alternative: "Replan, all work free",
  scheduled: "Scheduled replan",
  scenario: "Scenario",
  sweep: "Sweep",
  edit: "Adjusted by hand",
};

export const DELETING = "It is gone for good. The plant’s data, and plans that started from it, stay.";

export interface StatusWords {
  tone: Tone;
  label: string;
  busy?: boolean;
}

export function describeStatus(run: RunProgress): StatusWords {
  switch (run.status) {
    case "queued":
      return { tone: "neutral", label: "Queued" };
    case "running":
      return { tone: "info", label: run.stopRequested ? "Stopping" : "Running", busy: true };
    case "failed":
      return { tone: "bad", label: "Failed" };
    case "cancelled":
      return { tone: "neutral", label: "Cancelled" };
    case "done":
      if (run.planStatus === "infeasible") return { tone: "bad", label: "Impossible" };
      if (!hasPlan(run)) return { tone: "warn", label: "No plan in time" };
      return run.violations > 0 ? { tone: "bad", label: "Breaks rules" } : { tone: "good", label: "Done" };
  }
}

/** "Proven within 80%" reads as praise, and tells a planner nothing. */
const WEAKEST_PROOF_PERCENT = 25;

/** How far the plan can be from the best possible, as a percentage of its objective. Null without a useful proof. */
export function gapPercent({ objective, bound }: Pick<RunProgress, "objective" | "bound">): number | null {
  if (objective === null || bound === null) return null;
  if (objective === bound) return 0;
  const gap = (100 * Math.abs(objective - bound)) / Math.abs(objective);
  return gap <= WEAKEST_PROOF_PERCENT ? gap : null;
}

/** Rounds up, so that it never claims more than was proven. */
export function formatGap(percent: number): string {
  const factor = percent < 10 ? 100 : 1;
  return formatPercent(Math.ceil(percent * factor - 1e-9) / factor, 2);
}

export function describeProof(run: Pick<RunProgress, "objective" | "bound" | "planStatus">): string {
  if (run.planStatus === "optimal") return "Proven to be the best possible";
  const gap = gapPercent(run);
  return gap === null
    ? "No proof of how close it is to the best possible"
    : `Proven within ${formatGap(gap)} of the best possible`;
}

/** Rounds a gain down, so that it never claims more than was gained. */
export function describeGain({ against, percent }: Gain): string {
  const rival = against.kind === "rule" ? `the best rule (${against.label})` : RIVALS[against.kind];
  if (Math.abs(percent) < 0.1) return `As good as ${rival}`;
  const size = formatPercent(Math.abs(Math.floor(percent * 10 + 1e-9) / 10));
  return `${size} ${percent > 0 ? "better" : "worse"} than ${rival}`;
}

const RIVALS = {
  published: "the published plan",
  own: "your own plan",
  first: "the first plan that the search found",
};

const SHOP_MEASURES: Record<ShopObjective, string> = {
  tardiness: "Total tardiness, in minutes",
  tardyOrders: "Late orders",
  flowTime: "Total flow time, in minutes",
  maxTardiness: "Worst tardiness, in minutes",
  makespan: "Makespan, in minutes",
  setupTime: "Setup time, in minutes",
};

/** What the search makes as good as it can. */
export function nameObjective(problem: Problem): string {
  if (problem.kind === "materials") return "Cost with lateness";
  if (problem.kind === "master") return "Weighted stock, shortage and overtime";
  if (problem.kind !== "shop")
    return problem.kind === "aggregate" && problem.goal === "margin" ? "Margin" : "Total cost";
  const [goal, ...others] = SHOP_OBJECTIVES.filter((name) => problem.objective[name]);
  const plain =
    others.length === 0 &&
    problem.objective[goal] === 1 &&
    problem.orders.every(({ weight }) => weight === 1);
  return plain ? SHOP_MEASURES[goal] : "Weighted score";
}

/** The objectives of two levels are money; the others are weighted scores. */
export function formatObjective(value: number | null, kind: Kind, currency: string | null): string {
  if (value === null) return "–";
  return kind === "aggregate" || kind === "lots" ? formatMoney(value, currency) : formatNumber(value);
}
