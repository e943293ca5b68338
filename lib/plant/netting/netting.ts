// A plant's supply and demand, netted once. Every snapshot, release, promise and screen reads it here.
import { sum } from "../../engines/figures.ts";
import { Bills, stepTaking } from "../bills.ts";
import { dateOfDay } from "../calendar/days.ts";
import { groupBy } from "../groups.ts";
import { Stock } from "../ledger/stock.ts";
import { Demand, outstanding } from "../position/demand.ts";
import { orderFlow, type OpenStep, type OrderFlow } from "../position/order-flow.ts";
import type { PlantView } from "../position/plant-view.ts";
import type { Row } from "../tables/tables.ts";
import { isFirm, NOTHING, peg, type Need, type Pegging, type Supply } from "./peg.ts";

/** What the shop has to do for one order. */
export interface Work {
  row: Row<"orders">;
  /** The good units that are still to come from it. */
  quantity: number;
  /** The good units that it aims at in all, those already made included. */
  target: number;
  /** Empty where its product has no routing. */
  steps: OpenStep[];
  /** The earliest instant at which a firm need that it serves is wanted. */
  neededBy?: number;
}

interface Netted extends Pegging {
  work: Work[];
}

const nettings = new WeakMap<PlantView, Netting>();

export function nettingOf(view: PlantView): Netting {
  if (!nettings.has(view)) nettings.set(view, new Netting(view));
  return nettings.get(view)!;
}

/** A product is netted when it is first asked for, after the products that take it as a part. */
export class Netting {
  readonly demand: Demand;
  readonly stock: Stock;
  private readonly open: Map<string, Row<"orders">[]>;
  private readonly purchases: Map<string, Row<"purchaseOrders">[]>;
  private readonly netted = new Map<string, Netted>();
  private readonly partNeeds = new Map<string, Map<string, Need[]>>();
  private knownBills?: Bills;

  constructor(private readonly view: PlantView) {
    const { orders, purchaseOrders } = view.tables;
    this.demand = new Demand(view);
    this.stock = new Stock(view, this.demand);
    this.open = groupBy(
      orders.filter(({ status }) => status === "open"),
      ({ product }) => product,
    );
    this.purchases = groupBy(purchaseOrders, ({ product }) => product);
  }

  get bills(): Bills {
    return (this.knownBills ??= new Bills(this.view.tables));
  }

  /** The ledger's balance. Below zero it is backlog. */
  onHand(product: string): number {
    return this.stock.onHand(product);
  }

  /** What a plan opens with: the balance, less the customer orders that are overdue. */
  position(product: string): number {
    const overdue = this.demand.openOrders(product, { first: -Infinity, end: this.view.today });
    return this.onHand(product) - overdue;
  }

  product(code: string): Netted {
    if (!this.netted.has(code)) this.netted.set(code, this.net(code));
    return this.netted.get(code)!;
  }

  /** Every order that the shop has to make, in the order of the table. */
  work(): Work[] {
    const all = [...this.open.keys()].flatMap((product) => this.product(product).work);
    const byRow = new Map(all.map((work) => [work.row, work]));
    return this.view.tables.orders.flatMap((row) => byRow.get(row) ?? []);
  }

  workOf(order: Row<"orders">): Work | undefined {
    return this.product(order.product).work.find(({ row }) => row === order);
  }

  /** The product as it would be pegged with other work orders, or more needs. Nothing is kept. */
  repeg(code: string, change: (supplies: Supply[]) => Supply[], moreNeeds: readonly Need[] = []): Pegging {
    const { supplies, needs } = this.gather(code);
    return peg(change(supplies), needs.concat(moreNeeds));
  }

  private net(code: string): Netted {
    const { supplies, needs, flows } = this.gather(code);
    const pegging = peg(supplies, needs);
    const served = groupBy(pegging.pegs, ({ supply }) => supply);
    const work = pegging.supplies.flatMap((supply): Work[] => {
      const { order: row, quantity } = supply;
      if (!row) return [];
      let flow = flows.get(row)!;
      if (supply.kind === "own" && !flow.isFixed) flow = orderFlow(this.view, row, flow.made + quantity);
      if (flow.steps.length === 0 && this.view.routes.has(code)) return [];
      const firm = (served.get(supply) ?? []).filter(({ need }) => isFirm(need));
      const neededBy = firm.reduce((earliest, { need }) => Math.min(earliest, need.at), Infinity);
      const { target, steps } = flow;
      return [{ row, quantity, target, steps, neededBy: firm.length > 0 ? neededBy : undefined }];
    });
    return { ...pegging, work };
  }

  private gather(code: string): { supplies: Supply[]; needs: Need[]; flows: Map<Row<"orders">, OrderFlow> } {
    const { view } = this;
    const { start, clock } = view;
    const { madeToStock, safetyStock, leadDays, supplier } = view.products.get(code)!;
    // With no sign of buying, a product with no routing has more likely not been given one yet.
    const isBought =
      (leadDays !== null || supplier !== null || this.purchases.has(code)) && this.bills.isBought(code);
    const balance = this.onHand(code);
    const supplies: Supply[] = [];
    const needs: Need[] = [
      { kind: "backlog", quantity: -balance, at: start },
      { kind: "safety", quantity: safetyStock ?? 0, at: clock.instant(view.today) },
    ];
    for (const { first, quantity } of this.demand.unconsumedByWeek(code, view.today))
      needs.push({ kind: "forecast", quantity, at: clock.instant(first) });

    let free = Math.max(0, balance);
    const flows = new Map<Row<"orders">, OrderFlow>();
    for (const order of this.open.get(code) ?? []) {
      const at = this.dueOf(order);
      const whole = orderFlow(view, order, order.quantity);
      if (order.type === "work") {
        flows.set(order, whole);
        supplies.push({ kind: "work", quantity: whole.toCome, at, order });
        continue;
      }
      const need: Need = { kind: "order", quantity: outstanding(order), at, order };
      needs.push(need);
      if (madeToStock || isBought) continue;
      const waiting = Math.max(0, Math.min(free, need.quantity, whole.made - (order.delivered ?? 0)));
      free -= waiting;
      const flow = orderFlow(view, order, whole.made + need.quantity - waiting);
      flows.set(order, flow);
      if (!flow.isFixed) need.makes = madeToStock === false ? "all" : "rest";
      supplies.push(
        { kind: "stock", quantity: waiting, at: start, reservedFor: order },
        { kind: "own", quantity: flow.underWay, at, order, reservedFor: order },
      );
    }
    supplies.push({ kind: "stock", quantity: free, at: start });
    for (const purchase of this.purchases.get(code) ?? []) {
      const { due, quantity, received } = purchase;
      const at = due === null ? clock.instant(view.today + Math.ceil(leadDays ?? 0) + 1) : clock.endOf(due);
      supplies.push({ kind: "purchase", quantity: quantity - (received ?? 0), at, purchase });
    }
    return { supplies, needs: needs.concat(this.neededAsPart(code)), flows };
  }

  /** An order with no due date is wanted today. */
  private dueOf({ due }: Row<"orders">): number {
    const { clock, today } = this.view;
    return due === null ? clock.instant(today + 1) : clock.endOf(due);
  }

  private neededAsPart(code: string): Need[] {
    if (this.view.tables.components.length === 0) return [];
    const users = new Set(this.bills.whereUsed(code).map(({ product }) => product));
    // A set visits what is added to it on the way, so this climbs through any depth of phantoms.
    for (const user of users)
      if (this.bills.isPhantom(user))
        for (const { product } of this.bills.whereUsed(user)) users.add(product);
    return [...users].flatMap((user) => (this.open.has(user) ? (this.partsFor(user).get(code) ?? []) : []));
  }

  /** By part, what the product's open work has still to take. It is wanted when the work is. */
  private partsFor(product: string): Map<string, Need[]> {
    if (this.partNeeds.has(product)) return this.partNeeds.get(product)!;
    const { clock, today, routes } = this.view;
    const route = routes.get(product);
    const wanted = this.product(product).work.flatMap(({ row, quantity, steps, neededBy = Infinity }) => {
      const day = Math.max(today, row.release === null ? today : clock.dayOfCell(row.release));
      const at = Math.min(neededBy, this.dueOf(row));
      return this.bills.partsOf(product, dateOfDay(day)).map((part) => {
        const step = stepTaking(route, part);
        const units = route ? sum(steps.map((each) => (each.number === step ? each.quantity : 0))) : quantity;
        const need: Need = { kind: "part", quantity: units * part.quantity, at, order: row, step };
        return { part: part.component, need };
      });
    });
    const byPart = groupBy(
      wanted.filter(({ need }) => need.quantity > NOTHING),
      ({ part }) => part,
    );
    const needs = new Map([...byPart].map(([part, all]) => [part, all.map(({ need }) => need)]));
    this.partNeeds.set(product, needs);
    return needs;
  }
}

export function stockAndBacklog(net: number): { initialStock: number; initialBacklog: number } {
  return { initialStock: Math.max(0, net), initialBacklog: Math.max(0, -net) };
}
