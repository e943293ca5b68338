// The netting's pegs carried through every level of the bills, with a materials plan's unplaced orders for what is short.
import { at } from "../../engines/fields.ts";
import type { MaterialsItem } from "../../engines/materials/problem.ts";
import { DAY } from "../calendar/days.ts";
import { spanOf } from "../calendar/periods.ts";
import { groupBy } from "../groups.ts";
import { nettingOf } from "../netting/netting.ts";
import { NOTHING, type Need, type Supply } from "../netting/peg.ts";
import type { PlantView } from "../position/plant-view.ts";
import type { Row } from "../tables/tables.ts";
import {
  less,
  unbegunOwnWork,
  unplacedOrders,
  type PlannedMaterials,
  type UnplacedOrder,
} from "./unplaced-orders.ts";

/** Stock, an open order, or an order that is only planned. */
export interface Source extends Omit<Supply, "kind"> {
  kind: Supply["kind"] | "planned";
  product: string;
  planned?: UnplacedOrder;
  serves: Link[];
}

export interface Link {
  /** Absent for what nothing covers. */
  source?: Source;
  product: string;
  need: PartNeed;
  quantity: number;
}

/** `parent` is the planned order that takes the part. */
type PartNeed = Need & { parent?: Source };

interface Pegged {
  sources: Source[];
  links: Link[];
}

export class FullPegging {
  readonly unplaced: Map<string, UnplacedOrder[]>;
  private readonly items: Map<string, MaterialsItem>;
  private readonly users: Map<string, { user: MaterialsItem; quantity: number | number[] }[]>;
  private readonly periodLength: number;
  private readonly pegged = new Map<string, Pegged>();
  private readonly customers = new Map<Source, Row<"orders">[]>();

  constructor(
    readonly view: PlantView,
    readonly published?: PlannedMaterials,
  ) {
    const items = published?.problem.items ?? [];
    this.unplaced = published ? unplacedOrders(view, published) : new Map();
    this.items = new Map(items.map((item) => [item.id, item]));
    const lines = items.flatMap((user) => user.components.map((part) => ({ ...part, user })));
    this.users = groupBy(
      lines.filter(({ user }) => view.products.has(user.id)),
      ({ item }) => item,
    );
    const [from, to] = published ? spanOf(published.context.periods[0]) : [0, 0];
    this.periodLength = Math.round((to - from) / DAY) * DAY;
  }

  /** Open orders serve the earliest needs even where they are due too late, since bringing one forward beats ordering again. */
  of(product: string): Pegged {
    if (this.pegged.has(product)) return this.pegged.get(product)!;
    const { supplies, pegs, short } = nettingOf(this.view).repeg(
      product,
      (all) => all,
      this.plannedNeeds(product),
    );
    const open = new Map(
      supplies.map((supply): [Supply, Source] => [supply, { ...supply, product, serves: [] }]),
    );
    const links: Link[] = pegs.map(({ supply, need, quantity }) => ({
      source: open.get(supply),
      product,
      need,
      quantity,
    }));
    const planned = this.plannedSources(product);
    const spare = planned.map((source) => ({ source, left: source.quantity }));
    for (const [need, whole] of short) {
      let missing = whole;
      while (missing > NOTHING && spare.length > 0) {
        const quantity = Math.min(missing, spare[0].left);
        links.push({ source: spare[0].source, product, need, quantity });
        missing -= quantity;
        if ((spare[0].left -= quantity) <= NOTHING) spare.shift();
      }
      if (missing > NOTHING) links.push({ product, need, quantity: missing });
    }
    for (const link of links) link.source?.serves.push(link);
    this.pegged.set(product, { sources: [...open.values(), ...planned], links });
    return this.pegged.get(product)!;
  }

  /** The order, open or planned, that takes the part. */
  parentOf({ need }: Link): Source | undefined {
    if (need.parent || need.kind !== "part") return need.parent;
    return this.of(need.order!.product).sources.find(
      ({ kind, order }) => kind !== "stock" && order === need.order,
    );
  }

  /** Where the parts of an order come from. */
  partsOf(source: Source): Link[] {
    if (source.kind === "stock" || source.kind === "purchase") return [];
    const { bills } = nettingOf(this.view);
    const parts = new Set(bills.linesOf(source.product).map(({ component }) => component));
    // A set visits what is added to it on the way, so this goes down through any depth of phantoms.
    for (const part of parts)
      if (bills.isPhantom(part)) for (const { component } of bills.linesOf(part)) parts.add(component);
    const isOwn = ({ need }: Link): boolean =>
      need.kind === "part" && (source.planned ? need.parent === source : need.order === source.order);
    return [...parts].flatMap((part) => this.of(part).links.filter(isOwn));
  }

  /** When the units must be there for the need to be met in time, allowing for the lead time of the order that takes them. */
  wantedAt({ need }: Link): number {
    if (need.kind === "forecast") return need.at + 7 * DAY;
    return need.kind === "part" && need.order ? need.at - this.leadOf(need.order.product) : need.at;
  }

  /** The customer orders that depend on it, by due date. */
  customerOrders(source: Source): Row<"orders">[] {
    if (!this.customers.has(source)) this.customers.set(source, this.customersOf(source.serves));
    return this.customers.get(source)!;
  }

  customersOf(links: readonly Link[]): Row<"orders">[] {
    const orders = links.flatMap((link) => {
      if (link.need.order?.type === "customer") return link.need.order;
      const parent = this.parentOf(link);
      return parent ? this.customerOrders(parent) : [];
    });
    return [...new Set(orders)].sort((a, b) => (a.due ?? "9").localeCompare(b.due ?? "9"));
  }

  private leadOf(product: string): number {
    const planned = this.items.get(product)?.leadTime;
    return planned === undefined
      ? (this.view.products.get(product)!.leadDays ?? 0) * DAY
      : planned * this.periodLength;
  }

  private plannedSources(product: string): Source[] {
    const own =
      this.view.products.get(product)!.madeToStock === null ? unbegunOwnWork(this.view, product) : 0;
    return less(this.unplaced.get(product) ?? [], own).map((planned) => {
      return {
        kind: "planned",
        product,
        quantity: planned.quantity,
        at: planned.arrival[1],
        planned,
        serves: [],
      };
    });
  }

  private plannedNeeds(part: string): PartNeed[] {
    return (this.users.get(part) ?? []).flatMap(({ user, quantity }) =>
      this.of(user.id).sources.flatMap((parent): PartNeed[] => {
        if (!parent.planned) return [];
        const wanted = parent.serves.reduce(
          (earliest, link) =>
            link.need.kind === "safety" ? earliest : Math.min(earliest, this.wantedAt(link)),
          parent.at,
        );
        const units = parent.quantity * at(quantity, parent.planned.period);
        return [{ kind: "part", quantity: units, at: wanted - this.leadOf(user.id), parent }];
      }),
    );
  }
}
