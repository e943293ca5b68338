// Figures whose unit is in another cell of their row: boxes of 12, a time for 100 pieces, a bill for a batch.
import type { SheetContext, SheetLine } from "../tables/sheet-context.ts";
import { sizeQuestion } from "../tables/unit-questions.ts";
import { withoutNoise } from "../values/numbers.ts";
import { foldName, quote } from "../values/text.ts";
import { convertUnit, isMeasure, isPackage, isPieces, measureFactor, PER, sizeOf } from "../values/units.ts";
import { NONE_WORD, NULL_WORD } from "../vocabulary/cell-words.ts";

const MOST_UNITS_ASKED = 12;

export function convertRowUnits(context: SheetContext): void {
  if (context.column("uom") || context.column("packSize")) convertQuantities(context);
  convertTimes(context);
  for (const row of context.column("base") || context.column("goodShare") ? context.rows : []) {
    const { base, goodShare } = row.parts ?? {};
    if (base) scale(row, context.table === "routings" ? ["minutesPerUnit"] : ["quantity"], 1 / base);
    if (goodShare) row.values.scrap ??= withoutNoise(100 - goodShare);
  }
}

function scale({ values, parts = {} }: SheetLine, names: string[], factor: number): void {
  for (const name of factor === 1 ? [] : names) {
    for (const figures of [values, parts])
      if (typeof figures[name] === "number") figures[name] = withoutNoise(figures[name] * factor);
  }
}

/** Odoo writes a unit as `uom.product_uom_dozen`, and ERPNext and Odoo as "Unit(s)". */
function unitName(text: string): string {
  return NULL_WORD.test(text) || NONE_WORD.test(text) ? "" : text.replace(/^.*uom_|\(s\)$/g, "");
}

function convertQuantities(context: SheetContext): void {
  const { rows, known, answers } = context;
  const from = context.column("uom");
  // ERPNext's factor turns a line's quantity into the stock unit, whether or not the line's unit is exported.
  const isFactor = !from && /factor|fator/i.test(context.column("packSize")?.heading ?? "");
  const inPacks = isFactor || context.column("quantity")?.inPacks;
  const firstUnit = new Map<string, string>();
  const asked = new Set<string>();
  const converted = new Map<string, number>();
  const productOf = ({ values }: SheetLine): string => String(values.component ?? values.product);
  // Where the plant does not say what a product is counted in, the sheet's first plain unit for it does.
  for (const row of rows) {
    const unit = unitName(context.textAt(row.line, from));
    if (unit && !holdsSeveral(unit) && !firstUnit.has(productOf(row))) firstUnit.set(productOf(row), unit);
  }
  for (const row of rows) {
    const unit = unitName(context.textAt(row.line, from));
    const own = unitName(known.unitOf(productOf(row)) ?? firstUnit.get(productOf(row)) ?? "");
    const alike = unit && own ? measureFactor(foldName(unit), foldName(own)) : undefined;
    const plain = inPacks || (unit && (own || holdsSeveral(unit))) ? undefined : 1;
    const factor =
      (inPacks ? undefined : alike) ?? plain ?? row.parts?.packSize ?? sizeOf(unit, answers.sizes);
    if (factor !== undefined) {
      scale(row, ["quantity", "delivered", "received", "outstanding"], factor);
      if (factor !== 1 && !converted.has(unit)) converted.set(unit, factor);
    } else if (inPacks && !unit) row.faults.push({ message: "the size of its pack is blank" });
    else if (!asked.has(foldName(unit)) && asked.size < MOST_UNITS_ASKED) {
      asked.add(foldName(unit));
      context.ask({
        ...sizeQuestion({ name: unit, measure: "units" }, own && !isPieces(foldName(own)) ? own : "units"),
        row: row.number,
        column: from,
        cause: `${row.values.quantity ?? "the quantity"} is in ${quote(unit)}, and ${quote(productOf(row))} ${own ? `is counted in ${quote(own)}` : "may be counted in single units"}`,
      });
    }
  }
  const examples = [...converted]
    .slice(0, 3)
    .map(([unit, factor]) => `${quote(unit || "pack")} as ${factor}`);
  if (examples.length > 0)
    context.notes.push(`Quantities were converted, such as one ${examples.join(", one ")}.`);
}

function holdsSeveral(unit: string): boolean {
  if (isMeasure(foldName(unit)) || /^(?:m|cm|ft)[23²³]$/i.test(unit)) return false;
  return /\d/.test(unit) || unit.split(/[^\p{L}]+/u).some((word) => word && isPackage(foldName(word)));
}

function convertTimes(context: SheetContext): void {
  const general = context.column("timeUnit");
  const units = {
    minutes: general,
    minutesPerUnit: general,
    unitsPerHour: general,
    fixedMinutes: general,
    setupMinutes: context.column("setupUnit") ?? general,
  };
  for (const [name, from] of Object.entries(units)) {
    // A unit in the heading has been applied already.
    if (
      !from ||
      !context.column(name) ||
      /\p{L}/u.test(context.column(name)!.unit?.replace(/\/(?:unit|\d+.*)$/, "") ?? "")
    )
      continue;
    for (const row of context.rows.filter(({ values }) => values[name])) {
      const unit = context.textAt(row.line, from);
      const isRate = name === "unitsPerHour";
      const written = isRate && !PER.test(unit) ? `/${unit}` : unit;
      const factor = unit
        ? convertUnit(written, isRate ? "units an hour" : "minutes", context.answers.sizes)
        : undefined;
      if (typeof factor === "number") {
        scale(row, [name], factor);
        continue;
      }
      const message = unit ? `${quote(unit)} cannot be converted to minutes` : "the time has no unit";
      row.faults.push({ column: from.form, message });
      const question = factor && sizeQuestion(factor);
      if (
        question &&
        context.questions.length < MOST_UNITS_ASKED &&
        !context.questions.some(({ title }) => title === question.title)
      )
        context.ask({ ...question, row: row.number, column: from, cause: message, otherwise: "reject" });
    }
  }
}
