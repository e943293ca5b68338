import type { Plan } from "../documents.ts";
import { InputError } from "../input-error.ts";
import { levelOf } from "../levels.ts";
import { isHighsMemoryError } from "../milp/memory-limit.ts";
import type { SolveOptions } from "../solve-options.ts";
import { meetsBound, now, type Candidate, type Report, type Task } from "./messages.ts";
import { Settling } from "./settling.ts";

/** A plan is called optimal when it is proven within 0.01%. */
const OPTIMAL_GAP = 1e-4;
const ROUND_OFF = 1e-6;

/** Gathers the threads' reports into one plan. */
export class Outcome {
  private readonly sign: number;
  private readonly settling: Settling;
  private best: Candidate<object> | undefined;
  private floor = -Infinity;
  private phase = "Starting";
  private notes: object = {};
  private reasons: string[] | undefined;
  private refusal: InputError | undefined;
  private crash: Error | undefined;

  constructor(
    private readonly task: Task,
    private readonly started: number,
    private readonly listener: Pick<SolveOptions, "onProgress" | "onWarning">,
  ) {
    this.sign = levelOf(task.problem.kind).maximises?.(task.problem) ? -1 : 1;
    this.settling = new Settling(task.settings.seconds);
  }

  record(report: Report): void {
    switch (report.type) {
      case "plan":
        if (!this.isBetter(report.candidate)) return;
        this.best = report.candidate;
        this.putOffSettling();
        return this.announce(this.plan());
      case "bound":
        if (this.sign * report.bound <= this.floor) return;
        this.floor = this.sign * report.bound;
        this.putOffSettling();
        return this.announce();
      case "phase":
        if (report.phase === this.phase) return;
        this.phase = report.phase;
        return this.announce();
      case "notes":
        this.notes = { ...this.notes, ...report.notes };
        return;
      case "infeasible":
        this.reasons ??= report.reasons;
        return;
      case "refusal":
        this.refusal = new InputError(report.issues);
        return;
      case "warning":
        return this.listener.onWarning?.(report.message);
    }
  }

  recordCrash(error: Error): void {
    if (isHighsMemoryError(error)) {
      // Another try would meet the same limit, so it is a refusal unless some plan is found without HiGHS.
      this.crash ??= InputError.at("", error.message);
      return this.listener.onWarning?.(error.message, "highs-memory");
    }
    this.crash ??= error;
    this.listener.onWarning?.(`A solver thread crashed: ${error.stack ?? error.message}`, "thread-crashed");
  }

  isDecided(): boolean {
    if (this.refusal || this.reasons) return true;
    return this.best !== undefined && meetsBound(this.best.score, this.floor);
  }

  /** The answer. A crash is an error only when it left nothing to answer with. */
  result(): Plan {
    if (this.refusal) throw this.refusal;
    if (this.crash && !this.best && !this.reasons) throw this.crash;
    if (this.best && (this.reasons || (this.floor > -Infinity && this.bound() === null))) {
      this.listener.onWarning?.("A proof was dropped, because a valid plan contradicts it.");
    }
    return this.plan();
  }

  private putOffSettling(): void {
    if (!this.best) return;
    this.settling.record(this.seconds(), this.best.score, this.floor);
    const spare = this.task.deadline - this.started - 1000 * this.settling.endsAt;
    Atomics.store(this.task.spare, 0, Math.max(0, spare));
  }

  /** Ties go to the lowest thread, so that the order in which reports arrive does not decide. */
  private isBetter({ score, thread }: Candidate<object>): boolean {
    return !this.best || score < this.best.score || (score === this.best.score && thread < this.best.thread);
  }

  private bound(): number | null {
    if (this.floor === -Infinity) return null;
    const reached = this.best ? this.sign * this.best.objective : Infinity;
    if (this.floor - reached > ROUND_OFF * Math.max(1, Math.abs(reached))) return null;
    return this.sign * Math.min(this.floor, reached);
  }

  private status(): Plan["status"] {
    if (!this.best) return this.reasons ? "infeasible" : "unknown";
    if (this.best.isInvalid) return "unknown";
    const [{ objective }, bound] = [this.best, this.bound()];
    const proven = bound !== null && Math.abs(objective - bound) <= OPTIMAL_GAP * Math.abs(objective) + 1e-9;
    return proven ? "optimal" : "feasible";
  }

  private seconds(): number {
    return Math.round(now() - this.started) / 1000;
  }

  private plan(): Plan {
    const { problem, settings } = this.task;
    const status = this.status();
    const header = {
      format: 1,
      kind: problem.kind,
      method: settings.method,
      seconds: this.seconds(),
      status,
      objective: this.best?.objective ?? null,
      bound: status === "infeasible" ? null : this.bound(),
      ...(status === "infeasible" && { reasons: this.reasons }),
    };
    const decisions = this.best?.decisions ?? levelOf(problem.kind).noDecisions;
    // The header comes first in the document, and again last: a method may offer a whole earlier plan.
    const { settled: _settled, ...own } = decisions as { settled?: boolean };
    return Object.assign({ ...header }, own, this.notes, header) as Plan;
  }

  private announce(plan?: Plan): void {
    const objective = this.best?.objective ?? null;
    this.listener.onProgress?.({
      seconds: this.seconds(),
      phase: this.phase,
      objective,
      bound: this.bound(),
      plan,
    });
  }
}
