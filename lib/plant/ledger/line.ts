// A line of the stock ledger: one dated change of a product's stock.
import type { PlantClock } from "../calendar/plant-clock.ts";

export const LINE_KINDS = ["made", "received", "delivered", "issued", "scrapped", "counted"] as const;
export type LineKind = (typeof LINE_KINDS)[number];

/** What a line comes from. The last two are never stored. */
export const LINE_SOURCES = [
  "progress",
  "production",
  "delivery",
  "receipt",
  "writeOff",
  "count",
  /** The rest of an order, when it was closed. */
  "closing",
  /** Made for a delivery, because the product is made to order. */
  "toOrder",
  /** Made for a delivery that stock and open work could not cover. */
  "shortfall",
  /** Past forecast that counts as sold. */
  "forecast",
  /** The product's initial stock. */
  "opening",
  /** The sum of the earlier lines that were not loaded. */
  "forward",
] as const;
export type LineSource = (typeof LINE_SOURCES)[number];

export interface LedgerLine {
  /** Absent until it is stored. */
  id?: number;
  product: string;
  /** `2027-03-01T08:00` on the plant's clock, so that lines sort as text. */
  at: string;
  /** Orders the lines of one minute: the plant's revision when it was recorded, or one of `TURNS`. */
  turn: number;
  kind: LineKind;
  /** Negative where stock goes down. Of a count, the stock itself. */
  quantity: number;
  source: LineSource;
  /** The order that it belongs to. */
  order: string | null;
  /** The code of that order, once the order is deleted. */
  formerOrder?: string | null;
  /** Of a part that is issued: the step that took it, and how many units went into that step. */
  step?: number | null;
  units?: number | null;
  /** Of a part that is issued for output of no order: the product that was made. */
  parent?: string | null;
}

export const TURNS = {
  forward: -2,
  /** Stock taken on a day, with no time, is the stock before anything happened on it. */
  startOfDay: -1,
  /** Of an order that was already closed when it was entered. */
  history: 0,
  /** A stock date with a time includes all that happened in that minute. */
  endOfMinute: 2 ** 31 - 1,
} as const;

/** A plant's lines, or its recent ones after each product's latest count and `forward` line. In no order. */
export interface Ledger {
  lines: LedgerLine[];
  /** When the first thing was recorded, where that may be among the lines left out. */
  firstRecord?: string;
}

/** Whether no record says so, and Takt takes it to have happened. */
export function isAssumed({ source, kind }: Pick<LedgerLine, "source" | "kind">): boolean {
  return source === "closing" ? kind !== "delivered" : ["toOrder", "shortfall", "forecast"].includes(source);
}

/** The `at` of a line for a `dateTime` cell. A date alone means the start of its day. */
export function lineTime(clock: PlantClock, cell: string): string {
  if (cell.length > 16) return clock.cell(Date.parse(cell)).slice(0, 16);
  return cell.length === 16 ? cell : `${cell}T00:00`;
}

/** Of the lines that were saved together for one minute, what came in is first, and a count is last. */
export function inLedgerOrder(a: LedgerLine, b: LedgerLine): number {
  if (a.at !== b.at) return a.at < b.at ? -1 : 1;
  const rank = ({ kind, quantity }: LedgerLine): number => (kind === "counted" ? 2 : Number(quantity < 0));
  return a.turn - b.turn || rank(a) - rank(b);
}
