// Relax-and-fix: the choices of one group are whole numbers at a time, with earlier groups fixed and later ones relaxed.
import type { Variable } from "../../milp/model.ts";
import { limitsOf } from "../../milp/search-limits.ts";
import { solveModel } from "../../milp/solver.ts";
import type { Search } from "../../search/search.ts";
import { Improver } from "../annealing/improver.ts";
import { Credits } from "../credits.ts";
import { Instance } from "../instance.ts";
import { choicesOf, splitIntoGroups } from "../model/groups.ts";
import { buildLotModel, readPlan, refuseIfTooLarge, writePlan } from "../model/lot-model.ts";
import { addCuts, tighten } from "../model/tighten.ts";
import type { LotDecisions } from "../plan.ts";
import type { LotProblem } from "../problem.ts";
import { leastCost } from "../proof/flow-bound.ts";
import { isPlainlyInfeasible, reportInfeasible } from "../proof/infeasibility.ts";
import { allowance } from "../proof/model-bounds.ts";
import { RELAX_AND_FIX as TUNING } from "../tuning.ts";
import { relaxAndFixParameters } from "./parameters.ts";
import { PLAIN_BRANCHING, solveStep, type Steps } from "./relax-and-fix-step.ts";

interface Job extends Steps {
  improver: Improver;
  /** Whether a step was stopped far from its bound. */
  wasRushed: boolean;
}

export function run(problem: LotProblem, search: Search<LotDecisions>): void {
  const instance = new Instance(problem, search);
  refuseIfTooLarge(instance);
  const parameters = relaxAndFixParameters.parse(search.parameters);
  const improver = new Improver(instance, search, parameters.anneal);
  const credits = new Credits(search);
  if (search.best() && search.start) credits.add("start");
  if (isPlainlyInfeasible(instance)) return reportInfeasible(improver, search);
  search.prove(leastCost(instance));
  // Steps by period see only a few periods closely, and find their own cuts sooner than the whole horizon would.
  const byPeriod = parameters.blocks === "forward" || parameters.blocks === "backward";
  const { cuts, status } = byPeriod ? { cuts: [], status: "unknown" as const } : relax(improver, search);
  const job: Job = {
    fixed: [],
    wasRushed: false,
    ...parameters,
    instance,
    search,
    improver,
    cuts,
    groups: splitIntoGroups(instance, parameters.blocks),
  };
  const outcome = status === "infeasible" ? status : credits.run("relax-and-fix", () => fixGroupByGroup(job));
  if (outcome === "infeasible") return reportInfeasible(improver, search);
  if (job.anneal && (outcome === "unfinished" || job.wasRushed || !search.best()))
    credits.run("annealing", () => finishByAnnealing(job));
  if (byPeriod && !search.shouldStop()) job.cuts = relax(improver, search).cuts;
  if (job.improve) credits.run("fix-and-optimize", () => reopenGroups(job));
}

/** Proves a bound with the rough model, whose cuts hold in every other. */
function relax({ instance, seconds }: Improver, search: Search<LotDecisions>): ReturnType<typeof tighten> {
  search.phase("Solving the relaxation");
  const shouldStop = allowance(search, TUNING.cutShare * seconds).isUp;
  return tighten(
    buildLotModel(instance, () => "rough"),
    { shouldStop, onBound: (bound) => search.prove(bound) },
  );
}

function fixGroupByGroup(job: Job): "finished" | "unfinished" | "infeasible" {
  const { groups, fixed, size, overlap, lookahead, search, improver } = job;
  const reserve = TUNING.reserveShare * improver.seconds;
  const time = allowance(search, search.secondsLeft() - reserve);
  for (let reach = size; fixed.length < groups.length;) {
    if (job.anneal ? time.isUp() : search.shouldStop()) return "unfinished";
    search.phase(`Fixing ${groups[fixed.length].name}`);
    const stepsLeft = 1 + Math.ceil((groups.length - reach) / size);
    const seconds = Math.max(0, time.left()) / Math.max(1, stepsLeft);
    const before = search.secondsLeft();
    const step = solveStep(
      job,
      Math.min(groups.length, reach + overlap),
      seconds,
      search.secondsLeft() - (job.anneal ? reserve : 0),
    );
    if (search.iterations === Infinity) keepPace(job, lookahead, (before - search.secondsLeft()) / seconds);
    if (step.status === "infeasible") {
      if (fixed.length === 0) return "infeasible";
      // Step back: the groups fixed last are solved again together with this one.
      fixed.length = Math.max(0, fixed.length - size);
    } else if (step.status === "solved") {
      improver.adopt(step.decisions);
      job.wasRushed ||= step.isRushed;
      fixed.push(...step.choices.slice(fixed.length, reach + overlap >= groups.length ? undefined : reach));
      reach = fixed.length + size;
    } else {
      return "unfinished";
    }
  }
  return "finished";
}

/** A plan whose last periods are never reached is worthless, so steps that overrun look less far ahead. */
function keepPace(job: Job, asked: number, timeTaken: number): void {
  if (timeTaken > TUNING.overrun)
    job.lookahead = Math.max(Math.min(asked, TUNING.leastLookahead), job.lookahead - 1);
  else if (timeTaken < 1) job.lookahead = Math.min(asked, job.lookahead + 1);
}

/** Every block is open again: steps that were short of time fix the first thing they find, which can be very poor. */
function finishByAnnealing({ improver, search }: Job): void {
  search.phase("Finishing the plan by annealing, as the steps ran out of time");
  const { openBlocks } = improver.annealer;
  improver.replan(1000, TUNING.reserveShare / 2, 1);
  while (!search.best() && improver.spent() < 1 && openBlocks.length > 0)
    improver.replan(100, TUNING.reserveShare / 4, 1);
}

/** Fix-and-optimize: solves a window of groups again with the others fixed, until a whole pass gains nothing. */
function reopenGroups({ instance, search, improver, groups, cuts, size, overlap }: Job): void {
  const width = size + Math.max(1, overlap);
  for (
    let first = 0, idle = 0;
    idle < groups.length && !search.shouldStop();
    first = (first + size) % groups.length
  ) {
    const best = search.best();
    if (!best) return;
    search.phase("Improving the plan");
    const lotModel = buildLotModel(instance);
    addCuts(lotModel, cuts);
    const start = writePlan(lotModel, best.decisions);
    const open = new Set<Variable>(
      groups.slice(first, first + width).flatMap((group) => choicesOf(lotModel, group)),
    );
    for (const [variable, value] of start) if (!open.has(variable)) lotModel.model.fix(variable, value);
    const { values } = solveModel(lotModel.model, {
      ...limitsOf(search, improver.seconds * TUNING.windowShare),
      start,
      gap: 1e-5,
      highs: PLAIN_BRANCHING,
    });
    if (values) improver.adopt(readPlan(lotModel, values));
    idle = (search.best()?.score ?? 0) < best.score - 1e-7 * Math.abs(best.score) ? 0 : idle + size;
  }
}
