import type { ReactNode } from "react";
import { formatMinutes } from "@/app/components/ui/format.ts";
import { listed } from "@/lib/engines/figures.ts";
import type { ShopClock } from "./clock.ts";
import { describeNeeds } from "./resource-views.ts";
import { describeStep, isRunning, type Bar } from "./schedule.ts";

/** The name of a bar for those who cannot see it. */
export function describeBar(bar: Bar, clock: ShopClock): string {
  const { owner, order, machine, start, end, pinned, broken } = bar;
  const notes = [pinned && "pinned", owner.measures.isLate && "late", broken && "breaks a rule"].filter(
    Boolean,
  );
  return [`Order ${order}, ${describeStep(bar)}, on ${machine}`, clock.span(start, end), ...notes].join(", ");
}

export function OperationFacts({
  bar,
  clock,
  className,
}: {
  bar: Bar;
  clock: ShopClock;
  className: string;
}): ReactNode {
  const { owner, host } = bar;
  const hold = isRunning(bar) ? ", running" : bar.pinned ? ", pinned" : "";
  const facts = {
    Operation: `${describeStep(bar).replace(/^s/, "S")}${hold}`,
    Machine: host.name ? `${host.id} · ${host.name}` : host.id,
    With: describeNeeds(bar.needs),
    Runs: clock.span(bar.start, bar.end),
    Work: formatMinutes(bar.minutes),
    Setup: bar.setup > 0 && formatMinutes(bar.setup),
    "Then waits": bar.wait > 0 && formatMinutes(bar.wait),
    Parts: bar.awaited.join("; "),
    "Waits for": listed([...owner.feeders].map(({ id }) => id)),
    Feeds: listed([...owner.fed].map(({ id }) => id)),
    "Held until":
      owner.detail?.ownRelease !== undefined && `${clock.day(owner.release)}, so as not to finish too early`,
    "Order done": clock.dayTime(owner.measures.completion),
    Due: owner.due !== undefined && clock.deadline(owner.due),
    "Needed for": owner.detail?.neededFor,
    Customer: owner.customer,
  };
  return (
    <dl className={className}>
      {Object.entries(facts)
        .filter(([, value]) => value)
        .map(([label, value]) => (
          <div key={label}>
            <dt className="text-faint">{label}</dt>
            <dd>{value}</dd>
          </div>
        ))}
    </dl>
  );
}
