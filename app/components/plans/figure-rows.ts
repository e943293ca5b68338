// Building blocks of the plans' tables and charts.
import { sum } from "@/lib/engines/figures.ts";
import type { FigureRow } from "../charts/figure-row.ts";
import type { PlanWords } from "./plan-words.ts";

export type Row = Omit<FigureRow, "group">;

/** A row of figures that add up over the horizon. */
export function flow(label: string, values: number[]): Row {
  return { label, values, total: sum(values) };
}

/** Gives rows their heading, leaving out those that are `false`. */
export function inGroup(group: FigureRow["group"], rows: (Row | false)[]): FigureRow[] {
  return rows.filter((row) => row !== false).map((row) => ({ ...row, group }));
}

/** Heads a product's rows in a grid: its code, and below that its name and unit. */
export function productGroup(words: PlanWords, id: string): FigureRow["group"] {
  const note = [words.product(id), words.unit(id)].filter((text) => text && text !== id).join(" · ");
  return { id: `product ${id}`, name: id, note, colour: words.colour(id) };
}

/** Adds series up, period by period. */
export function addSeries(series: readonly (readonly number[])[], periods: number): number[] {
  return Array.from({ length: periods }, (_, t) => series.reduce((total, values) => total + values[t], 0));
}

/** Whether a series has anything but zeros and a solver's round-off. */
export function hasFigures(values: readonly number[]): boolean {
  return values.some((value) => Math.abs(value) > 1e-3);
}
