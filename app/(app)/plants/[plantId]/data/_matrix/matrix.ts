import type { RowChange, StoredRow } from "@/lib/plant/rows/row-change.ts";
import type { Cells } from "@/lib/plant/tables/table.ts";
import { Store } from "../_sheet/store.ts";
import { saveChanges, type TableAddress } from "../rows-client.ts";

export interface Heading {
  /** As the table stores it. */
  code: string;
  label: string;
  detail: string;
}

export interface Axes {
  sides: Heading[];
  tops: Heading[];
}

/** One figure of the row where a side and a top heading cross. `figure` names its column. */
export interface Spot {
  side: string;
  top: string;
  figure: string;
}

export interface MatrixEdit extends Spot {
  value: number | null;
  /** Other cells for the row, should it be new. */
  implied?: Cells;
}

export const crossing = (side: unknown, top: unknown): string => `${side}\n${top}`;
const spotKey = ({ side, top, figure }: Spot): string => crossing(crossing(side, top), figure);

/** A table laid out with the values of one key column down the side, and another's across the top. */
export abstract class Matrix extends Store {
  /** Undefined until loaded. */
  axes?: Axes;
  failure?: string;

  protected stored = new Map<string, StoredRow>();
  private readonly pending = new Map<string, MatrixEdit>();
  private readonly undos: MatrixEdit[][] = [];
  private queue = Promise.resolve();

  constructor(
    readonly address: TableAddress,
    readonly keys: { side: string; top: string },
  ) {
    super();
  }

  protected abstract fetch(): Promise<Axes & { rows: StoredRow[] }>;
  protected abstract changeFor(edit: MatrixEdit, stored: StoredRow | undefined): RowChange | undefined;

  get saving(): boolean {
    return this.pending.size > 0;
  }

  valueAt(spot: Spot): number | null {
    const waiting = this.pending.get(spotKey(spot));
    return waiting ? waiting.value : figureOf(this.stored, spot);
  }

  async load(): Promise<void> {
    try {
      const { rows, ...axes } = await this.fetch();
      this.stored = this.byCrossing(rows);
      this.axes = axes;
    } catch (error) {
      this.failure = (error as Error).message;
    }
    this.changed();
  }

  write(edits: MatrixEdit[]): void {
    this.undos.push(edits.map((edit) => ({ ...edit, value: this.valueAt(edit) })));
    this.send(edits);
  }

  undo(): void {
    this.send(this.undos.pop() ?? []);
  }

  protected byCrossing(rows: StoredRow[]): Map<string, StoredRow> {
    return new Map(rows.map((row) => [crossing(row[this.keys.side], row[this.keys.top]), row]));
  }

  /** Saves go one after another, so that each has the versions that the last one left. */
  private send(edits: MatrixEdit[]): void {
    for (const edit of edits) this.pending.set(spotKey(edit), edit);
    this.failure = undefined;
    this.changed();
    this.queue = this.queue.then(async () => {
      await this.save(edits).catch((error: Error) => {
        this.failure = `${error.message} Your change was not saved; the matrix shows what is stored.`;
        return this.load();
      });
      for (const edit of edits)
        if (this.pending.get(spotKey(edit)) === edit) this.pending.delete(spotKey(edit));
      this.changed();
    });
  }

  private async save(edits: MatrixEdit[]): Promise<void> {
    const changes = edits.flatMap(
      (edit) => this.changeFor(edit, this.stored.get(crossing(edit.side, edit.top))) ?? [],
    );
    const { added, changed, rows } = await saveChanges(this.address, changes);
    const saved = rows[this.address.table] ?? [];
    const tops = new Set(this.axes?.tops.map(({ code }) => code));
    if (saved.length < added + changed || edits.some(({ top }) => !tops.has(top))) return this.load();
    const { side, top } = this.keys;
    for (const change of changes)
      if (change.action === "delete") this.stored.delete(crossing(change.key[side], change.key[top]));
    for (const [key, row] of this.byCrossing(saved)) this.stored.set(key, row);
  }
}

export function figureOf(rows: Map<string, StoredRow>, { side, top, figure }: Spot): number | null {
  return (rows.get(crossing(side, top))?.[figure] as number | undefined) ?? null;
}
