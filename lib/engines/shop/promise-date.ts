import { InputError, parseInput } from "../input-error.ts";
import { Random } from "../search/random.ts";
import { Annealer } from "./annealing/annealer.ts";
import { repair } from "./annealing/repair.ts";
import { LATE_TOLERANCE } from "./measures.ts";
import { Anchor } from "./model/anchor.ts";
import { followPlan } from "./model/follow-plan.ts";
import { reservePins } from "./model/reserve-pins.ts";
import type { Sequencing } from "./model/sequencing.ts";
import { ShopModel } from "./model/shop-model.ts";
import { decisionsOf, plannedOperation, timetableOf } from "./timing/timetable.ts";
import { pinOperations } from "./pins.ts";
import type { PlannedOperation, ShopDecisions } from "./plan.ts";
import { shopProblemSchema, type ShopOrderInput, type ShopProblem } from "./problem.ts";

export interface PromiseDateOptions {
  problem: ShopProblem;
  /** The plan in force. */
  plan: ShopDecisions;
  order: ShopOrderInput;
}

export interface DelayedOrder {
  order: string;
  /** How much later it completes. */
  minutes: number;
  addedTardiness: number;
  becomesLate: boolean;
}

/** One way to take the new order. */
export interface Offer {
  completion: number;
  plan: ShopDecisions;
  /** The other orders that complete later than in the plan in force, the worst hit first. */
  delayed: DelayedOrder[];
  addedTardiness: number;
  newlyLate: number;
}

export interface PromiseDates {
  /** The problem with the new order, to which both plans belong. */
  problem: ShopProblem;
  /** The soonest found that makes no other order late, or later than it already is. */
  earliest: Offer;
  /** The new order ahead of all work that is not pinned. */
  rush: Offer;
}

/** Operations re-timed in each search: a fraction of a second, and the same on every machine. */
const MOST_WORK = 800_000;
const WORK_PER_OPERATION = 3_000;
/** With people and tools, re-timing an operation takes about this many times as long. */
const RESOURCE_COST = 3;
const MOVES_PER_BATCH = 100;
/** A move must win this share of a mean operation's minutes, so that the plan is not stirred for nothing. */
const MOVE_PRICE = 0.01;
/** Against the new order's weight of 1. */
const FORBIDDING_WEIGHT = 1e9;

/** When a new order can be promised, and what a rush would cost the others. The work done is bounded. */
export function promiseDate({ problem: without, plan, order }: PromiseDateOptions): PromiseDates {
  const problem = addOrder(without, order);
  const model = new ShopModel(problem);
  const inGaps = repaired(model, followPlan(model, plan));
  const inForce = decisionsOf(model, inGaps);
  const before = completionsOf(model, inGaps);

  const protective = new ShopModel(pricingHarm(problem, before, FORBIDDING_WEIGHT));
  const earliest = offerOf(
    protective,
    improve(protective, inGaps, inForce, model.meanMinutes),
    before,
    problem,
  );

  const rushed = new ShopModel(pinOperations(pricingHarm(problem, before), aheadOfAll(model)));
  const start = repair(rushed, followPlan(rushed, inForce));
  const rush = start && offerOf(rushed, improve(rushed, start, inForce), before, problem);
  return { problem, earliest, rush: rush && rush.completion < earliest.completion ? rush : earliest };
}

/** The whole problem is checked, as the order refers to it; faults are reported under the option's own name. */
function addOrder(problem: ShopProblem, order: ShopOrderInput): ShopProblem {
  try {
    return parseInput(shopProblemSchema, { ...problem, orders: [...problem.orders, order] });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const place = `orders[${problem.orders.length}]`;
    throw new InputError(
      error.issues.map(({ path, message }) => ({ path: path.replace(place, "order"), message })),
    );
  }
}

function repaired(model: ShopModel, sequencing: Sequencing): Sequencing {
  return repair(model, sequencing) ?? sequencing;
}

function completionsOf(model: ShopModel, sequencing: Sequencing): Float64Array {
  const { end } = timetableOf(model, sequencing).times;
  return model.due.map((_, order) => end[model.lastStep(order)]);
}

/**
 * The problem of finishing the last order soon, where another order costs only what it loses: the minutes past
 * both its due date and its present date. Gains count for nothing, so that they cannot hide the harm.
 */
function pricingHarm(problem: ShopProblem, completions: Float64Array, weightOfOthers?: number): ShopProblem {
  const orders = problem.orders.map((order, index) => {
    if (index === problem.orders.length - 1) return { ...order, due: 0, weight: 1 };
    const due = order.due === undefined ? undefined : Math.max(order.due, completions[index]);
    return { ...order, due, weight: weightOfOthers ?? order.weight };
  });
  return { ...problem, objective: { tardiness: 1 }, orders };
}

/** The last order's steps where they would be if only pinned work, and the work that feeds them, came before them. */
function aheadOfAll(model: ShopModel): PlannedOperation[] {
  const board = reservePins(model);
  const steps: PlannedOperation[] = [];
  for (let step = model.firstStep[model.orderCount - 1]; step < model.operationCount; step++) {
    board.bookWithFeeders(step);
    steps.push(plannedOperation(model, board.times, step));
  }
  return steps;
}

/** A short annealing that stays close to the plan in force. `unitCost` overrides the annealer's own scale. */
function improve(model: ShopModel, start: Sequencing, inForce: ShopDecisions, unitCost?: number): Sequencing {
  const newOrder = model.problem.orders[model.orderCount - 1].id;
  const others = { operations: inForce.operations.filter(({ order }) => order !== newOrder) };
  const unit = unitCost ?? new Annealer(model, new Random(1)).temperatures.unitCost;
  const annealer = new Annealer(model, new Random(1), new Anchor(model, others, MOVE_PRICE * unit));
  const notBefore = start.notBefore?.map((time, step) =>
    model.orderOf[step] < model.orderCount - 1 ? time : 0,
  );
  annealer.begin({ ...start, notBefore });
  if (annealer.bestScore === Infinity) return start;
  const work = Math.min(
    MOST_WORK / (model.hasResources ? RESOURCE_COST : 1),
    WORK_PER_OPERATION * model.operationCount,
  );
  for (let done = 0; done < 1; done = annealer.schedule.work / work) {
    annealer.run(MOVES_PER_BATCH, 0.05 * unit * 0.01 ** done);
  }
  return annealer.bestSequencing();
}

/** Delays are judged by the due dates of `problem`, which the model may have changed. */
function offerOf(
  model: ShopModel,
  sequencing: Sequencing,
  before: Float64Array,
  problem: ShopProblem,
): Offer {
  const after = completionsOf(model, sequencing);
  const delayed = problem.orders
    .slice(0, -1)
    .map(({ id, due = Infinity }, order): DelayedOrder => {
      const [was, is] = [Math.max(0, before[order] - due), Math.max(0, after[order] - due)];
      const becomesLate = was <= LATE_TOLERANCE && is > LATE_TOLERANCE;
      return { order: id, minutes: after[order] - before[order], addedTardiness: is - was, becomesLate };
    })
    .filter(({ minutes }) => minutes > LATE_TOLERANCE)
    .sort((a, b) => b.addedTardiness - a.addedTardiness || b.minutes - a.minutes);
  return {
    completion: after[model.orderCount - 1],
    plan: decisionsOf(model, sequencing),
    delayed,
    addedTardiness: delayed.reduce((total, { addedTardiness }) => total + addedTardiness, 0),
    newlyLate: delayed.filter(({ becomesLate }) => becomesLate).length,
  };
}
