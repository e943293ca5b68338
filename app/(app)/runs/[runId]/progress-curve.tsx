import clsx from "clsx";
import type { ReactNode } from "react";
import { formatSeconds } from "@/app/components/ui/format.ts";
import type { CurvePoint } from "@/lib/runs/run.ts";

type Series = "objective" | "bound";

/** Of 100. The lines run on for the rest, so that a last-moment gain shows. */
const RUN_WIDTH = 98;

interface ProgressCurveProps {
  curve: CurvePoint[];
  measure: string;
  /** How far the search has come, and how long it may take. */
  seconds: number;
  limit: number;
  format(value: number): string;
}

/** The scale holds the later plans and the last bound: a poor first plan or bound would flatten the rest. */
function rangeOf(curve: CurvePoint[]): [low: number, high: number] | undefined {
  const values = (series: Series): number[] => curve.flatMap((point) => point[series] ?? []);
  const [objectives, bounds] = [values("objective"), values("bound")];
  const best = objectives.at(-1) ?? 0;
  const near = objectives.filter((value) => Math.abs(value - best) <= Math.abs(best));
  const shown = [...(near.length > 1 ? near : objectives), ...bounds.slice(-1)];
  return shown.length > 0 ? [Math.min(...shown), Math.max(...shown)] : undefined;
}

export function ProgressCurve({ curve, measure, seconds, limit, format }: ProgressCurveProps): ReactNode {
  const [low, high] = rangeOf(curve) ?? [];
  // A difference too small to print is round-off, which must not fill the scale.
  const isFlat = low === undefined || high === undefined || format(low) === format(high);
  const end = Math.max(limit, seconds, 1e-3);
  const x = (time: number): string => ((RUN_WIDTH * time) / end).toFixed(2);
  const y = (value: number): string =>
    isFlat ? "50" : Math.max(-20, Math.min(120, 92 - (84 * (value - low)) / (high - low))).toFixed(2);
  const steps = (series: Series): string => {
    const points = curve.flatMap((point) =>
      point[series] === null ? [] : [[x(point.seconds), y(point[series])]],
    );
    const path = points
      .map(([across, down], index) => (index === 0 ? `M${across} ${down}` : `H${across}V${down}`))
      .join("");
    return path && `${path}H${x(Math.max(seconds, curve.at(-1)?.seconds ?? 0))}h${100 - RUN_WIDTH}`;
  };
  return (
    <figure className="grid grid-cols-[auto_1fr] gap-x-2 text-2xs text-faint">
      <div className={clsx("flex flex-col text-right", isFlat ? "justify-center" : "justify-between")}>
        <span>{high !== undefined && format(high)}</span>
        {!isFlat && <span>{format(low)}</span>}
      </div>
      <svg
        viewBox="0 0 100 100"
        preserveAspectRatio="none"
        className="h-24 w-full border-b border-l border-line-strong fill-none *:[vector-effect:non-scaling-stroke]"
      >
        <title>The best plan and the proven bound, over the time of the search</title>
        <path d={steps("bound")} className="stroke-faint" strokeWidth={1.5} strokeDasharray="4 3" />
        <path d={steps("objective")} className="stroke-accent" strokeWidth={2} strokeLinejoin="round" />
      </svg>
      <figcaption className="col-start-2 flex items-center gap-1.5 pt-1">
        <span className="mr-auto">0 s</span>
        <span className="w-4 border-t-2 border-accent" /> {measure}
        <span className="ml-3 w-4 border-t-2 border-dashed border-faint" /> Proven bound
        <span className="ml-auto">{formatSeconds(end)}</span>
      </figcaption>
    </figure>
  );
}
