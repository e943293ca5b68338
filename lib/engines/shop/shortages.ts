// Whether a step of a plan waited for a person or a tool, and for whom.
import type { Booking, Bookings } from "./bookings.ts";
import { stepKey } from "./plan.ts";
import type { ShopProblem } from "./problem.ts";
import { readResourceUse, type Holding, type ResourceUse } from "./resource-use.ts";
import type { Hold } from "./timing/terms.ts";

export interface Shortage {
  resource: string;
  /** When enough became free, and the step that gave it up then; none where more units came instead. */
  to: number;
  holder: Booking | undefined;
  /** Whether the setup waited for it, or only the work. */
  isInSetup: boolean;
}

const TINY = 1e-6;

export class Shortages {
  private readonly use: ResourceUse[];
  private readonly byStep: Map<string, Booking>;

  constructor(problem: ShopProblem, bookings: Bookings) {
    this.use = readResourceUse(problem, bookings);
    this.byStep = new Map(bookings.routes.flat().map((booking) => [stepKey(booking.planned), booking]));
  }

  /** The shortage that kept the step from starting at `earliest`, and left it the least idle time before its start. */
  lastBefore(booking: Booking, earliest: number): Shortage | undefined {
    const { planned, terms, setup } = booking;
    let latest: { shortage: Shortage; idle: number } | undefined;
    for (const hold of terms.holds) {
      const [from, to] = hold.inSetup
        ? [terms.setupTime.before(earliest, setup), planned.setupStart]
        : [earliest, planned.start];
      const shortage = hold.inWork || setup > 0 ? this.lastBetween(hold, from, to) : undefined;
      if (shortage && (!latest || to - shortage.to < latest.idle))
        latest = { shortage, idle: to - shortage.to };
    }
    return latest?.shortage;
  }

  private lastBetween(
    { resource, units, openTime, inSetup }: Hold,
    from: number,
    to: number,
  ): Shortage | undefined {
    const { id, levels, holds } = this.use[resource];
    for (
      let at = countWhile(levels, (level) => level.from < to - TINY) - 1;
      at >= 0 && levels[at].to > from + TINY;
      at--
    ) {
      const level = levels[at];
      if (level.used + units <= level.units + TINY) continue;
      const end = Math.min(to, level.to);
      if (openTime.openMinutes(Math.max(from, level.from), end) <= TINY) continue;
      const next = levels[at + 1];
      // Where the level ends without anyone letting go, as at a closing, whoever had it then is to blame.
      const gainsUnits = level.used === 0 || (next?.units > level.units && next.used >= level.used);
      const holder = gainsUnits ? undefined : firstToEnd(holds, end);
      return {
        resource: id,
        to: end,
        holder: holder && this.byStep.get(stepKey(holder)),
        isInSetup: inSetup,
      };
    }
    return undefined;
  }
}

/** Of the holds that last until `time`, the one that ends first. */
function firstToEnd(holds: readonly Holding[], time: number): Holding | undefined {
  let first: Holding | undefined;
  for (let at = countWhile(holds, ({ from }) => from < time - TINY) - 1; at >= 0; at--) {
    if (holds[at].to < time - TINY || (first && holds[at].to >= first.to)) continue;
    first = holds[at];
    if (first.to <= time + TINY) break;
  }
  return first;
}

/** How many of the sorted items pass, where those that pass come first. */
function countWhile<Item>(items: readonly Item[], passes: (item: Item) => boolean): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (passes(items[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}
