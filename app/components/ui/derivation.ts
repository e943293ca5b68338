// The sum behind a figure, as DerivedFigure shows it.

/** One line of a sum. What is taken off is negative. */
export interface Term {
  label: string;
  value: number;
}

export interface Derivation {
  /** Names the figure, as in "Demand for Soap, 8 Mar". */
  title: string;
  /** They add up to the figure. Those that are zero are left out. */
  terms: readonly Term[];
  format?(value: number): string;
  /** A sentence below the sum. */
  note?: string;
}

const MOST_TERMS = 8;

/** For a sum over many things: the largest terms, and the rest as one. */
export function largestTerms(terms: readonly Term[]): Term[] {
  const sorted = terms.toSorted((a, b) => b.value - a.value);
  const rest = sorted.slice(MOST_TERMS).reduce((total, { value }) => total + value, 0);
  return [...sorted.slice(0, MOST_TERMS), { label: "All others", value: rest }];
}
