const MOST_STEPS = 5;

/** Round ticks that span `least` to `most` with little room to spare. */
export function axisTicks(least: number, most: number, wholeNumbers: boolean = false): number[] {
  if (!(least <= most) || (least === 0 && most === 0)) return [0, 1];
  const rough = (most - least || Math.abs(most) || 1) / MOST_STEPS;
  const power = 10 ** Math.floor(Math.log10(rough));
  const round = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const step = wholeNumbers ? Math.max(1, round) : round;
  // A limit that is met to a solver's round-off must not open another step.
  const first = Math.floor(least / step + 1e-4);
  const last = Math.max(first + 1, Math.ceil(most / step - 1e-4));
  return Array.from({ length: last - first + 1 }, (_, index) =>
    Number(((first + index) * step).toPrecision(12)),
  );
}
