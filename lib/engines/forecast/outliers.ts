// One-offs: a single huge order, or a single period in which steady sales all but ceased.
import { TUNING } from "./parameters.ts";
import { isKnown, quantile, type Series } from "./series.ts";

/** A median absolute deviation times this is a standard deviation. */
const NORMAL_SCALE = 1.4826;

/** The series with its one-offs unknown. What recurs a year apart, or lasts, is no one-off. */
export function withoutOutliers(series: Series, perYear: number, sparse: boolean): Series {
  const few = series.filter(isKnown).length <= TUNING.outliers.neighbours;
  return sparse || few ? withoutHugeOrder(series) : withoutSpikes(series, perYear);
}

function withoutHugeOrder(series: Series): Series {
  const [largest, next, third] = series.filter((value) => value > 0).sort((a, b) => b - a);
  const isHuge = third !== undefined && largest > TUNING.outliers.sparseRatio * next;
  return isHuge ? series.with(series.indexOf(largest), NaN) : series;
}

function withoutSpikes(series: Series, perYear: number): Series {
  const { leastRatio, leastDeviations, neighbours } = TUNING.outliers;
  const usual = runningMedians(series, neighbours);
  const ratios = series.map((value, period) => (usual[period] > 0 ? value / usual[period] : NaN));
  const distances = ratios.filter(isKnown).map((ratio) => Math.abs(ratio - 1));
  const limit = leastDeviations * NORMAL_SCALE * quantile(distances, 0.5);

  return series.map((value, period) => {
    const ratio = ratios[period];
    if (!(Math.abs(ratio - 1) > limit && Math.max(ratio, 1 / ratio) > leastRatio)) return value;
    // Another period bears this one out if it goes a third of the way from the usual.
    const bearsOut = (other: number): boolean => (other - 1) / (ratio - 1) > 1 / 3;
    const lasts = [period - 1, period + 1].some((other) => bearsOut(series[other] / usual[period]));
    const recurs = anniversaries(period, perYear).some((other) => bearsOut(ratios[other]));
    return lasts || recurs ? value : NaN;
  });
}

/** Of the known periods within `reach` of each. The window is kept sorted as it slides. */
function runningMedians(series: Series, reach: number): number[] {
  const window = new Float64Array(2 * reach + 2);
  const medians: number[] = [];
  let size = 0;
  for (let newest = 0; newest < series.length + reach; newest++) {
    if (newest < series.length && isKnown(series[newest])) {
      let at = size++;
      for (; at > 0 && window[at - 1] > series[newest]; at--) window[at] = window[at - 1];
      window[at] = series[newest];
    }
    const oldest = newest - 2 * reach - 1;
    if (oldest >= 0 && isKnown(series[oldest])) {
      size--;
      for (let at = window.indexOf(series[oldest]); at < size; at++) window[at] = window[at + 1];
    }
    if (newest >= reach) medians.push(size > 0 ? (window[(size - 1) >> 1] + window[size >> 1]) / 2 : 0);
  }
  return medians;
}

/** The periods a year or two from this one. Holidays move, so a week's neighbours count as well. */
function anniversaries(period: number, perYear: number): number[] {
  const shifts = perYear > 12 ? [-1, 0, 1] : [0];
  return [-2, -1, 1, 2].flatMap((years) =>
    shifts.map((shift) => period + Math.round(years * perYear) + shift),
  );
}
