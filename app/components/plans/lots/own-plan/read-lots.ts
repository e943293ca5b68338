// Reads the lots that a planner typed, or pasted from a spreadsheet.
import { parse } from "csv-parse/browser/esm/sync";
import { LARGEST_NUMBER } from "@/lib/engines/fields.ts";
import type { Lot } from "@/lib/engines/lots/plan.ts";
import type { LotProblem } from "@/lib/engines/lots/problem.ts";
import { placeKey } from "@/lib/engines/lots/time-lots.ts";
import { formatClipboard } from "@/lib/exchange/values/clipboard.ts";
import { Evidence } from "@/lib/exchange/values/conventions.ts";
import { numberReadings, plainNumber, type DecimalMark } from "@/lib/exchange/values/numbers.ts";
import { cleanText, foldName, quote, unguardFormula } from "@/lib/exchange/values/text.ts";
import type { PlanContext } from "@/lib/plant/plan-context.ts";
import { placeFinder, RowFault, type LotCells } from "./find-place.ts";

export interface ReadLots {
  lots: Lot[];
  faults: { row: number; message: string }[];
  /** Whether a quantity such as 1.250 needs the planner to say which the decimal mark is. */
  ambiguous: boolean;
}

interface ReadOptions {
  text: string;
  problem: LotProblem;
  context: PlanContext;
  decimal?: DecimalMark;
}

type Column = keyof LotCells;

const HEADINGS: Record<Column, string[]> = {
  line: ["line", "machine", "linha", "maquina"],
  period: ["period", "week", "periodo", "semana"],
  slot: ["slot", "shift", "position", "turno", "posicao"],
  date: ["date", "day", "data", "dia"],
  product: ["product", "item", "sku", "produto"],
  quantity: ["quantity", "qty", "units", "quantidade", "qtd"],
};
const COLUMNS = Object.keys(HEADINGS) as Column[];

/** Without headings the columns are line, period, slot, product and quantity; or four, with only a date or period. */
export function readLots({ text, problem, context, decimal }: ReadOptions): ReadLots {
  const rows = splitRows(text);
  const headings = rows[0]?.cells.map((cell) =>
    COLUMNS.find((column) => HEADINGS[column].includes(foldName(cell))),
  );
  const hasHeadings = headings?.includes("quantity");
  const when = problem.timing === "fixed" ? "date" : "period";
  const records = rows.slice(hasHeadings ? 1 : 0).map(({ row, cells }) => {
    const order = hasHeadings
      ? headings
      : ["line", ...(cells[4] ? ["period", "slot"] : [when]), "product", "quantity"];
    const width = cells.findLastIndex((cell) => cell !== "") + 1;
    return {
      row,
      width,
      expected: order.length,
      cells: Object.fromEntries(
        COLUMNS.map((column) => [column, cells[order.indexOf(column)] ?? ""]),
      ) as LotCells,
    };
  });

  const evidence = new Evidence();
  for (const { cells } of records) evidence.note(cells.quantity, "number");
  const mark = evidence.conventions().decimal;
  const findPlace = placeFinder(problem, context);
  const takenBy = new Map<string, number>();
  const result: ReadLots = {
    lots: [],
    faults: [],
    ambiguous: !mark && records.some(({ cells }) => isAmbiguous(cells.quantity)),
  };
  for (const { row, width, expected, cells } of records) {
    try {
      // Between commas, an unquoted 1,250 would otherwise be read as 1.
      if (width > expected) throw new RowFault(`there are ${width} cells where ${expected} were expected`);
      const lot = { ...findPlace(cells), quantity: readAmount(cells.quantity, mark ?? decimal) };
      if (takenBy.has(placeKey(lot)))
        throw new RowFault(`row ${takenBy.get(placeKey(lot))} already has that slot of ${lot.machine}`);
      takenBy.set(placeKey(lot), row);
      result.lots.push(lot);
    } catch (error) {
      if (!(error instanceof RowFault)) throw error;
      result.faults.push({ row, message: error.message });
    }
  }
  return result;
}

/** Line by line, so that a stray quote spoils only its own row and rows keep the numbers that the planner sees. */
function splitRows(text: string): { row: number; cells: string[] }[] {
  const delimiter = ["\t", ";"].find((separator) => text.includes(separator)) ?? ",";
  const split = (line: string): string[] => {
    if (!line.includes('"')) return line.split(delimiter);
    return parse(line, { delimiter, relax_quotes: true, skip_records_with_error: true })[0] ?? [line];
  };
  return text
    .split(/\r\n?|\n/)
    .map((line, index) => ({
      row: index + 1,
      cells: split(line).map((cell) => unguardFormula(cleanText(cell))),
    }))
    .filter(({ cells }) => cells.some((cell) => cell !== ""));
}

function isAmbiguous(text: string): boolean {
  const readings = numberReadings(text);
  return (
    readings !== null &&
    readings.point !== null &&
    readings.comma !== null &&
    readings.point !== readings.comma
  );
}

function readAmount(text: string, mark: DecimalMark | undefined): number {
  if (text === "") throw new RowFault("the quantity is missing");
  const readings = numberReadings(text);
  if (readings && isAmbiguous(text) && !mark) {
    throw new RowFault(
      `${quote(text)} could be ${readings.point} or ${readings.comma}: choose the decimal mark`,
    );
  }
  const value =
    readings && !readings.percent ? (readings[mark ?? "point"] ?? readings.point ?? readings.comma) : null;
  if (value === null || value < 0 || value > LARGEST_NUMBER)
    throw new RowFault(`${quote(text)} is not a quantity of 0 or more`);
  return value;
}

/** The lots as text that `readLots` reads back, and that pastes into a spreadsheet. */
export function writeLots(problem: LotProblem, lots: readonly Lot[]): string {
  const rows = lots.map(({ machine, period, slot, product, quantity }) => [
    machine,
    problem.periods[period - 1]?.id ?? String(period),
    String(slot),
    product,
    plainNumber(Number(quantity.toFixed(6))),
  ]);
  return formatClipboard([["Line", "Period", "Slot", "Product", "Quantity"], ...rows]);
}
