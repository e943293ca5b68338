// Relax-and-fix: the choices of one group are whole numbers at a time, with earlier groups fixed and later ones relaxed.
import type { Variable } from "../../milp/model.ts";
import { limitsOf, NO_HEURISTICS } from "../../milp/search-limits.ts";
import type { Solution } from "../../milp/solution.ts";
import { solveModel } from "../../milp/solver.ts";
import type { Search } from "../../search/search.ts";
import { Improver } from "../annealing/improver.ts";
import { Instance } from "../instance.ts";
import { blocksOf, choicesOf, splitIntoGroups, type Group } from "../model/groups.ts";
import { buildLotModel, readPlan, refuseIfTooLarge, writePlan } from "../model/lot-model.ts";
import type { Cut } from "../model/stock-cuts.ts";
import { addCuts, tighten } from "../model/tighten.ts";
import type { LotDecisions } from "../plan.ts";
import type { LotProblem } from "../problem.ts";
import { leastCost } from "../proof/flow-bound.ts";
import { isPlainlyInfeasible, reportInfeasible } from "../proof/infeasibility.ts";
import { allowance } from "../proof/model-bounds.ts";
import { relaxAndFixParameters, type RelaxAndFixParameters } from "./relax-and-fix-parameters.ts";

interface Job extends RelaxAndFixParameters {
  instance: Instance;
  search: Search<LotDecisions>;
  improver: Improver;
  groups: Group[];
  cuts: Cut[];
  /** The values of each fixed group's choices. */
  fixed: number[][];
  /** Whether a step was stopped far from its bound. */
  wasRushed: boolean;
}

/** Shares of the time: for the cuts, and kept back to finish a plan that the steps did not. */
const CUT_SHARE = 0.12;
const RESERVE_SHARE = 0.12;
const STEP_GAP = 1e-3;
/** A step that is further than this from its bound when its time is up gets that time twice more. */
const FAIR_GAP = 0.03;
/** One that ends further from it than this was rushed. */
const POOR_GAP = 0.25;
/** A step has a second or two, in which plain branching gets further than all that HiGHS would do before it. */
const IN_A_HURRY = { ...NO_HEURISTICS, mip_allow_restart: false, mip_pscost_minreliable: 0 };

export function run(problem: LotProblem, search: Search<LotDecisions>): void {
  const instance = new Instance(problem, search);
  refuseIfTooLarge(instance);
  const parameters = relaxAndFixParameters.parse(search.parameters);
  const improver = new Improver(instance, search);
  if (isPlainlyInfeasible(instance)) return reportInfeasible(improver, search);
  search.prove(leastCost(instance));
  search.phase("Solving the relaxation");
  const { cuts, status } = tighten(
    buildLotModel(instance, () => "rough"),
    {
      shouldStop: allowance(search, CUT_SHARE * improver.seconds).isUp,
      onBound: (bound) => search.prove(bound),
    },
  );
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
  const outcome = status === "infeasible" ? status : fixGroupByGroup(job);
  if (outcome === "infeasible") return reportInfeasible(improver, search);
  if (outcome === "unfinished" || job.wasRushed || !search.best()) finishByAnnealing(job);
  if (job.improve) reopenGroups(job);
}

function fixGroupByGroup(job: Job): "finished" | "unfinished" | "infeasible" {
  const { groups, fixed, size, overlap, search, improver } = job;
  const time = allowance(search, search.secondsLeft() - RESERVE_SHARE * improver.seconds);
  for (let reach = size; fixed.length < groups.length;) {
    if (time.isUp()) return "unfinished";
    search.phase(`Fixing ${groups[fixed.length].name}`);
    const stepsLeft = 1 + Math.ceil((groups.length - reach) / size);
    const seconds = time.left() / Math.max(1, stepsLeft);
    const step = solveStep(job, Math.min(groups.length, reach + overlap), seconds, time.left());
    if (step.status === "infeasible") {
      if (fixed.length === 0) return "infeasible";
      // Step back: the groups fixed last are solved again together with this one.
      fixed.length = Math.max(0, fixed.length - size);
    } else if (step.choices) {
      job.wasRushed ||= step.wasRushed === true;
      fixed.push(...step.choices.slice(fixed.length, reach + overlap >= groups.length ? undefined : reach));
      reach = fixed.length + size;
    } else {
      return "unfinished";
    }
  }
  return "finished";
}

/** Solves with the groups before `end` as whole numbers. A step with no solution yet may overrun its `seconds`. */
function solveStep(
  { instance, search, improver, groups, cuts, fixed }: Job,
  end: number,
  seconds: number,
  mostSeconds: number,
): { status: Solution["status"]; choices?: number[][]; wasRushed?: boolean } {
  const exact = blocksOf(groups.slice(0, end));
  const lotModel = buildLotModel(instance, (block) =>
    end === groups.length || exact.has(block) ? "exact" : "rough",
  );
  const { model } = lotModel;
  addCuts(lotModel, cuts);
  const variables = groups.slice(0, end).map((group) => choicesOf(lotModel, group));
  model.integer.fill(false);
  for (const variable of variables.flat()) model.integer[variable] = true;
  fixed.forEach((values, group) =>
    values.forEach((value, place) => model.fix(variables[group][place], value)),
  );
  const time = allowance(search, seconds);
  const overtime = allowance(search, 3 * seconds);
  let [found, bound] = [Infinity, -Infinity];
  const { status, values } = solveModel(model, {
    ...limitsOf(search, mostSeconds),
    gap: STEP_GAP,
    onSolution: (_, objective) => (found = objective),
    onBound: (proven) => (bound = proven),
    shouldStop: () => {
      if (found === Infinity) return search.shouldStop();
      return (found - bound <= FAIR_GAP * Math.abs(found) ? time : overtime).isUp();
    },
    highs: IN_A_HURRY,
  });
  if (!values) return { status };
  const relaxed = blocksOf(groups.slice(end));
  improver.adopt(readPlan(lotModel, values, (block) => !relaxed.has(block)));
  const choices = variables.map((group) => group.map((variable) => Math.round(values[variable])));
  return { status, choices, wasRushed: status !== "optimal" && found - bound > POOR_GAP * Math.abs(found) };
}

/** Every block is open again: steps that were short of time fix the first thing they find, which can be very poor. */
function finishByAnnealing({ improver, search }: Job): void {
  search.phase("Finishing the plan by annealing, as the steps ran out of time");
  const { openBlocks } = improver.annealer;
  improver.replan(1000, RESERVE_SHARE / 2, 1);
  while (!search.best() && improver.spent() < 1 && openBlocks.length > 0)
    improver.replan(100, RESERVE_SHARE / 4, 1);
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
      ...limitsOf(search, improver.seconds / 20),
      start,
      gap: 1e-5,
      highs: IN_A_HURRY,
    });
    if (values) improver.adopt(readPlan(lotModel, values));
    idle = (search.best()?.score ?? 0) < best.score - 1e-7 * Math.abs(best.score) ? 0 : idle + size;
  }
}
