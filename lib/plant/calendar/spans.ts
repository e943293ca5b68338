// Sets of time, as spans in order that neither touch nor overlap.

/** From the first instant up to the second. */
export type Span = [from: number, to: number];

/** Takes spans in any order. */
export function union(spans: readonly Span[]): Span[] {
  const merged: Span[] = [];
  for (const [from, to] of spans.toSorted((a, b) => a[0] - b[0])) {
    if (to <= from) continue;
    const last = merged.at(-1);
    if (last && from <= last[1]) last[1] = Math.max(last[1], to);
    else merged.push([from, to]);
  }
  return merged;
}

export function subtract(spans: readonly Span[], holes: readonly Span[]): Span[] {
  const left: Span[] = [];
  let next = 0;
  for (const [start, to] of spans) {
    let from = start;
    while (next < holes.length && holes[next][1] <= from) next++;
    for (let hole = next; hole < holes.length && holes[hole][0] < to; hole++) {
      if (holes[hole][0] > from) left.push([from, holes[hole][0]]);
      from = holes[hole][1];
    }
    if (from < to) left.push([from, to]);
  }
  return left;
}

export function overlap(a: Span, b: Span): number {
  return Math.max(0, Math.min(a[1], b[1]) - Math.max(a[0], b[0]));
}

export function lengthWithin(spans: readonly Span[], window: Span): number {
  let length = 0;
  for (const span of spans) {
    if (span[0] >= window[1]) break;
    length += overlap(span, window);
  }
  return length;
}

/** When work that may begin at `from` has had `length` of the spans' time; Infinity if they run out. */
export function finishOf(spans: readonly Span[], from: number, length: number): number {
  let left = length;
  if (left === 0) return from;
  for (const [opens, closes] of spans) {
    const begins = Math.max(opens, from);
    if (closes - begins >= left) return begins + left;
    left -= Math.max(0, closes - begins);
  }
  return Infinity;
}
