// The netting's stock, open orders and needs, laid out over the periods of a materials plan.
import { groupBy } from "../groups.ts";
import { nettingOf, type Netting, type Work } from "../netting/netting.ts";
import type { Need, Supply } from "../netting/peg.ts";
import type { PlantView } from "../position/plant-view.ts";
import type { Row } from "../tables/tables.ts";
import { daysAhead } from "./level-snapshot.ts";
import type { MaterialsHorizon } from "./materials-horizon.ts";
import type { MaterialsHours } from "./materials-hours.ts";

/** Every list has one value a period. */
export interface ItemFlows {
  stock: number;
  /** Customer orders, spares among them, and the forecast that they have not consumed. */
  demand: number[];
  receipts: number[];
  /** What open work has still to take. */
  forOpenWork: number[];
}

export interface Leads {
  /** Of an item's own order, in periods. */
  own(product: string): number;
  /** With those of the parts that it must wait for when nothing is in stock. */
  whole(product: string): number;
}

/** The periods in which an open order takes its parts and delivers. */
interface Timing {
  start: number;
  arrival: number;
}

/**
 * A customer order that the shop has not begun is only demand, for which the plan proposes orders. All other open work
 * is firm: it takes its parts and hours first, and delivers when it is wanted, or as soon after as those allow.
 */
export class MaterialsFlows {
  private readonly net: Netting;
  private readonly firm: Map<Row<"orders">, Work>;
  private readonly partNeeds: Map<Row<"orders"> | undefined, { part: string; need: Need }[]>;
  private readonly timings = new Map<Row<"orders">, Timing>();

  constructor(
    private readonly view: PlantView,
    private readonly horizon: MaterialsHorizon,
    private readonly hours: MaterialsHours,
    private readonly leads: Leads,
    products: readonly string[],
  ) {
    this.net = nettingOf(view);
    const work = this.net.work().filter(({ row }) => row.type === "work" || view.reports.has(row.code));
    this.firm = new Map(work.map((each) => [each.row, each]));
    const needs = products.flatMap((part) =>
      this.net.product(part).needs.flatMap((need) => (need.kind === "part" ? { part, need } : [])),
    );
    this.partNeeds = groupBy(needs, ({ need }) => need.order);
    for (const each of work.toSorted((a, b) => this.wantedIn(a) - this.wantedIn(b))) this.timingOf(each);
  }

  of(product: string): ItemFlows {
    const { view, horizon, net } = this;
    const { supplies, needs, spare } = net.product(product);
    const [receipts, forOpenWork] = [horizon.zeros(), horizon.zeros()];
    const add = (list: number[], t: number, quantity: number): void => {
      if (t < list.length) list[t] += quantity;
    };
    // An order that is always made afresh takes nothing of what others left over.
    const isMadeAfresh =
      view.products.get(product)!.madeToStock === false && net.bills.whereUsed(product).length === 0;
    let stock = 0;
    for (const supply of supplies) {
      const quantity =
        supply.quantity - (isMadeAfresh && view.routes.has(product) ? (spare.get(supply) ?? 0) : 0);
      if (supply.kind === "stock") stock += quantity;
      else add(receipts, this.arrivalOf(supply), quantity);
    }
    const demand = horizon.periods.map((period) => net.demand.unconsumed(product, daysAhead(view, period)));
    for (const { kind, order, quantity, at } of needs) {
      if (kind === "backlog" || kind === "order") add(demand, horizon.periodOfDeadline(at), quantity);
      const work = kind === "part" ? this.firm.get(order!) : undefined;
      if (work) add(forOpenWork, this.timingOf(work).start, quantity);
    }
    return { stock, demand, receipts, forOpenWork };
  }

  /** Infinity for work that is not firm. */
  private arrivalOf({ kind, order, at }: Supply): number {
    if (!order) return kind === "stock" ? 0 : this.horizon.periodOfDeadline(at);
    const work = this.firm.get(order);
    return work ? this.timingOf(work).arrival : Infinity;
  }

  private wantedIn({ row, neededBy = Infinity }: Work): number {
    const due = row.due === null ? this.view.start : this.view.clock.endOf(row.due);
    return this.horizon.periodOfDeadline(Math.min(due, neededBy));
  }

  private timingOf(work: Work): Timing {
    const { row } = work;
    if (this.timings.has(row)) return this.timings.get(row)!;
    const { view, horizon } = this;
    const wanted = this.wantedIn(work);
    // Its lead time may have begun before today, so it is not made late by that alone.
    const lead = Math.min(wanted, this.leads.own(row.product));
    const released = row.release === null ? 0 : horizon.periodOfDay(view.clock.dayOfCell(row.release));
    const earliest = Math.max(released, ...(this.partNeeds.get(row) ?? []).map((each) => this.readyIn(each)));
    const [start, last] = this.hours.occupy(
      row.product,
      work.steps,
      earliest,
      Math.max(earliest, wanted - lead),
    );
    const timing = { start, arrival: last + lead };
    this.timings.set(row, timing);
    return timing;
  }

  /** When the supplies that are pegged to a need have come, or a new order could have. */
  private readyIn({ part, need }: { part: string; need: Need }): number {
    const { pegs, short } = this.net.product(part);
    const anew = this.leads.whole(part);
    if (short.has(need)) return anew;
    const arrivals = pegs.filter((peg) => peg.need === need).map(({ supply }) => this.arrivalOf(supply));
    return Math.min(anew, Math.max(0, ...arrivals));
  }
}
