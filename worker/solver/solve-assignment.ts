import { evaluatePlan, hasDecisions, type Plan, type Problem } from "../../lib/engines/documents.ts";
import { levelOf } from "../../lib/engines/levels.ts";
import type { Progress, ThreadFault } from "../../lib/engines/solve-options.ts";
import { solve } from "../../lib/engines/solve.ts";
import type { Checkpoint, SavedPlan } from "../../lib/runs/lifecycle/lease.ts";
import { cpuSeconds } from "../../lib/runtime/cpu-seconds.ts";
import type { Assignment, Dispatch, Verdict } from "./messages.ts";
import { withoutIdlePlan } from "./without-idle-plan.ts";

const REPORT_MS = 250;
/** With no news, a report still goes out this often, so that the time spent is known if the worker dies. */
const QUIET_REPORT_MS = 1000;
/** Costing and saving plans may take at most about one part in this many of a core. */
const REPORT_SHARE = 20;
/** A resumed run gets at least this long, or its whole limit where that is shorter. */
const LEAST_RESUMED_SECONDS = 2;
/** A search that got less than this share of one core was starved, and may go on this much longer for a first plan. */
const STARVED = { share: 0.75, extraSeconds: 20 };

export async function solveAssignment(
  assignment: Assignment,
  signal: AbortSignal,
  send: (dispatch: Dispatch) => void,
): Promise<Verdict> {
  const problem = JSON.parse(assignment.problem) as Problem;
  const [start, given, saved] = [assignment.start, assignment.baseline, assignment.plan].map((text) =>
    text === null ? undefined : (JSON.parse(text) as Plan),
  );
  const baseline = given ?? start;
  const { settings, spentSeconds } = assignment;
  // Without a baseline, a resumed solve would price moves against its own saved plan.
  const stability = baseline ? settings.stability : 0;
  const level = levelOf(problem.kind);
  const score = (plan: Plan): number => {
    if (!hasDecisions(plan) || plan.objective === null) return Infinity;
    const moves = baseline && stability > 0 ? level.countMoves(problem, baseline, plan) : 0;
    return (level.maximises?.(problem) ? -plan.objective : plan.objective) + stability * moves;
  };

  const reporter = new Reporter(problem, spentSeconds, saved, score);
  let threadFault: ThreadFault | undefined;
  let isIdle = false;
  const timer = setInterval(() => reporter.reportIfDue(send), 50);
  const search = (seconds: number, until: AbortSignal, onPlan?: () => void): Promise<Plan> =>
    solve(problem, {
      ...settings,
      stability,
      seconds,
      start: saved ?? start,
      baseline,
      signal: until,
      background: true,
      onProgress(progress) {
        if (progress.plan) isIdle = withoutIdlePlan(problem, progress.plan) !== progress.plan;
        reporter.record(isIdle ? { ...progress, objective: null, plan: undefined } : progress);
        if (progress.objective !== null && !isIdle) onPlan?.();
      },
      onWarning(message, fault) {
        threadFault ??= fault;
        send({ type: "warning", message });
      },
    }).then((plan) => withoutIdlePlan(problem, plan));
  try {
    const seconds = Math.max(
      settings.seconds - spentSeconds,
      Math.min(settings.seconds, LEAST_RESUMED_SECONDS),
    );
    const before = cpuSeconds();
    let plan = await search(seconds, signal);
    // On a busy machine the threads can spend a short limit on starting, and "no plan in time" would mislead.
    const wasStarved = cpuSeconds() - before < STARVED.share * seconds;
    if (plan.status === "unknown" && plan.objective === null && wasStarved && !saved && !signal.aborted) {
      const found = new AbortController();
      plan = await search(STARVED.extraSeconds, AbortSignal.any([signal, found.signal]), () => found.abort());
    }
    reporter.record({ ...plan, phase: "Finished", plan });
    return { type: "solved", last: reporter.checkpoint(), threadFault };
  } finally {
    clearInterval(timer);
  }
}

/** Thins a solve's stream of improvements into checkpoints. */
class Reporter {
  private readonly began = performance.now();
  private figures: Pick<Progress, "phase" | "objective" | "bound">;
  private unsent: Plan | undefined;
  private hasNews = false;
  private reportedAt = -Infinity;
  private gapMs = REPORT_MS;

  constructor(
    private readonly problem: Problem,
    private readonly spentSeconds: number,
    /** An earlier attempt's plan stands until this attempt matches it, since not every method can start from one. */
    private saved: Plan | undefined,
    private readonly score: (plan: Plan) => number,
  ) {
    this.figures = { phase: "Starting", objective: saved?.objective ?? null, bound: saved?.bound ?? null };
  }

  record({ phase, objective, bound, plan }: Progress): void {
    if (this.saved && plan && this.score(plan) <= this.score(this.saved)) this.saved = undefined;
    // The first plan is what the planner is waiting for.
    if (plan && this.figures.objective === null) this.reportedAt = -Infinity;
    this.figures = this.saved ? { ...this.figures, phase } : { phase, objective, bound };
    if (plan && !this.saved) this.unsent = plan;
    this.hasNews = true;
  }

  reportIfDue(send: (dispatch: Dispatch) => void): void {
    const now = performance.now();
    if (now - this.reportedAt < Math.max(this.gapMs, this.hasNews ? 0 : QUIET_REPORT_MS)) return;
    send({ type: "progress", checkpoint: this.checkpoint() });
    this.reportedAt = performance.now();
    this.gapMs = Math.min(Math.max(REPORT_MS, REPORT_SHARE * (this.reportedAt - now)), 2 * QUIET_REPORT_MS);
  }

  checkpoint(): Checkpoint {
    const seconds = Math.round(1000 * this.spentSeconds + performance.now() - this.began) / 1000;
    const plan = this.unsent && this.describe({ ...this.unsent, seconds });
    this.unsent = undefined;
    this.hasNews = false;
    return { seconds, ...this.figures, plan };
  }

  private describe(plan: Plan): SavedPlan {
    const { kpis = [], violations = [] } = plan.objective === null ? {} : evaluatePlan(this.problem, plan);
    return {
      text: JSON.stringify(plan),
      status: plan.status,
      violations: violations.length,
      kpis: kpis.filter(({ value }) => Number.isFinite(value)),
    };
  }
}
