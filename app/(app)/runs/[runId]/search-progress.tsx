import { useEffect, useState, type ReactNode } from "react";
import { formatGap, formatObjective, gapPercent } from "@/app/components/runs/run-wording.ts";
import { Card } from "@/app/components/ui/card.tsx";
import { formatSeconds } from "@/app/components/ui/format.ts";
import { isFinished, type Run } from "@/lib/runs/run.ts";
import { ProgressCurve } from "./progress-curve.tsx";
import type { LiveRun } from "./use-live-run.ts";

const TICK_MILLISECONDS = 250;

/** The run's own count of seconds, carried on between its reports. */
function useElapsed({ seconds, status, settings }: Run, connected: boolean): number {
  const [ticked, setTicked] = useState(0);
  const ticking = status === "running" && connected;
  useEffect(() => {
    if (!ticking) return;
    const reported = performance.now();
    const timer = setInterval(
      () => setTicked(seconds + (performance.now() - reported) / 1000),
      TICK_MILLISECONDS,
    );
    return () => clearInterval(timer);
  }, [seconds, ticking]);
  return ticking ? Math.min(settings.seconds, Math.max(seconds, ticked)) : seconds;
}

function describePhase({ run, connected }: LiveRun): string {
  if (!connected) return "Connection lost. The run goes on; reconnecting.";
  if (run.status === "queued") return "Waiting for a worker";
  return run.stopRequested ? "Stopping" : (run.phase ?? "Starting");
}

interface SearchProgressProps {
  live: LiveRun;
  /** What the objective measures. */
  measure: string;
  currency: string | null;
}

export function SearchProgress({ live, measure, currency }: SearchProgressProps): ReactNode {
  const { run, curve, connected } = live;
  const finished = isFinished(run);
  const seconds = useElapsed(run, connected);
  const gap = gapPercent(run);
  const format = (value: number | null): string => formatObjective(value, run.kind, currency);
  const figures = {
    [finished ? "Objective" : "Best so far"]: format(run.objective),
    "Proven bound": format(run.bound),
    "Proven within": gap === null ? (finished ? "No close proof" : "No close proof yet") : formatGap(gap),
    Time: `${formatSeconds(finished ? seconds : Math.floor(seconds))} of ${formatSeconds(run.settings.seconds)}`,
  };
  return (
    <Card className="print:hidden">
      <div className="grid gap-x-8 gap-y-3 md:grid-cols-[18rem_1fr]">
        <div className="flex flex-col gap-2">
          <dl className="grid grid-cols-2 gap-x-4 gap-y-1">
            {Object.entries(figures).map(([label, value]) => (
              <div key={label}>
                <dt className="text-xs text-muted">{label}</dt>
                <dd className="text-base font-semibold">{value}</dd>
              </div>
            ))}
          </dl>
          {run.settings.untilSettled && (
            <p className="text-xs text-muted">The search ends sooner if the plan stops improving.</p>
          )}
          {finished && run.settings.stability > 0 && (
            <p className="text-xs text-muted">Moving work has a price too, so the curve can rise.</p>
          )}
          {!finished && (
            <div className="flex flex-col gap-1">
              <progress
                aria-label="Search time used"
                value={seconds}
                max={run.settings.seconds}
                className="h-1 w-full appearance-none overflow-clip rounded-full bg-hover [&::-moz-progress-bar]:bg-accent [&::-webkit-progress-bar]:bg-hover [&::-webkit-progress-value]:bg-accent"
              />
              <p className="truncate text-xs text-muted">{describePhase(live)}</p>
            </div>
          )}
        </div>
        <ProgressCurve
          curve={curve}
          measure={measure}
          seconds={seconds}
          limit={finished ? seconds : run.settings.seconds}
          format={format}
        />
      </div>
    </Card>
  );
}
