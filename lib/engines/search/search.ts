import type { Level } from "../level.ts";
import { meetsBound, now, type Candidate, type Link, type Task } from "./messages.ts";
import { Random } from "./random.ts";

/**
 * A method's whole view of the outside: its budget, the other threads, and where plans and bounds go.
 * Under an iteration limit a thread hears nothing from the others, so that its result depends on the seed alone.
 */
export class Search<Decisions> {
  readonly threads: number;
  readonly seed: number;
  readonly random: Random;
  /** Infinity when only time limits the search. */
  readonly iterations: number;
  /** Whether the search ends once it stops improving. A method should then show its gains as it goes, not at the end. */
  readonly untilSettled: boolean;
  readonly parameters: Record<string, unknown>;
  /** A plan to begin from, which may be incomplete or invalid for this problem. */
  readonly start: Decisions | undefined;
  /** Each move away from `baseline` costs `stability`, which is 0 without a baseline. */
  readonly baseline: Decisions | undefined;
  readonly stability: number;

  private readonly sign: number;
  private readonly inbox: unknown[] = [];
  private leader: Candidate<Decisions> | undefined;
  private floor = -Infinity;
  private finished = false;

  constructor(
    private readonly level: Level<unknown, Decisions>,
    private readonly task: Task,
    /** Counted from 0. */
    readonly thread: number,
    private readonly link: Link,
  ) {
    const { settings } = task;
    this.threads = task.threads;
    this.seed = settings.seed;
    this.random = new Random(settings.seed, thread);
    this.iterations = settings.iterations ?? Infinity;
    this.untilSettled =
      settings.untilSettled === true &&
      this.iterations === Infinity &&
      !level.methods[settings.method].staged;
    this.parameters = settings.parameters;
    this.start = task.start as Decisions | undefined;
    this.baseline = task.baseline as Decisions | undefined;
    this.stability = task.baseline ? settings.stability : 0;
    this.sign = level.maximises?.(task.problem) ? -1 : 1;
  }

  secondsLeft(): number {
    return Math.max(0, (this.task.deadline - now()) / 1000);
  }

  /** True once time is up, the user has stopped, the search has settled, or the best plan is proven. It reads the clock. */
  shouldStop(): boolean {
    if (this.finished || Atomics.load(this.task.stop, 0) !== 0) return true;
    const left = this.task.deadline - now();
    if (left <= 0) return true;
    if (this.untilSettled && left <= Atomics.load(this.task.spare, 0)) {
      this.link.send({ type: "notes", notes: { settled: true } });
      this.finish();
      return true;
    }
    return this.leader !== undefined && meetsBound(this.leader.score, this.floor);
  }

  /** Runs the plain evaluator, too slow for a hot loop, and keeps the plan if it is valid and the best so far. */
  offer(decisions: Decisions): boolean {
    const { problem } = this.task;
    const { objective, violations } = this.level.evaluate(problem, decisions);
    if (violations.length > 0) {
      this.link.send({ type: "warning", message: `An invalid plan was dropped: ${violations[0].message}` });
      return false;
    }
    const moves =
      this.baseline && this.stability > 0 ? this.level.countMoves(problem, this.baseline, decisions) : 0;
    const score = this.sign * objective + this.stability * moves;
    if (score >= (this.best()?.score ?? Infinity)) return false;
    this.leader = { decisions: structuredClone(decisions), objective, score, thread: this.thread };
    this.link.send({ type: "plan", candidate: this.leader as Candidate<object> });
    return true;
  }

  /** Hands over the only plan of a method that ignores some rules. If it breaks one, its status is `unknown`. */
  answer(decisions: Decisions): void {
    const { objective, violations } = this.level.evaluate(this.task.problem, decisions);
    const [score, isInvalid] = [this.sign * objective, violations.length > 0];
    const candidate = { decisions: decisions as object, objective, score, thread: this.thread, isInvalid };
    this.link.send({ type: "plan", candidate });
  }

  /** The best valid plan of any thread. */
  best(): Candidate<Decisions> | undefined {
    this.catchUp();
    return this.leader;
  }

  /** How much better than the best plan another might be, as a share of its objective. Infinity without a plan or bound. */
  gap(): number {
    const objective = this.best()?.objective;
    if (objective === undefined) return Infinity;
    return (this.sign * objective - this.floor) / Math.max(Math.abs(objective), 1e-9);
  }

  /** Records that no valid plan has an objective better than `bound`, leaving the price of moves aside. */
  prove(bound: number): void {
    if (!Number.isFinite(bound) || this.sign * bound <= this.floor) return;
    this.floor = this.sign * bound;
    this.link.send({ type: "bound", bound });
  }

  /** Records that no valid plan exists, and ends the search. */
  proveInfeasible(reasons: string[]): void {
    this.link.send({ type: "infeasible", reasons });
    this.finish();
  }

  /** Says what the method is doing, in a planner's words. */
  phase(phase: string): void {
    this.link.send({ type: "phase", phase });
  }

  /** Adds fields to the final plan that explain it, such as shadow prices or the plan that misses least. */
  annotate(notes: Partial<Decisions>): void {
    this.link.send({ type: "notes", notes });
  }

  /** Passes a message of the method's own to every other thread. */
  broadcast(message: unknown): void {
    this.link.send({ type: "peer", message });
  }

  /** Takes the messages that the other threads have broadcast since the last call. */
  receive<Message>(): Message[] {
    this.catchUp();
    return this.inbox.splice(0) as Message[];
  }

  /** Ends the search on every thread, as nothing better is left to find. */
  finish(): void {
    this.finished = true;
    if (this.iterations === Infinity) Atomics.store(this.task.stop, 0, 1);
  }

  private catchUp(): void {
    for (let news = this.link.poll(); news; news = this.link.poll()) {
      if (news.type === "peer") this.inbox.push(news.message);
      else if (news.type === "bound") this.floor = Math.max(this.floor, this.sign * news.bound);
      else if (news.candidate.score < (this.leader?.score ?? Infinity)) {
        this.leader = news.candidate as Candidate<Decisions>;
      }
    }
  }
}
