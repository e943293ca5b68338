// Rows with one key: parts of a sum, such as stock by warehouse; copies, as a join makes them; or a conflict.
import { counted, listed, sum } from "../../engines/figures.ts";
import { parseCell } from "../../plant/tables/parse-row.ts";
import { TABLES, type TableName } from "../../plant/tables/tables.ts";
import { forEachPaced } from "../pace.ts";
import { optionChoices, type SheetChoice } from "../sheet-question.ts";
import { suitedShare } from "../tables/cell-fit.ts";
import { keyTextOf } from "../tables/complete-row.ts";
import { wordsOf } from "../tables/heading-words.ts";
import type { MatchedColumn } from "../tables/match-columns.ts";
import { targetsOf } from "../tables/known-names.ts";
import type { SheetContext, SheetLine } from "../tables/sheet-context.ts";
import { withoutNoise } from "../values/numbers.ts";
import { quote } from "../values/text.ts";
import { allowingNegativeStock } from "./negative-stock.ts";
import { rename } from "./order-lines.ts";
import { TOTAL_WORD } from "./report-lines.ts";

/** The columns whose figures may be added over rows. */
const AMOUNTS: Partial<Record<TableName, string[]>> = {
  products: ["initialStock", "initialBacklog"],
  stockCounts: ["quantity", "backlog"],
  demand: ["quantity"],
  sales: ["quantity"],
  production: ["quantity"],
  components: ["quantity"],
  orders: ["quantity", "delivered"],
  purchaseOrders: ["quantity", "received"],
};
/** Headings under which a quantity is split, even where their cells are codes in digits. */
const PLACE =
  /\b(?:store|storage|loja|tienda|branch|filial|sucursal|warehouse|wh|whse?|depot|deposito|armazem|almoxarifado|almacen|bodega|lager|lagerort|ort|lagerplatz|lgort|werks?|plant|planta|site|location|loc|sloc|local|ubicacion|endereco|bin|shelf|lot|charg|serial)\b/;
const MARKET =
  /\b(?:customer|account|ship to|sold to|region|regiao|regional|channel|canal|market|mercado|country|territory|vendedor)\b/;
/** Headings under which rows restate one another, so that their sum would count twice. */
const RESTATEMENT = /\b(?:version|versao|revision|revisao|rev|scenario|cenario|measure|figure|snapshot)\b/;
const REMARK =
  /\b(?:type|source|fonte|status|unit|uom|um|name|description|note|nota|comment|comentario|remark|obs|observacao|observacoe|updated|modified|date|time)\b/;
const ALL = /^(?:all|alle|tod[ao]s)\b/i;

export function addsUp(table: TableName, column: string | null): boolean {
  return AMOUNTS[table]?.includes(column ?? "") ?? false;
}

export async function settleRepeats(context: SheetContext): Promise<void> {
  const { table } = context;
  const firstWithKey = new Map<string, SheetLine>();
  const groups = new Map<SheetLine, SheetLine[]>();
  await forEachPaced(context.rows, (row) => {
    if (row.faults.some(({ column }) => !column || TABLES[table].key.includes(column))) return;
    const key = keyTextOf(table, row.values);
    const first = firstWithKey.get(key);
    if (!first) firstWithKey.set(key, row);
    else if (groups.has(first)) groups.get(first)!.push(row);
    else groups.set(first, [row]);
  });
  if (groups.size === 0) return;
  const repeats = new Repeats(context);
  await forEachPaced(groups, ([first, others]) => repeats.settle(first, others));
  repeats.finish();
}

class Repeats {
  private readonly amounts: string[];
  private readonly unread: MatchedColumn[];
  private readonly splits: MatchedColumn[];
  private readonly restating: MatchedColumn[];
  private readonly dropped = new Set<SheetLine>();
  /** The columns that told the parts of a sum apart. */
  private readonly telling = new Set<MatchedColumn>();
  private readonly tally = { summed: 0, copies: 0 };
  private conflict?: [first: SheetLine, other: SheetLine];

  constructor(private readonly context: SheetContext) {
    const { table, layout } = context;
    this.amounts = (AMOUNTS[table] ?? []).filter((name) => context.rows[0] && context.settles(name));
    this.unread = layout.columns.filter(({ column, form }) => !column && (!form || form === "line"));
    this.splits = this.amounts.length > 0 ? this.unread.filter((column) => couldSplit(table, column)) : [];
    this.restating = this.unread.filter(({ heading }) => RESTATEMENT.test(wordsOf(heading).join(" ")));
  }

  settle(first: SheetLine, others: SheetLine[]): void {
    const answer = this.context.answers.repeats;
    const all = [first, ...others];
    if (answer === "separate" && "code" in first.values)
      return others.forEach((row, at) => rename(row, `${row.values.code}/${at + 2}`));
    const seen = new Map([[this.labelsOf(first).join("\n"), first]]);
    const parts: SheetLine[] = [];
    for (const row of others) {
      const labels = this.labelsOf(row).join("\n");
      const twin = seen.get(labels);
      if (!twin) seen.set(labels, row);
      if ((answer === "sum" && this.amounts.length > 0) || this.isPart(first, row, twin)) parts.push(row);
      else if (answer === "first" || answer === "last") this.dropped.add(row);
      else if (twin && this.isCopy(twin, row)) this.tally.copies += Number(Boolean(this.dropped.add(row)));
      else this.reject(first, row);
    }
    if (answer === "last" && parts.length === 0) {
      this.dropped.add(first);
      this.dropped.delete(all.at(-1)!);
    }
    if (parts.length > 0) this.addUp(first, parts);
  }

  private labelsOf({ line }: SheetLine): string[] {
    return this.splits.map((from) => this.context.textAt(line, from).toLowerCase());
  }

  private differing(columns: MatchedColumn[], one: SheetLine, other: SheetLine): MatchedColumn[] {
    const { context } = this;
    return columns.filter((from) => context.textAt(one.line, from) !== context.textAt(other.line, from));
  }

  private isPart(first: SheetLine, row: SheetLine, twin: SheetLine | undefined): boolean {
    const agree = Object.keys(row.values).every(
      (name) => this.amounts.includes(name) || row.values[name] === first.values[name],
    );
    if (!agree || this.differing(this.restating, first, row).length > 0) return false;
    const [ours, theirs] = [this.labelsOf(first), this.labelsOf(row)];
    const telling = this.splits.filter((_, at) => ours[at] !== theirs[at]);
    const names = (label: string): boolean => !ALL.test(label) && !TOTAL_WORD.test(label);
    // A blank, "All" or "Total" may stand for the parts together. Stock has no bin in some places, though.
    const isNamed = (label: string): boolean =>
      names(label) && (label !== "" || this.context.table !== "demand");
    if (!ours.every((label, at) => label === theirs[at] || (isNamed(label) && isNamed(theirs[at]))))
      return false;
    // The same stock twice, under a heading that we do not know, may be one stock shown twice.
    const isPlaced = telling.some(({ heading }) => PLACE.test(wordsOf(heading).join(" ")));
    const isStock = this.context.table === "products" || this.context.table === "stockCounts";
    if (isStock && !isPlaced && this.amounts.every((name) => row.values[name] === first.values[name]))
      return false;
    // Each line of a sales history is a sale of its own.
    if (twin && this.context.table !== "sales") return false;
    for (const from of telling) this.telling.add(from);
    return true;
  }

  /** Two like rows of a forecast or a bill may well be meant to add up, so they are asked about. */
  private isCopy(first: SheetLine, row: SheetLine): boolean {
    if (["demand", "components", "production"].includes(this.context.table)) return false;
    const sound = first.faults.length === 0 && row.faults.length === 0;
    return sound && Object.keys(row.values).every((name) => row.values[name] === first.values[name]);
  }

  private reject(first: SheetLine, row: SheetLine): void {
    row.faults.push({ message: this.fault(first) });
    this.conflict ??= [first, row];
  }

  private fault(first: SheetLine): string {
    const { key, columns } = TABLES[this.context.table];
    const labels = key.filter((name) => name in first.values).map((name) => columns[name].label);
    return `row ${first.number} has the same ${listed(labels, key.length)}`;
  }

  /** A sum that lacks a part would be too low, so it is rejected with it. */
  private addUp(first: SheetLine, parts: SheetLine[]): void {
    const sound = parts.filter(({ faults }) => faults.length === 0);
    const faulty = parts.find(({ faults }) => faults.length > 0);
    for (const row of sound) this.dropped.add(row);
    this.tally.summed += sound.length;
    if (first.faults.length > 0) return;
    if (faulty)
      return void first.faults.push({
        message: `row ${faulty.number} is a part of this sum, and is rejected`,
      });
    for (const name of AMOUNTS[this.context.table]!) {
      const figures = [first, ...sound]
        .map(({ values }) => values[name])
        .filter((value) => typeof value === "number");
      if (figures.length === 0) continue;
      const total = withoutNoise(sum(figures));
      const { message } = parseCell(allowingNegativeStock(this.context.table, name), total);
      if (message === undefined) first.values[name] = total;
      else first.faults.push({ column: name, message: `the sum ${total} ${message}` });
    }
    if (first.outstanding !== undefined) first.outstanding = Number(first.values.quantity ?? 0);
  }

  finish(): void {
    const { context, tally, dropped } = this;
    context.rows = context.rows.filter((row) => !dropped.has(row));
    const headings = [...this.telling].map(({ key }) => quote(key));
    const split = headings.length > 0 ? `The figures are split by ${listed(headings)}: ` : "";
    if (tally.summed > 0)
      context.notes.push(`${split}${counted(tally.summed, "figure")} went into the sum of an earlier row.`);
    const passedOver = dropped.size - tally.summed;
    if (passedOver > 0) {
      const why =
        tally.copies === passedOver ? "repeats another in all that is read" : "has the key of another";
      context.notes.push(`Left out, as each ${why}: ${counted(passedOver, "row")}.`);
    }
    if (this.conflict) this.ask(...this.conflict);
  }

  private ask(first: SheetLine, row: SheetLine): void {
    const { context } = this;
    const differing = this.differing(this.unread, first, row);
    const few = differing.filter(
      ({ profile }) => profile.values.length <= 4 && profile.numbers === profile.wholes && !profile.counts,
    );
    const lacking = targetsOf(context.table).filter(
      ({ name }) => TABLES[context.table].key.includes(name) && !context.settles(name),
    );
    const keys = lacking.flatMap((target) =>
      differing
        .filter(({ profile }) => profile.values.length > 0 && suitedShare(target, profile) >= 0.5)
        .slice(0, 2)
        .map(({ key }): SheetChoice => ({
          label: `${key} is their ${target.column.label}`,
          answers: { mapping: { [key]: target.name } },
        })),
    );
    const only = few.slice(0, 1).flatMap(({ key, profile }) =>
      profile.values.map((value): SheetChoice => ({
        label: `Only rows whose ${key} is ${value}`,
        answers: { only: { [key]: value } },
      })),
    );
    context.ask({
      topic: "repeats",
      title: "What are the rows that repeat one another?",
      row: row.number,
      cause: this.fault(first),
      choices: [
        ...keys,
        ...optionChoices("repeats", {
          ...("product" in row.values && "code" in row.values && { separate: "Separate orders" }),
          ...(this.amounts.length > 0 && { sum: "Add them up" }),
          first: "Keep the first",
          last: "Keep the last",
        }),
        ...only,
      ],
      otherwise: "reject",
    });
  }
}

/** Row numbers, values and time stamps differ between true duplicates too. */
function couldSplit(table: TableName, { heading, form, profile }: MatchedColumn): boolean {
  if (table === "orders" || table === "purchaseOrders") return false;
  if (table === "components") return form === "line";
  const words = wordsOf(heading).join(" ");
  if (PLACE.test(words)) return true;
  if (/\bsupplier\b/.test(words)) return false;
  if (MARKET.test(words)) return true;
  return (
    !RESTATEMENT.test(words) &&
    !REMARK.test(words) &&
    profile.figures + profile.dates < 1 &&
    profile.values.length > 0
  );
}
