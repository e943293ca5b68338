import type { RowChange, StoredRow } from "@/lib/plant/rows/row-change.ts";
import { Store } from "../_sheet/store.ts";
import { fetchAllRows, saveChanges } from "../rows-client.ts";

export type Figure = "minutes" | "cost";

export interface MatrixEdit {
  from: string;
  to: string;
  figure: Figure;
  value: number | null;
}

export interface Subject {
  code: string;
  name: string;
}

const pair = (from: unknown, to: unknown): string => `${from}\n${to}`;
const byPair = (rows: StoredRow[]): Map<string, StoredRow> =>
  new Map(rows.map((row) => [pair(row.from, row.to), row]));

/** The changeovers of one machine, or with a null machine those of every machine. */
export class ChangeoverMatrix extends Store {
  /** Undefined until loaded. */
  subjects?: Subject[];
  largest = { minutes: 0, cost: 0 };
  failure?: string;

  private own = new Map<string, StoredRow>();
  private shared = new Map<string, StoredRow>();
  private readonly pending = new Map<string, MatrixEdit>();
  private readonly undos: MatrixEdit[][] = [];
  private queue = Promise.resolve();

  constructor(
    private readonly plantId: string,
    private readonly machine: string | null,
  ) {
    super();
  }

  get saving(): boolean {
    return this.pending.size > 0;
  }

  valueAt(from: string, to: string, figure: Figure): number | null {
    const waiting = this.pending.get(pair(pair(from, to), figure));
    return waiting ? waiting.value : ((this.own.get(pair(from, to))?.[figure] as number | undefined) ?? null);
  }

  /** What applies for want of this machine's own row. */
  inheritedAt(from: string, to: string, figure: Figure): number | null {
    return this.own.has(pair(from, to))
      ? null
      : ((this.shared.get(pair(from, to))?.[figure] as number | undefined) ?? null);
  }

  async load(): Promise<void> {
    const { plantId, machine } = this;
    const on = (table: "changeovers" | "routings", equals: string | null): Promise<StoredRow[]> =>
      fetchAllRows({ plantId, table }, { filters: [{ column: "machine", equals }] });
    try {
      const [products, own, shared, routings] = await Promise.all([
        fetchAllRows({ plantId, table: "products" }),
        on("changeovers", machine),
        machine === null ? [] : on("changeovers", null),
        machine === null ? [] : on("routings", machine),
      ]);
      [this.own, this.shared] = [byPair(own), byPair(shared)];
      const made = new Set(routings.map(({ product }) => product));
      this.subjects = subjectsOf(
        machine === null ? products : products.filter(({ code }) => made.has(code)),
        own,
      );
      this.measure([...own, ...shared]);
    } catch (error) {
      this.failure = (error as Error).message;
    }
    this.changed();
  }

  write(edits: MatrixEdit[]): void {
    this.undos.push(edits.map((edit) => ({ ...edit, value: this.valueAt(edit.from, edit.to, edit.figure) })));
    this.send(edits);
  }

  undo(): void {
    this.send(this.undos.pop() ?? []);
  }

  private send(edits: MatrixEdit[]): void {
    const keyOf = ({ from, to, figure }: MatrixEdit): string => pair(pair(from, to), figure);
    for (const edit of edits) this.pending.set(keyOf(edit), edit);
    this.failure = undefined;
    this.changed();
    this.queue = this.queue.then(async () => {
      await this.save(edits).catch((error: Error) => {
        this.failure = `${error.message} Your change was not saved; the matrix shows what is stored.`;
        return this.load();
      });
      for (const edit of edits) if (this.pending.get(keyOf(edit)) === edit) this.pending.delete(keyOf(edit));
      this.changed();
    });
  }

  private async save(edits: MatrixEdit[]): Promise<void> {
    const table = "changeovers";
    const changes = edits.flatMap(({ from, to, figure, value }): RowChange[] => {
      const key = { machine: this.machine, from, to };
      const stored = this.own.get(pair(from, to));
      if (!stored) {
        // The machine's own row takes over both figures, so it starts from the one that it inherited.
        const { minutes, cost }: Partial<StoredRow> = this.shared.get(pair(from, to)) ?? {};
        return value === null
          ? []
          : [{ action: "add", table, values: { ...key, minutes, cost, [figure]: value } }];
      }
      const emptied = value === null && !stored[figure === "cost" ? "minutes" : "cost"];
      const target = { table, key, version: stored.version } as const;
      return [
        emptied
          ? { action: "delete", ...target }
          : { action: "change", ...target, values: { [figure]: value } },
      ];
    });
    const { added, changed, rows } = await saveChanges({ plantId: this.plantId, table }, changes);
    const saved = rows[table] ?? [];
    if (saved.length < added + changed) return this.load();
    for (const change of changes)
      if (change.action === "delete") this.own.delete(pair(change.key.from, change.key.to));
    for (const row of saved) this.own.set(pair(row.from, row.to), row);
    this.measure([...this.own.values(), ...this.shared.values()]);
  }

  private measure(rows: StoredRow[]): void {
    const most = (figure: Figure): number =>
      rows.reduce((largest, row) => Math.max(largest, Number(row[figure])), 0);
    this.largest = { minutes: most("minutes"), cost: most("cost") };
  }
}

/** Each product's setup group or else the product itself, and whatever else the stored changeovers name. */
function subjectsOf(products: StoredRow[], changeovers: StoredRow[]): Subject[] {
  const names = new Map<string, string>();
  for (const { code, name, setupGroup } of products)
    names.set(String(setupGroup ?? code), setupGroup ? "Setup group" : String(name ?? ""));
  for (const code of changeovers.flatMap(({ from, to }) => [String(from), String(to)]))
    if (!names.has(code)) names.set(code, "");
  return [...names].map(([code, name]) => ({ code, name }));
}
