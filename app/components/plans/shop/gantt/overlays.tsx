// What lies over the canvas as real elements: the selected order's steps, a drag's preview, the hover card.
import clsx from "clsx";
import type { CSSProperties, ReactNode } from "react";
import { createPortal } from "react-dom";
import type { ShopClock } from "../clock.ts";
import { canRunOn } from "../edits.ts";
import { describeBar, OperationFacts } from "../operation-facts.tsx";
import { PunctualityBadge } from "../punctuality-badge.tsx";
import type { Bar } from "../schedule.ts";
import { endAt } from "./moves.ts";
import type { Rows } from "./rows.ts";
import type { Drag, Hover } from "./use-pointer.ts";
import { BAR_HEIGHT, BAR_INSET, HEADER_HEIGHT, type Viewport } from "./viewport.ts";

const CARD = { width: 320, height: 250, gap: 16 };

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

export function HoverCard({ hover: { bar, x, y }, clock }: { hover: Hover; clock: ShopClock }): ReactNode {
  const left = x + CARD.width + 2 * CARD.gap > innerWidth ? x - CARD.width - CARD.gap : x + CARD.gap;
  const vertical =
    y + CARD.height > innerHeight ? { bottom: innerHeight - y + CARD.gap } : { top: y + CARD.gap };
  return createPortal(
    <div
      role="tooltip"
      className="pointer-events-none fixed z-50 rounded-lg border bg-raised p-3 text-xs shadow-float"
      style={{ left, width: CARD.width, ...vertical }}
    >
      <p className="flex items-center justify-between gap-2 text-sm font-semibold">
        <span className="truncate">{bar.order}</span>
        <PunctualityBadge order={bar.owner} />
      </p>
      <p className="truncate text-muted">{bar.owner.goods}</p>
      <OperationFacts bar={bar} clock={clock} className="mt-2 space-y-0.5 *:grid *:grid-cols-[4.5rem_1fr]" />
    </div>,
    document.body,
  );
}
