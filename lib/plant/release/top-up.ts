// Brings one product's open work into line with a plan's batches.
import { sum } from "../../engines/figures.ts";
import { nettingOf } from "../netting/netting.ts";
import { NOTHING, type Pegging, type Supply } from "../netting/peg.ts";
import type { PlantView } from "../position/plant-view.ts";
import type { Row } from "../tables/tables.ts";
import type { Batch } from "./release.ts";

/** A work order, open or about to be. It has a batch once this release has placed it. */
export interface Placed extends Supply {
  batch?: Batch;
}

export interface TopUpOptions {
  view: PlantView;
  product: string;
  batches: readonly Batch[];
  closingStock: number;
  until: number;
  /** Since the plan's start. */
  made: number;
}

/** The codes that a release gives. Other work orders have the dates that somebody chose, and are never put off. */
const RELEASED_CODE = /^WO-\d{8}-/;

/**
 * The product's work orders after the release. A customer order that the shop makes itself counts as open work, unless
 * it would take the new work orders' units instead: then they must cover it too, or the next release would add more.
 */
export function topUp(options: TopUpOptions): Placed[] {
  const net = nettingOf(options.view);
  const ownWork = ({ supplies }: Pegging): Map<Row<"orders">, Supply> =>
    new Map(supplies.flatMap((supply) => (supply.kind === "own" ? [[supply.order!, supply]] : [])));
  const counted = ownWork(net.product(options.product));
  for (;;) {
    const orders = new TopUp(options, [...counted.values()]).run();
    if (counted.size === 0 || orders.every(({ batch }) => !batch)) return orders;
    const replace = (supplies: Supply[]): Supply[] => [
      ...supplies.filter(({ kind }) => kind !== "work"),
      ...orders,
    ];
    const after = ownWork(net.repeg(options.product, replace));
    const shrunk = [...counted].filter(
      ([order, { quantity }]) => (after.get(order)?.quantity ?? 0) < quantity - NOTHING,
    );
    if (shrunk.length === 0) return orders;
    for (const [order] of shrunk) counted.delete(order);
  }
}

class TopUp {
  private readonly orders: Placed[];
  private readonly pegging: Pegging;
  /** From the current one on, with the plan's output up to its end that is not yet made. */
  private readonly toMake = new Map<Batch, number>();
  private readonly minimum: number;

  constructor(
    private readonly options: TopUpOptions,
    private readonly own: readonly Supply[],
  ) {
    const { view, product, batches, made } = options;
    this.pegging = nettingOf(view).product(product);
    this.orders = this.pegging.supplies.flatMap((supply) => (supply.kind === "work" ? { ...supply } : []));
    let planned = -made;
    for (const batch of batches) {
      planned += batch.quantity;
      if (batch.to > view.start) this.toMake.set(batch, planned);
    }
    this.minimum = minimumLot(view, product);
  }

  run(): Placed[] {
    for (const batch of this.toMake.keys()) if (batch.from < this.options.until) this.fill(batch);
    for (const order of this.orders.toReversed()) this.putOff(order);
    return this.orders;
  }

  private fill(batch: Batch): void {
    for (const order of this.orders.filter(({ at }) => at > batch.to)) {
      if (this.lacking(batch) === 0) return;
      if (this.wouldBeTwinned(order, this.gap(batch))) Object.assign(order, { at: batch.to, batch });
    }
    const { closingStock, batches } = this.options;
    const end = batches.at(-1)!.to;
    const useful = this.wanted(end) + closingStock - dueBy(this.orders, end) - dueBy(this.own, end);
    const quantity = Math.min(this.lacking(batch), this.roundedUp(useful, batch));
    if (quantity > NOTHING) this.orders.push({ kind: "work", quantity, at: batch.to, batch });
  }

  /** Moves unbegun work that the plan now wants later to the first batch that cannot do without it. */
  private putOff(order: Placed): void {
    const { order: row, batch: placed } = order;
    if (placed || !row || !RELEASED_CODE.test(row.code) || this.options.view.reports.has(row.code)) return;
    const missed = (batch: Batch): boolean =>
      batch.to >= order.at && this.gap(batch) + order.quantity > NOTHING;
    const batch = [...this.toMake.keys()].find(missed);
    if (batch && batch.from >= order.at && batch.from > this.options.view.start)
      Object.assign(order, { at: batch.to, batch });
  }

  /** The gap in whole lots: rounded down, unless that leaves demand or safety stock short. */
  private lacking(batch: Batch): number {
    const gap = this.gap(batch);
    if (gap <= NOTHING) return 0;
    const short = this.wanted(batch.to) + batch.safetyStock - this.open(batch);
    const whole = batch.lotSize === null ? gap : Math.floor(gap / batch.lotSize + NOTHING) * batch.lotSize;
    const ahead = whole >= this.minimum - NOTHING ? whole : 0;
    return Math.max(ahead, this.roundedUp(Math.min(gap, short), batch));
  }

  private roundedUp(quantity: number, { lotSize }: Batch): number {
    if (quantity <= NOTHING) return 0;
    const least = Math.max(quantity, this.minimum);
    return lotSize === null ? least : Math.ceil(least / lotSize - NOTHING) * lotSize;
  }

  /** What open work lacks by the batch's end: no more than the plan makes, nor than now leads to the plan's stock. */
  private gap(batch: Batch): number {
    return Math.min(this.toMake.get(batch)!, this.wanted(batch.to) + batch.stock) - this.open(batch);
  }

  /** The plan may build ahead for a later customer order, which the shop then makes anyway. */
  private open(batch: Batch): number {
    const due = dueBy(this.own, batch.to);
    const later = dueBy(this.own, this.options.batches.at(-1)!.to) - due;
    return dueBy(this.orders, batch.to) + due + Math.min(later, Math.max(0, batch.stock - batch.safetyStock));
  }

  /** Whether new work of this quantity would leave more than is wanted by the time that the order is due. */
  private wouldBeTwinned({ at }: Placed, quantity: number): boolean {
    const { batches } = this.options;
    const end = batches.find(({ to }) => to >= at)?.to ?? at;
    const batch = batches.findLast(({ to }) => to === end);
    const supply = dueBy(this.orders, end) + dueBy(this.own, end) + quantity;
    return supply > this.wanted(end) + (batch ?? batches.at(-1)!).stock + NOTHING;
  }

  /** Demand up to an instant that stock and purchases do not cover. Below zero where they more than do. */
  private wanted(until: number): number {
    const { view, product } = this.options;
    const net = nettingOf(view);
    const days = { first: view.today, end: view.clock.dayOf(until - 1) + 1 };
    const parts = this.pegging.needs.filter(({ kind }) => kind === "part");
    const purchases = this.pegging.supplies.filter(({ kind }) => kind === "purchase");
    return (
      net.demand.total(product, days) + dueBy(parts, until) - dueBy(purchases, until) - net.position(product)
    );
  }
}

function dueBy(items: readonly { at: number; quantity: number }[], instant: number): number {
  return sum(items.map(({ at, quantity }) => (at <= instant ? quantity : 0)));
}

/** The least that every step can run on one of its machines. */
export function minimumLot({ routes, products }: PlantView, product: string): number {
  const steps = (routes.get(product) ?? []).map(({ options }) =>
    Math.min(...options.map(({ row }) => row.minLot ?? 0)),
  );
  return Math.max(products.get(product)!.minOrder ?? 0, ...steps);
}
