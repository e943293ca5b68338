// Bills of materials: what a product takes on a given day, and where a part is used.
import { parentsFirst } from "../engines/materials/bill-order.ts";
import { groupBy } from "./groups.ts";
import type { PlantTables } from "./plant-data.ts";
import type { Row } from "./tables/tables.ts";

export type BillLine = Row<"components">;

export interface Part {
  component: string;
  /** What goes in for one unit of the product at that step, the part's scrap included. */
  quantity: number;
  /** Null: the first step. */
  step: number | null;
}

export function isValidOn({ from, to }: BillLine, date: string): boolean {
  return (from === null || from <= date) && (to === null || date <= to);
}

export function withScrap({ quantity, scrap }: BillLine): number {
  return quantity / (1 - (scrap ?? 0) / 100);
}

/** A plant's bills, which must have no loop. Dates are written `2027-03-01`. */
export class Bills {
  private readonly byProduct: Map<string, BillLine[]>;
  private readonly byComponent: Map<string, BillLine[]>;
  private readonly phantoms: Set<string>;
  private readonly routed: Set<string>;
  /** Whether any line has a date of validity. If none has, one day's parts are every day's. */
  readonly changesOverTime: boolean;
  private readonly known = new Map<string, Part[]>();

  constructor({ components, products, routings }: Pick<PlantTables, "components" | "products" | "routings">) {
    this.byProduct = groupBy(components, (line) => line.product);
    this.byComponent = groupBy(components, (line) => line.component);
    this.routed = new Set(routings.map((row) => row.product));
    this.phantoms = new Set(
      products.filter(({ code, phantom }) => phantom && this.byProduct.has(code)).map(({ code }) => code),
    );
    this.changesOverTime = components.some(({ from, to }) => from !== null || to !== null);
  }

  /** A product's own lines, of every date. */
  linesOf(product: string): readonly BillLine[] {
    return this.byProduct.get(product) ?? [];
  }

  /** The lines that name a part, of every date. */
  whereUsed(component: string): readonly BillLine[] {
    return this.byComponent.get(component) ?? [];
  }

  isBought(product: string): boolean {
    return !this.byProduct.has(product) && !this.routed.has(product);
  }

  /** A phantom with no bill is an ordinary part, so that the need for it is not lost. */
  isPhantom(product: string): boolean {
    return this.phantoms.has(product);
  }

  /** What work that starts on `date` takes from stock: one entry for a part and step, with phantoms opened up. */
  partsOf(product: string, date: string): readonly Part[] {
    const keyOf = (code: string): string => (this.changesOverTime ? `${code}\n${date}` : code);
    if (!this.known.has(keyOf(product))) {
      const unopened = (code: string): string[] =>
        this.linesOf(code)
          .map((line) => line.component)
          .filter((part) => this.isPhantom(part) && !this.known.has(keyOf(part)));
      for (const code of parentsFirst([product], unopened).order!.reverse()) {
        this.known.set(
          keyOf(code),
          this.open(code, date, (phantom) => this.known.get(keyOf(phantom))!),
        );
      }
    }
    return this.known.get(keyOf(product))!;
  }

  private open(product: string, date: string, partsOfPhantom: (phantom: string) => Part[]): Part[] {
    const parts = new Map<string, Part>();
    for (const line of this.linesOf(product)) {
      if (!isValidOn(line, date)) continue;
      const { component: code, step } = line;
      const inside = this.isPhantom(code) ? partsOfPhantom(code) : [{ component: code, quantity: 1 }];
      for (const { component, quantity } of inside) {
        const key = `${component}\n${step}`;
        const before = parts.get(key)?.quantity ?? 0;
        parts.set(key, { component, step, quantity: before + quantity * withScrap(line) });
      }
    }
    return [...parts.values()];
  }
}

/** The step that takes a part: the one that its line names, or else the first. Undefined where there is no routing. */
export function stepTaking(
  route: readonly { number: number }[] | undefined,
  { step }: Part,
): number | undefined {
  return route && (route.find(({ number }) => number === step) ?? route[0]).number;
}
