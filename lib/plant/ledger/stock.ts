// Reads the ledger: a product's lines in order, and the balance that they leave.
import { dateOfDay, dayOfDate, mondayOf } from "../calendar/days.ts";
import { isDateOnly } from "../calendar/plant-clock.ts";
import { groupBy } from "../groups.ts";
import type { Demand } from "../position/demand.ts";
import type { PlantView } from "../position/plant-view.ts";
import type { Row } from "../tables/tables.ts";
import { inLedgerOrder, lineTime, TURNS, type LedgerLine, type LineSource } from "./line.ts";

/** These wait for their time to come. An order's lines cannot, since what is left of the order is already net of them. */
const COUNT_WHEN_PAST: readonly LineSource[] = ["production", "writeOff", "count"];

type Dated = Pick<PlantView, "settings" | "ledger" | "clock" | "start"> & {
  tables: Pick<PlantView["tables"], "progress">;
};

export interface StockDate extends Pick<LedgerLine, "at" | "turn"> {
  /** Whether the settings name it, so that it replaces earlier counts. */
  isStated: boolean;
}

/** When the products' initial stock was true. With no date in the settings, that is before anything was recorded. */
export function stockDate({ settings, tables, ledger, clock, start }: Dated): StockDate {
  if (settings.stockDate !== null) {
    const turn = isDateOnly(settings.stockDate) ? TURNS.startOfDay : TURNS.endOfMinute;
    return { at: lineTime(clock, settings.stockDate), turn, isStated: true };
  }
  const cells =
    settings.planningStart === null
      ? [
          clock.cell(start),
          ...(ledger.firstRecord ? [ledger.firstRecord] : []),
          ...tables.progress.map(({ at }) => at),
          ...ledger.lines.flatMap(({ at, turn, kind }) => (turn > 0 && kind !== "counted" ? at : [])),
        ]
      : [settings.planningStart];
  const at = cells.map((cell) => lineTime(clock, cell)).reduce((a, b) => (a < b ? a : b));
  return { at, turn: TURNS.startOfDay, isStated: false };
}

/** The initial stock as a count. There is none where a real count at or before the stock date stands in its place. */
export function openingLine(
  { code, initialStock, initialBacklog }: Row<"products">,
  { at, turn, isStated }: StockDate,
  counts: readonly LedgerLine[],
): LedgerLine | undefined {
  const replacesCounts = isStated && initialStock !== null;
  if (counts.some((count) => count.at === at || (count.at < at && !replacesCounts))) return undefined;
  const quantity = (initialStock ?? 0) - (initialBacklog ?? 0);
  return { product: code, at, turn, kind: "counted", quantity, source: "opening", order: null };
}

export class Stock {
  private readonly byProduct: Map<string, LedgerLine[]>;
  private readonly balances = new Map<string, number>();
  private readonly date: StockDate;
  private readonly now: string;

  constructor(
    private readonly view: PlantView,
    private readonly demand: Demand,
  ) {
    this.byProduct = groupBy(view.ledger.lines, ({ product }) => product);
    this.date = stockDate(view);
    this.now = lineTime(view.clock, view.clock.cell(view.start));
  }

  /** The product's lines that count at the view's start, in order, with its initial stock among them. */
  lines(product: string): LedgerLine[] {
    const past = (this.byProduct.get(product) ?? []).filter(
      ({ at, source }) => at <= this.now || !COUNT_WHEN_PAST.includes(source),
    );
    return this.inOrder(product, past);
  }

  inOrder(product: string, lines: readonly LedgerLine[]): LedgerLine[] {
    const counts = lines.filter(({ kind }) => kind === "counted");
    const opening = openingLine(this.view.products.get(product)!, this.date, counts);
    return (opening ? [opening, ...lines] : [...lines]).sort(inLedgerOrder);
  }

  /** A balance to which these lines of the product can be added one by one. */
  running(product: string, lines: readonly LedgerLine[]): RunningBalance {
    const settled = lines.findLast(({ source }) => source === "forecast");
    const sells = this.view.settings.pastForecast === "sold";
    const first = sells ? (settled ? dayOfDate(settled.at) + 1 : -Infinity) : Infinity;
    return new RunningBalance(product, this.demand, first, this.view.today);
  }

  onHand(product: string): number {
    if (!this.balances.has(product)) {
      const lines = this.lines(product);
      const running = this.running(product, lines);
      for (const line of lines) running.add(line);
      this.balances.set(product, running.on(this.view.today));
    }
    return this.balances.get(product)!;
  }
}

/** The first day whose sales a count does not include. A count in the afternoon is taken to follow that day's. */
export function firstDayAfter({ at }: Pick<LedgerLine, "at">): number {
  return dayOfDate(at) + Number(at.slice(11) >= "12:00");
}

/** Stock line by line. Past forecast that no order took up leaves it as the days pass, with no stored line. */
export class RunningBalance {
  private balance = 0;
  /** The first day whose forecast has not come off the balance. */
  private unsoldFrom = Infinity;

  constructor(
    private readonly product: string,
    private readonly demand: Demand,
    private readonly firstSale: number,
    private readonly today: number,
  ) {}

  add(line: LedgerLine): void {
    if (line.kind !== "counted") this.balance += line.quantity;
    else [this.balance, this.unsoldFrom] = [line.quantity, Math.max(this.firstSale, firstDayAfter(line))];
  }

  /** The balance after the forecast of the days before this one. */
  on(day: number): number {
    const end = Math.min(day, this.today);
    const sold =
      this.unsoldFrom < end ? this.demand.unconsumed(this.product, { first: this.unsoldFrom, end }) : 0;
    const left = this.balance - sold;
    return Number.isInteger(left) ? left + 0 : Number(left.toFixed(9)) + 0;
  }

  /** The forecast of the days before this one as lines, a week to each, for the caller to add. */
  sales(day: number): LedgerLine[] {
    const lines: LedgerLine[] = [];
    const last = Math.min(day, this.today);
    while (this.unsoldFrom < last) {
      const [first, end] = [this.unsoldFrom, Math.min(last, mondayOf(this.unsoldFrom) + 7)];
      const quantity = -this.demand.unconsumed(this.product, { first, end });
      const at = `${dateOfDay(end - 1)}T12:00`;
      if (quantity < 0)
        lines.push({
          product: this.product,
          at,
          turn: TURNS.history,
          kind: "delivered",
          quantity,
          source: "forecast",
          order: null,
        });
      this.unsoldFrom = end;
    }
    return lines;
  }
}
