// A forecast kept by customer, region or channel has several rows for one product and period.
import { counted, listed, sum } from "../../engines/figures.ts";
import { groupBy } from "../../plant/groups.ts";
import { parseCell } from "../../plant/tables/parse-row.ts";
import { TABLES } from "../../plant/tables/tables.ts";
import { columnLetters } from "../values/cell.ts";
import { dateReadings } from "../values/dates.ts";
import { numberReadings, withoutNoise } from "../values/numbers.ts";
import { cellText } from "../values/read-cell.ts";
import { quote } from "../values/text.ts";
import { keyTextOf } from "./complete-row.ts";
import type { Layout } from "./find-layout.ts";
import { TOTAL_WORD } from "./furniture.ts";
import { wordsOf } from "./heading-words.ts";
import type { FileColumn } from "./match-columns.ts";
import type { ReadRow, TableReading } from "./reading.ts";

/** Headings of a split, even where its cells are codes in digits. */
const SPLIT =
  /\b(?:customer|client|account|ship to|sold to|region|regiao|regional|channel|canal|market|mercado|country|store|loja|branch|filial|warehouse|deposito|site|location|territory|vendedor)\b/;
/** Headings under which rows restate one another, so that their sum would count demand twice. */
const RESTATEMENT =
  /\b(?:version|versao|revision|revisao|rev|scenario|cenario|measure|figure|type|tipo|source|fonte|statu|unit|uom|um|name|note|nota|comment|comentario|remark|obs|observacao|observacoe|updated|modified|date|time)\b/;
const ALL = /^(?:all|tod[ao]s)\b/i;

/** Adds up the rows that a column left out tells apart. Other repeats are left to be rejected. */
export function sumSplitForecast(reading: TableReading, layout: Layout): void {
  const splits = layout.columns.filter((column) => couldSplit(column, layout));
  if (splits.length === 0) return;
  const cellsOf = new Map(layout.body.map(({ number, cells }) => [number, cells]));
  const labelsOf = ({ number }: ReadRow): string[] =>
    splits.map(({ index }) => cellText(cellsOf.get(number)![index]).toLowerCase());
  const dated = reading.rows.filter(({ values }) => values.product && values.date);
  const absorbed = new Set<ReadRow>();
  const telling = new Set<FileColumn>();

  for (const [first, ...others] of groupBy(dated, ({ values }) => keyTextOf("demand", values)).values()) {
    if (others.length === 0) continue;
    const labels = labelsOf(first);
    const seen = new Set([labels.join("\n")]);
    const parts = others.filter((row) => {
      const own = labelsOf(row);
      const differing = splits.flatMap((_, at) => (own[at] === labels[at] ? [] : at));
      const arePartsOfOne = differing.every((at) => namesPart(own[at]) && namesPart(labels[at]));
      if (seen.has(own.join("\n")) || !arePartsOfOne || row.values.covers !== first.values.covers)
        return false;
      seen.add(own.join("\n"));
      for (const at of differing) telling.add(splits[at]);
      return true;
    });
    if (parts.length > 0) for (const row of addUp(first, parts)) absorbed.add(row);
  }
  if (absorbed.size === 0) return;
  reading.rows = reading.rows.filter((row) => !absorbed.has(row));
  const headings = [...telling].map(({ heading, index }) =>
    heading ? quote(heading) : `column ${columnLetters(index)}`,
  );
  reading.notes.push(
    `The forecast is split by ${listed(headings)}: ${counted(absorbed.size, "figure")} went into the sum of an earlier row with the same product and period.`,
  );
}

/** Gives the parts that are now in `first`. A sum that lacks a part would be too low, so it is rejected with it. */
function addUp(first: ReadRow, parts: ReadRow[]): ReadRow[] {
  const sound = parts.filter(({ faults }) => faults.length === 0);
  const faulty = parts.find(({ faults }) => faults.length > 0);
  if (first.faults.length > 0) return sound;
  const total = withoutNoise(sum([first, ...sound].map(({ values }) => Number(values.quantity))));
  const { message } = parseCell(TABLES.demand.columns.quantity, total);
  if (faulty)
    first.faults.push({ message: `row ${faulty.number} is a part of this forecast, and is rejected` });
  else if (message === undefined) first.values.quantity = total;
  else first.faults.push({ column: "quantity", message: `the sum ${total} ${message}` });
  return sound;
}

/** Row numbers, values and time stamps differ between true duplicates too. */
function couldSplit({ column, form, heading, index }: FileColumn, { body }: Layout): boolean {
  if (column || form) return false;
  const words = wordsOf(heading).join(" ");
  if (SPLIT.test(words)) return true;
  if (RESTATEMENT.test(words)) return false;
  return body.some(({ cells }) => {
    const text = cellText(cells[index]);
    return /\p{L}/u.test(text) && !numberReadings(text) && !dateReadings(text);
  });
}

/** A blank, "All" or "Total" may stand for the parts together. */
function namesPart(label: string): boolean {
  return label !== "" && !ALL.test(label) && !TOTAL_WORD.test(label);
}
