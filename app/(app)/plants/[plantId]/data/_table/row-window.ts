import type { RowPage } from "@/lib/plant/rows/list-rows.ts";
import type { StoredRow } from "@/lib/plant/rows/row-change.ts";
import { span } from "../_sheet/selection.ts";
import { Store } from "../_sheet/store.ts";
import { fetchRows, PAGE_ROWS, type Query, ROWS_AT_ONCE, type TableAddress } from "../rows-client.ts";
import { type GridRow, gridRow, isDirty } from "./grid-row.ts";

export interface FirstPage extends RowPage {
  query: Query;
  offset: number;
}

/** Dragging the scroll bar passes hundreds of pages that nobody will read. */
const SCROLL_REST_MILLISECONDS = 40;

/**
 * The rows of a table in the server's order, fetched a page at a time as they come into view, and below them the
 * rows entered since. An edited row keeps its place until the rows are next fetched.
 */
export class RowWindow extends Store {
  /** Of the stored rows that matched when they were fetched. */
  total: number;
  entered: GridRow[] = [];
  failure?: string;
  /** The row under the editor, which must stay as the planner saw it for a conflict to be noticed. */
  held?: GridRow;

  private query: Query;
  private pages = new Map<number, GridRow[]>();
  private readonly byId = new Map<number, GridRow>();
  private readonly loading = new Set<number>();
  /** Rises when the order changes, which makes the answers still under way worthless. */
  private generation = 0;
  private inView: [number, number];
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    readonly address: TableAddress,
    first: FirstPage,
  ) {
    super();
    this.query = first.query;
    this.total = first.total;
    this.inView = [first.offset, first.offset];
    this.keep(first.offset, first.rows);
  }

  get length(): number {
    return this.total + this.entered.length;
  }

  rowAt(index: number): GridRow | undefined {
    if (index >= this.total) return this.entered[index - this.total];
    return this.pages.get(Math.floor(index / PAGE_ROWS))?.[index % PAGE_ROWS];
  }

  /** -1 for a row that is filtered out or not fetched. */
  indexOf(row: GridRow): number {
    for (const [page, rows] of this.pages)
      if (rows.includes(row)) return page * PAGE_ROWS + rows.indexOf(row);
    return this.entered.includes(row) ? this.total + this.entered.indexOf(row) : -1;
  }

  /** At once if they are all at hand. Indexes past the last row are left out. */
  rowsBetween(top: number, bottom: number): GridRow[] | Promise<GridRow[]> {
    const rows = (): (GridRow | undefined)[] =>
      span(top, Math.min(bottom, this.length - 1)).map((index) => this.rowAt(index));
    const found = rows();
    if (found.every((row) => row !== undefined)) return found;
    const { generation } = this;
    return this.fetchBetween(top, bottom).then(() => {
      if (generation !== this.generation)
        throw new Error("The table has just changed. Select the rows again.");
      return rows().filter((row) => row !== undefined);
    });
  }

  show(first: number, last: number): void {
    this.inView = [first, last];
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.fetchInView(), SCROLL_REST_MILLISECONDS);
  }

  /** Starts again from the top, and says so, if the query is a new one. */
  ask(query: Query): boolean {
    if (JSON.stringify(query) === JSON.stringify(this.query)) return false;
    this.query = query;
    this.inView = [0, 0];
    void this.refresh();
    return true;
  }

  /** The old rows stay on screen until the new ones are there. */
  async refresh(): Promise<void> {
    const generation = ++this.generation;
    const offset = pageOf(this.inView[0]) * PAGE_ROWS;
    await this.attempt(async () => {
      const { rows, total } = await fetchRows(this.address, { ...this.query, offset, limit: 2 * PAGE_ROWS });
      if (generation !== this.generation) return;
      this.restart(total);
      this.keep(offset, rows);
    });
    this.fetchInView();
  }

  /** Gives a row its stored form once it is saved. */
  adopt(row: GridRow, stored: StoredRow): void {
    if ((this.byId.get(stored.id) ?? row) !== row)
      this.entered = this.entered.filter((other) => other !== row);
    else this.byId.set(stored.id, row);
    row.stored = stored;
  }

  private fetchInView(): void {
    const [first, last] = this.inView;
    for (const page of span(
      pageOf(first - PAGE_ROWS / 4),
      pageOf(Math.min(last + PAGE_ROWS / 4, this.total - 1)),
    )) {
      if (this.pages.has(page) || this.loading.has(page) || this.total === 0) continue;
      this.loading.add(page);
      void this.attempt(() =>
        this.fetchBetween(page * PAGE_ROWS, page * PAGE_ROWS).finally(() => this.loading.delete(page)),
      ).then(() => this.failure ?? this.show(...this.inView));
    }
  }

  private async fetchBetween(top: number, bottom: number): Promise<void> {
    const end = (pageOf(Math.min(bottom, this.total - 1)) + 1) * PAGE_ROWS;
    for (let offset = pageOf(top) * PAGE_ROWS; offset < end; offset += ROWS_AT_ONCE) {
      const { generation } = this;
      const { rows, total } = await fetchRows(this.address, {
        ...this.query,
        offset,
        limit: Math.min(ROWS_AT_ONCE, end - offset),
      });
      if (generation !== this.generation) return;
      if (total !== this.total) this.restart(total);
      this.keep(offset, rows);
    }
  }

  private restart(total: number): void {
    this.generation++;
    this.total = total;
    this.pages = new Map();
    this.entered = this.entered.filter(({ stored }) => !stored);
  }

  private keep(offset: number, stored: StoredRow[]): void {
    const rows = stored.map((fresh) => {
      const row = this.byId.get(fresh.id) ?? gridRow(fresh);
      if (!isDirty(row) && row !== this.held && fresh.version >= (row.stored?.version ?? 0))
        row.stored = fresh;
      this.byId.set(fresh.id, row);
      return row;
    });
    for (let first = 0; first < rows.length; first += PAGE_ROWS) {
      this.pages.set(pageOf(offset + first), rows.slice(first, first + PAGE_ROWS));
    }
  }

  private async attempt(work: () => Promise<void>): Promise<void> {
    this.failure = await work().then(
      () => undefined,
      (error: Error) => error.message,
    );
    this.changed();
  }
}

function pageOf(index: number): number {
  return Math.max(0, Math.floor(index / PAGE_ROWS));
}
