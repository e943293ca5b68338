import { OpenTime } from "@/lib/engines/shop/open-time.ts";
import type { MachineView, Schedule, Span } from "../schedule.ts";

const LEAST_MINUTES = 10;

/** The chart's horizontal axis. A place on it is the number of minutes shown to its left. */
export class TimeAxis {
  readonly length: number;
  private readonly shown: OpenTime;
  private readonly origin: number;

  /** `folded` spans take no room. */
  constructor(
    { evaluation }: Pick<Schedule, "evaluation">,
    readonly folded: readonly Span[] = [],
  ) {
    this.shown = new OpenTime(folded);
    let [from, to] = [0, 0];
    for (const { setupStart, end } of evaluation.operations)
      [from, to] = [Math.min(from, setupStart), Math.max(to, end)];
    this.origin = this.shown.ownClock(from);
    this.length = Math.max(LEAST_MINUTES, this.placeOf(to));
  }

  placeOf(minute: number): number {
    return this.shown.ownClock(minute) - this.origin;
  }

  minuteAt(place: number): number {
    return this.shown.lastTimeAt(place + this.origin);
  }
}

/** The times at which every machine that has work is closed, subcontractors aside: nights and weekends, in most shops. */
export function sharedClosedSpans(
  machines: readonly Pick<MachineView, "closed" | "bars" | "unlimited">[],
): Span[] {
  const used = machines.filter((machine) => machine.bars.length > 0 && !machine.unlimited);
  const edges = used
    .flatMap((machine) => machine.closed)
    .flatMap(([from, to]) =>
      to > from
        ? [
            [from, 1],
            [to, -1],
          ]
        : [],
    )
    .sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  const spans: Span[] = [];
  let closed = 0;
  edges.forEach(([time, change], index) => {
    closed += change;
    if (closed === used.length) spans.push([time, edges[index + 1][0]]);
  });
  return spans;
}
