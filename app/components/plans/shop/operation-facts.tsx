import type { ReactNode } from "react";
import { formatMinutes } from "@/app/components/ui/format.ts";
import type { ShopClock } from "./clock.ts";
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
    Runs: clock.span(bar.start, bar.end),
    Work: formatMinutes(bar.minutes),
    Setup: bar.setup > 0 && formatMinutes(bar.setup),
    "Order done": clock.dayTime(owner.measures.completion),
    Due: owner.due !== undefined && clock.deadline(owner.due),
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
