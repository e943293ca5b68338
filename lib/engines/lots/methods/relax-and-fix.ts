// Relax-and-fix: the choices of one group are whole numbers at a time, with earlier groups fixed and later ones relaxed.
import type { Variable } from "../../milp/model.ts";
import { limitsOf } from "../../milp/search-limits.ts";
import type { Solution } from "../../milp/solution.ts";
import { solveModel } from "../../milp/solver.ts";
import type { Search } from "../../search/search.ts";
import { Improver } from "../annealing/improver.ts";
import { Instance } from "../instance.ts";
import { choicesOf, splitIntoGroups, type Group } from "../model/groups.ts";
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
}

/** Shares of the time: for the cuts, for all steps together, and kept back to finish a plan that the steps did not. */
const CUT_SHARE = 0.05;
const RESERVE_SHARE = 0.1;
const STEP_GAP = 1e-3;

export function run(problem: LotProblem, search: Search<LotDecisions>): void {
  const instance = new Instance(problem, search);
  refuseIfTooLarge(instance);
  const parameters = relaxAndFixParameters.parse(search.parameters);
  const improver = new Improver(instance, search);
  if (isPlainlyInfeasible(instance)) return reportInfeasible(improver, search);
  search.prove(leastCost(instance));
  search.phase("Solving the relaxation");
  const { cuts, status } = tighten(
    buildLotModel(instance, () => false),
    {
      shouldStop: allowance(search, CUT_SHARE * improver.seconds).isUp,
      onBound: (bound) => search.prove(bound),
      stockCutsOnly: true,
    },
  );
  const job = {
    ...parameters,
    instance,
    search,
    improver,
    cuts,
    groups: splitIntoGroups(instance, parameters.blocks),
  };
  const outcome = status === "infeasible" ? status : fixGroupByGroup(job);
  if (outcome === "infeasible") return reportInfeasible(improver, search);
  if (outcome === "unfinished") finishByAnnealing(job);
  if (job.improve) reopenGroups(job);
}

function fixGroupByGroup(job: Job): "finished" | "unfinished" | "infeasible" {
  const { groups, size, overlap, search, improver } = job;
  const time = allowance(search, search.secondsLeft() - RESERVE_SHARE * improver.seconds);
  /** The values of each fixed group's choices. */
  const fixed: number[][] = [];
  for (let reach = size; fixed.length < groups.length;) {
    if (time.isUp()) return "unfinished";
    search.phase(`Fixing ${groups[fixed.length].name}`);
    const stepsLeft = 1 + Math.ceil((groups.length - reach) / size);
    const seconds = time.left() / Math.max(1, stepsLeft);
    const step = solveStep(job, fixed, Math.min(groups.length, reach + overlap), seconds, time.left());
    if (step.status === "infeasible") {
      if (fixed.length === 0) return "infeasible";
      // Step back: the groups fixed last are solved again together with this one.
      fixed.length = Math.max(0, fixed.length - size);
    } else if (step.choices) {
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
  { instance, search, improver, groups, cuts }: Job,
  fixed: number[][],
  end: number,
  seconds: number,
  mostSeconds: number,
): { status: Solution["status"]; choices?: number[][] } {
  const exact = new Set(groups.slice(0, end).flatMap((group) => group.parts.map((part) => part.block)));
  const lotModel = buildLotModel(instance, (block) => end === groups.length || exact.has(block));
  const { model } = lotModel;
  addCuts(lotModel, cuts);
  const variables = groups.slice(0, end).map((group) => choicesOf(lotModel, group));
  model.integer.fill(false);
  for (const variable of variables.flat()) model.integer[variable] = true;
  fixed.forEach((values, group) =>
    values.forEach((value, place) => model.fix(variables[group][place], value)),
  );
  const time = allowance(search, seconds);
  let found = false;
  const { status, values } = solveModel(model, {
    ...limitsOf(search, mostSeconds),
    gap: STEP_GAP,
    onSolution: () => (found = true),
    shouldStop: () => (found ? time.isUp() : search.shouldStop()),
    highs: { mip_allow_restart: false, mip_pscost_minreliable: 0 },
  });
  if (!values) return { status };
  const relaxed = new Set(groups.slice(end).flatMap((group) => group.parts.map((part) => part.block)));
  improver.adopt(readPlan(lotModel, values, (block) => !relaxed.has(block)));
  return { status, choices: variables.map((group) => group.map((variable) => Math.round(values[variable]))) };
}

function finishByAnnealing({ improver, search }: Job): void {
  search.phase("Finishing the plan by annealing, as the steps ran out of time");
  do improver.replan(100, RESERVE_SHARE / 2, 0.5);
  while (!search.best() && improver.spent() < 1 && improver.annealer.openBlocks.length > 0);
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
    });
    if (values) improver.adopt(readPlan(lotModel, values));
    idle = (search.best()?.score ?? 0) < best.score - 1e-7 * Math.abs(best.score) ? 0 : idle + size;
  }
}
