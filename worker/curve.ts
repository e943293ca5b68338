import type { CurvePoint } from "../lib/runs/run.ts";

export const MOST_POINTS = 400;

/** The curve with this point, or the same array if the point adds nothing. A long curve is thinned, keeping its ends. */
export function extendCurve(curve: CurvePoint[], { seconds, objective, bound }: CurvePoint): CurvePoint[] {
  const last = curve.at(-1) ?? { objective: null, bound: null };
  if (objective === last.objective && bound === last.bound) return curve;
  const kept = curve.length < MOST_POINTS ? curve : curve.filter((_, index) => index % 2 === 0);
  return [...kept, { seconds, objective, bound }];
}
