import type { RowChange, StoredRow } from "@/lib/plant/rows/row-change.ts";
import { fetchAllRows } from "../rows-client.ts";
import { type Axes, crossing, figureOf, type Heading, Matrix, type MatrixEdit, type Spot } from "./matrix.ts";

const table = "changeovers";

/** The changeovers of one machine, or with a null machine those of every machine. */
export class ChangeoverMatrix extends Matrix {
  private shared = new Map<string, StoredRow>();
  private readonly largest: Record<string, number> = { minutes: 0, cost: 0 };

  constructor(
    plantId: string,
    private readonly machine: string | null,
  ) {
    super({ plantId, table }, { side: "from", top: "to" });
  }

  /** What applies for want of this machine's own row. */
  inheritedAt(spot: Spot): number | null {
    return this.stored.has(crossing(spot.side, spot.top)) ? null : figureOf(this.shared, spot);
  }

  /** From 0 to 1, against the largest figure seen. */
  weightOf(figure: string, value: number): number {
    this.largest[figure] = Math.max(this.largest[figure], value);
    return value / (this.largest[figure] || 1);
  }

  protected async fetch(): Promise<Axes & { rows: StoredRow[] }> {
    const { machine } = this;
    const { plantId } = this.address;
    const on = (source: "changeovers" | "routings", equals: string | null): Promise<StoredRow[]> =>
      fetchAllRows({ plantId, table: source }, { filters: [{ column: "machine", equals }] });
    const [products, rows, shared, routings] = await Promise.all([
      fetchAllRows({ plantId, table: "products" }),
      on(table, machine),
      machine === null ? [] : on(table, null),
      machine === null ? [] : on("routings", machine),
    ]);
    this.shared = this.byCrossing(shared);
    for (const row of rows) for (const figure in this.largest) this.weightOf(figure, Number(row[figure]));
    const made = new Set(routings.map(({ product }) => product));
    const headings = headingsOf(
      machine === null ? products : products.filter(({ code }) => made.has(code)),
      rows,
    );
    return { rows, sides: headings, tops: headings };
  }

  protected changeFor(
    { side, top, figure, value }: MatrixEdit,
    stored: StoredRow | undefined,
  ): RowChange | undefined {
    const key = { machine: this.machine, from: side, to: top };
    if (!stored) {
      // The machine's own row takes over both figures, so it starts from those that it inherited.
      const { minutes, cost }: Partial<StoredRow> = this.shared.get(crossing(side, top)) ?? {};
      return value === null
        ? undefined
        : { action: "add", table, values: { ...key, minutes, cost, [figure]: value } };
    }
    const emptied = value === null && !stored[figure === "cost" ? "minutes" : "cost"];
    const target = { table, key, version: stored.version } as const;
    return emptied
      ? { action: "delete", ...target }
      : { action: "change", ...target, values: { [figure]: value } };
  }
}

/** Each product's setup group or else the product itself, and whatever else the stored changeovers name. */
function headingsOf(products: StoredRow[], changeovers: StoredRow[]): Heading[] {
  const details = new Map<string, string>();
  for (const { code, name, setupGroup } of products)
    details.set(String(setupGroup ?? code), setupGroup ? "" : String(name ?? ""));
  for (const code of changeovers.flatMap(({ from, to }) => [String(from), String(to)]))
    if (!details.has(code)) details.set(code, "");
  return [...details].map(([code, detail]) => ({ code, label: code, detail }));
}
