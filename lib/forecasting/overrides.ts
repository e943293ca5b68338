// Sets a planner's own figures over the computed ones.
import { sum } from "../engines/figures.ts";
import { dayOfDate, type DayRange } from "../plant/calendar/days.ts";
import { groupBy } from "../plant/groups.ts";
import type { Row } from "../plant/tables/tables.ts";
import type { Subject } from "./forecast.ts";
import { daysShared } from "./periods.ts";

export interface Computed {
  code: string;
  family: string | null;
  quantity: number[];
  /** Whether it has only ever sold in whole units. */
  whole: boolean;
}

export interface Final {
  /** Rounded as the forecast table would hold them. */
  computed: number[];
  quantity: number[];
  override: (Subject | null)[];
}

/** The days of a period between two edges of overrides. */
interface Part extends DayRange {
  period: number;
  quantity: number;
  setBy: Subject | null;
}

export function daysOf({ from, to }: { from: string; to: string }): DayRange {
  return { first: dayOfDate(from), end: dayOfDate(to) + 1 };
}

/**
 * By product. Products' overrides come before their family's, and short ones before long ones. Each keeps what earlier
 * ones have set, and shares out the rest of its quantity in proportion to the computed figures.
 */
export function applyOverrides(
  products: readonly Computed[],
  periods: readonly DayRange[],
  overrides: readonly Row<"overrides">[],
): Map<string, Final> {
  const shortFirst = overrides
    .map((row) => ({ ...row, ...daysOf(row) }))
    .toSorted((a, b) => a.end - a.first - (b.end - b.first) || a.first - b.first);
  const [ofProduct, ofFamily] = [
    groupBy(shortFirst, (row) => row.product),
    groupBy(shortFirst, (row) => row.family),
  ];
  const members = products.map((product) => {
    const own = ofProduct.get(product.code) ?? [];
    const computed = rounded(product.quantity, product.whole);
    const all = [...own, ...((product.family !== null && ofFamily.get(product.family)) || [])];
    const parts = all.length > 0 ? cut(periods, computed, all) : [];
    for (const override of own) shareOut(override, [{ ...product, parts }], "product");
    return { ...product, computed, parts };
  });
  for (const [family, group] of groupBy(members, (member) => member.family)) {
    if (family !== null)
      for (const override of ofFamily.get(family) ?? []) shareOut(override, group, "family");
  }
  return new Map(members.map(({ code, computed, parts }) => [code, joined(computed, parts)]));
}

/** Rounding the running total loses nothing: 0.4 a week becomes 0, 1, 0, 1, 0. */
export function rounded(quantities: readonly number[], whole: boolean): number[] {
  const steps = whole ? 1 : 1000;
  let [total, given] = [0, 0];
  return quantities.map((quantity) => {
    const before = given;
    total += quantity * steps;
    given = Math.round(total);
    return (given - before) / steps;
  });
}

function cut(periods: readonly DayRange[], quantities: number[], overrides: DayRange[]): Part[] {
  const edges = [...new Set(overrides.flatMap(({ first, end }) => [first, end]))].sort((a, b) => a - b);
  return periods.flatMap((range, period) => {
    const starts = [range.first, ...edges.filter((day) => day > range.first && day < range.end)];
    const ranges = starts.map((first, at) => ({ first, end: starts[at + 1] ?? range.end }));
    const shares = rounded(
      ranges.map(({ first, end }) => (quantities[period] * (end - first)) / (range.end - range.first)),
      Number.isInteger(quantities[period]),
    );
    return ranges.map((days, at) => ({ ...days, period, quantity: shares[at], setBy: null }));
  });
}

function shareOut(
  override: DayRange & { quantity: number },
  members: readonly (Computed & { parts: Part[] })[],
  setBy: Subject,
): void {
  const { parts: all } = members[0];
  const within = (part: Part): boolean => daysShared(part, override) > 0;
  // Days that are past, or beyond the forecast, take their even share with them.
  const inside =
    daysShared(override, { first: all[0].first, end: all.at(-1)!.end }) / (override.end - override.first);
  const covered = members.flatMap(({ parts }) => parts.filter(within));
  const left = inside * override.quantity - sum(covered.map((part) => (part.setBy ? part.quantity : 0)));
  const isFree = (part: Part): boolean => within(part) && !part.setBy;
  const free = covered.filter(isFree);
  const weights = [
    free.map((part) => part.quantity),
    members.flatMap(({ parts, quantity }) =>
      parts.filter(isFree).map(({ first, end }) => (end - first) * sum(quantity)),
    ),
    free.map(({ first, end }) => end - first),
  ].find((choice) => sum(choice) > 0);
  if (!weights) return;
  const scale = Math.max(0, left) / sum(weights);
  const whole = members.every((member) => member.whole) && Number.isInteger(override.quantity);
  const shares = rounded(
    weights.map((weight) => weight * scale),
    whole,
  );
  free.forEach((part, at) => Object.assign(part, { quantity: shares[at], setBy }));
}

function joined(computed: number[], parts: Part[]): Final {
  const final: Final = { computed, quantity: [...computed], override: computed.map(() => null) };
  for (const [period, own] of groupBy(parts, (part) => part.period)) {
    final.quantity[period] = Math.round(1000 * sum(own.map((part) => part.quantity))) / 1000;
    final.override[period] = own.find((part) => part.setBy)?.setBy ?? null;
  }
  return final;
}
