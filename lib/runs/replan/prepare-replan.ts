// From the plant's data and its published plan to the problem of a replan. It touches no database.
import { evaluatePlan, parseProblem, type Plan, type Problem } from "../../engines/documents.ts";
import { InputError } from "../../engines/input-error.ts";
import type { Kind } from "../../engines/kinds.ts";
import { PlantClock } from "../../plant/calendar/plant-clock.ts";
import { followRenames } from "../../plant/identity/follow-renames.ts";
import type { PlannedSnapshot, PublishedPlan } from "../../plant/links/published-plan.ts";
import { staleInputs } from "../../plant/links/stale-inputs.ts";
import type { PlanContext } from "../../plant/plan-context.ts";
import type { PlantData } from "../../plant/plant-data.ts";
import { planningInstant } from "../../plant/position/planning-instant.ts";
import { viewPlant } from "../../plant/position/plant-view.ts";
import { snapshot } from "../../plant/snapshots/snapshot.ts";
import { carryAggregate } from "./carry-aggregate.ts";
import { carryLots } from "./carry-lots.ts";
import { carryMaster } from "./carry-master.ts";
import { carryMaterials } from "./carry-materials.ts";
import type { Carried, CarryOver } from "./carry-over.ts";
import { carryShop } from "./carry-shop.ts";
import { shiftPlan } from "./shift-plan.ts";
import { stabilityPrice, type Stability } from "./stability.ts";

export interface PrepareReplanOptions {
  data: PlantData;
  published: PlannedSnapshot;
  /** The published plan of the level above. */
  parent?: PublishedPlan;
  stability: Stability;
  /** Absent: see `replanStart`. */
  start?: Date;
  /** False leaves frozen and pinned work free. */
  hold?: boolean;
}

export interface PreparedReplan {
  problem: Problem;
  context: PlanContext;
  baseline: Plan;
  released: string[];
  /** Of one move, in the objective's unit. */
  price: number;
  /** Nothing has happened that the published plan did not expect, so `baseline` is the answer. */
  unchanged: boolean;
}

const LEVELS: { [K in Kind]: (carry: CarryOver<K>) => Carried<K> } = {
  aggregate: carryAggregate,
  master: carryMaster,
  materials: carryMaterials,
  lots: carryLots,
  shop: carryShop,
};

/** Where any plan would start. With no news on the day of the published plan, the minutes that have passed are none either. */
export function replanStart(
  data: PlantData,
  { problem, context }: Omit<PlannedSnapshot, "plan">,
  now: Date = new Date(),
): Date {
  const [earlier, usual] = [Date.parse(context.start), planningInstant(data, now).getTime()];
  const clock = new PlantClock(data.settings.timeZone);
  const quiet =
    clock.dayOf(earlier) === clock.dayOf(usual) && staleInputs(data, problem.kind, context).length === 0;
  return new Date(quiet ? earlier : Math.max(earlier, usual));
}

export function prepareReplan({
  data,
  published: stored,
  parent,
  stability,
  start = replanStart(data, stored),
  hold = true,
}: PrepareReplanOptions): PreparedReplan {
  const published = followRenames(stored, data.renames ?? []);
  const { kind } = published.problem;
  const passed = start.getTime() - Date.parse(published.context.start);
  if (passed < 0) throw InputError.at("start", "must not be before the start of the published plan");
  const fresh = snapshot(data, kind, { start, parent, previous: published });
  const { context } = fresh;
  const news = staleInputs(data, kind, published.context);
  const carry = {
    ...fresh,
    view: viewPlant(data, start),
    published,
    news,
    shifted: shiftPlan(published, fresh),
    hold,
  };
  const { baseline, released, ...carried } = (LEVELS[kind] as (carry: CarryOver<Kind>) => Carried<Kind>)(
    carry,
  );
  const problem = parseProblem(carried.problem);

  // The shop has no periods to roll in, so progress that leaves its plan valid is no news either.
  const expected =
    kind === "shop"
      ? news.every((input) => input === "progress")
      : news.length === 0 && passed === 0 && context.parent?.runId === published.context.parent?.runId;
  const unchanged =
    stability !== "free" &&
    expected &&
    released.length === 0 &&
    evaluatePlan(problem, baseline).violations.length === 0;
  const calm = stability === "free" && released.length > 0 ? "balanced" : stability;
  const price = stabilityPrice(calm, published, evaluatePlan(published.problem, published.plan));
  return { problem, context, baseline, released, price, unchanged };
}
