// What lies over the canvas as real elements: the selected order's steps, a drag's preview, the hover card.
import clsx from "clsx";
import type { CSSProperties, ReactNode } from "react";
import { createPortal } from "react-dom";
import { formatNumber } from "@/app/components/ui/format.ts";
import { describeStop } from "@/lib/plant/late-causes.ts";
import type { ShopClock } from "../clock.ts";
import { canRunOn } from "../edits.ts";
import { describeBar, OperationFacts } from "../operation-facts.tsx";
import { PunctualityBadge } from "../punctuality-badge.tsx";
import { holdsAt } from "../resource-views.ts";
import type { Bar, Schedule } from "../schedule.ts";
import { endAt } from "./moves.ts";
import type { Rows } from "./rows.ts";
import type { Drag, Hover } from "./use-pointer.ts";
import { BAR_HEIGHT, BAR_INSET, HEADER_HEIGHT, type Viewport } from "./viewport.ts";

const CARD = { width: 320, height: 290, gap: 16 };
const MOST_HOLDS = 10;

/** Within the box below the header. */
function boxOf(view: Viewport, row: number, from: number, to: number): CSSProperties {
  const left = view.clippedX(from);
  return {
    left,
    width: Math.max(2, view.clippedX(to) - left - 1),
    top: view.y(row) - HEADER_HEIGHT + BAR_INSET,
    height: BAR_HEIGHT,
  };
}

interface OverlayProps {
  view: Viewport;
  clock: ShopClock;
}

export function SelectedRoute({
  view,
  clock,
  rows,
  selected,
  movable,
}: OverlayProps & { rows: Rows; selected: Bar; movable: boolean }): ReactNode {
  if (rows.indexOf(selected) < 0) return null;
  return (
    <ol aria-label={`Route of order ${selected.order}`}>
      {selected.owner.bars.map((bar) => (
        <li
          key={bar.step}
          aria-label={describeBar(bar, clock)}
          aria-current={bar === selected}
          // A finger scrolls the chart, except on these: a tap selects an operation, and then it can be dragged.
          className={clsx(
            "absolute rounded-xs outline-offset-2 outline-accent aria-current:outline-2",
            movable && "touch-none",
          )}
          style={boxOf(view, rows.indexOf(bar), bar.start, bar.end)}
        />
      ))}
    </ol>
  );
}

export function DragPreview({ view, clock, drag }: OverlayProps & { drag: Drag }): ReactNode {
  const { bar, machine, start, row } = drag;
  const allowed = canRunOn(bar, machine.id);
  const end = endAt(bar, drag);
  return (
    <div
      className={clsx(
        "absolute rounded-xs outline-2",
        allowed ? "outline-accent" : "outline-bad outline-dashed",
      )}
      style={{ ...boxOf(view, row, start, end), background: allowed ? bar.owner.colour : undefined }}
    >
      <span
        className={clsx(
          "absolute rounded bg-ink px-1.5 py-0.5 text-xs whitespace-nowrap text-surface",
          view.y(row) < HEADER_HEIGHT + BAR_HEIGHT ? "top-6" : "bottom-6",
          view.x(start) > view.frame.width / 2 && "right-0",
        )}
      >
        {allowed ? `${machine.id} · ${clock.span(start, end)}` : `${machine.id} cannot do this step`}
      </span>
    </div>
  );
}

function FloatingCard({ at: { x, y }, children }: { at: Hover; children: ReactNode }): ReactNode {
  const left = x + CARD.width + 2 * CARD.gap > innerWidth ? x - CARD.width - CARD.gap : x + CARD.gap;
  const vertical =
    y + CARD.height > innerHeight ? { bottom: innerHeight - y + CARD.gap } : { top: y + CARD.gap };
  return createPortal(
    <div
      role="tooltip"
      className="pointer-events-none fixed z-50 rounded-lg border bg-raised p-3 text-xs shadow-float"
      style={{ left, width: CARD.width, ...vertical }}
    >
      {children}
    </div>,
    document.body,
  );
}

export function HoverCard({ at, bar, clock }: { at: Hover; bar: Bar; clock: ShopClock }): ReactNode {
  return (
    <FloatingCard at={at}>
      <p className="flex items-center justify-between gap-2 text-sm font-semibold">
        <span className="truncate">{bar.order}</span>
        <PunctualityBadge order={bar.owner} />
      </p>
      <p className="truncate text-muted">{bar.owner.goods}</p>
      <OperationFacts bar={bar} clock={clock} className="mt-2 space-y-0.5 *:grid *:grid-cols-[4.5rem_1fr]" />
    </FloatingCard>
  );
}

/** Who of a group is doing what at one minute. */
export function UseCard({
  at,
  resource,
  minute,
  schedule,
}: { at: Hover; schedule: Schedule } & NonNullable<Hover["use"]>): ReactNode {
  const level = resource.levels.find(({ from, to }) => from <= minute && minute < to);
  if (!level) return null;
  const holds = holdsAt(resource, minute);
  return (
    <FloatingCard at={at}>
      <p className="text-sm font-semibold">
        {resource.id}:{" "}
        {level.isClosed && level.used === 0
          ? "not there"
          : `${formatNumber(level.used)} of ${formatNumber(level.units)} in use`}
      </p>
      <p className="text-muted">{schedule.clock.span(level.from, level.to)}</p>
      {resource.stops
        .filter(({ from, to }) => from <= minute && minute < to)
        .map((stop) => (
          <p key={stop.from} className="text-bad">
            {describeStop(stop, schedule.context)}
          </p>
        ))}
      <ul className="mt-1.5 space-y-0.5 empty:hidden">
        {holds.slice(0, MOST_HOLDS).map(({ order, step, machine, phase }) => (
          <li key={`${step} ${order}`} className="truncate">
            <span className="inline-block min-w-18 text-faint">{machine}</span> {order}
            {phase === "setup" && ", setting up"}
          </li>
        ))}
        {holds.length > MOST_HOLDS && <li>and {holds.length - MOST_HOLDS} more</li>}
      </ul>
    </FloatingCard>
  );
}
