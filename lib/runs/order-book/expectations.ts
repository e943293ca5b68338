// When each of a product's supplies will really be there, by the netting and the published plans.
import type { Actor } from "../../access/actor.ts";
import { sum } from "../../engines/figures.ts";
import { DAY, MINUTE } from "../../plant/calendar/days.ts";
import { finishOf, type Span } from "../../plant/calendar/spans.ts";
import { groupBy } from "../../plant/groups.ts";
import { selectPlanningInstant } from "../../plant/ledger/post-save.ts";
import { nettingOf, type Work } from "../../plant/netting/netting.ts";
import { NOTHING, type Supply } from "../../plant/netting/peg.ts";
import { loadPlantData, type LoadPlantDataOptions } from "../../plant/plants/load-plant-data.ts";
import { recordedOutput, type Output } from "../../plant/position/order-progress.ts";
import { viewPlant, type PlantView } from "../../plant/position/plant-view.ts";
import { stepMinutes } from "../../plant/routes.ts";
import type { Row } from "../../plant/tables/tables.ts";
import { db } from "../../runtime/database.ts";
import type { OrderSupply } from "./order-book.ts";
import type { PlannedLot, PlansAhead } from "./plans-ahead.ts";

export interface Expected {
  at: number;
  basis: OrderSupply["basis"];
  /** Whether the shop schedule has it done sooner than it now can be. */
  isBehind?: boolean;
}

/** How far ahead machines' hours are looked up for an estimate. */
const CALENDAR_DAYS = 400;

/** Of all products, or only of those given. */
export async function loadExpectations(
  plant: { actor: Actor; plantId: string },
  plans: PlansAhead,
  products?: readonly string[],
): Promise<Expectations> {
  const starts = plans.lots.map(({ start }) => start);
  const since = starts.length > 0 ? new Date(Math.min(...starts)).toISOString() : undefined;
  return new Expectations(await loadPresent({ ...plant, since, products }), plans);
}

/** The plant as a plan made now would see it, with no history. */
export async function loadPresent(options: LoadPlantDataOptions): Promise<PlantView> {
  const data = await loadPlantData({ ...options, history: false });
  const start = await selectPlanningInstant({ database: db(), plantId: options.plantId }, data.settings);
  return viewPlant(data, start);
}

export class Expectations {
  private readonly hours = new Map<Row<"machines">, Span[]>();
  private readonly known = new Map<Row<"orders">, Expected>();
  private readonly output: Map<string, Output[]>;

  constructor(
    readonly view: PlantView,
    private readonly plans: PlansAhead,
  ) {
    this.output = groupBy(recordedOutput(view), ({ product }) => product);
  }

  of(supply: Supply): Expected {
    const { kind, order, at } = supply;
    if (kind === "stock") return { at: this.view.start, basis: "stock" };
    if (!order) return { at: Math.max(at, this.view.start), basis: "due-date" };
    if (!this.known.has(order)) this.known.set(order, this.ofWork(order, kind === "work" ? at : undefined));
    return this.known.get(order)!;
  }

  /** The published lots that are neither made nor in the shop. One whose time has passed comes when it can be made. */
  plannedLots(product: string): PlannedLot[] {
    const plans = this.plans.lots.filter(({ end }) => end > this.view.start);
    if (plans.length === 0) return [];
    const [{ start, end, byProduct }, later] = plans;
    const lots = [
      ...(byProduct.get(product) ?? []),
      ...(later?.byProduct.get(product) ?? []).filter(({ at }) => at > end),
    ];
    const made = (this.output.get(product) ?? []).filter(({ instant }) => instant > start);
    const open = nettingOf(this.view)
      .product(product)
      .supplies.filter(({ order }) => order);
    let covered = sum([...made, ...open].map(({ quantity }) => quantity));
    return lots.flatMap((lot) => {
      const quantity = lot.quantity - Math.max(0, covered);
      covered -= lot.quantity;
      if (quantity <= NOTHING) return [];
      const steps = (this.view.routes.get(product) ?? []).map((step) => ({ ...step, quantity }));
      return {
        product,
        quantity,
        at: lot.at > this.view.start ? lot.at : this.soonest(steps, this.view.start),
      };
    });
  }

  private ofWork(order: Row<"orders">, due?: number): Expected {
    const { start, clock, reports } = this.view;
    const steps = nettingOf(this.view).workOf(order)?.steps ?? [];
    const scheduled = this.plans.shop.get(order.code);
    // A running step has had time that no report shows, and steps may overlap, so only the schedule's own date is checked.
    if (scheduled !== undefined && scheduled > start) return { at: scheduled, basis: "schedule" };
    const from =
      order.release === null || reports.has(order.code)
        ? start
        : Math.max(start, clock.startOf(order.release));
    const at = this.soonest(steps, from);
    if (scheduled !== undefined) return { at, basis: "estimate", isBehind: true };
    return due !== undefined && order.due !== null && due >= at
      ? { at: due, basis: "due-date" }
      : { at, basis: "estimate" };
  }

  /** Each step on the machine that ends it first, with nothing else in its way. */
  private soonest(
    steps: readonly Pick<Work["steps"][number], "options" | "quantity">[],
    from: number,
  ): number {
    const horizon = this.view.start + CALENDAR_DAYS * DAY;
    return steps.reduce((ready, { options, quantity }) => {
      const ends = options.map((option) => {
        const { machine, row } = option;
        if (!this.hours.has(machine))
          this.hours.set(machine, this.view.workingTime.open(machine, [this.view.start, horizon]));
        const length = Math.round((stepMinutes(option, quantity) + (row.setupMinutes ?? 0)) * MINUTE);
        const end = finishOf(this.hours.get(machine)!, ready, length);
        return (
          (Number.isFinite(end) ? end : Math.max(horizon, ready + length)) + (row.waitMinutes ?? 0) * MINUTE
        );
      });
      return Math.min(...ends);
    }, from);
  }
}
